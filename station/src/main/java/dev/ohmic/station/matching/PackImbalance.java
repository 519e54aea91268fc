package dev.ohmic.station.matching;

import java.util.DoubleSummaryStatistics;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/**
 * How good a pack is; lower is better. Each quantity is counted in units of the spread that sort-and-deal leaves in it,
 * so both shrink by a like factor. A per cent of capacity or conductance that goes unused costs as much as a per cent
 * of spread, so that good cells are not thrown out for a slight gain in balance.
 */
final class PackImbalance {
    /** Where sort-and-deal happens to balance one quantity perfectly, the other must still count. */
    private static final double MAX_WEIGHT_RATIO = 30;

    private static final double MIN_UNIT = 1e-4;

    private final boolean byCapacity;
    private final double capacityUnit;
    private final double rsUnit;
    private final double groupAh;
    private final double groupSiemens;
    private final int parallel;

    PackImbalance(Pack dealt, boolean byCapacity) {
        this.byCapacity = byCapacity;
        double capacitySpread = byCapacity ? Objects.requireNonNull(dealt.capacitySpread()) : 0;
        double floor = Math.max(MIN_UNIT, Math.max(capacitySpread, dealt.rsSpread()) / MAX_WEIGHT_RATIO);
        capacityUnit = Math.max(capacitySpread, floor);
        rsUnit = Math.max(dealt.rsSpread(), floor);
        groupAh = byCapacity ? mean(dealt, group -> Objects.requireNonNull(group.capacityAh())) : 1;
        groupSiemens = mean(dealt, group -> 1 / group.rsOhm());
        parallel = dealt.groups().get(0).cells().size();
    }

    /** What a cell adds to its group's excess of capacity over a dealt group's, in units. */
    double capacityExcess(Candidate cell) {
        return byCapacity ? (cell.knownCapacityAh() / groupAh - 1.0 / parallel) / capacityUnit : 0;
    }

    /** The same for conductance, which adds up in parallel where resistance does not. */
    double conductanceExcess(Candidate cell) {
        return (1 / cell.rsOhm() / groupSiemens - 1.0 / parallel) / rsUnit;
    }

    /** From each group's sums of the two excesses. */
    double of(double[] capacity, double[] conductance) {
        DoubleSummaryStatistics capacities = new DoubleSummaryStatistics();
        DoubleSummaryStatistics resistances = new DoubleSummaryStatistics();
        double excess = 0;
        for (int group = 0; group < capacity.length; group++) {
            capacities.accept(1 + capacity[group] * capacityUnit);
            resistances.accept(1 / (1 + conductance[group] * rsUnit));
            excess += capacity[group] + conductance[group];
        }
        double x = (capacities.getMax() - capacities.getMin()) / capacities.getAverage() / capacityUnit;
        double y = (resistances.getMax() - resistances.getMin()) / resistances.getAverage() / rsUnit;
        return Math.sqrt(x * x + y * y) - excess / capacity.length;
    }

    double of(Pack pack) {
        return of(sums(pack, this::capacityExcess), sums(pack, this::conductanceExcess));
    }

    private static double[] sums(Pack pack, ToDoubleFunction<Candidate> value) {
        return pack.groups().stream()
                .mapToDouble(group -> group.cells().stream().mapToDouble(value).sum())
                .toArray();
    }

    private static double mean(Pack pack, ToDoubleFunction<Group> value) {
        return pack.groups().stream().mapToDouble(value).average().orElseThrow();
    }
}
