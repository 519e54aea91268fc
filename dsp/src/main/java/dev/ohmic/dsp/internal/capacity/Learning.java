package dev.ohmic.dsp.internal.capacity;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What came of learning.
 *
 * @param model absent when it would not be good enough to use
 * @param validation absent when there was too little to try
 * @param refusal why there is no model, with the cure; empty if there is one
 */
public record Learning(
        @Nullable CapacityModel model, @Nullable Validation validation, String refusal, List<String> warnings) {
    public Learning {
        warnings = List.copyOf(warnings);
    }

    /** For one cell's spectra. */
    public Estimate estimate(List<Specimen> cell) {
        return model == null ? new Estimate.Withheld(refusal) : model.estimate(cell);
    }
}
