package dev.ohmic.station.grading;

import dev.ohmic.dsp.internal.capacity.Estimate.Given;
import org.jspecify.annotations.Nullable;

/**
 * Where a cell stands in a saved pack. Parallel groups count from 1.
 *
 * @param estimate the one that it was matched by, for want of a measured capacity
 */
public record PackPlace(String name, int group, @Nullable Given estimate) {
    public PackPlace(String name, int group) {
        this(name, group, null);
    }

    public PackPlace {
        name = Labels.checked("A pack's name", name);
    }
}
