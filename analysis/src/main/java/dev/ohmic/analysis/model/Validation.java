package dev.ohmic.analysis.model;

import dev.ohmic.analysis.CyclerLog;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;

/** A model run open loop on a log's current, against the voltage that was measured. Every row counts alike. */
public final class Validation {
    private static final int PROGRESS_ROWS = 1 << 14;
    /** Of the one-hour current. */
    private static final double NEAR_REST = 0.1;
    /** Volts over the whole range of SOC. Below it, 5 mV is over 2.5 % of SOC. */
    private static final double FLAT_SLOPE_V = 0.2;

    private final TheveninModel model;
    private final CyclerLog log;
    private final double fallbackC;
    private final List<String> warnings = new ArrayList<>();
    private final double initialSoc;
    private final double[] modelV;
    private double squaresV2;
    private double sizesV;
    private double maxErrorV;

    private Validation(TheveninModel model, NamedLog source, OptionalDouble givenSoc) {
        this.model = model;
        log = source.log();
        if (log.size() == 0) {
            throw source.refusal("It has no rows.");
        }
        fallbackC = source.temperatureC().orElse(log.hasTemperature() ? Double.NaN : TheveninModel.ROOM_C);
        if (model.tables().size() > 1
                && !log.hasTemperature()
                && source.temperatureC().isEmpty()) {
            warnings.add("The log has no temperature, so 25 °C was assumed. Give its temperature.");
        }
        initialSoc = givenSoc.orElseGet(this::inferredSoc);
        modelV = new double[log.size()];
    }

    /**
     * Runs on the caller's thread.
     *
     * @param initialSoc if empty, it is read off the model's OCV at the first row, the only use made of the voltage
     * @param progress told the share done. To cancel, throw from it.
     */
    public static Validation of(
            TheveninModel model, NamedLog source, OptionalDouble initialSoc, DoubleConsumer progress) {
        Validation validation = new Validation(model, source, initialSoc);
        validation.run(
                new Extrapolation(
                        model,
                        source.log().hasTemperature() || source.temperatureC().isPresent()),
                progress);
        return validation;
    }

    public double rmseV() {
        return Math.sqrt(squaresV2 / samples());
    }

    public double maeV() {
        return sizesV / samples();
    }

    public double maxErrorV() {
        return maxErrorV;
    }

    public int samples() {
        return modelV.length;
    }

    public double initialSoc() {
        return initialSoc;
    }

    /** The model's voltage at a row of the log. */
    public double modelV(int row) {
        return modelV[row];
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    private void run(Extrapolation outside, DoubleConsumer progress) {
        double[] branchV = new double[model.branchCount()];
        for (int row = 0; row < log.size(); row++) {
            if (row % PROGRESS_ROWS == 0) {
                progress.accept((double) row / log.size());
            }
            if (log.afterGap(row)) {
                Arrays.fill(branchV, 0);
            }
            double soc = initialSoc + log.chargeAh(row) / model.capacityAh();
            Circuit circuit = model.at(soc, temperatureC(row));
            double flowedS = CurrentStepTiming.flowedS(log, row);
            double earlierS = CurrentStepTiming.beforeS(log, row) - flowedS;
            modelV[row] = circuit.ocvV() + circuit.r0Ohm() * log.currentA(row);
            for (int index = 0; index < branchV.length; index++) {
                Circuit.Element branch = circuit.branches().get(index);
                if (earlierS > 0) {
                    branchV[index] = step(branch, branchV[index], log.currentA(row - 1), earlierS);
                }
                branchV[index] = step(branch, branchV[index], log.currentA(row), flowedS);
                modelV[row] += branchV[index];
            }
            double errorV = Math.abs(modelV[row] - log.voltageV(row));
            squaresV2 += errorV * errorV;
            sizesV += errorV;
            maxErrorV = Math.max(maxErrorV, errorV);
            outside.add(soc, temperatureC(row), log.currentA(row));
        }
        warnings.addAll(outside.warnings());
    }

    private static double step(Circuit.Element branch, double fromV, double currentA, double spanS) {
        double steadyV = branch.rOhm() * currentA;
        return steadyV + (fromV - steadyV) * Math.exp(-spanS / branch.tauS());
    }

    private double temperatureC(int row) {
        return Double.isNaN(fallbackC) ? log.temperatureC(row) : fallbackC;
    }

    private double inferredSoc() {
        boolean resting = Math.abs(log.currentA(0)) <= NEAR_REST * model.capacityAh();
        Curve ocvV = model.nearest(temperatureC(0)).ocvV();
        double dropV = log.currentA(0)
                * model.at(ocvV.socAt(log.voltageV(0)), temperatureC(0)).r0Ohm();
        double openV = log.voltageV(0) - dropV;
        double soc = ocvV.socAt(openV);
        double low = Math.max(ocvV.lowestSoc(), soc - 0.02);
        double high = Math.min(ocvV.highestSoc(), soc + 0.02);
        if (Math.abs(ocvV.at(soc) - openV) > 0.03) {
            warnings.add(
                    "The log's first voltage is outside the model's OCV. Check the cell, and give the initial SOC.");
        } else if (!resting || ocvV.at(high) - ocvV.at(low) <= FLAT_SLOPE_V * (high - low)) {
            warnings.add((resting ? "The OCV is nearly level where the log starts" : "The log starts under load")
                    + ", so its initial SOC is a rough guess. Give it if you know it.");
        }
        return soc;
    }
}
