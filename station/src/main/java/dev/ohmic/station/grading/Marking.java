package dev.ohmic.station.grading;

import dev.ohmic.station.CellId;
import dev.ohmic.station.Quantities;
import dev.ohmic.station.Status;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds what is doubtful about each cell of a lot. */
final class Marking {
    private static final Mark UNCALIBRATED = new Mark(
            Mark.Kind.UNCALIBRATED,
            "It was measured with no valid calibration, or without the short that it needs, and may be off by some per cent.");
    private static final Mark BORDERLINE =
            new Mark(Mark.Kind.BORDERLINE, "Another grade lies within the uncertainty of Rs.");
    private static final Mark BORDERLINE_UNMEASURED = new Mark(
            Mark.Kind.BORDERLINE,
            "Another grade lies within what is known of its capacity, which is not measured, or of its Rs.");

    private final Map<CellId, CellRecord> records;
    private final Filing filing;
    private final Causality causality;
    private final @Nullable CellType type;
    private final @Nullable Mark olderProfile;
    private final boolean byEstimates;
    private final Map<String, List<CellId>> byFoldedId = new HashMap<>();
    private final Map<CellId, CellId> twinReadings = new HashMap<>();

    Marking(
            Map<CellId, CellRecord> records,
            Filing filing,
            Causality causality,
            @Nullable CellType type,
            ProfileVersion profile,
            int newestVersion) {
        this.records = records;
        this.filing = filing;
        this.causality = causality;
        this.type = type;
        byEstimates = profile.profile().estimates() != Profile.Estimates.IGNORE;
        olderProfile = newestVersion <= profile.version()
                ? null
                : new Mark(
                        Mark.Kind.OLDER_PROFILE,
                        "It is graded by version " + profile.version() + " of '" + profile.name()
                                + "'; regrade the lot to use version " + newestVersion + ".");
        for (CellRecord record : records.values()) {
            if (record.exists()) {
                byFoldedId
                        .computeIfAbsent(folded(record.id), key -> new ArrayList<>(1))
                        .add(record.id);
                pairTwins(record);
            }
        }
    }

    private static String folded(CellId id) {
        return id.text().toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
    }

    private void pairTwins(CellRecord record) {
        LotEntry test = CellRecord.last(record.tests);
        String like = test == null ? null : CellRecord.tested(test).readsLike();
        LotEntry twin = like == null ? null : causality.entry(like);
        if (test != null && twin != null) {
            CellRecord other = Objects.requireNonNull(records.get(filing.home(twin, CellRecord.tested(twin))));
            if (twin.equals(CellRecord.last(other.tests)) && !isSettled(record, test) && !isSettled(other, twin)) {
                twinReadings.put(record.id, other.id);
                twinReadings.putIfAbsent(other.id, record.id);
            }
        }
    }

    /** Whether someone confirmed the cell in knowledge of all of these. */
    private boolean isSettled(CellRecord record, LotEntry... doubtful) {
        return record.entries.stream()
                .filter(entry -> entry.event() instanceof LotEntry.Confirmed)
                .anyMatch(confirmed -> Stream.of(doubtful).allMatch(entry -> causality.precedes(entry, confirmed)));
    }

    private boolean isConfirmedSince(CellRecord record, CellId other) {
        String appeared = Objects.requireNonNull(records.get(other)).entries.stream()
                .filter(entry -> entry.event() instanceof LotEntry.OfCell event
                        && event.cellId().equals(other))
                .map(LotEntry::id)
                .findFirst()
                .orElse("");
        return record.entries.stream()
                .anyMatch(entry -> entry.event() instanceof LotEntry.Confirmed
                        && entry.id().compareTo(appeared) > 0);
    }

    List<Mark> of(CellRecord record, LotCell.@Nullable Test test) {
        List<Mark> marks = new ArrayList<>();
        if (test != null && test.reading().status() == Status.OK) {
            markGrade(record, test, marks);
            markRetest(record, marks);
            record.rest()
                    .flatMap(CellRecord.Rest::doubt)
                    .ifPresent(doubt -> marks.add(
                            new Mark(Mark.Kind.UNSURE_DISCHARGE, "Its self-discharge may be wrong: " + doubt)));
        }
        CellId twin = twinReadings.get(record.id);
        if (twin != null) {
            marks.add(new Mark(
                    Mark.Kind.TWIN_READING,
                    "It reads like cell " + twin + ". If they are one cell, undo a test or correct its id."));
        }
        byFoldedId.getOrDefault(folded(record.id), List.of()).stream()
                .filter(other -> !other.equals(record.id) && !isConfirmedSince(record, other))
                .findFirst()
                .ifPresent(other -> marks.add(new Mark(
                        Mark.Kind.TWIN_ID,
                        "Its id differs from " + other + " only in case. If they are one cell, correct the id.")));
        List<String> conflicts = record.entries.size() < 2 ? List.of() : conflicts(record);
        if (!conflicts.isEmpty()) {
            marks.add(new Mark(
                    Mark.Kind.CONFLICT,
                    String.join(" ", conflicts) + " Check the cell, then correct or confirm its record."));
        }
        return List.copyOf(marks);
    }

    private void markGrade(CellRecord record, LotCell.Test test, List<Mark> marks) {
        Verdict verdict = test.grading().verdict();
        if (Boolean.FALSE.equals(test.reading().calibrated())) {
            marks.add(UNCALIBRATED);
        }
        if (verdict.borderline()) {
            boolean measured = CellRecord.capacityAh(CellRecord.last(record.capacities)) != null;
            marks.add(byEstimates && !measured ? BORDERLINE_UNMEASURED : BORDERLINE);
        }
        if (olderProfile != null) {
            marks.add(olderProfile);
        }
        Grading seen = record.recordedGrading(Objects.requireNonNull(CellRecord.last(record.tests)));
        if (!Objects.equals(seen.verdict().grade(), verdict.grade())) {
            marks.add(new Mark(
                    Mark.Kind.GRADE_CHANGED,
                    "It was sorted as " + name(seen) + " by version " + seen.profileVersion() + " of '"
                            + seen.profileName() + "', and with every station's records it is " + name(test.grading())
                            + ". Move it to its bin, then confirm it or regrade the lot."));
        }
        Double voltageV = test.reading().voltageV();
        if (type != null && voltageV != null && !type.allows(voltageV)) {
            marks.add(new Mark(
                    Mark.Kind.ODD_VOLTAGE,
                    Quantities.voltage(voltageV) + " does not fit the lot's cell type (" + type.label() + ")."));
        }
    }

    /** Any two in a row: testing the wrong cell once more does not make it the right one. */
    private void markRetest(CellRecord record, List<Mark> marks) {
        LotEntry later = Objects.requireNonNull(CellRecord.last(record.tests));
        for (LotEntry earlier : record.earlierReadings()) {
            if (Likeness.cannotBeOneCell(earlier, later) && !isSettled(record, earlier, later)) {
                marks.add(new Mark(
                        Mark.Kind.UNLIKE_RETEST,
                        "It read " + describe(earlier) + ", and then " + describe(later)
                                + ": is this another cell? Correct the id or undo the test, or else confirm it."));
                return;
            }
            later = earlier;
        }
    }

    private List<String> conflicts(CellRecord record) {
        List<String> told = new ArrayList<>();
        LotEntry newest = CellRecord.last(record.tests);
        if (newest != null) {
            CellId testedAs = CellRecord.tested(newest).cellId();
            // Tests that a corrected id has brought together were no stations' quarrel.
            List<LotEntry> rivals = record.tests.stream()
                    .filter(test -> CellRecord.tested(test).cellId().equals(testedAs))
                    .toList();
            quarrel(record, rivals, test -> name(CellRecord.tested(test).grading()), "tested it as", told);
        }
        quarrel(
                record,
                record.capacities,
                entry -> text(CellRecord.capacityAh(entry), "", " Ah"),
                "gave its capacity as",
                told);
        quarrel(record, record.notes, entry -> text(CellRecord.note(entry), "'", "'"), "noted", told);
        quarrel(
                record,
                record.rejections,
                entry -> CellRecord.rejection(entry) == null ? "fit" : "a reject",
                "judged it",
                told);
        quarrel(
                record,
                record.packings,
                entry -> text(
                        Optional.ofNullable(CellRecord.pack(entry))
                                .map(PackPlace::name)
                                .orElse(null),
                        "'",
                        "'"),
                "gave its pack as",
                told);
        for (LotEntry entry : record.entries) {
            if (record.id.equals(filing.givenTwice.get(entry.id())) && !isSettled(record, entry)) {
                told.add("Two copies of one data folder gave its number to different cells.");
            } else if (entry.event() instanceof LotEntry.Moved move
                    && !move.from().equals(record.id)) {
                if (leftJudgementBehind(record, entry, move)) {
                    told.add("Its test came from " + move.from()
                            + ", which keeps a later note or rejection that may be this cell's.");
                }
                filing.byCell.getOrDefault(move.from(), List.of()).stream()
                        .filter(left -> addsTo(left.event(), move.from()))
                        .filter(left -> causality.apart(left, entry) && !isSettled(record, left))
                        .findFirst()
                        .ifPresent(
                                left -> told.add("While its id was corrected, another station added to the record of "
                                        + move.from() + "."));
            }
        }
        return told.stream().distinct().toList();
    }

    private boolean leftJudgementBehind(CellRecord record, LotEntry entry, LotEntry.Moved move) {
        CellRecord source = Objects.requireNonNull(records.get(move.from()));
        LotEntry rejection = CellRecord.last(source.rejections);
        LotEntry note = CellRecord.last(source.notes);
        return !isSettled(record, entry)
                && Stream.of(
                                CellRecord.rejection(rejection) == null ? null : rejection,
                                CellRecord.note(note) == null ? null : note)
                        .anyMatch(left -> left != null
                                && causality.precedes(left, entry)
                                && record.tests.stream()
                                        .anyMatch(test ->
                                                move.entryIds().contains(test.id()) && causality.precedes(test, left)));
    }

    private static boolean addsTo(LotEntry.Event event, CellId id) {
        return event instanceof LotEntry.Moved move
                ? move.from().equals(id)
                : event instanceof LotEntry.OfCell ofCell
                        && ofCell.cellId().equals(id)
                        && !(event instanceof LotEntry.Regraded || event instanceof LotEntry.Confirmed);
    }

    private void quarrel(
            CellRecord record, List<LotEntry> rivals, Function<LotEntry, String> value, String did, List<String> told) {
        for (LotEntry lost : causality.overruled(rivals)) {
            LotEntry won = rivals.get(rivals.size() - 1);
            if (!value.apply(lost).equals(value.apply(won)) && !isSettled(record, lost, won)) {
                told.add("Two records, made apart, " + did + " " + value.apply(lost) + " and " + value.apply(won)
                        + "; the later counts.");
            }
        }
    }

    private static String text(@Nullable Object value, String before, String after) {
        return value == null ? "none" : before + value + after;
    }

    private static String name(Grading grading) {
        Grade grade = grading.verdict().grade();
        return grade == null ? "no grade" : grade.name();
    }

    private static String describe(LotEntry test) {
        Reading reading = CellRecord.tested(test).reading();
        Double ohm = reading.rsOhm() != null ? reading.rsOhm() : reading.r1kHzOhm();
        Double voltageV = reading.voltageV();
        return (ohm == null ? "" : Quantities.resistance(ohm, null))
                + (voltageV == null ? "" : " at " + Quantities.voltage(voltageV));
    }
}
