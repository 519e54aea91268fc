package dev.ohmic.station.store;

import dev.ohmic.dsp.Spectrum;
import dev.ohmic.instrument.Identity;
import dev.ohmic.station.CellId;
import dev.ohmic.station.Measurement;
import dev.ohmic.station.MeasurementIds;
import dev.ohmic.station.grading.CellFacts;
import dev.ohmic.station.grading.Grading;
import dev.ohmic.station.grading.Labels;
import dev.ohmic.station.grading.Lot;
import dev.ohmic.station.grading.LotCell;
import dev.ohmic.station.grading.LotEdit;
import dev.ohmic.station.grading.LotEntry;
import dev.ohmic.station.grading.LotException;
import dev.ohmic.station.grading.LotHeading;
import dev.ohmic.station.grading.Mark;
import dev.ohmic.station.grading.PackPlace;
import dev.ohmic.station.grading.ProfileVersion;
import dev.ohmic.station.grading.Reading;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/**
 * Lots and their histories. Each change is one transaction, and returns the lot as it then stands. A request that does
 * not fit the lot is a {@link LotException}. A heading's ref serves wherever a name does. Safe for several threads and
 * processes.
 */
public final class LotStore {
    public static final int MAX_IMPORT_ROWS = 100_000;

    /** A pack that is saved, and the lot whose cells carry its name. */
    public record SavedPack(String name, Lot lot) {}

    private final Database database;
    private final Clock clock;
    private final LotRows rows;
    private final @Nullable String operator;

    LotStore(Database database, Clock clock) {
        this(database, clock, new LotRows(), null);
    }

    private LotStore(Database database, Clock clock, LotRows rows, @Nullable String operator) {
        this.database = database;
        this.clock = clock;
        this.rows = rows;
        this.operator = operator;
    }

    /** The same lots, with this name on every entry made through them. A blank name is none. */
    public LotStore by(@Nullable String operator) {
        return new LotStore(
                database,
                clock,
                rows,
                operator == null || operator.isBlank() ? null : Labels.checked("An operator's name", operator));
    }

    /** Newest first, archived ones too. */
    public List<LotHeading> list() {
        return database.read(LotNames::all).stream()
                .map(LotNames.Named::heading)
                .sorted(Comparator.comparing(LotHeading::createdAt).reversed().thenComparing(LotHeading::name))
                .toList();
    }

    public Optional<Lot> find(String name) {
        return database.read(handle ->
                LotNames.find(handle, name).map(row -> rows.read(handle, row).lot()));
    }

    public Lot get(String name) {
        return find(name).orElseThrow(() -> missing(name));
    }

    /** Begins a lot, or resumes the one of this name if it uses the same version of the same profile. */
    public Lot open(String name, ProfileVersion profile) {
        String checked = Labels.checked("A lot's name", name);
        database.write(handle -> {
            requireSaved(handle, profile);
            String key = LotNames.freeKey(handle, checked);
            Instant now = now();
            long clockErrorMs = StationMembership.clockErrorMs(handle);
            if (LotNames.find(handle, checked).isEmpty()
                    && handle.execute(
                                    "insert into lot (name, created_at_ms) values (?, ?) on conflict do nothing",
                                    key,
                                    now.toEpochMilli() - clockErrorMs)
                            == 1) {
                LotRows.insert(
                        handle,
                        key,
                        List.of(new LotEntry(
                                MeasurementIds.after(LotRows.lastId(List.of()), now),
                                now,
                                new LotEntry.ProfileChosen(profile.name(), profile.version()),
                                false,
                                new LotEntry.Stamp(operator, List.of(), clockErrorMs, null))),
                        Spectrum.EMPTY);
            }
        });
        Lot lot = get(checked);
        if (!lot.profile().equals(profile)) {
            throw new LotException(
                    LotException.Kind.CONFLICT,
                    "Lot '" + checked + "' is graded by version "
                            + lot.profile().version() + " of profile '"
                            + lot.profile().name() + "'; go on with that, regrade the lot, or use another lot.");
        }
        return lot;
    }

    /** Makes these edits in turn, all or none. */
    public Lot edit(String name, List<LotEdit> edits) {
        return change(name, (handle, draft) -> edits.forEach(draft::edit));
    }

    /** Grades a stored measurement by the lot's profile. Adding the same measurement again changes nothing. */
    public Lot add(String name, Measurement measurement, @Nullable Double temperatureC) {
        CellId cellId = measurement.cellId();
        if (cellId == null) {
            throw new IllegalArgumentException("A measurement needs a cell id to join a lot.");
        }
        Reading reading = Reading.ofMeasurement(measurement, temperatureC);
        return change(name, (handle, draft) -> {
            if (draft.lot().history(cellId).stream()
                    .noneMatch(entry -> entry.event() instanceof LotEntry.Tested tested
                            && measurement.id().equals(tested.measurementId()))) {
                draft.test(
                        new LotEntry.Tested(
                                cellId,
                                reading,
                                Grading.of(draft.lot().profile(), reading, null),
                                measurement.device().simulated(),
                                measurement.id(),
                                null,
                                measurement.measuredAt(),
                                measurement.device().label(),
                                Optional.ofNullable(measurement.device().identity())
                                        .map(Identity::key)
                                        .orElse(null),
                                null),
                        Spectrum.EMPTY);
            }
        });
    }

    /** Grades a reading from a file by the lot's profile, keeping the facts that came with it. */
    public Lot addFile(String name, String file, CellFacts facts, Reading reading, boolean simulated) {
        return addFile(name, file, facts, reading, simulated, Spectrum.EMPTY);
    }

    /** The same, keeping the file's spectrum too. */
    public Lot addFile(
            String name, String file, CellFacts facts, Reading reading, boolean simulated, Spectrum spectrum) {
        return change(name, (handle, draft) -> {
            draft.append(LotEdit.facts(List.of(facts)).eventsFor(draft.lot()));
            draft.test(
                    new LotEntry.Tested(
                            facts.cellId(),
                            reading,
                            Grading.of(draft.lot().profile(), reading, null),
                            simulated,
                            null,
                            file),
                    spectrum);
        });
    }

    /** Those of the tests that count, by the test's id. A file that release 0.1.0 graded has none. */
    public Map<String, Spectrum> spectra(Lot lot) {
        return database.read(handle -> lot.cells().stream()
                .flatMap(cell -> Stream.ofNullable(cell.test()))
                .map(test -> Map.entry(test.id(), LotRows.spectrum(handle, test)))
                .filter(each -> !each.getValue().points().isEmpty())
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
    }

    /** The number that {@link #takeNumber} would give now. */
    public CellId nextNumber(String name, String prefix) {
        return get(name).nextNumber(database.read(handle -> StationMembership.numberPrefix(handle, prefix)));
    }

    /** Gives out the next automatic number for good. */
    public CellId takeNumber(String name, String prefix) {
        List<LotEntry> history = change(
                        name,
                        (handle, draft) -> draft.append(List.of(new LotEntry.Numbered(
                                draft.lot().nextNumber(StationMembership.numberPrefix(handle, prefix))))))
                .history();
        return ((LotEntry.Numbered) history.get(history.size() - 1).event()).cellId();
    }

    /**
     * Takes back a test. If it is the one that counts, the cell's test before it counts again. Nothing is deleted.
     *
     * @param testId absent for the newest that was made with this data folder
     */
    public Lot undo(String name, @Nullable String testId) {
        return change(
                name,
                (handle, draft) -> draft.edit(LotEdit.undo(Optional.ofNullable(testId)
                        .or(() -> draft.lot().lastTest().map(LotCell.Test::id))
                        .orElseThrow(
                                () -> new LotException(LotException.Kind.CONFLICT, "This lot has no test to undo.")))));
    }

    /** Grades every cell afresh from its stored reading, and goes on with this profile. */
    public Lot regrade(String name, ProfileVersion profile) {
        return change(name, (handle, draft) -> {
            requireSaved(handle, profile);
            draft.edit(LotEdit.profile(profile));
            draft.append(draft.lot().dueRegrades());
        });
    }

    /** Keeps capacities and notes, also for cells not yet tested, and regrades where a capacity matters. All or none. */
    public Lot importFacts(String name, List<CellFacts> facts) {
        if (facts.size() > MAX_IMPORT_ROWS) {
            throw new IllegalArgumentException("Import at most " + MAX_IMPORT_ROWS + " rows at a time.");
        }
        Map<CellId, CellFacts> byId = new LinkedHashMap<>();
        for (CellFacts row : facts) {
            CellFacts earlier = byId.put(row.cellId(), row);
            if (earlier != null && !earlier.equals(row)) {
                throw new IllegalArgumentException(
                        "Cell " + row.cellId() + " has two rows that differ; keep one of them.");
            }
        }
        return edit(name, List.of(LotEdit.facts(byId.values())));
    }

    /** Saves a pack of this lot's cells. Refuses a name that a pack has, a reject, and a cell that is in a pack. */
    public Lot pack(String name, Map<CellId, PackPlace> places) {
        Set<String> names = places.values().stream().map(PackPlace::name).collect(Collectors.toSet());
        return change(name, (handle, draft) -> {
            for (SavedPack saved : packs(handle)) {
                if (names.contains(saved.name())) {
                    throw new LotException(
                            LotException.Kind.CONFLICT,
                            "There is a pack '" + saved.name() + "' already; choose another name.");
                }
            }
            draft.edit(LotEdit.pack(places));
        });
    }

    /** Frees the cells of one of this lot's packs. */
    public Lot takeApart(String name, String pack) {
        return edit(name, List.of(LotEdit.takeApart(pack)));
    }

    /** By name. Stations that were apart can have given one name to packs of two lots. */
    public List<SavedPack> packs() {
        return database.read(this::packs);
    }

    private List<SavedPack> packs(Handle handle) {
        Set<String> keys = handle.select(
                        "select distinct lot from lot_entry where " + LotNames.INDEXED + " and kind = 'pack'")
                .mapTo(String.class)
                .set();
        return lots(handle, row -> keys.contains(row.key()))
                .flatMap(lot -> lot.cells().stream()
                        .flatMap(cell -> Stream.ofNullable(cell.pack()))
                        .map(place -> new SavedPack(place.name(), lot))
                        .distinct())
                .sorted(Comparator.comparing(SavedPack::name))
                .toList();
    }

    /** A line for each conflict over a name, in the lots of these keys, and in those in use here. */
    List<String> conflicts(Set<String> keys) {
        Set<String> inUse = rows.keysInUse();
        return database.read(handle -> lots(
                        handle,
                        row -> keys.contains(row.key())
                                || inUse.contains(row.key())
                                || row.heading().wantedName() != null)
                .flatMap(LotStore::conflicts)
                .sorted()
                .toList());
    }

    private static Stream<String> conflicts(Lot lot) {
        long cells = lot.cells().stream()
                .filter(cell -> cell.has(Mark.Kind.CONFLICT) || cell.has(Mark.Kind.GRADE_CHANGED))
                .count();
        return Stream.concat(
                        lot.conflicts().stream(),
                        Stream.of("Records that were made apart disagree on, or change the grade of, " + cells
                                        + " of its cells; see the marks in its list of cells.")
                                .filter(line -> cells > 0))
                .map(line -> "Lot '" + lot.name() + "': " + line);
    }

    private Stream<Lot> lots(Handle handle, Predicate<LotNames.Named> wanted) {
        return LotNames.all(handle).stream()
                .filter(wanted)
                .map(row -> rows.read(handle, row).lot());
    }

    private Lot change(String name, BiConsumer<Handle, LotDraft> work) {
        LotRows.Stored committed = database.writeAndGet(handle -> {
            LotNames.Named row = LotNames.find(handle, name).orElseThrow(() -> missing(name));
            // Where a database locks by row, this makes the lot's writers take turns.
            handle.execute("update lot set created_at_ms = created_at_ms where name = ?", row.key());
            LotDraft draft = new LotDraft(handle, rows.read(handle, row), now(), operator);
            work.accept(handle, draft);
            return draft.stored();
        });
        rows.remember(committed);
        return committed.lot();
    }

    private Instant now() {
        return clock.instant().truncatedTo(ChronoUnit.MILLIS);
    }

    private static void requireSaved(Handle handle, ProfileVersion profile) {
        if (!ProfileStore.find(handle, profile.name(), profile.version()).equals(Optional.of(profile))) {
            throw new IllegalArgumentException("Save profile '" + profile.name() + "' before a lot uses it.");
        }
    }

    private static LotException missing(String name) {
        return new LotException(
                LotException.Kind.NOT_FOUND, "There is no lot '" + name.strip() + "'; begin it with a profile.");
    }
}
