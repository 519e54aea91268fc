package dev.ohmic.calibration;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a verification found for one quantity on one range: a share for the gain, or henries for the inductance.
 *
 * @param error the reading less the standard's stated value
 * @param noise the error's standard deviation
 * @param baseline the error at this standard's first sound reading, which may be this one; absent if there is none
 * @param limit the control limit for the drift, either way
 * @param excess the size of the drift, less in quadrature what noise or the standard itself could explain
 */
public record Deviation(
        double error, double noise, @Nullable Double baseline, double limit, double excess) {
    public Deviation {
        if (!(noise >= 0 && limit > 0 && excess >= 0)) {
            throw new IllegalArgumentException("A limit must be above zero, and noise and excess not below it.");
        }
    }

    public double drift() {
        return error - Objects.requireNonNullElse(baseline, 0.0);
    }

    public boolean passed() {
        return Math.abs(drift()) <= limit;
    }
}
