package dev.ohmic.dsp.internal.capacity;

import java.util.List;

/**
 * How well each known cell is estimated from the others. Errors are mean absolute ones.
 *
 * @param meanAloneErrorAh that of giving each cell the mean of the others
 * @param resistanceAloneErrorAh that of the same regression on one resistance
 * @param resistance its name: Rs, or the real part at a frequency if some cell has no Rs
 */
public record Validation(
        int cells,
        double errorAh,
        double meanAloneErrorAh,
        double resistanceAloneErrorAh,
        String resistance,
        List<Trial> trials) {
    /** One spectrum of a cell that was left out. */
    public record Trial(String cellId, double measuredAh, Estimate.Given estimate) {
        public double errorAh() {
            return Math.abs(estimate.capacityAh() - measuredAh);
        }
    }

    public Validation {
        trials = List.copyOf(trials);
    }
}
