package dev.ohmic.dsp.internal.circuit;

import java.util.Arrays;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * How far a fit's coordinates may be off. Neighbouring residuals are taken to be correlated, as a first-order
 * autoregression. A fit absorbs the smoothest part of its errors, so the residuals' own correlation is too low: each
 * correlation is weighed instead by its restricted likelihood, which allows for that.
 */
final class Spread {
    private static final double[] CORRELATIONS = {0, 0.2, 0.4, 0.55, 0.7, 0.8, 0.87, 0.92, 0.95};
    /** No spectrum is known better than this share of its modulus, however well it is fitted. */
    static final double LEAST_NOISE = 1e-6;
    /** However smooth the residuals, they count for so many, or no circuit could be told from another. */
    private static final double FEWEST_INDEPENDENT = 30;

    private final double[] variances = new double[CORRELATIONS.length];
    private final double[] weights = new double[CORRELATIONS.length];
    /** How each coordinate answers to each datum. */
    private final RealMatrix response;

    private final double coverageFactor;

    /** Takes {@link Problem#linearised} at the best fit. */
    Spread(double[][] linearised) {
        int size = linearised.length - 1;
        int freedom = linearised[size].length - size;
        SingularValueDecomposition svd =
                new SingularValueDecomposition(new Array2DRowRealMatrix(Arrays.copyOf(linearised, size)).transpose());
        double[][] basis = Arrays.copyOf(svd.getUT().getData(), size + 1);
        basis[size] = linearised[size];
        RealMatrix inverse = svd.getV().copy();
        for (int index = 0; index < size; index++) {
            // A direction that the data do not see gets a huge error, where a pseudo-inverse would give it none.
            double singular = Math.max(svd.getSingularValues()[index], 1e-12);
            inverse.setColumnVector(index, inverse.getColumnVector(index).mapDivide(singular));
        }
        response = inverse.multiply(svd.getUT());
        double[] logs = new double[CORRELATIONS.length];
        for (int index = 0; index < logs.length; index++) {
            double rho = CORRELATIONS[index];
            double[][] triangle = Columns.triangle(
                    Arrays.stream(basis).map(column -> whitened(column, rho)).toArray(double[][]::new));
            variances[index] = Math.max(Math.pow(triangle[size][size], 2) / freedom, LEAST_NOISE * LEAST_NOISE);
            logs[index] = -(freedom * Math.log(variances[index]) + (basis[0].length - 2) * Math.log(1 - rho * rho)) / 2;
            for (int row = 0; row < size; row++) {
                logs[index] -= Math.log(triangle[row][row]);
            }
        }
        double most = Arrays.stream(logs).max().orElseThrow();
        double total = Arrays.stream(logs).map(log -> Math.exp(log - most)).sum();
        Arrays.setAll(weights, index -> Math.exp(logs[index] - most) / total);
        coverageFactor = new TDistribution(freedom).inverseCumulativeProbability(0.975);
    }

    /** How many independent residuals these are worth. */
    double independent() {
        double rho = Columns.dot(weights, CORRELATIONS);
        int count = response.getColumnDimension();
        return Math.max(count * (1 - rho) / (1 + rho), Math.min(count, FEWEST_INDEPENDENT));
    }

    /** The 95 % uncertainty of a value that has this gradient in the coordinates. */
    double uncertainty(double[] gradient) {
        double[] answer = response.preMultiply(gradient);
        double variance = 0;
        for (int index = 0; index < weights.length; index++) {
            double carried = 0;
            for (int i = 0; i < answer.length; i++) {
                carried = i % (answer.length / 2) == 0 ? 0 : CORRELATIONS[index] * (carried + answer[i - 1]);
                variance += weights[index] * variances[index] * answer[i] * (answer[i] + 2 * carried);
            }
        }
        return coverageFactor * Math.sqrt(variance);
    }

    private static double[] whitened(double[] column, double rho) {
        double[] white = column.clone();
        double scale = 1 / Math.sqrt(1 - rho * rho);
        for (int i = 1; i < white.length; i++) {
            white[i] = i == white.length / 2 ? column[i] : (column[i] - rho * column[i - 1]) * scale;
        }
        return white;
    }
}
