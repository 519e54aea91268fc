package dev.ohmic.station.grading;

import dev.ohmic.dsp.internal.capacity.Estimate;
import dev.ohmic.station.CellId;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A lot at one moment: its history, and the cells that follow from it. Stations that hold the same entries show the
 * same lot, in whatever order those arrived. Immutable.
 */
public final class Lot {
    private static final Map<Class<?>, String> CHOICES = Map.of(
            LotEntry.ProfileChosen.class, "profiles",
            LotEntry.Renamed.class, "names",
            LotEntry.TypeChosen.class, "cell types",
            LotEntry.SettingsChosen.class, "settings");

    private final LotHeading heading;
    private final ProfileVersion profile;
    private final int newestProfileVersion;
    private final List<LotEntry> history;
    private final List<LotEntry> ownEntries;
    private final Causality causality;
    private final Map<CellId, CellRecord> records = new LinkedHashMap<>();
    private final Map<CellId, LotCell> cells = new LinkedHashMap<>();
    private final Map<String, Estimate.Given> estimates = new HashMap<>();
    private volatile @Nullable LotSummary summary;

    /** The history is in the order of its ids. */
    public Lot(LotHeading heading, ProfileVersion profile, List<LotEntry> history) {
        this(heading, profile, profile.version(), history);
    }

    /** As the other constructor, knowing the newest version that was saved under the profile's name. */
    public Lot(LotHeading heading, ProfileVersion profile, int newestProfileVersion, List<LotEntry> history) {
        this.heading = heading;
        this.profile = profile;
        this.newestProfileVersion = newestProfileVersion;
        this.history = List.copyOf(history);
        ownEntries = ownEntries(history);
        causality = new Causality(history);
        for (LotEntry entry : ownEntries) {
            if (entry.event() instanceof LotEntry.Estimated estimated) {
                estimated
                        .changes()
                        .forEach(change -> estimates.compute(change.testId(), (id, old) -> change.estimate()));
            }
        }
        Filing filing = new Filing(history, causality);
        filing.byCell.forEach((id, entries) -> records.put(id, new CellRecord(id, entries)));
        Marking marking =
                new Marking(records, filing, causality, cellType().orElse(null), profile, newestProfileVersion);
        for (CellRecord record : records.values()) {
            if (record.exists()) {
                cells.put(record.id, cell(record, marking));
            }
        }
    }

    private LotCell cell(CellRecord record, Marking marking) {
        LotEntry counted = CellRecord.last(record.tests);
        Double capacityAh = CellRecord.capacityAh(CellRecord.last(record.capacities));
        Estimate.Given estimate = counted == null || capacityAh != null ? null : estimates.get(counted.id());
        LotCell.Test test = counted == null
                ? null
                : test(
                        counted,
                        record.grading(profile, CellRecord.tested(counted).reading(), estimate));
        return new LotCell(
                record.id,
                test,
                record.tests.size(),
                capacityAh,
                CellRecord.note(CellRecord.last(record.notes)),
                record.earlierReadings().stream()
                        .findFirst()
                        .map(entry -> test(entry, record.recordedGrading(entry)))
                        .orElse(null),
                record.selfDischargeMvPerDay(),
                CellRecord.rejection(CellRecord.last(record.rejections)),
                CellRecord.pack(CellRecord.last(record.packings)),
                marking.of(record, test),
                estimate);
    }

    private static LotCell.Test test(LotEntry entry, Grading grading) {
        return new LotCell.Test(entry.id(), entry.at(), CellRecord.tested(entry), grading);
    }

    private static List<LotEntry> ownEntries(List<LotEntry> history) {
        List<LotEntry> own = history.stream()
                .filter(entry -> !(entry.event() instanceof LotEntry.OfCell))
                .toList();
        return new Causality(own).inOrder(own);
    }

    /** The choice that counts in this history. */
    public static Optional<LotEntry.ProfileChosen> profileChosen(List<LotEntry> history) {
        return last(ownEntries(history), LotEntry.ProfileChosen.class);
    }

    private static <T> Optional<T> last(List<LotEntry> entries, Class<T> kind) {
        return entries.stream()
                .map(LotEntry::event)
                .filter(kind::isInstance)
                .map(kind::cast)
                .reduce((earlier, later) -> later);
    }

    public String name() {
        return heading.name();
    }

    public LotHeading heading() {
        return heading;
    }

    /** The version that grades every cell. */
    public ProfileVersion profile() {
        return profile;
    }

    public int newestProfileVersion() {
        return newestProfileVersion;
    }

    public Optional<CellType> cellType() {
        return last(ownEntries, LotEntry.TypeChosen.class).map(LotEntry.TypeChosen::type);
    }

    public LotSettings settings() {
        return last(ownEntries, LotEntry.SettingsChosen.class)
                .map(LotEntry.SettingsChosen::settings)
                .orElse(LotSettings.NONE);
    }

    public List<LotEntry> history() {
        return history;
    }

    /** With what was first stored under another id, and with its own part of each entry of estimates. */
    public List<LotEntry> history(CellId id) {
        List<LotEntry> entries = new ArrayList<>(record(id).entries);
        Set<String> ids = entries.stream().map(LotEntry::id).collect(Collectors.toSet());
        for (LotEntry entry : ownEntries) {
            List<LotEntry.Estimated.Change> own = entry.event() instanceof LotEntry.Estimated estimated
                    ? estimated.changes().stream()
                            .filter(change -> ids.contains(change.testId()))
                            .toList()
                    : List.of();
            if (!own.isEmpty()) {
                long place = entries.stream()
                        .takeWhile(other -> other.id().compareTo(entry.id()) < 0)
                        .count();
                entries.add(
                        (int) place,
                        new LotEntry(
                                entry.id(), entry.at(), new LotEntry.Estimated(own), entry.received(), entry.stamp()));
            }
        }
        return List.copyOf(entries);
    }

    CellRecord record(CellId id) {
        return Objects.requireNonNullElseGet(records.get(id), () -> new CellRecord(id, List.of()));
    }

    /** In the order in which they became known, with those that have only a capacity or a note so far. */
    public List<LotCell> cells() {
        return List.copyOf(cells.values());
    }

    public Optional<LotCell> cell(CellId id) {
        return Optional.ofNullable(cells.get(id));
    }

    public LotCell cellOrBlank(CellId id) {
        return cell(id).orElseGet(() -> new LotCell(id, null, 0, null, null));
    }

    /** The cell that has this test now, unless it was undone. */
    public Optional<LotCell> cellWithTest(String testId) {
        return records.values().stream()
                .filter(record ->
                        record.tests.stream().anyMatch(test -> test.id().equals(testId)))
                .findFirst()
                .flatMap(record -> cell(record.id));
    }

    /** The cells with a grade and an Rs, rejects among them. */
    public List<GradedCell> gradedCells() {
        List<GradedCell> graded = new ArrayList<>();
        for (LotCell cell : cells.values()) {
            cell.grade()
                    .ifPresent(grade -> cell.gradedRsOhm()
                            .ifPresent(
                                    rsOhm -> graded.add(new GradedCell(cell.id(), rsOhm, cell.capacityAh(), grade))));
        }
        return graded;
    }

    /** The newest test that was made with this data folder, and not undone. Another station may have retested its cell. */
    public Optional<LotCell.Test> lastTest() {
        return lastTest(tested -> true);
    }

    /** The same among one device's, which is what its undo takes back. A test that names no device is anyone's. */
    public Optional<LotCell.Test> lastTestOn(String device) {
        return lastTest(tested -> tested.device() == null || device.equals(tested.device()));
    }

    private Optional<LotCell.Test> lastTest(Predicate<LotEntry.Tested> wanted) {
        return records.values().stream()
                .flatMap(record -> record.tests.stream())
                .filter(entry -> !entry.received() && wanted.test(CellRecord.tested(entry)))
                .max(Comparator.comparing(LotEntry::id))
                .map(entry -> cellWithTest(entry.id())
                        .map(LotCell::test)
                        .filter(counted -> counted.id().equals(entry.id()))
                        .orElseGet(() -> test(entry, CellRecord.tested(entry).grading())));
    }

    /** The test's line in the history. */
    public LotEntry entry(LotCell.Test test) {
        return Objects.requireNonNull(causality.entry(test.id()));
    }

    /** The first of 0001, 0002 and so on, after the prefix, that this lot has never seen. */
    public CellId nextNumber(String prefix) {
        for (int number = 1; ; number++) {
            String digits = Integer.toString(number);
            CellId id = new CellId(prefix + "0".repeat(Math.max(0, 4 - digits.length())) + digits);
            if (!records.containsKey(id)) {
                return id;
            }
        }
    }

    /** What it takes for the history to record each cell's present grading. */
    public List<LotEntry.Regraded> dueRegrades() {
        List<LotEntry.Regraded> due = new ArrayList<>();
        for (LotCell cell : cells.values()) {
            LotCell.Test test = cell.test();
            if (test != null && !test.grading().equals(record(cell.id()).recordedGrading(entry(test)))) {
                due.add(new LotEntry.Regraded(cell.id(), test.id(), test.grading()));
            }
        }
        return due;
    }

    /** What it takes for these to be the only estimates. Those of tests that no longer count go too. */
    List<LotEntry.Estimated.Change> changesFor(Map<String, Estimate.Given> byTestId) {
        return records.values().stream()
                .flatMap(record -> record.entries.stream()
                        .filter(entry -> !Objects.equals(estimates.get(entry.id()), byTestId.get(entry.id())))
                        .map(test -> new LotEntry.Estimated.Change(record.id, test.id(), byTestId.get(test.id()))))
                .toList();
    }

    /** The ids of the newest entries that an entry for this event is made in knowledge of. */
    public List<String> headsFor(LotEntry.Event event) {
        List<List<LotEntry>> subjects = new ArrayList<>();
        subjects.add(event instanceof LotEntry.OfCell ofCell ? record(ofCell.cellId()).entries : ownEntries);
        if (event instanceof LotEntry.Moved move) {
            subjects.add(record(move.from()).entries);
        } else if (event instanceof LotEntry.Confirmed) {
            for (LotEntry entry : subjects.get(0)) {
                if (entry.event() instanceof LotEntry.Moved move) {
                    subjects.add(record(move.from()).entries);
                }
            }
        }
        return subjects.stream()
                .flatMap(entries -> Causality.heads(entries).stream())
                .map(LotEntry::id)
                .distinct()
                .toList();
    }

    /** What stations that were apart chose differently for the lot itself. A cell's conflicts are among its marks. */
    public List<String> conflicts() {
        List<String> told = new ArrayList<>();
        if (heading.wantedName() != null) {
            told.add("Another lot has the name '" + heading.wantedName() + "', so this one is '" + name()
                    + "'; rename it to settle that.");
        }
        CHOICES.forEach((kind, what) -> {
            if (isDisputed(kind)) {
                told.add("Stations that were apart chose different " + what
                        + " for this lot, and one choice counts for all; choose again to settle that.");
            }
        });
        // A pack is saved in one go, so all of its entries have one time.
        Map<String, Set<Instant>> savings = new HashMap<>();
        for (CellRecord record : records.values()) {
            LotEntry packing = CellRecord.last(record.packings);
            PackPlace place = CellRecord.pack(packing);
            if (packing != null && place != null) {
                savings.computeIfAbsent(place.name(), name -> new HashSet<>()).add(packing.at());
            }
        }
        savings.forEach((name, times) -> {
            if (times.size() > 1) {
                told.add("Stations that were apart each saved a pack '" + name
                        + "', and it now lists the cells of both; the history tells them apart.");
            }
        });
        return told.stream().sorted().toList();
    }

    boolean isDisputed(Class<?> kind) {
        List<LotEntry> rivals = ownEntries.stream()
                .filter(entry -> kind.isInstance(entry.event()))
                .toList();
        LotEntry won = CellRecord.last(rivals);
        // A station that began a lot by the old name meanwhile has put its cells in the renamed one.
        if (won != null
                && won.event() instanceof LotEntry.Renamed
                && ownEntries.stream()
                        .anyMatch(entry -> entry.stamp() != null
                                && entry.stamp().follows().isEmpty()
                                && causality.apart(entry, won))) {
            return true;
        }
        return causality.overruled(rivals).stream()
                .anyMatch(lost ->
                        !lost.event().equals(rivals.get(rivals.size() - 1).event()));
    }

    public LotSummary summary() {
        LotSummary known = summary;
        if (known == null) {
            known = new LotStatistics(this).summary();
            summary = known;
        }
        return known;
    }
}
