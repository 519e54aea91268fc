package dev.ohmic.analysis.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.util.Combinations;

/** Starting values with no guess: for fixed time constants the problem is linear, so a whole grid of them is tried. */
final class InitialGuess {
    private static final int GRID = 10;
    private static final int VOLTAGE = GRID + 1;
    /** Where a resistance that the grid finds to be nil starts, as a share of the whole. */
    private static final double LEAST_SHARE = 0.01;

    private InitialGuess() {}

    /** Empty where the voltage does not follow the current. */
    static Optional<double[]> logs(List<SocLevel> levels, int branches, TauLimits limits) {
        double ratio = limits.longestS() / limits.shortestS();
        double[] tausS = new double[GRID];
        Arrays.setAll(tausS, index -> limits.shortestS() * Math.pow(ratio, (index + 0.5) / GRID));
        RealMatrix gram = MatrixUtils.createRealMatrix(VOLTAGE + 1, VOLTAGE + 1);
        for (SocLevel level : levels) {
            gram = gram.add(MatrixUtils.createRealMatrix(level.gram(VOLTAGE + 1, window -> columns(window, tausS))));
        }
        double wholeOhm = gram.getEntry(0, VOLTAGE) / gram.getEntry(0, 0);
        if (!(wholeOhm > 1e-8 && wholeOhm < 1e6)) {
            return Optional.empty();
        }
        double[] best = new double[2 * branches + 1];
        double least = Double.POSITIVE_INFINITY;
        for (int[] chosen : new Combinations(GRID, branches)) {
            int[] terms = new int[branches + 1];
            Arrays.setAll(terms, term -> term == 0 ? 0 : chosen[term - 1] + 1);
            RealMatrix normal = gram.getSubMatrix(terms, terms);
            RealVector right = gram.getSubMatrix(terms, new int[] {VOLTAGE}).getColumnVector(0);
            RealVector ohms = new SingularValueDecomposition(normal)
                    .getSolver()
                    .solve(right)
                    .map(ohm -> Math.max(ohm, LEAST_SHARE * wholeOhm));
            double cost = ohms.dotProduct(normal.operate(ohms)) - 2 * ohms.dotProduct(right);
            if (cost < least) {
                least = cost;
                Arrays.setAll(
                        best,
                        index -> Math.log(
                                index <= branches ? ohms.getEntry(index) : tausS[chosen[index - branches - 1]]));
            }
        }
        return Optional.of(best);
    }

    private static double[][] columns(PulseWindow window, double[] tausS) {
        double[][] columns = new double[VOLTAGE + 1][];
        columns[0] = window.currentA;
        for (int index = 0; index < GRID; index++) {
            columns[index + 1] = window.branch(1, tausS[index])[0];
        }
        columns[VOLTAGE] = window.voltageV;
        return columns;
    }
}
