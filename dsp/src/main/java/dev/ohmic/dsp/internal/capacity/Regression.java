package dev.ohmic.dsp.internal.capacity;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * A Gaussian process with a Matérn 3/2 kernel, whose view, length and noise are those of the greatest marginal
 * likelihood. Rasmussen and Williams, Gaussian Processes for Machine Learning, chapters 2 and 5.
 */
final class Regression {
    private static final double[] LENGTHS = {1.5, 4, 12};
    private static final double[] NOISES = {1e-5, 1e-4, 1e-3, 0.01, 0.05, 0.25, 1};
    /** The variance of the constant term: large, so that the mean that is taken out first does not matter. */
    private static final double OFFSET = 10;
    /** Among more spectra, one cell hardly moves the choice, so only the likeliest few are tried without it. */
    private static final int MANY = 150;

    private static final int LIKELIEST = 4;

    record Prediction(double mean, double deviation) {}

    private record Choice(View view, double length, double noise) {
        double[] covariances(double[] distances) {
            return DoubleStream.of(distances)
                    .map(distance -> Math.sqrt(3) * distance / length)
                    .map(r -> OFFSET + (1 + r) * Math.exp(-r))
                    .toArray();
        }
    }

    /** @param squares the targets' squared length under the inverse covariance */
    private record Fit(Choice choice, RealVector weights, double squares, double logDeterminant) {
        double likelihood() {
            return Regression.likelihood(weights.getDimension(), squares, logDeterminant);
        }
    }

    private final double mean;
    private final RealVector targets;
    private final List<Fit> fits;
    private final RealMatrix inverse;

    /** The values must not all be the same. */
    Regression(List<View> views, double[] values) {
        mean = DoubleStream.of(values).average().orElseThrow();
        targets = new ArrayRealVector(values).mapSubtract(mean);
        List<Choice> choices = views.stream()
                .flatMap(view -> DoubleStream.of(LENGTHS)
                        .boxed()
                        .flatMap(length -> DoubleStream.of(NOISES).mapToObj(noise -> new Choice(view, length, noise))))
                .toList();
        fits = choices.stream()
                .map(this::fit)
                .sorted(Comparator.comparingDouble(Fit::likelihood).reversed())
                .limit(values.length > MANY ? LIKELIEST : choices.size())
                .toList();
        inverse = factored(fits.get(0).choice()).getSolver().getInverse();
    }

    Prediction predict(Specimen specimen) {
        Fit best = fits.get(0);
        Choice choice = best.choice();
        RealVector near = new ArrayRealVector(choice.covariances(choice.view().distancesFrom(specimen)));
        double unexplained = Math.max(0, OFFSET + 1 - near.dotProduct(inverse.operate(near))) + choice.noise();
        return new Prediction(
                mean + near.dotProduct(best.weights()),
                Math.sqrt(unexplained * best.squares() / (targets.getDimension() - 1)));
    }

    /** Each row as predicted without its group, with the choice made again without it. Both have closed forms. */
    List<Prediction> leavingOut(List<int[]> groups) {
        Prediction[] predictions = new Prediction[targets.getDimension()];
        double[] best = new double[groups.size()];
        Arrays.fill(best, Double.NEGATIVE_INFINITY);
        for (int rank = 0; rank < fits.size(); rank++) {
            Fit fit = fits.get(rank);
            RealMatrix precision =
                    rank == 0 ? inverse : factored(fit.choice()).getSolver().getInverse();
            for (int group = 0; group < groups.size(); group++) {
                int[] rows = groups.get(group);
                RealMatrix block = precision.getSubMatrix(rows, rows);
                CholeskyDecomposition own =
                        new CholeskyDecomposition(block.add(block.transpose()).scalarMultiply(0.5));
                RealVector weights = new ArrayRealVector(
                        IntStream.of(rows).mapToDouble(fit.weights()::getEntry).toArray());
                RealVector errors = own.getSolver().solve(weights);
                int rest = predictions.length - rows.length;
                // The others may all be equal, and leave only rounding.
                double squares = Math.max(fit.squares() - errors.dotProduct(weights), 1e-9 * fit.squares());
                double likelihood = likelihood(rest, squares, fit.logDeterminant() + logDeterminant(own));
                if (likelihood > best[group]) {
                    best[group] = likelihood;
                    RealMatrix covariance = own.getSolver().getInverse();
                    for (int at = 0; at < rows.length; at++) {
                        predictions[rows[at]] = new Prediction(
                                mean + targets.getEntry(rows[at]) - errors.getEntry(at),
                                Math.sqrt(covariance.getEntry(at, at) * squares / (rest - 1)));
                    }
                }
            }
        }
        return List.of(predictions);
    }

    private Fit fit(Choice choice) {
        CholeskyDecomposition factors = factored(choice);
        RealVector weights = factors.getSolver().solve(targets);
        return new Fit(choice, weights, weights.dotProduct(targets), logDeterminant(factors));
    }

    private CholeskyDecomposition factored(Choice choice) {
        double[][] covariance = new double[targets.getDimension()][];
        for (int row = 0; row < covariance.length; row++) {
            covariance[row] = choice.covariances(choice.view().distancesFrom(row));
            covariance[row][row] += choice.noise();
        }
        return new CholeskyDecomposition(MatrixUtils.createRealMatrix(covariance));
    }

    /** Its logarithm, with the scale of the process at its best. */
    private static double likelihood(int rows, double squares, double logDeterminant) {
        return -((rows - 1) * Math.log(squares) + logDeterminant) / 2;
    }

    /** The determinant itself underflows. */
    private static double logDeterminant(CholeskyDecomposition factors) {
        RealMatrix upper = factors.getLT();
        return IntStream.range(0, upper.getRowDimension())
                .mapToDouble(row -> 2 * Math.log(upper.getEntry(row, row)))
                .sum();
    }
}
