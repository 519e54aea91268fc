package dev.ohmic.station.grading;

import dev.ohmic.dsp.internal.capacity.Estimate;
import dev.ohmic.station.CellId;
import dev.ohmic.station.Settings;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A change to a lot, as the events that it adds to the lot as it stands. What is so already adds none. One that does not
 * fit throws a {@link LotException}, and a value that no lot could take an {@link IllegalArgumentException}.
 */
@FunctionalInterface
public interface LotEdit {
    int MAX_REASON_LENGTH = 200;

    List<? extends LotEntry.Event> eventsFor(Lot lot);

    static LotEdit rename(String name) {
        String checked = Labels.lotName(name);
        return choose(
                new LotEntry.Renamed(checked),
                lot -> lot.name().equals(checked) && lot.heading().wantedName() == null);
    }

    static LotEdit archive(boolean archived) {
        return choose(new LotEntry.Archived(archived), lot -> lot.heading().archived() == archived);
    }

    static LotEdit cellType(@Nullable CellType type) {
        return choose(new LotEntry.TypeChosen(type), lot -> lot.cellType().equals(Optional.ofNullable(type)));
    }

    /** Changes the parts that are given. */
    static LotEdit cellType(@Nullable Chemistry chemistry, @Nullable Integer cellsInSeries, @Nullable String model) {
        return lot -> {
            Optional<CellType> old = lot.cellType();
            return cellType(new CellType(
                            Optional.ofNullable(chemistry)
                                    .or(() -> old.map(CellType::chemistry))
                                    .orElseThrow(() -> new IllegalArgumentException(
                                            "A cell type needs a chemistry; give that too.")),
                            cellsInSeries != null
                                    ? cellsInSeries
                                    : old.map(CellType::cellsInSeries).orElse(1),
                            model != null ? model : old.map(CellType::model).orElse(null)))
                    .eventsFor(lot);
        };
    }

    /** In place of all the earlier ones. */
    static LotEdit settings(LotSettings settings) {
        // Both refuse what no run could use.
        var unusedSettings = settings.over(Settings.DEFAULT);
        var unusedId = new CellId(Objects.toString(settings.numberPrefix(), "") + "0001");
        return choose(
                new LotEntry.SettingsChosen(settings), lot -> lot.settings().equals(settings));
    }

    static LotEdit profile(ProfileVersion profile) {
        return choose(
                new LotEntry.ProfileChosen(profile.name(), profile.version()),
                lot -> lot.profile().equals(profile));
    }

    private static LotEdit choose(LotEntry.Event choice, Predicate<Lot> chosen) {
        return lot -> chosen.test(lot) && !lot.isDisputed(choice.getClass()) ? List.of() : List.of(choice);
    }

    /** A new test, of which the grading and any twin are worked out here. */
    static LotEdit test(LotEntry test) {
        return lot -> {
            LotEntry.Tested tested = CellRecord.tested(test);
            List<LotEntry> entries = new ArrayList<>(lot.record(tested.cellId()).entries);
            entries.add(test);
            String device = tested.device();
            Optional<LotCell.Test> twin = Likeness.twin(
                    tested.reading(),
                    lot.cells().stream()
                            .filter(cell -> !cell.id().equals(tested.cellId()))
                            .map(LotCell::test)
                            .filter(Objects::nonNull)
                            .toList(),
                    device == null ? null : lot.lastTestOn(device).orElse(null));
            return List.of(tested.with(
                    tested.reading(),
                    new CellRecord(tested.cellId(), entries).grading(lot.profile(), tested.reading(), null),
                    twin.map(LotCell.Test::id).orElse(null)));
        };
    }

    /** Takes back any test, however old. */
    static LotEdit undo(String testId) {
        return lot -> List.of(new LotEntry.Undone(owner(lot, testId), testId));
    }

    /** Keeps capacities and notes, also for cells that the lot does not know yet. */
    static LotEdit facts(Collection<CellFacts> facts) {
        return lot -> facts.stream()
                .filter(row -> {
                    LotCell cell = lot.cellOrBlank(row.cellId());
                    return (row.capacityAh() != null && !row.capacityAh().equals(cell.capacityAh()))
                            || (row.note() != null && !row.note().equals(Objects.requireNonNullElse(cell.note(), "")));
                })
                .map(LotEntry.Noted::new)
                .toList();
    }

    /** In place of all the earlier ones. */
    static LotEdit estimates(Map<String, Estimate.Given> byTestId) {
        if (!byTestId.values().stream()
                .allMatch(each ->
                        each.uncertaintyAh() >= 0 && Double.isFinite(each.capacityAh() + each.uncertaintyAh()))) {
            throw new IllegalArgumentException("An estimate needs a finite capacity, and an interval around it.");
        }
        return lot -> {
            List<LotEntry.Estimated.Change> changes = lot.changesFor(byTestId);
            return changes.isEmpty() ? List.of() : List.of(new LotEntry.Estimated(changes));
        };
    }

    static LotEdit clearCapacity(CellId id) {
        return lot -> known(lot, id).capacityAh() == null ? List.of() : List.of(new LotEntry.CapacityCleared(id));
    }

    /** Holds through retests and regrades, until it is lifted. A dead cell that was never tested can be rejected too. */
    static LotEdit reject(CellId id, String reason) {
        String text = reason.strip();
        if (text.isEmpty() || text.length() > MAX_REASON_LENGTH || text.chars().anyMatch(Character::isISOControl)) {
            throw new IllegalArgumentException(
                    "Give the reason for rejecting the cell as one line of 1 to " + MAX_REASON_LENGTH + " characters.");
        }
        return lot -> List.of(new LotEntry.Rejected(id, text));
    }

    static LotEdit reinstate(CellId id) {
        return lot -> known(lot, id).rejection() == null ? List.of() : List.of(new LotEntry.Rejected(id, null));
    }

    static LotEdit confirm(CellId id) {
        return lot -> List.of(new LotEntry.Confirmed(known(lot, id).id()));
    }

    /**
     * Corrects an id. If the right id has a record already, the two become one. The reverse of such a merger parts them
     * again.
     *
     * @param testId the one test that belongs to the other cell; absent for the whole record
     */
    static LotEdit move(CellId from, CellId to, @Nullable String testId) {
        return lot -> {
            LotCell cell = known(lot, from);
            if (testId != null && !owner(lot, testId).equals(from)) {
                throw new LotException(
                        LotException.Kind.CONFLICT, "That test is not cell " + from + "'s; see its history.");
            }
            if (from.equals(to)) {
                return List.of();
            }
            LotCell other = lot.cellOrBlank(to);
            if (testId == null && cell.pack() != null && other.pack() != null) {
                throw new LotException(
                        LotException.Kind.CONFLICT,
                        "Cells " + from + " and " + to
                                + " are both in packs, so they are two cells; choose another id.");
            }
            return List.of(new LotEntry.Moved(to, from, lot.record(from).entriesFor(to, testId)));
        };
    }

    /** Refuses a reject, and a cell that is in a pack already. */
    static LotEdit pack(Map<CellId, PackPlace> places) {
        return lot -> places.entrySet().stream()
                .map(place -> {
                    LotCell cell = lot.cellOrBlank(place.getKey());
                    PackPlace taken = cell.pack();
                    if (taken != null || cell.grade().filter(Grade::isReject).isPresent()) {
                        throw new LotException(
                                LotException.Kind.CONFLICT,
                                "Cell " + cell.id() + " is "
                                        + (taken == null ? "a reject" : "in pack '" + taken.name() + "'")
                                        + "; match again without it.");
                    }
                    return new LotEntry.Packed(cell.id(), place.getValue());
                })
                .toList();
    }

    static LotEdit takeApart(String pack) {
        return lot -> lot.cells().stream()
                .filter(cell -> cell.pack() != null && cell.pack().name().equals(pack))
                .map(cell -> new LotEntry.Packed(cell.id(), null))
                .toList();
    }

    /** The cell, or a {@link LotException}. */
    static LotCell known(Lot lot, CellId id) {
        return lot.cell(id)
                .orElseThrow(() -> new LotException(
                        LotException.Kind.NOT_FOUND,
                        "Lot '" + lot.name() + "' has no cell '" + id + "'; check the id."));
    }

    private static CellId owner(Lot lot, String testId) {
        return lot.cellWithTest(testId)
                .orElseThrow(() -> new LotException(
                        LotException.Kind.CONFLICT,
                        "This lot has no such test, or it is undone already; see the history."))
                .id();
    }
}
