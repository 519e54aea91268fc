package dev.ohmic.cli.calibration;

import dev.ohmic.calibration.Standard;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the operator has said so far about a standard, in the units of its data sheet. */
record StatedStandard(
        @Nullable Double milliohms,
        @Nullable Double tolerancePercent,
        @Nullable Double inductanceNh) {
    static final StatedStandard NOTHING = new StatedStandard(null, null, null);

    /** Throws {@link IllegalArgumentException} for a value out of range. Empty while something is still to be said. */
    Optional<Standard> standard() {
        Standard checked = Standard.of(
                Objects.requireNonNullElse(milliohms, 1.0) / 1e3,
                Objects.requireNonNullElse(tolerancePercent, 0.0) / 100,
                inductanceNh == null ? null : inductanceNh / 1e9);
        return milliohms == null || tolerancePercent == null ? Optional.empty() : Optional.of(checked);
    }

    /** A simulated standard is exact, and has this value and no inductance unless another was given. */
    StatedStandard orSimulated(double usualMilliohms) {
        return new StatedStandard(
                Objects.requireNonNullElse(milliohms, usualMilliohms),
                Objects.requireNonNullElse(tolerancePercent, 0.0),
                milliohms == null && inductanceNh == null ? Double.valueOf(0) : inductanceNh);
    }
}
