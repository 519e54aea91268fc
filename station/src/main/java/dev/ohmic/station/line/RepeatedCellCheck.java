package dev.ohmic.station.line;

import dev.ohmic.station.grading.Reading;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Notices a cell that may have been put back. Two cells of one batch can read alike, so this is only a hint. */
final class RepeatedCellCheck {
    private static final double SAME_V = 1e-3;

    /** For a meter that gives only R at 1 kHz, with no interval. */
    private static final double SAME_SHARE = 0.005;

    private RepeatedCellCheck() {}

    static boolean mayBeOneCell(GradeResult first, GradeResult second) {
        Reading one = Reading.of(first.outcome(), null);
        Reading other = Reading.of(second.outcome(), null);
        double toleranceOhm = Objects.requireNonNullElse(one.rsUncertaintyOhm(), 0.0)
                + Objects.requireNonNullElse(other.rsUncertaintyOhm(), 0.0);
        return !first.cellId().equals(second.cellId())
                && near(one.voltageV(), other.voltageV(), SAME_V)
                && (one.rsOhm() == null
                        ? near(
                                one.r1kHzOhm(),
                                other.r1kHzOhm(),
                                SAME_SHARE * Objects.requireNonNullElse(one.r1kHzOhm(), 0.0))
                        : near(one.rsOhm(), other.rsOhm(), toleranceOhm));
    }

    private static boolean near(@Nullable Double one, @Nullable Double other, double tolerance) {
        return one != null && other != null && Math.abs(one - other) <= tolerance;
    }
}
