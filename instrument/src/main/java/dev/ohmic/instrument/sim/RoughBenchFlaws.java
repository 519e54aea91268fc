package dev.ohmic.instrument.sim;

import dev.ohmic.instrument.sim.Flaws.Spur;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * The table of the rough bench in docs/automating/simulator.md. Changing the order of the draws changes every seed's
 * bench.
 */
final class RoughBenchFlaws {
    /** Keeps these draws apart from the noise of the same seed. */
    private static final long STREAM = 0x526F756768447261L;

    private final SplittableRandom random;

    RoughBenchFlaws(long seed) {
        random = new SplittableRandom(seed ^ STREAM);
    }

    Flaws flaws() {
        Map<Flaw, Double> sizes = new EnumMap<>(Flaw.class);
        double wanderHz = random.nextDouble(0.01, 0.05);
        // Offset and wander together stay within 1 %, of 50 Hz and so of 60 Hz.
        maybe(sizes, Map.of(Flaw.MAINS_OFFSET, eitherWay(0.01 - wanderHz / 50), Flaw.MAINS_WANDER_HZ, wanderHz));
        maybe(sizes, Map.of(Flaw.HUM_FACTOR, random.nextDouble(1, 10)));
        maybe(sizes, Map.of(Flaw.CURRENT_HUM_A, random.nextDouble(2e-3)));
        maybe(sizes, Map.of(Flaw.BUZZ_V, random.nextDouble(60e-6)));
        maybe(sizes, Map.of(Flaw.FLICKER_CORNER_HZ, random.nextDouble(1000)));
        maybe(sizes, Map.of(Flaw.NOISE_FACTOR, random.nextDouble(0.5, 3)));
        maybe(sizes, Map.of(Flaw.SPIKES_PER_S, random.nextDouble(5), Flaw.SPIKE_CODES, random.nextDouble(2000)));
        maybe(sizes, Map.of(Flaw.BITS, (double) random.nextInt(12, 16)));
        maybe(sizes, Map.of(Flaw.NON_LINEARITY_CODES, eitherWay(3)));
        maybe(sizes, Map.of(Flaw.SINK_SECOND_HARMONIC, eitherWay(0.02), Flaw.SINK_THIRD_HARMONIC, eitherWay(0.02)));
        maybe(sizes, Map.of(Flaw.SINK_OFFSET_A, eitherWay(20e-3)));
        maybe(sizes, Map.of(Flaw.SINK_FLOOR_A, random.nextDouble(30e-3)));
        maybe(sizes, Map.of(Flaw.COUPLING_ERROR, eitherWay(0.2)));
        maybe(sizes, Map.of(Flaw.SECOND_POLE_HZ, random.nextDouble(5)));
        maybe(sizes, Map.of(Flaw.REPLY_DELAY_S, random.nextDouble(16e-3)));

        List<Spur> spurs = new ArrayList<>();
        for (double frequencyHz : new double[] {1000, inBandHz(), inBandHz()}) {
            if (random.nextBoolean()) {
                spurs.add(new Spur(frequencyHz, random.nextDouble(40e-6), random.nextBoolean()));
            }
        }
        return new Flaws(sizes, spurs, null);
    }

    private void maybe(Map<Flaw, Double> sizes, Map<Flaw, Double> flaw) {
        if (random.nextBoolean()) {
            sizes.putAll(flaw);
        }
    }

    private double eitherWay(double bound) {
        return random.nextDouble(-bound, bound);
    }

    /** Even in the logarithm: an even draw in hertz would put nine spurs in ten above most cells' crossings. */
    private double inBandHz() {
        return StrictMath.pow(10, random.nextDouble(1, 4));
    }
}
