package dev.ohmic.analysis.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.Pair;

/**
 * Fits the logarithms of all levels' parameters at once. Each level counts by how well the circuit describes it, and
 * is tied loosely to its neighbours, so that clean data decide alone and doubtful data borrow from the next level.
 */
final class JointFit {
    /** The expected drift of a logarithm over the whole range of SOC, as a random walk: 8 % in a step of 10 %. */
    private static final double DRIFT = 0.25;
    /** Keeps a parameter that the data say nothing of within reach of its start. */
    private static final double LEASH = 3;

    private static final double LIMIT_STIFFNESS = 100;
    /** The first round only finds how well each level can be described. */
    private static final int ROUNDS = 3;

    private static final int MAX_ITERATIONS = 80;
    /** One small step may only mean that a limit was met. */
    private static final int SETTLED_STEPS = 3;

    private static final double SETTLED_CHI_SQUARE = 0.05;

    private final List<SocLevel> levels;
    private final TauLimits limits;
    private final int size;
    private final double[] start;
    private final double[] variances;
    private final RealMatrix ties;
    private final double eagerness;
    private double[] logs;
    private int smallSteps;
    private boolean settled;

    JointFit(List<SocLevel> levels, double[] seed, TauLimits limits) {
        this.levels = levels;
        this.limits = limits;
        size = seed.length;
        start = new double[levels.size() * size];
        Arrays.setAll(start, index -> seed[index % size]);
        for (int level = 0; level < levels.size(); level++) {
            start[level * size] = levels.get(level)
                    .edgeOhm()
                    .map(ohm -> Math.log(ohm.value()))
                    .orElse(seed[0]);
        }
        logs = start.clone();
        // With no neighbours to weigh against, doubt about the data would only stop the search early.
        eagerness = levels.size() == 1 ? 1000 : 1;
        variances = new double[levels.size()];
        ties = MatrixUtils.createRealMatrix(start.length, start.length);
        for (int index = size; index < start.length; index++) {
            SocLevel level = levels.get(index / size);
            if (index % size > 0 || level.edgeOhm().isEmpty()) {
                double tie = 1
                        / (DRIFT
                                * Math.sqrt(level.soc()
                                        - levels.get(index / size - 1).soc()));
                ties.setEntry(index, index, tie);
                ties.setEntry(index, index - size, -tie);
            }
        }
    }

    /** @param progress told the share done at every step */
    JointFit solve(DoubleConsumer progress) {

        for (int round = 0; round < ROUNDS; round++) {
            double done = (double) round / ROUNDS;
            double[] before = variances.clone();
            Arrays.setAll(variances, level -> levels.get(level).longRunVariance(logs(level)) / eagerness);
            if (settled && IntStream.range(0, before.length).allMatch(level -> variances[level] > before[level] / 2)) {
                break;
            }
            var problem = new LeastSquaresBuilder()
                    .start(logs)
                    .target(new double[rows()])
                    .model(point -> {
                        progress.accept(done);
                        return evaluate(point.toArray());
                    })
                    .checker((iteration, previous, current) -> {
                        settled = iteration < MAX_ITERATIONS;
                        double gain = previous.getChiSquare() - current.getChiSquare();
                        smallSteps = gain < SETTLED_CHI_SQUARE ? smallSteps + 1 : 0;
                        return !settled || smallSteps == SETTLED_STEPS;
                    })
                    .maxEvaluations(Integer.MAX_VALUE)
                    .maxIterations(Integer.MAX_VALUE)
                    .build();
            settled = true;
            smallSteps = 0;
            logs = new LevenbergMarquardtOptimizer()
                    .withInitialStepBoundFactor(0.01)
                    .optimize(problem)
                    .getPoint()
                    .toArray();
        }
        Arrays.setAll(variances, level -> levels.get(level).longRunVariance(logs(level)));
        return this;
    }

    List<SocLevel> levels() {
        return levels;
    }

    TauLimits limits() {
        return limits;
    }

    boolean settled() {
        return settled;
    }

    double[] logs(int level) {
        return Arrays.copyOfRange(logs, level * size, (level + 1) * size);
    }

    /** Of another fit's parameters on this fit's rows, less that of its own. */
    double excessChiSquare(JointFit other) {
        return Math.pow(evaluate(other.logs).getFirst().getNorm(), 2)
                - Math.pow(evaluate(logs).getFirst().getNorm(), 2);
    }

    /** Of the logarithms, by the curvature and by the sandwich. The limits do not count as knowledge. */
    List<RealMatrix> covariances() {
        RealMatrix curvature = ties.transposeMultiply(ties)
                .add(MatrixUtils.createRealIdentityMatrix(logs.length).scalarMultiply(1 / (LEASH * LEASH)));
        RealMatrix scatter = curvature.copy();
        for (int level = 0; level < levels.size(); level++) {
            double[][] gram = gram(level, logs(level));
            double[][] scores = levels.get(level).scoreScatter(logs(level));
            for (int row = 0; row < size; row++) {
                for (int column = 0; column < size; column++) {
                    int at = level * size;
                    curvature.addToEntry(at + row, at + column, gram[row][column] / variances[level]);
                    scatter.addToEntry(at + row, at + column, scores[row][column] / Math.pow(variances[level], 2));
                }
            }
        }
        RealMatrix inverse = new QRDecomposition(curvature).getSolver().getInverse();
        return List.of(inverse, inverse.multiply(scatter).multiply(inverse));
    }

    private int rows() {
        return levels.size() * (size + 1) + 3 * logs.length;
    }

    private double[][] gram(int level, double[] point) {
        return levels.get(level).gram(size + 1, window -> levels.get(level).linearise(window, point));
    }

    /** A square root of each level's Gram matrix stands in for its thousands of rows: the same cost and gradient. */
    private Pair<RealVector, RealMatrix> evaluate(double[] trial) {
        double[] point = Arrays.stream(trial)
                .map(log -> Math.max(-30, Math.min(30, log)))
                .toArray();
        double[] values = new double[rows()];
        double[][] jacobian = new double[rows()][point.length];
        int row = 0;
        for (int level = 0; level < levels.size(); level++) {
            double[][] gram = gram(level, Arrays.copyOfRange(point, level * size, (level + 1) * size));
            var eigen = new EigenDecompositionSymmetric(MatrixUtils.createRealMatrix(gram));
            for (int index = 0; index <= size; index++, row++) {
                double[] root = eigen.getEigenvector(index)
                        .mapMultiply(Math.sqrt(Math.max(0, eigen.getEigenvalue(index)) / variances[level]))
                        .toArray();
                System.arraycopy(root, 0, jacobian[row], level * size, size);
                values[row] = -root[size];
            }
        }
        double[] drifts = ties.operate(point);
        for (int index = 0; index < point.length; index++, row += 3) {
            values[row] = drifts[index];
            jacobian[row] = ties.getRow(index);
            values[row + 1] = (trial[index] - start[index]) / LEASH;
            jacobian[row + 1][index] = 1 / LEASH;
            double excess = index % size > size / 2 ? limits.excess(point[index]) : 0;
            double stiffness = LIMIT_STIFFNESS * Math.sqrt(eagerness);
            values[row + 2] = stiffness * excess;
            jacobian[row + 2][index] = excess == 0 ? 0 : stiffness;
        }
        return new Pair<>(new ArrayRealVector(values, false), new Array2DRowRealMatrix(jacobian, false));
    }
}
