package dev.ohmic.station.grading;

import dev.ohmic.dsp.internal.capacity.Estimate;
import dev.ohmic.station.CellId;
import dev.ohmic.station.Status;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one cell's entries add up to. Its grade follows from these and the profile, whoever made them and when. */
final class CellRecord {
    /** Over less than a day, a meter's last digit would pass for a leak. Some hours are spared for the next morning. */
    private static final Duration SHORTEST_REST = Duration.ofHours(20);

    private static final Duration AMPLE_REST = Duration.ofDays(3);
    private static final double CHARGED_V = 0.01;

    final CellId id;
    final List<LotEntry> entries;

    /** Those not undone, oldest first. */
    final List<LotEntry> tests = new ArrayList<>(1);

    final List<LotEntry> capacities = new ArrayList<>();
    final List<LotEntry> notes = new ArrayList<>();
    final List<LotEntry> rejections = new ArrayList<>();
    final List<LotEntry> packings = new ArrayList<>();

    CellRecord(CellId id, List<LotEntry> entries) {
        this.id = id;
        this.entries = entries;
        Set<String> undone = new HashSet<>();
        for (LotEntry entry : entries) {
            LotEntry.Event event = entry.event();
            if (event instanceof LotEntry.Tested) {
                tests.add(entry);
            } else if (event instanceof LotEntry.Undone undo) {
                undone.add(undo.testId());
            } else if (event instanceof LotEntry.Noted noted) {
                if (noted.facts().capacityAh() != null) {
                    capacities.add(entry);
                }
                if (noted.facts().note() != null) {
                    notes.add(entry);
                }
            } else if (event instanceof LotEntry.CapacityCleared) {
                capacities.add(entry);
            } else if (event instanceof LotEntry.Rejected) {
                rejections.add(entry);
            } else if (event instanceof LotEntry.Packed) {
                packings.add(entry);
            }
        }
        tests.removeIf(test -> undone.contains(test.id()));
    }

    static LotEntry.Tested tested(LotEntry test) {
        return (LotEntry.Tested) test.event();
    }

    static @Nullable Double capacityAh(@Nullable LotEntry entry) {
        return entry != null && entry.event() instanceof LotEntry.Noted noted
                ? noted.facts().capacityAh()
                : null;
    }

    static @Nullable String note(@Nullable LotEntry entry) {
        return entry != null
                        && entry.event() instanceof LotEntry.Noted noted
                        && !"".equals(noted.facts().note())
                ? noted.facts().note()
                : null;
    }

    static @Nullable String rejection(@Nullable LotEntry entry) {
        return entry != null && entry.event() instanceof LotEntry.Rejected rejected ? rejected.reason() : null;
    }

    static @Nullable PackPlace pack(@Nullable LotEntry entry) {
        return entry != null && entry.event() instanceof LotEntry.Packed packed ? packed.place() : null;
    }

    static @Nullable LotEntry last(List<LotEntry> entries) {
        return entries.isEmpty() ? null : entries.get(entries.size() - 1);
    }

    /** A number alone, or tests that were all undone or moved, make no cell. */
    boolean exists() {
        return !tests.isEmpty()
                || capacityAh(last(capacities)) != null
                || note(last(notes)) != null
                || rejection(last(rejections)) != null
                || pack(last(packings)) != null;
    }

    /**
     * What goes to another id: one test, or everything. If a merger brought that from the same id, all that came with it
     * goes back, and nothing else.
     */
    List<String> entriesFor(CellId other, @Nullable String testId) {
        List<String> all = new ArrayList<>();
        List<String> merged = List.of();
        for (LotEntry entry : entries) {
            if (entry.event() instanceof LotEntry.Moved move) {
                boolean parts = move.from().equals(other)
                        && !Set.copyOf(move.entryIds()).containsAll(all);
                merged = parts ? move.entryIds() : List.of();
                if (move.from().equals(id)) {
                    // A move away from this id belongs to the cell that it made.
                    continue;
                }
            }
            all.add(entry.id());
        }
        if (testId == null) {
            return merged.isEmpty() ? all : merged;
        }
        return tests.stream()
                        .map(LotEntry::id)
                        .filter(merged::contains)
                        .toList()
                        .equals(List.of(testId))
                ? merged
                : List.of(testId);
    }

    /** The good tests before the one that counts, newest first. */
    List<LotEntry> earlierReadings() {
        List<LotEntry> earlier = new ArrayList<>();
        for (int index = tests.size() - 2; index >= 0; index--) {
            if (tested(tests.get(index)).reading().status() == Status.OK) {
                earlier.add(tests.get(index));
            }
        }
        return earlier;
    }

    /** Two good tests, with no charge between them. */
    record Rest(LotEntry start, LotEntry end) {
        Duration length() {
            return Duration.between(start.trueTime(), end.trueTime());
        }

        double fallMvPerDay() {
            return 1e3
                    * (Objects.requireNonNull(restingV(start)) - Objects.requireNonNull(restingV(end)))
                    / (length().toSeconds() / 86_400.0);
        }

        Optional<String> doubt() {
            String first = tested(start).tester();
            String second = tested(end).tester();
            if (first != null && second != null && !first.equals(second)) {
                return Optional.of(
                        "its voltages come from two testers, which can differ by several mV. Test it again on " + first
                                + ".");
            }
            // The clock may have been set since it was last compared, and the correction would then be the error.
            return Stream.of(start, end)
                            .map(LotEntry::stamp)
                            .anyMatch(stamp -> stamp != null && Math.abs(stamp.clockErrorMs()) > 3_600_000)
                    ? Optional.of("a station's clock was wrong by hours when it was tested.")
                    : Optional.empty();
        }
    }

    @Nullable
    Double selfDischargeMvPerDay() {
        return rest().map(Rest::fallMvPerDay).orElse(null);
    }

    /** The cell's latest rest of some days. A rise in voltage means a charge, which ends one. */
    Optional<Rest> rest() {
        Rest found = null;
        LotEntry end = null;
        double laterV = 0;
        for (int index = tests.size() - 1; index >= 0; index--) {
            LotEntry test = tests.get(index);
            Double volts = restingV(test);
            if (volts == null) {
                continue;
            }
            if (end == null || laterV - volts > CHARGED_V) {
                if (found != null) {
                    break;
                }
                end = test;
            }
            laterV = volts;
            Rest rest = new Rest(test, end);
            if (rest.length().compareTo(SHORTEST_REST) >= 0) {
                found = rest;
            }
            if (rest.length().compareTo(AMPLE_REST) >= 0) {
                break;
            }
        }
        return Optional.ofNullable(found);
    }

    /** A file does not say when it was measured. */
    private static @Nullable Double restingV(LotEntry test) {
        LotEntry.Tested tested = tested(test);
        return tested.file() == null && tested.reading().status() == Status.OK
                ? tested.reading().voltageV()
                : null;
    }

    /** What this reading earns as the cell's. */
    Grading grading(ProfileVersion profile, Reading reading, Estimate.@Nullable Given estimate) {
        Verdict verdict = Rules.grade(
                profile.profile(), reading, capacityAh(last(capacities)), estimate, selfDischargeMvPerDay());
        String rejection = rejection(last(rejections));
        return new Grading(
                profile.name(),
                profile.version(),
                rejection == null ? verdict : Verdict.byHand(rejection, verdict.correctedRsOhm()));
    }

    /** The grading that someone last saw this test get. */
    Grading recordedGrading(LotEntry test) {
        Grading recorded = tested(test).grading();
        for (LotEntry entry : entries) {
            if (entry.event() instanceof LotEntry.Regraded again
                    && again.testId().equals(test.id())) {
                recorded = again.grading();
            }
        }
        return recorded;
    }
}
