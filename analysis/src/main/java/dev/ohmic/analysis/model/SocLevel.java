package dev.ohmic.analysis.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The pulses that share one set of parameters.
 *
 * @param edgeOhm R0, where it is not to be fitted
 */
record SocLevel(double soc, List<PulseWindow> windows, Optional<Estimate> edgeOhm) {
    /** No cycler resolves less, and a log with no noise at all must not divide by zero. */
    private static final double LEAST_NOISE_V = 1e-5;

    private static final int FEWEST_BLOCKS = 8;
    private static final int SCORE_BLOCK_ROWS = 16;

    int rows() {
        return windows.stream().mapToInt(window -> window.rows).sum();
    }

    /** The product of each column with each other, over all windows. */
    double[][] gram(int size, Function<PulseWindow, double[][]> columnsOf) {
        double[][] gram = new double[size][size];
        for (PulseWindow window : windows) {
            double[][] columns = columnsOf.apply(window);
            for (int left = 0; left < size; left++) {
                for (int right = 0; right <= left; right++) {
                    gram[left][right] += dot(columns[left], columns[right], 0, window.rows);
                    gram[right][left] = gram[left][right];
                }
            }
        }
        return gram;
    }

    double[][] linearise(PulseWindow window, double[] logs) {
        double[][] columns = window.linearise(logs);
        if (edgeOhm.isPresent()) {
            Arrays.fill(columns[0], 0);
        }
        return columns;
    }

    /**
     * The variance that independent errors would need to be as misleading as the residuals, which run in long waves:
     * the largest found among the means of blocks of 1, 2, 4 and more rows.
     */
    double longRunVariance(double[] logs) {
        double[] sums = new double[rows()];
        int count = 0;
        for (PulseWindow window : windows) {
            System.arraycopy(window.linearise(logs)[logs.length], 0, sums, count, window.rows);
            count += window.rows;
        }
        double meanWeight =
                windows.stream().mapToDouble(PulseWindow::totalWeight).sum() / count;
        double variance = LEAST_NOISE_V * LEAST_NOISE_V * meanWeight;
        for (int blockRows = 1; blockRows == 1 || count >= FEWEST_BLOCKS; blockRows *= 2) {
            variance = Math.max(variance, dot(sums, sums, 0, count) / count / blockRows);
            count /= 2;
            for (int block = 0; block < count; block++) {
                sums[block] = sums[2 * block] + sums[2 * block + 1];
            }
        }
        return variance;
    }

    /** The scatter of the gradient between blocks of rows: the filling of a sandwich estimate of covariance. */
    double[][] scoreScatter(double[] logs) {
        double[][] scatter = new double[logs.length][logs.length];
        double[] score = new double[logs.length];
        for (PulseWindow window : windows) {
            double[][] columns = linearise(window, logs);
            for (int from = 0; from < window.rows; from += SCORE_BLOCK_ROWS) {
                int to = Math.min(window.rows, from + SCORE_BLOCK_ROWS);
                for (int left = 0; left < logs.length; left++) {
                    score[left] = dot(columns[left], columns[logs.length], from, to);
                    for (int right = 0; right <= left; right++) {
                        scatter[left][right] += score[left] * score[right];
                        scatter[right][left] = scatter[left][right];
                    }
                }
            }
        }
        return scatter;
    }

    double unweightedSquares(double[] logs) {
        return windows.stream()
                .mapToDouble(window -> window.unweightedSquares(window.linearise(logs)[logs.length]))
                .sum();
    }

    private static double dot(double[] left, double[] right, int from, int to) {
        double sum = 0;
        for (int row = from; row < to; row++) {
            sum += left[row] * right[row];
        }
        return sum;
    }
}
