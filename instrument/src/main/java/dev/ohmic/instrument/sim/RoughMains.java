package dev.ohmic.instrument.sim;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Mains that wander and buzz, on both channels. One cycle is a table, so forty harmonics cost no more than one. */
final class RoughMains {
    private static final int HIGHEST_HARMONIC = 40;

    /** Straight lines between this many points miss the 40th harmonic by under 0.05 % of it. */
    private static final int POINTS = 4096;

    private static final double[] SINE = IntStream.range(0, POINTS)
            .mapToDouble(point -> Math.sin(2 * Math.PI * point / POINTS))
            .toArray();

    /** The frequency is held for this many samples, over which it would move by under 0.1 mHz. */
    private static final int HELD_SAMPLES = 256;

    /** One slow swing of the frequency. */
    private record Swing(double peakHz, double periodS, double phaseRad) {
        double cyclesGained(double timeS) {
            return peakHz * periodS / (2 * Math.PI) * Math.sin(2 * Math.PI * timeS / periodS + phaseRad);
        }
    }

    private final double[] cycleV = new double[POINTS + 1];
    private final double[] cycleA = new double[POINTS + 1];
    private final double meanHz;
    private final double stepS;
    private final Swing quick;
    private final Swing slow;
    private double heldUntilS;
    private int samplesLeft;
    private double position;
    private double stride;

    /** {@code usualHz} is where the frequency lies when no flaw moves it. */
    RoughMains(Flaws flaws, double hum, int mainsHz, double usualHz, double stepS, SplittableRandom random) {
        this.stepS = stepS;
        meanHz = flaws.has(Flaw.MAINS_OFFSET) ? mainsHz * (1 + flaws.size(Flaw.MAINS_OFFSET)) : usualHz;
        double wanderHz = flaws.size(Flaw.MAINS_WANDER_HZ);
        quick = new Swing(0.4 * wanderHz, random.nextDouble(15, 30), random.nextDouble(2 * Math.PI));
        slow = new Swing(0.6 * wanderHz, random.nextDouble(45, 90), random.nextDouble(2 * Math.PI));
        for (int index = 0; index < MainsPickup.HARMONICS.size(); index++) {
            int harmonic = MainsPickup.HARMONICS.get(index);
            double peakV = MainsPickup.PEAK_V.get(index);
            add(cycleV, harmonic, hum * flaws.size(Flaw.HUM_FACTOR) * peakV, random);
            add(cycleA, harmonic, flaws.size(Flaw.CURRENT_HUM_A) * peakV / MainsPickup.PEAK_V.get(0), random);
        }
        for (int harmonic = 2; harmonic <= HIGHEST_HARMONIC; harmonic++) {
            add(cycleV, harmonic, flaws.size(Flaw.BUZZ_V) * Math.sqrt(3.0 / harmonic), random);
        }
    }

    static boolean isNeededFor(Flaws flaws) {
        return Stream.of(Flaw.MAINS_OFFSET, Flaw.MAINS_WANDER_HZ, Flaw.HUM_FACTOR, Flaw.CURRENT_HUM_A, Flaw.BUZZ_V)
                .anyMatch(flaws::has);
    }

    private static void add(double[] cycle, int harmonic, double peak, SplittableRandom random) {
        int phase = random.nextInt(POINTS);
        for (int point = 0; point <= POINTS; point++) {
            cycle[point] += peak * SINE[(harmonic * point + phase) % POINTS];
        }
    }

    /** The next step lands on this time. */
    void seek(double timeS) {
        heldUntilS = timeS;
        samplesLeft = 0;
    }

    void step() {
        if (samplesLeft == 0) {
            double cycles = cyclesAt(heldUntilS);
            heldUntilS += HELD_SAMPLES * stepS;
            samplesLeft = HELD_SAMPLES;
            position = (cycles - Math.floor(cycles)) * POINTS;
            stride = (cyclesAt(heldUntilS) - cycles) * POINTS / HELD_SAMPLES;
        } else {
            position += stride;
        }
        samplesLeft--;
    }

    private double cyclesAt(double timeS) {
        return meanHz * timeS + quick.cyclesGained(timeS) + slow.cyclesGained(timeS);
    }

    double voltageV() {
        return read(cycleV);
    }

    double currentA() {
        return read(cycleA);
    }

    private double read(double[] cycle) {
        int whole = (int) position;
        int point = whole & (POINTS - 1);
        return cycle[point] + (position - whole) * (cycle[point + 1] - cycle[point]);
    }
}
