package dev.ohmic.station.matching;

import dev.ohmic.dsp.internal.capacity.Estimate.Given;
import dev.ohmic.station.CellId;
import dev.ohmic.station.grading.Chemistry;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a lot or a file says of a cell, before {@link Screening}.
 *
 * @param marks their labels
 * @param lot the name of the lot that it comes from
 * @param bar why its source already knows that it may not be used
 */
public record Offer(
        CellId id,
        @Nullable Double rsOhm,
        @Nullable Double r1kHzOhm,
        @Nullable Double capacityAh,
        @Nullable Double voltageV,
        @Nullable String grade,
        @Nullable String note,
        List<String> marks,
        @Nullable Chemistry chemistry,
        @Nullable Integer cellsInSeries,
        @Nullable String lot,
        @Nullable Excluded bar,
        @Nullable Given estimate) {
    public Offer {
        marks = List.copyOf(marks);
    }

    /** An earlier bar stands, unless it could be overruled and this one cannot. */
    public Offer barred(Excluded.Reason reason, String message) {
        if (bar != null && (!bar.reason().canBeAllowed() || reason.canBeAllowed())) {
            return this;
        }
        Excluded why = new Excluded(id, reason, message, note);
        return new Offer(
                id,
                rsOhm,
                r1kHzOhm,
                capacityAh,
                voltageV,
                grade,
                note,
                marks,
                chemistry,
                cellsInSeries,
                lot,
                why,
                estimate);
    }

    /** With its own readings, and the bar, note, marks and type of a newer record of the cell as well. */
    public Offer withDoubtsOf(Offer newer) {
        // An estimate may since have been revised, withdrawn or overruled by a measurement.
        Offer capacity = capacityAh == null && estimate != null ? newer : this;
        Offer both = new Offer(
                id,
                rsOhm,
                r1kHzOhm,
                capacity.capacityAh,
                voltageV,
                grade,
                Stream.of(note, newer.note)
                        .filter(Objects::nonNull)
                        .distinct()
                        .reduce((old, now) -> old + "; " + now)
                        .orElse(null),
                Stream.concat(marks.stream(), newer.marks.stream()).distinct().toList(),
                newer.chemistry != null ? newer.chemistry : chemistry,
                newer.cellsInSeries != null ? newer.cellsInSeries : cellsInSeries,
                lot,
                bar,
                capacity.estimate);
        return newer.bar == null ? both : both.barred(newer.bar.reason(), newer.bar.message());
    }

    @Nullable
    Double ohm(Resistance resistance) {
        return resistance == Resistance.RS ? rsOhm : r1kHzOhm;
    }
}
