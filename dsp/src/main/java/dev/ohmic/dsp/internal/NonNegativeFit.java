package dev.ohmic.dsp.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealVector;

/** Lawson and Hanson's active set around Hipparchus's QR, which has no bounded solver of its own. */
public final class NonNegativeFit {
    private static final double NO_GAIN = 1e-11;

    private NonNegativeFit() {}

    /** The weights, none negative, whose sum of the columns comes closest to the target. */
    public static double[] solve(double[][] columns, double[] target) {
        RealVector goal = new ArrayRealVector(target);
        List<RealVector> units = Arrays.stream(columns)
                .map(column -> new ArrayRealVector(column).unitVector())
                .toList();
        double[] weights = new double[columns.length];
        List<Integer> active = new ArrayList<>();
        Set<Integer> useless = new HashSet<>();
        for (int round = 0; round < 4 * columns.length && active.size() < target.length; round++) {
            RealVector residual = goal.copy();
            active.forEach(column -> residual.combineToSelf(1, -weights[column], units.get(column)));
            double[] gains = units.stream().mapToDouble(residual::dotProduct).toArray();
            Optional<Integer> best = IntStream.range(0, columns.length)
                    .boxed()
                    .filter(column -> !active.contains(column)
                            && !useless.contains(column)
                            && gains[column] > NO_GAIN * goal.getNorm())
                    .max(Comparator.comparingDouble(column -> gains[column]));
            if (best.isEmpty()) {
                break;
            }
            active.add(best.get());
            settle(units, goal, active, weights);
            if (!active.contains(best.get())) {
                useless.add(best.get());
            }
        }
        Arrays.setAll(weights, column -> weights[column] / new ArrayRealVector(columns[column], false).getNorm());
        return weights;
    }

    /** Moves towards the unbounded solution, dropping each column whose weight reaches zero on the way. */
    private static void settle(List<RealVector> units, RealVector goal, List<Integer> active, double[] weights) {
        while (!active.isEmpty()) {
            double[][] rows =
                    active.stream().map(column -> units.get(column).toArray()).toArray(double[][]::new);
            DecompositionSolver solver =
                    new QRDecomposition(new Array2DRowRealMatrix(rows, false).transpose(), 1e-12).getSolver();
            if (!solver.isNonSingular()) {
                weights[active.remove(active.size() - 1)] = 0;
                continue;
            }
            double[] free = solver.solve(goal).toArray();
            double share = 1;
            int blocking = -1;
            for (int index = 0; index < free.length; index++) {
                double weight = weights[active.get(index)];
                if (free[index] < 0 && weight / (weight - free[index]) < share) {
                    share = weight / (weight - free[index]);
                    blocking = index;
                }
            }
            for (int index = 0; index < free.length; index++) {
                weights[active.get(index)] += share * (free[index] - weights[active.get(index)]);
            }
            if (blocking < 0) {
                return;
            }
            weights[active.remove(blocking)] = 0;
        }
    }
}
