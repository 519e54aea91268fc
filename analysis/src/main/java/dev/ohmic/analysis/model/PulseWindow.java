package dev.ohmic.analysis.model;

import dev.ohmic.analysis.CyclerLog;
import dev.ohmic.analysis.pulse.Pulse;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * One pulse with the rest around it, ready for least squares. Its columns come weighted and with their mean taken out,
 * which gives each pulse a voltage offset of its own at no cost.
 */
final class PulseWindow {
    /** Five times the longest time constant. */
    private static final double HISTORY_S = 1500;

    private static final double TICK_S = 1e-5;
    private static final double LONGEST_WEIGHT_S = 10;

    final int rows;
    final double[] voltageV;
    final double[] currentA;

    private final double[] rootWeight;
    private final double totalWeight;
    /** Logs use few distinct intervals, so few exponentials are needed. */
    private final double[] intervalsS;

    private final int[] stepInterval;
    private final double[] stepA;
    /** The row that a step ends on, or -1. */
    private final int[] stepRow;

    private int steps;

    /**
     * @param even whether every second, and every pulse whatever its current, counts alike; else every row does
     * @param ocvV at a row
     */
    PulseWindow(CyclerLog log, Pulse pulse, int first, int last, boolean even, IntToDoubleFunction ocvV) {
        rows = last - first + 1;
        rootWeight = new double[rows];
        voltageV = new double[rows];
        currentA = new double[rows];
        double sum = 0;
        for (int index = 0; index < rows; index++) {
            int row = first + index;
            double spanS = Math.min(LONGEST_WEIGHT_S, CurrentStepTiming.flowedS(log, index == 0 ? row + 1 : row));
            rootWeight[index] = even ? Math.sqrt(spanS) / Math.abs(pulse.currentA()) : 1;
            sum += rootWeight[index] * rootWeight[index];
            voltageV[index] = log.voltageV(row) - ocvV.applyAsDouble(row);
            currentA[index] = log.currentA(row);
        }
        totalWeight = sum;
        centre(voltageV);
        centre(currentA);

        int start = first;
        while (start > 0 && !log.afterGap(start) && log.timeS(first) - log.timeS(start) < HISTORY_S) {
            start--;
        }
        int most = first - start + 2 * rows + 1;
        stepInterval = new int[most];
        stepA = new double[most];
        stepRow = new int[most];
        Map<Long, Integer> intervals = new LinkedHashMap<>();
        addHistory(log, start, first, 0.01 * Math.abs(pulse.currentA()), intervals);
        addStep(0, 0, 0, intervals);
        for (int row = first + 1; row <= last; row++) {
            double flowedS = CurrentStepTiming.flowedS(log, row);
            if (flowedS < CurrentStepTiming.beforeS(log, row)) {
                addStep(CurrentStepTiming.beforeS(log, row) - flowedS, log.currentA(row - 1), -1, intervals);
            }
            addStep(flowedS, log.currentA(row), row - first, intervals);
        }
        intervalsS =
                intervals.keySet().stream().mapToDouble(ticks -> ticks * TICK_S).toArray();
    }

    /** Earlier current still echoes in the slow branches. Stretches of like current become one step. */
    private void addHistory(CyclerLog log, int start, int first, double alikeA, Map<Long, Integer> intervals) {
        double spanS = 0;
        double chargeAs = 0;
        for (int row = start + 1; row <= first; row++) {
            double flowedS = CurrentStepTiming.flowedS(log, row);
            double earlierS = CurrentStepTiming.beforeS(log, row) - flowedS;
            spanS += earlierS;
            chargeAs += earlierS * log.currentA(row - 1);
            if (Math.abs(log.currentA(row) * spanS - chargeAs) > alikeA * spanS) {
                addStep(spanS, chargeAs / spanS, -1, intervals);
                spanS = 0;
                chargeAs = 0;
            }
            spanS += flowedS;
            chargeAs += flowedS * log.currentA(row);
        }
        if (spanS > 0) {
            addStep(spanS, chargeAs / spanS, -1, intervals);
        }
    }

    private void addStep(double spanS, double amperes, int row, Map<Long, Integer> intervals) {
        stepInterval[steps] = intervals.computeIfAbsent(Math.round(spanS / TICK_S), ticks -> intervals.size());
        stepA[steps] = amperes;
        stepRow[steps++] = row;
    }

    /** The voltage of a branch, stepped exactly, and its derivative by the logarithm of the time constant. */
    double[][] branch(double rOhm, double tauS) {
        double[] decay = new double[intervalsS.length];
        double[] decaySlope = new double[intervalsS.length];
        for (int index = 0; index < decay.length; index++) {
            decay[index] = Math.exp(-intervalsS[index] / tauS);
            decaySlope[index] = decay[index] * intervalsS[index] / tauS;
        }
        double[] volts = new double[rows];
        double[] slopes = new double[rows];
        double state = 0;
        double slope = 0;
        for (int step = 0; step < steps; step++) {
            double steadyV = rOhm * stepA[step];
            slope = decay[stepInterval[step]] * slope + decaySlope[stepInterval[step]] * (state - steadyV);
            state = steadyV + decay[stepInterval[step]] * (state - steadyV);
            if (stepRow[step] >= 0) {
                volts[stepRow[step]] = state;
                slopes[stepRow[step]] = slope;
            }
        }
        return new double[][] {centre(volts), centre(slopes)};
    }

    /**
     * The Jacobian's columns and then the residual.
     *
     * @param logs the logarithms of R0, of each branch's resistance, and of each time constant
     */
    double[][] linearise(double[] logs) {
        int branches = logs.length / 2;
        double[][] columns = new double[logs.length + 1][];
        double r0Ohm = Math.exp(logs[0]);
        columns[0] = new double[rows];
        double[] residual = new double[rows];
        for (int row = 0; row < rows; row++) {
            columns[0][row] = r0Ohm * currentA[row];
            residual[row] = voltageV[row] - columns[0][row];
        }
        for (int index = 1; index <= branches; index++) {
            double[][] branch = branch(Math.exp(logs[index]), Math.exp(logs[branches + index]));
            columns[index] = branch[0];
            columns[branches + index] = branch[1];
            for (int row = 0; row < rows; row++) {
                residual[row] -= branch[0][row];
            }
        }
        columns[logs.length] = residual;
        return columns;
    }

    double totalWeight() {
        return totalWeight;
    }

    double unweightedSquares(double[] column) {
        double sum = 0;
        for (int row = 0; row < rows; row++) {
            double value = column[row] / rootWeight[row];
            sum += value * value;
        }
        return sum;
    }

    private double[] centre(double[] column) {
        double sum = 0;
        for (int row = 0; row < rows; row++) {
            sum += rootWeight[row] * rootWeight[row] * column[row];
        }
        double mean = sum / totalWeight;
        for (int row = 0; row < rows; row++) {
            column[row] = (column[row] - mean) * rootWeight[row];
        }
        return column;
    }
}
