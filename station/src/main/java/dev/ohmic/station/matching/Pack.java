package dev.ohmic.station.matching;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Groups in series. A spread across groups is the highest less the lowest, as a share of the mean. */
public record Pack(List<Group> groups) {
    /** Sums of the same decimals in another order differ by about this much. */
    private static final double ROUNDING = 1e-12;

    public Pack {
        groups = List.copyOf(groups);
    }

    /** Group by group. */
    public List<Candidate> cells() {
        return groups.stream().flatMap(group -> group.cells().stream()).toList();
    }

    /** Whether any cell's capacity is an estimate, and so every figure of the pack's that rests on capacities. */
    public boolean isEstimated() {
        return cells().stream().anyMatch(cell -> cell.estimate() != null);
    }

    /** That of the weakest group, if all are known. */
    public @Nullable Double capacityAh() {
        DoubleSummaryStatistics capacities = capacities();
        return capacities.getCount() < groups.size() ? null : capacities.getMin();
    }

    /** Of the cells alone, with no busbars or welds. */
    public double rsOhm() {
        return resistances().getSum();
    }

    public @Nullable Double capacitySpread() {
        DoubleSummaryStatistics capacities = capacities();
        return capacities.getCount() < groups.size() ? null : spread(capacities);
    }

    public double rsSpread() {
        return spread(resistances());
    }

    /** The widest {@link Group#rsSpread}. */
    public double rsSpreadInGroup() {
        return groups.stream().mapToDouble(Group::rsSpread).max().orElseThrow();
    }

    private DoubleSummaryStatistics capacities() {
        return groups.stream()
                .map(Group::capacityAh)
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .summaryStatistics();
    }

    private DoubleSummaryStatistics resistances() {
        return groups.stream().mapToDouble(Group::rsOhm).summaryStatistics();
    }

    private static double spread(DoubleSummaryStatistics values) {
        double spread = (values.getMax() - values.getMin()) / values.getAverage();
        return spread < ROUNDING ? 0 : spread;
    }
}
