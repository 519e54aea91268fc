package dev.ohmic.dsp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;

/** Least squares under noise of a known covariance. A whitened vector is one in which that noise is white, of size 1. */
final class WhitenedFit {
    /** The covariance's upper triangular root. */
    private final double[][] root;

    private final List<double[]> terms = new ArrayList<>();
    private @Nullable RealMatrix covariance;

    WhitenedFit(double[][] noiseCovariance) {
        root = cholesky(new Array2DRowRealMatrix(noiseCovariance, false))
                .getLT()
                .getData();
    }

    private static CholeskyDecomposition cholesky(RealMatrix matrix) {
        return new CholeskyDecomposition(matrix, Double.POSITIVE_INFINITY, 0);
    }

    void addTerm(double[] shape) {
        terms.add(whitened(shape));
        covariance = null;
    }

    int terms() {
        return terms.size();
    }

    /** The library's triangular solvers go entry by entry, and are too slow for the many shapes of one burst. */
    double[] whitened(double[] samples) {
        double[] values = samples.clone();
        for (int row = 0; row < values.length; row++) {
            double[] entries = root[row];
            double value = values[row] / entries[row];
            if (value != 0) {
                for (int column = row + 1; column < values.length; column++) {
                    values[column] -= value * entries[column];
                }
            }
            values[row] = value;
        }
        return values;
    }

    /** How hard each sample pulls on the fit: the inverse covariance times the residual. */
    double[] pulls(double[] whitenedResidual) {
        double[] values = new double[whitenedResidual.length];
        for (int row = values.length - 1; row >= 0; row--) {
            values[row] = (whitenedResidual[row] - LockIn.dot(root[row], values)) / root[row][row];
        }
        return values;
    }

    double[] weights(double[] whitened) {
        double[] projections = new double[terms.size()];
        Arrays.setAll(projections, term -> LockIn.dot(terms.get(term), whitened));
        return covariance().operate(projections);
    }

    double variance(int term) {
        return covariance().getEntry(term, term);
    }

    double[] residual(double[] whitened) {
        double[] residual = whitened.clone();
        double[] weights = weights(whitened);
        for (int term = 0; term < weights.length; term++) {
            LockIn.addTo(residual, -weights[term], terms.get(term));
        }
        return residual;
    }

    /** The squares that one more term of this shape would take out of a residual. Noise gives 1 on average. */
    double explained(double[] shape, double[] whitenedResidual) {
        double[] direction = residual(whitened(shape));
        return Math.pow(LockIn.dot(direction, whitenedResidual), 2)
                / (LockIn.dot(direction, direction) + Double.MIN_NORMAL);
    }

    private RealMatrix covariance() {
        if (covariance == null) {
            Array2DRowRealMatrix design = new Array2DRowRealMatrix(terms.toArray(double[][]::new), false);
            covariance = cholesky(design.multiplyTransposed(design)).getSolver().getInverse();
        }
        return covariance;
    }
}
