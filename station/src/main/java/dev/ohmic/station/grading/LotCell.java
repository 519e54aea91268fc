package dev.ohmic.station.grading;

import dev.ohmic.dsp.internal.capacity.Estimate.Given;
import dev.ohmic.station.CellId;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A cell as it stands in its lot.
 *
 * @param test the one that counts: the newest that was not undone, even if it failed. Absent until there is one.
 * @param tests how many were not undone
 * @param earlier the good test before that one, with the grade that it had
 * @param selfDischargeMvPerDay known once it has two voltages days apart
 * @param rejection why someone rejected it by hand
 * @param estimate of its capacity, from the test that counts. Absent once a capacity is measured
 */
public record LotCell(
        CellId id,
        @Nullable Test test,
        int tests,
        @Nullable Double capacityAh,
        @Nullable String note,
        @Nullable Test earlier,
        @Nullable Double selfDischargeMvPerDay,
        @Nullable String rejection,
        @Nullable PackPlace pack,
        List<Mark> marks,
        @Nullable Given estimate) {
    public LotCell(CellId id, @Nullable Test test, int tests, @Nullable Double capacityAh, @Nullable String note) {
        this(id, test, tests, capacityAh, note, null, null, null, null, List.of(), null);
    }

    /** A test with its grading. Its id is that of its entry in the history. */
    public record Test(String id, Instant at, LotEntry.Tested tested, Grading grading) {
        public Reading reading() {
            return tested.reading();
        }
    }

    /** Absent while the cell is neither tested nor rejected by hand. */
    public Optional<Verdict> verdict() {
        return test != null
                ? Optional.of(test.grading().verdict())
                : Optional.ofNullable(rejection).map(reason -> Verdict.byHand(reason, null));
    }

    public Optional<Grade> grade() {
        return verdict().map(Verdict::grade);
    }

    public boolean has(Mark.Kind kind) {
        return marks.stream().anyMatch(mark -> mark.kind() == kind);
    }

    /** The Rs that limits apply to: corrected for temperature where the profile does that. */
    public Optional<Double> gradedRsOhm() {
        if (test == null) {
            return Optional.empty();
        }
        Double correctedOhm = test.grading().verdict().correctedRsOhm();
        return Optional.ofNullable(
                correctedOhm != null ? correctedOhm : test.reading().rsOhm());
    }
}
