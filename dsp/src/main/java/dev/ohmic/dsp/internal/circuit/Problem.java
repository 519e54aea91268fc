package dev.ohmic.dsp.internal.circuit;

import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.dsp.internal.circuit.Part.Element;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresOptimizer.Optimum;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.Pair;

/** One circuit against one spectrum, weighted by the modulus, and the way downhill from a start. */
final class Problem {
    /** How far a size or a time may stray from the data's, as a logarithm. It only keeps the numbers finite. */
    private static final double REACH = 25;
    /** Below this an element with an exponent is a resistor in all but name. */
    private static final double LEAST_EXPONENT = 0.05;

    /** Coordinates, and the sum of the squared residuals there. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
    record Trial(double[] x, double squares) {}

    final Circuit circuit;
    final double middleOmega;
    /** Ascending, and 0 at the middle of the band. */
    final double[] logOmega;
    /** Real parts first, as in every vector here. */
    final double[] weight;

    final double[] weightedData;
    private final double[] lowest;
    private final double[] highest;

    Problem(Circuit circuit, List<ImpedancePoint> points) {
        this.circuit = circuit;
        int n = points.size();
        double middleHz =
                Math.sqrt(points.get(0).frequencyHz() * points.get(n - 1).frequencyHz());
        middleOmega = 2 * Math.PI * middleHz;
        logOmega = new double[n];
        weight = new double[2 * n];
        weightedData = new double[2 * n];
        for (int i = 0; i < n; i++) {
            ImpedancePoint point = points.get(i);
            logOmega[i] = Math.log(point.frequencyHz() / middleHz);
            weight[i] = 1 / point.modulusOhm();
            weight[n + i] = weight[i];
            weightedData[i] = point.reOhm() * weight[i];
            weightedData[n + i] = point.imOhm() * weight[i];
        }
        lowest = new double[circuit.size()];
        highest = new double[circuit.size()];
        for (Element element : circuit.elements) {
            int at = element.from();
            lowest[at] = -Math.log(weight[n / 2]) - REACH;
            highest[at] = lowest[at] + 2 * REACH;
            if (element.kind().size == 2) {
                lowest[at + 1] = element.kind().hasExponent() ? LEAST_EXPONENT : -REACH;
                highest[at + 1] = element.kind().hasExponent() ? 1 : REACH;
            }
        }
    }

    /** The derivatives of the weighted fit by each coordinate and then, last, the residuals: data less fit. */
    double[][] linearised(double[] x) {
        double[][] columns = new double[x.length + 1][];
        columns[x.length] = circuit.whole.impedance(x, logOmega, columns);
        for (double[] column : columns) {
            weigh(column);
        }
        double[] last = columns[x.length];
        for (int i = 0; i < last.length; i++) {
            last[i] = weightedData[i] - last[i];
        }
        return columns;
    }

    double[] weigh(double[] z) {
        for (int i = 0; i < z.length; i++) {
            z[i] *= weight[i];
        }
        return z;
    }

    /** Goes downhill for so many steps, or until one gains less than the {@code tolerance}, as a share. */
    Trial descend(double[] start, int steps, double tolerance) {
        Optimum optimum = new LevenbergMarquardtOptimizer()
                .withInitialStepBoundFactor(0.1)
                .withCostRelativeTolerance(tolerance)
                .optimize(new LeastSquaresBuilder()
                        .start(start)
                        .model(this::reduced)
                        .target(new double[start.length + 1])
                        .parameterValidator(this::bounded)
                        .checker((step, before, now) -> step >= steps || now.getCost() < 1e-10)
                        .maxIterations(Integer.MAX_VALUE)
                        .maxEvaluations(Integer.MAX_VALUE)
                        .build());
        return new Trial(optimum.getPoint().toArray(), optimum.getCost() * optimum.getCost());
    }

    /** The same least squares, turned so that it has one row for each coordinate and one more: far less to solve. */
    private Pair<RealVector, RealMatrix> reduced(RealVector point) {
        double[] x = point.toArray();
        int size = x.length;
        double[][] columns = linearised(x);
        for (int at = 0; at < size; at++) {
            // A coordinate that presses on its bound sits this step out, so that the others allow for that.
            if ((x[at] <= lowest[at] && Columns.dot(columns[at], columns[size]) < 0)
                    || (x[at] >= highest[at] && Columns.dot(columns[at], columns[size]) > 0)) {
                Arrays.fill(columns[at], 0);
            }
        }
        double[][] triangle = Columns.triangle(columns);
        double[] value = new double[size + 1];
        for (int row = 0; row <= size; row++) {
            value[row] = -triangle[row][size];
            triangle[row] = Arrays.copyOf(triangle[row], size);
        }
        return new Pair<>(new ArrayRealVector(value, false), new Array2DRowRealMatrix(triangle, false));
    }

    private RealVector bounded(RealVector point) {
        double[] x = point.toArray();
        Arrays.setAll(x, at -> x[at] > lowest[at] ? Math.min(x[at], highest[at]) : lowest[at]);
        return new ArrayRealVector(x, false);
    }
}
