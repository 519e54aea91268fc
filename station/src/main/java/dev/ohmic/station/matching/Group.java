package dev.ohmic.station.matching;

import dev.ohmic.station.CellId;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Cells in parallel, in order of id. */
public record Group(List<Candidate> cells) {
    public Group {
        cells = cells.stream().sorted(Candidate.BY_ID).toList();
    }

    /** The sum, if every cell's is known. An {@link #estimated} cell counts with its lower bound. */
    public @Nullable Double capacityAh() {
        return cells.stream().anyMatch(cell -> cell.countedAh() == null)
                ? null
                : cells.stream().mapToDouble(Candidate::knownCapacityAh).sum();
    }

    /** The cells whose capacity is an estimate. With any, the group's is no measurement either. */
    public List<CellId> estimated() {
        return cells.stream()
                .filter(cell -> cell.estimate() != null)
                .map(Candidate::id)
                .toList();
    }

    public double rsOhm() {
        return 1 / cells.stream().mapToDouble(cell -> 1 / cell.rsOhm()).sum();
    }

    /** How far the highest Rs lies above the lowest, as a share of the lowest. */
    public double rsSpread() {
        DoubleSummaryStatistics rs =
                cells.stream().mapToDouble(Candidate::rsOhm).summaryStatistics();
        return rs.getMax() / rs.getMin() - 1;
    }
}
