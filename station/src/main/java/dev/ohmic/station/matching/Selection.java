package dev.ohmic.station.matching;

import dev.ohmic.station.CellId;
import dev.ohmic.station.grading.CellType;
import dev.ohmic.station.grading.Chemistry;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of the cells.
 *
 * @param grades the names of those wanted; none means all but the rejects
 * @param allowed cells to use in spite of a reason that {@link Excluded.Reason#canBeAllowed}
 * @param useEstimates whether a cell with no measured capacity counts with its estimate's lower bound
 */
public record Selection(
        List<String> grades,
        Set<CellId> allowed,
        @Nullable Chemistry chemistry,
        @Nullable Integer cellsInSeries,
        boolean useEstimates) {
    public Selection {
        grades = List.copyOf(grades);
        allowed = Set.copyOf(allowed);
        if (cellsInSeries != null) {
            var unused = new CellType(Chemistry.LI_ION, cellsInSeries, null); // It checks the count.
        }
    }

    public static Selection of(List<String> grades) {
        return new Selection(grades, Set.of(), null, null, false);
    }
}
