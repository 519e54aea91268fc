package dev.ohmic.instrument.sim;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Mains pickup: a frequency slightly off, and harmonics at random phases. */
final class MainsPickup {
    static final List<Integer> HARMONICS = List.of(1, 2, 3, 5, 7);
    static final List<Double> PEAK_V = List.of(200e-6, 30e-6, 60e-6, 25e-6, 10e-6);

    private static final double WANDER_HZ = 0.05;

    private final Oscillator[] harmonics = new Oscillator[HARMONICS.size()];
    private final double frequencyHz;

    MainsPickup(int mainsHz, SplittableRandom random) {
        frequencyHz = mainsHz + random.nextDouble(-WANDER_HZ, WANDER_HZ);
        double[] phaseRad = random.doubles(HARMONICS.size(), 0, 2 * Math.PI).toArray();
        Arrays.setAll(
                harmonics,
                index -> new Oscillator(frequencyHz * HARMONICS.get(index), PEAK_V.get(index), phaseRad[index]));
    }

    double frequencyHz() {
        return frequencyHz;
    }

    void seek(double timeS, double stepS) {
        for (Oscillator harmonic : harmonics) {
            harmonic.seek(timeS, stepS);
        }
    }

    double nextV() {
        double sumV = 0;
        for (Oscillator harmonic : harmonics) {
            sumV += harmonic.nextV();
        }
        return sumV;
    }
}
