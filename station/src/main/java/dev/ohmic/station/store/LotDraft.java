package dev.ohmic.station.store;

import dev.ohmic.dsp.Spectrum;
import dev.ohmic.station.MeasurementIds;
import dev.ohmic.station.Status;
import dev.ohmic.station.grading.Lot;
import dev.ohmic.station.grading.LotCell;
import dev.ohmic.station.grading.LotEdit;
import dev.ohmic.station.grading.LotEntry;
import dev.ohmic.station.grading.LotException;
import dev.ohmic.station.grading.Mark;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** A lot inside one transaction, which takes edits and stamps their entries. */
final class LotDraft {
    private final Handle handle;
    private final Instant now;
    private final long clockErrorMs;
    private final @Nullable String operator;
    private LotNames.Named row;
    private Lot lot;

    LotDraft(Handle handle, LotRows.Stored before, Instant now, @Nullable String operator) {
        this.handle = handle;
        this.now = now;
        this.operator = operator;
        clockErrorMs = StationMembership.clockErrorMs(handle);
        row = before.row();
        lot = before.lot();
    }

    Lot lot() {
        return lot;
    }

    LotRows.Stored stored() {
        return new LotRows.Stored(row, lot);
    }

    /** Makes the edit, and records the grades that it changes. */
    void edit(LotEdit edit) {
        Lot before = lot;
        List<? extends LotEntry.Event> events = edit.eventsFor(lot);
        append(events);
        append(lot.dueRegrades().stream()
                .filter(due -> isCaused(due, before.cellOrBlank(due.cellId()), events))
                .toList());
    }

    private static boolean isCaused(LotEntry.Regraded due, LotCell old, List<? extends LotEntry.Event> events) {
        LotCell.Test test = old.test();
        if (test == null || !test.id().equals(due.testId())) {
            return true;
        }
        // A grade that a merge has changed keeps its mark until someone attends to it.
        if (old.has(Mark.Kind.GRADE_CHANGED)) {
            return !old.grade()
                            .equals(Optional.ofNullable(due.grading().verdict().grade()))
                    || events.contains(new LotEntry.Confirmed(old.id()));
        }
        return !test.grading().equals(due.grading());
    }

    void test(LotEntry.Tested tested, Spectrum ofFile) {
        // A device that never answered has not said what it is, and has brought no reading.
        if (tested.reading().status() != Status.DEVICE_ERROR) {
            lot.heading().requireKind(tested.simulated());
            if (lot.heading().simulated() == null) {
                handle.execute("update lot set simulated = ? where name = ?", tested.simulated(), row.key());
                refreshHeading();
            }
        }
        append(LotEdit.test(entry(LotRows.lastId(lot.history()), tested)).eventsFor(lot), ofFile);
    }

    void append(List<? extends LotEntry.Event> events) {
        append(events, Spectrum.EMPTY);
    }

    private void append(List<? extends LotEntry.Event> events, Spectrum ofFile) {
        if (events.isEmpty()) {
            return;
        }
        List<LotEntry> history = new ArrayList<>(lot.history());
        events.forEach(event -> history.add(entry(LotRows.lastId(history), event)));
        events.forEach(this::requireFreeName);
        LotRows.insert(handle, row.key(), history.subList(lot.history().size(), history.size()), ofFile);
        if (!(events.get(0) instanceof LotEntry.OfCell)) {
            refreshHeading();
        }
        lot = LotRows.lot(handle, row.heading(), history);
    }

    private LotEntry entry(String lastId, LotEntry.Event event) {
        return new LotEntry(
                MeasurementIds.after(lastId, now),
                now,
                event,
                false,
                new LotEntry.Stamp(
                        operator,
                        lot.headsFor(event),
                        clockErrorMs,
                        row.heading().simulated()));
    }

    private void requireFreeName(LotEntry.Event event) {
        if (event instanceof LotEntry.Renamed renamed
                && !renamed.name().equals(lot.name())
                && LotNames.find(handle, renamed.name()).isPresent()) {
            throw new LotException(
                    LotException.Kind.CONFLICT,
                    "There is a lot '" + renamed.name() + "' already; choose another name.");
        }
    }

    private void refreshHeading() {
        row = LotNames.find(handle, row.heading().ref()).orElseThrow();
    }
}
