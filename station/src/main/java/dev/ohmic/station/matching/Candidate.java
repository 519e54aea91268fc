package dev.ohmic.station.matching;

import dev.ohmic.dsp.internal.capacity.Estimate.Given;
import dev.ohmic.station.CellId;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A cell that may go into a pack.
 *
 * @param rsOhm Rs, unless the stock's {@link Basis#resistance} says that it is R at 1 kHz
 * @param capacityAh as measured
 * @param marks their labels
 * @param estimate only where it was asked for, and no capacity is measured
 */
public record Candidate(
        CellId id,
        double rsOhm,
        @Nullable Double capacityAh,
        @Nullable Double voltageV,
        @Nullable String note,
        List<String> marks,
        @Nullable Given estimate) {
    private static final double LEAST_AH = 1e-6;

    /** Shorter ids first, so that 9 comes before 10. */
    static final Comparator<CellId> ID_ORDER = Comparator.comparing(
            CellId::text, Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()));

    static final Comparator<Candidate> BY_ID = Comparator.comparing(Candidate::id, ID_ORDER);

    public Candidate {
        if (!(rsOhm >= 1e-6 && rsOhm <= 1e3)) {
            throw new IllegalArgumentException("Rs must be from 1 µΩ to 1 kΩ, not " + rsOhm + " Ω.");
        }
        if (capacityAh != null && !(capacityAh >= LEAST_AH && capacityAh <= 1e5)) {
            throw new IllegalArgumentException("A capacity must be from 1 µAh to 100 kAh, not " + capacityAh + " Ah.");
        }
        marks = List.copyOf(marks);
        estimate = capacityAh == null ? estimate : null;
    }

    public Candidate(CellId id, double rsOhm, @Nullable Double capacityAh) {
        this(id, rsOhm, capacityAh, null, null, List.of(), null);
    }

    /** What a pack may count on: the measured capacity, or else the estimate's lower bound. */
    @Nullable
    Double countedAh() {
        return estimate == null ? capacityAh : Double.valueOf(Math.max(LEAST_AH, estimate.lowerBoundAh()));
    }

    /** For cells that were chosen because they have one. */
    double knownCapacityAh() {
        return Objects.requireNonNull(countedAh());
    }
}
