package dev.ohmic.dsp;

import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * A smooth complex function of frequency, fitted to noisy points, that knows its own uncertainty everywhere.
 *
 * <p>It is a sum of terms with real weights, as any physical response is. Each term is given at the size that it is
 * expected to have, and is held to that. So there may be more terms than points, and the uncertainty grows honestly
 * between and beyond them.
 */
public final class CurveFit {
    /** No point is believed beyond this share of its modulus, which keeps the fit well conditioned. */
    private static final double NOISE_FLOOR = 1e-7;

    private final List<DoubleFunction<Complex>> terms;
    private final double[] weights;
    private final RealMatrix root;
    private final double misfit;
    private final double logNoises;
    private final int rows;
    private final List<ImpedancePoint> points;

    /** A point that states no noise is taken to be good to one part in ten thousand. */
    public CurveFit(List<ImpedancePoint> points, List<DoubleFunction<Complex>> terms) {
        this.points = List.copyOf(points);
        this.terms = List.copyOf(terms);
        rows = 2 * points.size();
        double logs = 0;
        double[][] design = new double[rows + terms.size()][terms.size()];
        double[] measured = new double[design.length];
        for (int index = 0; index < points.size(); index++) {
            ImpedancePoint point = points.get(index);
            double noise = noiseOf(point);
            for (int term = 0; term < terms.size(); term++) {
                Complex value = terms.get(term).apply(point.frequencyHz());
                design[2 * index][term] = value.getReal() / noise;
                design[2 * index + 1][term] = value.getImaginary() / noise;
            }
            logs += 2 * Math.log(noise);
            measured[2 * index] = point.reOhm() / noise;
            measured[2 * index + 1] = point.imOhm() / noise;
        }
        for (int term = 0; term < terms.size(); term++) {
            design[rows + term][term] = 1;
        }
        logNoises = logs;
        RealMatrix matrix = new Array2DRowRealMatrix(design, false);
        QRDecomposition decomposition = new QRDecomposition(matrix);
        RealVector target = new ArrayRealVector(measured, false);
        RealVector solution = decomposition.getSolver().solve(target);
        weights = solution.toArray();
        root = decomposition
                .getR()
                .getSubMatrix(0, terms.size() - 1, 0, terms.size() - 1)
                .transpose();
        misfit = matrix.operate(solution).getDistance(target) / Math.sqrt(rows);
    }

    private static double noiseOf(ImpedancePoint point) {
        return Math.max(
                Objects.requireNonNullElse(point.noiseOhm(), 1e-4 * point.modulusOhm()),
                NOISE_FLOOR * point.modulusOhm() + 1e-12);
    }

    /** How many standard deviations one of the points lies from where all the others would put it. */
    public double straySigmas(int index) {
        ImpedancePoint point = points.get(index);
        double hz = point.frequencyHz();
        double variance = Math.pow(noiseOf(point), 2);
        Complex residual = point.ohm().subtract(at(hz));
        // The fit leans towards the point, by as much as it is unsure there.
        DoubleUnaryOperator left = doubt -> Math.sqrt(Math.max(1e-12 * variance, variance - doubt * doubt));
        return Math.hypot(
                residual.getReal() / left.applyAsDouble(doubt(hz, 1, 0).getNorm()),
                residual.getImaginary() / left.applyAsDouble(doubt(hz, 0, 1).getNorm()));
    }

    public Complex at(double frequencyHz) {
        Complex sum = Complex.ZERO;
        for (int term = 0; term < weights.length; term++) {
            sum = sum.add(terms.get(term).apply(frequencyHz).multiply(weights[term]));
        }
        return sum;
    }

    /** The standard deviation of Re − slope · Im at a frequency, which is what moves a crossing with that slope. */
    public double deviationAt(double frequencyHz, double slope) {
        return doubt(frequencyHz, 1, -slope).getNorm();
    }

    /** How a blend of the two parts moves with independent unit errors. Dot products of these are covariances. */
    RealVector doubt(double frequencyHz, double reWeight, double imWeight) {
        RealVector gradient = new ArrayRealVector(weights.length);
        for (int term = 0; term < weights.length; term++) {
            Complex value = terms.get(term).apply(frequencyHz);
            gradient.setEntry(term, reWeight * value.getReal() + imWeight * value.getImaginary());
        }
        MatrixUtils.solveLowerTriangularSystem(root, gradient);
        return gradient;
    }

    /** About 1 or less when the points and the terms' sizes agree with the fit, and larger when they do not. */
    public double misfit() {
        return misfit;
    }

    /** The log of the chance of the points under these terms, but for a constant. Needless terms lower it. */
    public double logEvidence() {
        double log = -logNoises - rows * misfit * misfit / 2;
        for (int term = 0; term < weights.length; term++) {
            log -= Math.log(Math.abs(root.getEntry(term, term)));
        }
        return log;
    }
}
