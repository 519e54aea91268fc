package dev.ohmic.dsp;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;

/**
 * Evidence on whether a contact moved, summed over bursts.
 *
 * <p>A moving contact multiplies the current, so what it adds to the voltage is in phase with the current. Interference
 * adds to the voltage whatever the current does, and is as strong a quarter of a cycle away. For each size of chatter
 * this holds the log of how much likelier the samples are with it than with interference alone, of any strength.
 */
public final class Chatter {
    private static final double SMALLEST_OHM = 1e-7;
    private static final double SIZE_RATIO = Math.pow(2, 0.25);
    private static final int SIZES = 94;

    public static final Chatter NO_EVIDENCE = new Chatter(new double[SIZES], new double[SIZES]);

    /** Contacts chatter over some milliseconds. */
    private static final double CORRELATION_S = 0.004;

    /** The longest mean time between a contact's moves that is reckoned with. */
    private static final double LONGEST_DWELL_S = 0.0105;

    private static final double MOST_GAIN_FROM_BIAS = 3;
    private static final double SHORTEST_STRETCH_S = 0.004;
    private static final int MOST_STRETCHES = 64;

    /** The expected noise counts as much as this many stretches. */
    private static final double EXPECTED_FREEDOM = 16;

    private final double[] logOdds;

    /**
     * The same with the bias current's part as well. That is more sensitive but has no quadrature to compare with, so
     * by itself it may only speak against chatter.
     */
    private final double[] logOddsWithBias;

    /** What one more ohm in the cell would add to the samples, and the same a quarter of a cycle later. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never leaves the package.
    record Shapes(double[] inPhase, double[] quadrature, double[] withBias) {}

    /** One way in which the resistance can vary: how well the burst sees it, and how much of it there was. */
    private record Mode(double squaresPerOhm2, double squares) {}

    private Chatter(double[] logOdds, double[] logOddsWithBias) {
        this.logOddsWithBias = logOddsWithBias;
        this.logOdds = logOdds;
    }

    static Chatter in(
            Capture capture, double toneHz, WhitenedFit fit, double[] residual, Shapes shapes, double noiseScale) {
        int size = capture.size();
        double pointS = NuisanceTerm.stepS(capture) * capture.folding().repeats();
        // Summed periods cannot be told apart, so a stretch of such a capture holds whole blocks.
        int grain = capture.folding().repeats() == 1
                ? 1
                : (int) Math.round(capture.folding().periodS() / NuisanceTerm.stepS(capture));
        double shortestS = Math.max(SHORTEST_STRETCH_S, 1 / toneHz);
        int stretches = (int) Math.min(Math.min(MOST_STRETCHES, size / Math.max(3, grain)), size * pointS / shortestS);
        if (stretches < 2) {
            return NO_EVIDENCE;
        }
        int[] starts = IntStream.rangeClosed(0, stretches)
                .map(stretch -> stretch * (size / grain) / stretches * grain)
                .toArray();
        double lengths = size * pointS / stretches / CORRELATION_S;
        double keptShare = 2 * (lengths + Math.expm1(-lengths)) / (lengths * lengths);

        Mode[] controls = modes(fit, residual, shapes.quadrature(), starts);
        // Chatter raises the whole burst's noise too, so that is believed only so far.
        double expected = Math.min(1.5, noiseScale);
        double control = Arrays.stream(controls).mapToDouble(Mode::squares).sum();
        // Where the control plainly shows more than was expected, it alone counts.
        double byChance = expected * (controls.length + 2 * Math.sqrt(2.0 * controls.length));
        double expectedFreedom =
                control > byChance ? EXPECTED_FREEDOM * Math.pow(byChance / control, 2) : EXPECTED_FREEDOM;
        double known = expectedFreedom * expected + control;
        double knownFreedom = expectedFreedom + controls.length;
        // However large the chatter, the contact may have sat still throughout.
        double stillLog = -size * pointS / LONGEST_DWELL_S;
        double[] inPhase =
                logOdds(modes(fit, residual, shapes.inPhase(), starts), keptShare, known, knownFreedom, stillLog);
        double[] withBias =
                logOdds(modes(fit, residual, shapes.withBias(), starts), keptShare, known, knownFreedom, stillLog);
        // Gross chatter's steps spill into the control. The bias may then add to what the phase says, but not replace
        // it.
        Arrays.setAll(
                inPhase,
                index -> Math.max(inPhase[index], Math.min(withBias[index], MOST_GAIN_FROM_BIAS * inPhase[index])));
        return new Chatter(inPhase, withBias);
    }

    /** The noise's strength is integrated out, given the squares and the freedom of what is known about it. */
    private static double[] logOdds(
            Mode[] modes, double keptShare, double known, double knownFreedom, double stillLog) {
        double still = known + Arrays.stream(modes).mapToDouble(Mode::squares).sum();
        double[] logOdds = new double[SIZES];
        for (int index = 0; index < SIZES; index++) {
            double relativeOhm2 = keptShare * Math.pow(sizeOhm(index), 2) * knownFreedom / known;
            double moving = known;
            for (Mode mode : modes) {
                double widening = 1 + relativeOhm2 * mode.squaresPerOhm2();
                moving += mode.squares() / widening;
                logOdds[index] -= Math.log(widening) / 2;
            }
            logOdds[index] += (knownFreedom + modes.length) / 2 * Math.log(still / moving);
            logOdds[index] = Math.max(stillLog, logOdds[index]);
        }
        return logOdds;
    }

    private static Mode[] modes(WhitenedFit fit, double[] residual, double[] shape, int[] starts) {
        double[][] stretches = new double[starts.length - 1][];
        for (int stretch = 0; stretch < stretches.length; stretch++) {
            double[] piece = new double[shape.length];
            System.arraycopy(shape, starts[stretch], piece, starts[stretch], starts[stretch + 1] - starts[stretch]);
            stretches[stretch] = fit.residual(fit.whitened(piece));
        }
        Array2DRowRealMatrix design = new Array2DRowRealMatrix(stretches, false);
        double[] shared = design.operate(residual);
        EigenDecompositionSymmetric eigen = new EigenDecompositionSymmetric(design.multiplyTransposed(design));
        double[] values = eigen.getEigenvalues();
        return IntStream.range(0, values.length)
                // All the stretches together are the tone itself, which the fit has taken.
                .filter(mode -> values[mode] > 1e-6 * values[0] && values[mode] > 0)
                .mapToObj(mode -> new Mode(
                        values[mode],
                        Math.pow(LockIn.dot(eigen.getEigenvector(mode).toArray(), shared), 2) / values[mode]))
                .toArray(Mode[]::new);
    }

    /** Adds another burst, which may speak for chatter by no more than {@code mostLogOdds}. */
    public Chatter and(Chatter more, double mostLogOdds) {
        double[] sum = new double[SIZES];
        Arrays.setAll(sum, index -> logOdds[index] + Math.min(mostLogOdds, more.logOdds[index]));
        double[] withBias = new double[SIZES];
        Arrays.setAll(withBias, index -> logOddsWithBias[index] + Math.min(mostLogOdds, more.logOddsWithBias[index]));
        return new Chatter(sum, withBias);
    }

    /** The log odds of the likeliest chatter of at least this rms size, against none. */
    public double logOdds(double leastOhm) {
        return IntStream.range(0, SIZES)
                .filter(index -> sizeOhm(index) >= leastOhm || index == SIZES - 1)
                .mapToDouble(index -> logOdds[index])
                .max()
                .orElseThrow();
    }

    /** The rms size from which up all chatter has log odds below the given, negative ones. */
    public double ruledOutOhm(double mostLogOdds) {
        int index = SIZES;
        while (index > 0 && Math.min(logOdds[index - 1], logOddsWithBias[index - 1]) < mostLogOdds) {
            index--;
        }
        return sizeOhm(index);
    }

    private static double sizeOhm(int index) {
        return SMALLEST_OHM * Math.pow(SIZE_RATIO, index);
    }
}
