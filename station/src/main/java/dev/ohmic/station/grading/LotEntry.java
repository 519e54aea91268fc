package dev.ohmic.station.grading;

import dev.ohmic.dsp.internal.capacity.Estimate.Given;
import dev.ohmic.station.CellId;
import dev.ohmic.station.Status;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One line of a lot's history. Lines are added, and never changed or deleted.
 *
 * @param id unique across stations. As text it sorts after every entry of the lot that its station had seen
 * @param at by its station's clock
 * @param received whether another station made it
 * @param stamp absent from the entries of release 0.1.0
 */
public record LotEntry(
        String id,
        Instant at,
        Event event,
        boolean received,
        @Nullable Stamp stamp) {
    public LotEntry(String id, Instant at, Event event) {
        this(id, at, event, false);
    }

    public LotEntry(String id, Instant at, Event event, boolean received) {
        this(id, at, event, received, null);
    }

    /**
     * Who made an entry, and what they knew.
     *
     * @param follows the newest entries that they had seen on the same cell, or on the lot itself
     * @param clockErrorMs how far their clock was ahead of the shared database's when they last compared
     * @param lotSimulated the lot's kind, if it had one by then
     */
    public record Stamp(
            @Nullable String operator,
            List<String> follows,
            long clockErrorMs,
            @Nullable Boolean lotSimulated) {
        public Stamp {
            follows = List.copyOf(follows);
        }
    }

    public Optional<String> operator() {
        return Optional.ofNullable(stamp).map(Stamp::operator);
    }

    /** When it happened, as well as is known: a test's time is that of its measurement. */
    public Instant trueTime() {
        Instant own = event instanceof Tested tested && tested.measuredAt() != null ? tested.measuredAt() : at;
        return stamp == null ? own : own.minusMillis(stamp.clockErrorMs());
    }

    /** Where stations put simulated and real readings under one name, each kind makes a lot of its own. */
    public boolean belongsToLot(boolean simulated) {
        if (event instanceof Tested tested && tested.reading().status() != Status.DEVICE_ERROR) {
            return tested.simulated() == simulated;
        }
        return stamp == null || stamp.lotSimulated() == null || stamp.lotSimulated() == simulated;
    }

    public sealed interface Event {}

    /** An event in one cell's history. It names the cell by the id that it had then. */
    public sealed interface OfCell extends Event {
        CellId cellId();
    }

    public record ProfileChosen(String name, int version) implements Event {}

    public record Renamed(String name) implements Event {}

    public record Archived(boolean archived) implements Event {}

    public record TypeChosen(@Nullable CellType type) implements Event {}

    public record SettingsChosen(LotSettings settings) implements Event {}

    /**
     * What a model changed in the estimated capacities. It is one entry however many cells it names, so that learning
     * again and again does not slow a lot down.
     */
    public record Estimated(List<Change> changes) implements Event {
        /**
         * With no estimate, the test loses the one that it had.
         *
         * @param cellId the id that the test's cell had then
         */
        public record Change(
                CellId cellId, String testId, @Nullable Given estimate) {}

        public Estimated {
            changes = List.copyOf(changes);
        }
    }

    /**
     * A test, good or failed, from a stored measurement or from a file.
     *
     * @param grading as the operator was shown it
     * @param device the name of the station that measured, or else its port
     * @param tester the model and serial number of its device
     * @param readsLike another cell's test that it could not be told from
     */
    public record Tested(
            CellId cellId,
            Reading reading,
            Grading grading,
            boolean simulated,
            @Nullable String measurementId,
            @Nullable String file,
            @Nullable Instant measuredAt,
            @Nullable String device,
            @Nullable String tester,
            @Nullable String readsLike)
            implements OfCell {
        public Tested(
                CellId cellId,
                Reading reading,
                Grading grading,
                boolean simulated,
                @Nullable String measurementId,
                @Nullable String file) {
            this(cellId, reading, grading, simulated, measurementId, file, null, null, null, null);
        }

        /** The same test with other findings. */
        public Tested with(Reading reading, Grading grading, @Nullable String readsLike) {
            return new Tested(
                    cellId, reading, grading, simulated, measurementId, file, measuredAt, device, tester, readsLike);
        }
    }

    /** Someone's change gave the test this grading. It is for the record: the grade itself is always worked out. */
    public record Regraded(CellId cellId, String testId, Grading grading) implements OfCell {}

    public record Undone(CellId cellId, String testId) implements OfCell {}

    public record Noted(CellFacts facts) implements OfCell {
        @Override
        public CellId cellId() {
            return facts.cellId();
        }
    }

    public record CapacityCleared(CellId cellId) implements OfCell {}

    /** An automatic number was given out, and will not be again. */
    public record Numbered(CellId cellId) implements OfCell {}

    /** These entries were stored under a wrong id, and belong to this cell. */
    public record Moved(CellId cellId, CellId from, List<String> entryIds) implements OfCell {
        public Moved {
            entryIds = List.copyOf(entryIds);
        }
    }

    /** With no reason, an earlier rejection is lifted. */
    public record Rejected(CellId cellId, @Nullable String reason) implements OfCell {}

    /** Someone has checked the cell against its record, which settles the doubts so far. */
    public record Confirmed(CellId cellId) implements OfCell {}

    /** With no place, the cell is free again. */
    public record Packed(CellId cellId, @Nullable PackPlace place) implements OfCell {}
}
