package dev.ohmic.instrument.sim;

import java.util.SplittableRandom;

/**
 * 1/f noise from about 1 Hz up, whose density at the corner is that of white noise of unit variance.
 *
 * <p>It is white noise through half an integrator, 1/√(1 − z⁻¹). That filter's response at sample n is
 * ∫ exp(−xn) / (π √(exp(x) − 1)) dx, and a few decay rates x, evenly spaced in the logarithm, stand for the integral.
 */
final class FlickerNoise {
    private static final double SLOWEST_HZ = 0.3;
    private static final double SPACING = 5;
    private static final int POLES = 8;

    /** An object each, for the reason that {@link Oscillator} gives. */
    private static final class Pole {
        private final double kept;
        private final double weight;
        private double state;

        Pole(double kept, double weight) {
            this.kept = kept;
            this.weight = weight;
        }
    }

    private final Pole[] poles = new Pole[POLES];
    private final SplittableRandom random;
    private final double gain;

    FlickerNoise(double cornerHz, double stepS, SplittableRandom random) {
        this.random = random;
        gain = Math.sqrt(2 * Math.PI * cornerHz * stepS);
        for (int index = 0; index < POLES; index++) {
            double rate = 2 * Math.PI * SLOWEST_HZ * stepS * Math.pow(SPACING, index);
            double weight = Math.log(SPACING) * rate / (Math.PI * Math.sqrt(Math.expm1(rate)));
            // The slowest pole also stands for all that are slower still.
            poles[index] = new Pole(Math.exp(-rate), index == 0 ? weight / (1 - 1 / Math.sqrt(SPACING)) : weight);
        }
        // A second's start, so that the first run has its slow part too.
        for (int sample = 0; sample * stepS < 1; sample++) {
            next();
        }
    }

    double next() {
        double white = random.nextGaussian();
        double sum = white;
        for (Pole pole : poles) {
            sum += pole.state;
            pole.state = pole.kept * (pole.state + pole.weight * white);
        }
        return gain * sum;
    }
}
