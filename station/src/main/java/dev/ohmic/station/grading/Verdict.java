package dev.ohmic.station.grading;

import org.jspecify.annotations.Nullable;

/**
 * What a profile makes of a reading.
 *
 * @param grade absent when the test failed, or when the reading lacks something that the profile needs
 * @param borderline another grade lies within the 95 % interval of Rs, or of a capacity that the profile wants estimated
 * @param reason for the operator: why this grade, or why none
 * @param correctedRsOhm Rs at the profile's reference temperature, when it corrects for that
 */
public record Verdict(
        @Nullable Grade grade,
        boolean borderline,
        String reason,
        @Nullable Double correctedRsOhm) {
    static Verdict byHand(String reason, @Nullable Double correctedRsOhm) {
        return new Verdict(Grade.REJECT, false, "Rejected by hand: " + reason, correctedRsOhm);
    }

    static Verdict none(String reason) {
        return new Verdict(null, false, reason, null);
    }
}
