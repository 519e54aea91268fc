package dev.ohmic.station.store;

import dev.ohmic.station.CellId;
import dev.ohmic.station.Measurement;
import dev.ohmic.station.Status;
import dev.ohmic.station.grading.CellFacts;
import dev.ohmic.station.grading.Grading;
import dev.ohmic.station.grading.Labels;
import dev.ohmic.station.grading.Lot;
import dev.ohmic.station.grading.LotCell;
import dev.ohmic.station.grading.LotEntry;
import dev.ohmic.station.grading.LotException;
import dev.ohmic.station.grading.LotHeading;
import dev.ohmic.station.grading.ProfileVersion;
import dev.ohmic.station.grading.Reading;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/**
 * Lots and their histories. Each change is one transaction, and returns the lot as it then stands. A request that does
 * not fit the lot is a {@link LotException}. Safe for several threads and processes.
 */
public final class LotStore {
    public static final int MAX_IMPORT_ROWS = 100_000;

    private final Database database;
    private final LotRows rows = new LotRows();

    LotStore(Database database) {
        this.database = database;
    }

    /** Newest first. */
    public List<LotHeading> list() {
        return database.read(LotRows::headings);
    }

    public Optional<Lot> find(String name) {
        return database.read(handle -> rows.read(handle, checked(name)).map(LotRows.Revision::lot));
    }

    public Lot get(String name) {
        return find(name).orElseThrow(() -> missing(name));
    }

    /** Begins a lot, or resumes the one of this name if it uses the same version of the same profile. */
    public Lot open(String name, ProfileVersion profile) {
        String key = checked(name);
        database.write(handle -> {
            requireSaved(handle, profile);
            if (handle.execute(
                            "insert into lot (name, created_at_ms) values (?, ?) on conflict do nothing",
                            key,
                            System.currentTimeMillis())
                    == 1) {
                LotRows.append(
                        handle, key, List.of(), List.of(new LotEntry.ProfileChosen(profile.name(), profile.version())));
            }
        });
        Lot lot = get(key);
        if (!lot.profile().equals(profile)) {
            throw new LotException(
                    LotException.Kind.CONFLICT,
                    "Lot '" + key + "' is graded by version " + lot.profile().version() + " of profile '"
                            + lot.profile().name() + "'; go on with that, regrade the lot, or use another lot.");
        }
        return lot;
    }

    /** Grades a stored measurement by the lot's profile. Adding the same measurement again changes nothing. */
    public Lot add(String name, Measurement measurement, @Nullable Double temperatureC) {
        CellId cellId = measurement.cellId();
        if (cellId == null) {
            throw new IllegalArgumentException("A measurement needs a cell id to join a lot.");
        }
        Reading reading = Reading.of(measurement.outcome(), temperatureC);
        return change(
                name,
                (handle, lot) -> lot.history(cellId).stream()
                                .anyMatch(entry -> entry.event() instanceof LotEntry.Tested tested
                                        && measurement.id().equals(tested.measurementId()))
                        ? lot
                        : test(
                                handle,
                                lot,
                                cellId,
                                reading,
                                measurement.device().simulated(),
                                measurement.id(),
                                null));
    }

    /** Grades a reading from a file by the lot's profile, keeping the facts that came with it. */
    public Lot addFile(String name, String file, CellFacts facts, Reading reading, boolean simulated) {
        return change(
                name,
                (handle, lot) -> test(
                        handle,
                        append(handle, lot, news(lot, List.of(facts))),
                        facts.cellId(),
                        reading,
                        simulated,
                        null,
                        file));
    }

    /** The number that {@link #takeNumber} would give now. */
    public CellId nextNumber(String name, String prefix) {
        return get(name).nextNumber(database.read(handle -> StationMembership.numberPrefix(handle, prefix)));
    }

    /** Gives out the next automatic number for good. */
    public CellId takeNumber(String name, String prefix) {
        return change(name, (handle, lot) -> {
            CellId id = lot.nextNumber(StationMembership.numberPrefix(handle, prefix));
            LotRows.append(handle, lot.name(), lot.history(), List.of(new LotEntry.Numbered(id)));
            return id;
        });
    }

    /**
     * Takes back a test, so that the cell's test before it counts again. Nothing is deleted.
     *
     * @param testId a test that counts now; absent for this station's newest
     */
    public Lot undo(String name, @Nullable String testId) {
        return change(name, (handle, lot) -> {
            Optional<LotCell.Test> found = testId == null
                    ? lot.lastTest()
                    : lot.cells().stream()
                            .flatMap(cell -> Stream.ofNullable(cell.test()))
                            .filter(test -> test.id().equals(testId))
                            .findFirst();
            LotCell.Test test = found.orElseThrow(() -> new LotException(
                    LotException.Kind.CONFLICT,
                    testId == null
                            ? "This lot has no test to undo."
                            : "That test does not count in this lot; it may be undone already, or retested."));
            return regraded(
                    handle,
                    append(
                            handle,
                            lot,
                            List.of(new LotEntry.Undone(test.tested().cellId(), test.id()))),
                    test.tested().cellId()::equals);
        });
    }

    /** Grades every cell afresh from its stored reading, and goes on with this profile. */
    public Lot regrade(String name, ProfileVersion profile) {
        return change(name, (handle, lot) -> {
            requireSaved(handle, profile);
            return regraded(
                    handle,
                    append(
                            handle,
                            new Lot(lot.heading(), profile, lot.history()),
                            profile.equals(lot.profile())
                                    ? List.of()
                                    : List.of(new LotEntry.ProfileChosen(profile.name(), profile.version()))),
                    cell -> true);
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
        return change(
                name,
                (handle, lot) -> regraded(handle, append(handle, lot, news(lot, byId.values())), byId::containsKey));
    }

    /** A warning for each lot in use here whose cells were not all graded by its present profile. */
    List<String> mixedGrades() {
        List<String> warnings = new ArrayList<>();
        for (String name : rows.namesInUse()) {
            Lot lot = get(name);
            ProfileVersion profile = lot.profile();
            long others = lot.cells().stream()
                    .flatMap(cell -> Stream.ofNullable(cell.test()))
                    .map(LotCell.Test::grading)
                    .filter(grading -> grading.profileVersion() != profile.version()
                            || !grading.profileName().equals(profile.name()))
                    .count();
            if (others > 0) {
                warnings.add("Lot '" + name + "' uses version " + profile.version() + " of profile '" + profile.name()
                        + "', but a station that did not know graded " + others
                        + " of its cells by another. Those grades stand until you regrade the lot.");
            }
        }
        return warnings;
    }

    private static List<LotEntry.Noted> news(Lot lot, Collection<CellFacts> facts) {
        return facts.stream()
                .filter(row -> {
                    LotCell cell = lot.cellOrBlank(row.cellId());
                    return (row.capacityAh() != null && !row.capacityAh().equals(cell.capacityAh()))
                            || (row.note() != null && !row.note().equals(Objects.requireNonNullElse(cell.note(), "")));
                })
                .map(LotEntry.Noted::new)
                .toList();
    }

    private <T> T change(String name, BiFunction<Handle, Lot, T> work) {
        String key = checked(name);
        AtomicInteger revision = new AtomicInteger();
        T result = database.writeAndGet(handle -> {
            // Where a database locks by row, this makes the lot's writers take turns.
            handle.execute("update lot set created_at_ms = created_at_ms where name = ?", key);
            LotRows.Revision before = rows.read(handle, key).orElseThrow(() -> missing(key));
            revision.set(before.number());
            return work.apply(handle, before.lot());
        });
        if (result instanceof Lot committed) {
            rows.remember(new LotRows.Revision(committed, revision.get()));
        }
        return result;
    }

    private static Lot test(
            Handle handle,
            Lot lot,
            CellId cellId,
            Reading reading,
            boolean simulated,
            @Nullable String measurementId,
            @Nullable String file) {
        LotHeading heading = lot.heading();
        // A device that never answered has not said what it is, and has brought no reading.
        if (reading.status() != Status.DEVICE_ERROR) {
            heading.requireKind(simulated);
            handle.execute("update lot set simulated = ? where name = ?", simulated, lot.name());
            heading = new LotHeading(lot.name(), heading.createdAt(), simulated);
        }
        Grading grading =
                Grading.of(lot.profile(), reading, lot.cellOrBlank(cellId).capacityAh());
        return new Lot(
                heading,
                lot.profile(),
                LotRows.append(
                        handle,
                        lot.name(),
                        lot.history(),
                        List.of(new LotEntry.Tested(cellId, reading, grading, simulated, measurementId, file))));
    }

    /** Only the cells concerned: a grade that another station gave by an older profile stands until a regrade. */
    private static Lot regraded(Handle handle, Lot lot, Predicate<CellId> concerned) {
        return append(
                handle,
                lot,
                lot.dueRegrades().stream()
                        .filter(due -> concerned.test(due.cellId()))
                        .toList());
    }

    private static Lot append(Handle handle, Lot lot, List<? extends LotEntry.Event> events) {
        return events.isEmpty()
                ? lot
                : new Lot(lot.heading(), lot.profile(), LotRows.append(handle, lot.name(), lot.history(), events));
    }

    private static void requireSaved(Handle handle, ProfileVersion profile) {
        if (!ProfileStore.find(handle, profile.name(), profile.version()).equals(Optional.of(profile))) {
            throw new IllegalArgumentException("Save profile '" + profile.name() + "' before a lot uses it.");
        }
    }

    private static String checked(String name) {
        return Labels.checked("A lot's name", name);
    }

    private static LotException missing(String name) {
        return new LotException(
                LotException.Kind.NOT_FOUND, "There is no lot '" + name + "'; begin it with a profile.");
    }
}
