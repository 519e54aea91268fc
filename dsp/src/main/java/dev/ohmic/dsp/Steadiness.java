package dev.ohmic.dsp;

import java.util.Arrays;

/**
 * Evidence on whether the impedance held still, summed over captures. Squares are in units of the typical noise.
 *
 * @param residualSquares of the voltage that neither the fit nor ripple in the current explains
 * @param wanderSquares of the part of it that looks like the cell's answer growing and shrinking between stretches
 * @param controlSquares the same a quarter of a cycle out of phase, where noise is as strong and a contact does nothing
 * @deprecated It takes interference for a moving contact. Use {@link WeightedLockIn#chatter()}.
 */
@Deprecated(since = "0.2.0")
public record Steadiness(
        double residualSquares, double degreesOfFreedom, double wanderSquares, double controlSquares, int stretches) {
    public static final Steadiness NO_EVIDENCE = new Steadiness(0, 0, 0, 0, 0);

    /** Contacts chatter over some milliseconds. */
    private static final double STRETCH_S = 0.004;

    private static final int FEWEST_STRETCHES = 8;
    private static final int FEWEST_SAMPLES_IN_A_STRETCH = 6;

    public static Steadiness of(Demodulation fit, double typicalNoiseV) {
        double ohm = fit.tones().stream()
                .mapToDouble(tone -> tone.ratio().reOhm())
                .min()
                .orElseThrow();
        double[] residual = new double[fit.capture.size()];
        Arrays.setAll(residual, n -> (fit.residualV[n] - ohm * fit.residualA[n]) / typicalNoiseV);
        double lengthS = residual.length * (fit.capture.timeS(1) - fit.capture.timeS(0));
        int stretches = (int) Math.max(
                FEWEST_STRETCHES,
                Math.min(lengthS / STRETCH_S, (double) residual.length / FEWEST_SAMPLES_IN_A_STRETCH));
        return new Steadiness(
                LockIn.dot(residual, residual),
                fit.degreesOfFreedom,
                squaresAlong(residual, fit.tonesV(0), stretches),
                squaresAlong(residual, fit.tonesV(Math.PI / 2), stretches),
                stretches - 1);
    }

    private static double squaresAlong(double[] residual, double[] shape, int stretches) {
        double squares = 0;
        for (int stretch = 0; stretch < stretches; stretch++) {
            double shared = 0;
            double energy = Double.MIN_NORMAL;
            for (int n = stretch * shape.length / stretches; n < (stretch + 1) * shape.length / stretches; n++) {
                shared += residual[n] * shape[n];
                energy += shape[n] * shape[n];
            }
            squares += shared * shared / energy;
        }
        return squares;
    }

    public Steadiness and(Steadiness more) {
        return new Steadiness(
                residualSquares + more.residualSquares,
                degreesOfFreedom + more.degreesOfFreedom,
                wanderSquares + more.wanderSquares,
                controlSquares + more.controlSquares,
                stretches + more.stretches);
    }

    /** The residual's rms over the typical noise. */
    public double noisiness() {
        return Math.sqrt(residualSquares / degreesOfFreedom);
    }

    /** By how many standard deviations the wander exceeds what noise would give by chance. */
    public double wanderSigmas() {
        // The control is the fairer measure of noise near the tones, but a rough one, so the whole residual caps it.
        double noise = Math.max(
                1,
                Math.min(
                        residualSquares / degreesOfFreedom,
                        controlSquares / stretches * (1 + 2 / Math.sqrt(stretches))));
        // Wilson and Hilferty: the cube root of a chi-squared variable is close to normal.
        double variance = 2.0 / (9 * stretches);
        return (Math.cbrt(wanderSquares / stretches / noise) - 1 + variance) / Math.sqrt(variance);
    }
}
