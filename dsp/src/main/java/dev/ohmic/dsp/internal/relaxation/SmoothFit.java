package dev.ohmic.dsp.internal.relaxation;

import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.dsp.internal.NonNegativeFit;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * Fits the amounts of a kernel's elements, with a penalty on the curvature of the distribution's logarithm. The tails of
 * an arc and of diffusion are straight in that logarithm, so they cost nothing. A penalty on the distribution itself
 * makes them ring, and the ripples look like peaks.
 *
 * <p>The unknowns are the logarithms of the bins' resistances, then the series elements' amounts.
 */
final class SmoothFit {
    /** As a share of the modulus. Below this the grid's own coarseness would be fitted. */
    private static final double LEAST_NOISE = 2e-4;

    /** Holds a logarithm about which the data say nothing, so loosely that it moves no other. */
    private static final double ANCHOR = 1e-4;

    /** What is faster than the band looks like R. So that R gets it, this share of the band's resistance costs 1 there. */
    private static final double TOO_FAST = 0.1;

    private static final double NEEDED_SIGMAS = 3;
    private static final double LEAST_SMOOTHING = 0.01;
    private static final double MOST_SMOOTHING = 1e5;
    private static final int MOST_ROUNDS = 30;
    private static final int MOST_STEPS = 100;

    private final Kernel kernel;
    private final int bins;
    private final int size;

    /** One row for each element. */
    private final RealMatrix design;

    private final RealVector measured;
    private final double[][] gram;
    private final double[][] curvature;
    private final double variance;
    private final double anchor;
    private final double tooFastOhm;
    private final boolean[] unused;
    private double[] unknowns;
    private double smoothing = 100;
    private RealMatrix covariance;

    SmoothFit(Kernel kernel) {
        this.kernel = kernel;
        bins = kernel.bins;
        size = kernel.size();
        double[][] columns = IntStream.range(0, size).mapToObj(kernel::column).toArray(double[][]::new);
        design = new Array2DRowRealMatrix(columns, false);
        gram = design.multiplyTransposed(design).getData();
        measured = new ArrayRealVector(kernel.measured(), false);
        curvature = curvature(bins, size);

        // The best that any distribution can do, however jagged, shows how much noise there is.
        double[] jagged = NonNegativeFit.solve(columns, measured.toArray());
        variance = variance(jagged);
        unused = new boolean[size];
        double smallestOhm = kernel.points.stream()
                .mapToDouble(ImpedancePoint::modulusOhm)
                .min()
                .orElseThrow();
        double bandOhm = Arrays.stream(jagged, kernel.fastest, kernel.slowest).sum() + LEAST_NOISE * smallestOhm;
        anchor = Math.log(bandOhm / bins);
        tooFastOhm = TOO_FAST * bandOhm;
        unknowns = jagged;
        Arrays.fill(unknowns, 0, bins, anchor);
        covariance = settle();
        for (Optional<Integer> spare = spare(); spare.isPresent(); spare = spare()) {
            unused[spare.get()] = true;
            unknowns[spare.get()] = 0;
            covariance = settle();
        }
    }

    /** How much there is of each element. */
    double[] amounts() {
        return amounts(unknowns);
    }

    /** The weight of the squared curvature, integrated over ln τ, against χ². */
    double smoothing() {
        return smoothing * Math.pow(Kernel.STEP, 3);
    }

    /** The standard deviation of a sum of the unknowns, each times its factor. It includes what smoothing may hide. */
    double deviation(double[] factors) {
        RealVector vector = new ArrayRealVector(Arrays.copyOf(factors, size), false);
        return Math.sqrt(Math.max(0, covariance.operate(vector).dotProduct(vector)));
    }

    private static double[][] curvature(int bins, int size) {
        double[] second = {1, -2, 1};
        double[][] squares = new double[size][size];
        for (int first = 0; first + 2 < bins; first++) {
            for (int row = 0; row < 3; row++) {
                for (int column = 0; column < 3; column++) {
                    squares[first + row][first + column] += second[row] * second[column];
                }
            }
        }
        return squares;
    }

    private double variance(double[] jagged) {
        RealVector residual = residual(jagged);
        int count = residual.getDimension();
        double squares = residual.dotProduct(residual);
        double used =
                (double) Arrays.stream(jagged).filter(amount -> amount > 0).count();
        double alike = residual.getSubVector(0, count - 1).dotProduct(residual.getSubVector(1, count - 1));
        // Errors that neighbours share, such as drift, do not average out as noise does.
        double correlation = alike > 0 ? Math.min(0.9, alike / squares) : 0;
        double noise = squares / Math.max(count / 4.0, count - used) * (1 + correlation) / (1 - correlation);
        return Math.max(noise, LEAST_NOISE * LEAST_NOISE);
    }

    /** The series element that the data need least, if they can do without it. */
    private Optional<Integer> spare() {
        return IntStream.range(kernel.inductor, size)
                .filter(element -> unknowns[element] > 0 && sigmas(element) < NEEDED_SIGMAS)
                .boxed()
                .min(Comparator.comparing((Integer element) -> element == kernel.inductor)
                        .thenComparingDouble(this::sigmas));
    }

    private double sigmas(int element) {
        return unknowns[element] / Math.sqrt(covariance.getEntry(element, element));
    }

    /** Finds the smoothing under which the data are likeliest, by MacKay's fixed point, and gives the covariance. */
    private RealMatrix settle() {
        for (int round = 1; ; round++) {
            RealMatrix inverse = descend().getInverse();
            double free = bins - 2;
            for (int row = 0; row < bins; row++) {
                for (int column = 0; column < bins; column++) {
                    free -= smoothing * curvature[row][column] * inverse.getEntry(row, column);
                }
            }
            double likeliest = Math.max(free, 1e-3) / Math.max(dot(bend(unknowns), unknowns), 1e-12);
            double next = Math.max(Math.max(LEAST_SMOOTHING, smoothing / 10), Math.min(MOST_SMOOTHING, likeliest));
            if (round == MOST_ROUNDS || Math.abs(Math.log(next / smoothing)) < 0.05) {
                return inverse;
            }
            smoothing = next;
        }
    }

    /** Gauss-Newton steps at the present smoothing. Gives the solver of the last normal equations. */
    private DecompositionSolver descend() {
        for (int step = 1; ; step++) {
            double[] amounts = amounts();
            double[] pull = design.operate(residual(amounts)).toArray();
            double[] bend = bend(unknowns);
            double[] slopes = new double[size];
            for (int element = 0; element < size; element++) {
                boolean held = unused[element] || (amounts[element] == 0 && pull[element] <= 0);
                slopes[element] = element < bins ? amounts[element] : held ? 0 : 1;
                pull[element] = slopes[element] * pull[element] / variance
                        - (element < bins ? smoothing * bend[element] + ANCHOR * (unknowns[element] - anchor) : 0)
                        - (element < kernel.fastest ? amounts[element] / tooFastOhm / 2 : 0);
            }
            DecompositionSolver solver;
            double[] move;
            do {
                solver = normalEquations(slopes);
                move = solver.solve(new ArrayRealVector(pull, false)).toArray();
            } while (holdAtZero(move, slopes, pull));
            if (step == MOST_STEPS || dot(move, pull) < 0.01 || !advance(move)) {
                return solver;
            }
        }
    }

    private DecompositionSolver normalEquations(double[] slopes) {
        double[][] normal = new double[size][size];
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                normal[row][column] = slopes[row] * slopes[column] * gram[row][column] / variance
                        + smoothing * curvature[row][column];
            }
            // The factor keeps rounding from making it indefinite.
            normal[row][row] = normal[row][row] * (1 + 1e-12) + (row < bins ? ANCHOR : 1 - slopes[row]);
            normal[row][row] += row < kernel.fastest ? slopes[row] / tooFastOhm / 2 : 0;
        }
        return new CholeskyDecomposition(new Array2DRowRealMatrix(normal, false), 1e-9, 0).getSolver();
    }

    /** Takes out of a step the series elements that it would make negative at once, and says whether there were any. */
    private boolean holdAtZero(double[] move, double[] slopes, double[] pull) {
        boolean any = false;
        for (int element = bins; element < size; element++) {
            if (unknowns[element] == 0 && move[element] < 0) {
                slopes[element] = 0;
                pull[element] = 0;
                any = true;
            }
        }
        return any;
    }

    /** Goes as far as lowers the cost, and no further than leaves a series element at zero. */
    private boolean advance(double[] move) {
        double before = cost(unknowns);
        double furthest = IntStream.range(bins, size)
                .filter(element -> move[element] < 0)
                .mapToDouble(element -> -(1 + 1e-9) * unknowns[element] / move[element])
                .reduce(1, Math::min);
        for (double share = furthest; share > 1e-6 * furthest; share /= 2) {
            double[] trial = new double[size];
            for (int element = 0; element < size; element++) {
                double moved = unknowns[element] + share * move[element];
                trial[element] = element < bins ? moved : Math.max(0, moved);
            }
            if (cost(trial) < before) {
                unknowns = trial;
                return true;
            }
        }
        return false;
    }

    private double cost(double[] trial) {
        RealVector residual = residual(amounts(trial));
        double strayed = Arrays.stream(trial, 0, bins)
                .map(log -> (log - anchor) * (log - anchor))
                .sum();
        double tooFast = Arrays.stream(trial, 0, kernel.fastest).map(Math::exp).sum() / tooFastOhm;
        return tooFast
                + residual.dotProduct(residual) / variance
                + smoothing * dot(bend(trial), trial)
                + ANCHOR * strayed;
    }

    private double[] amounts(double[] trial) {
        double[] amounts = new double[size];
        Arrays.setAll(amounts, element -> element < bins ? Math.exp(trial[element]) : trial[element]);
        return amounts;
    }

    private RealVector residual(double[] amounts) {
        return measured.subtract(new ArrayRealVector(design.preMultiply(amounts), false));
    }

    private double[] bend(double[] trial) {
        return new Array2DRowRealMatrix(curvature, false).operate(trial);
    }

    private static double dot(double[] left, double[] right) {
        return new ArrayRealVector(left, false).dotProduct(new ArrayRealVector(right, false));
    }
}
