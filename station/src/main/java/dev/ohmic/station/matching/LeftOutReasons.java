package dev.ohmic.station.matching;

import java.util.List;
import java.util.Set;

/** Says why each cell that is not in a pack was passed over. */
final class LeftOutReasons {
    /** A cell that is worse than this share of those used is called weak. */
    private static final int WEAK_PERCENT = 75;

    private final Set<Candidate> used;
    private final Set<Candidate> loners;
    private final String label;
    private final boolean byCapacity;
    private final double[] capacitiesAh;
    private final double[] resistancesOhm;

    LeftOutReasons(Pack pack, boolean byCapacity, Set<Candidate> loners, Resistance resistance) {
        label = resistance.label();
        used = Set.copyOf(pack.cells());
        this.loners = loners;
        this.byCapacity = byCapacity;
        capacitiesAh = byCapacity
                ? used.stream().mapToDouble(Candidate::knownCapacityAh).sorted().toArray()
                : new double[0];
        resistancesOhm = used.stream().mapToDouble(Candidate::rsOhm).sorted().toArray();
    }

    List<LeftOut> among(List<Candidate> cells) {
        return cells.stream()
                .filter(cell -> !used.contains(cell))
                .map(this::why)
                .toList();
    }

    private LeftOut why(Candidate cell) {
        if (byCapacity && cell.countedAh() == null) {
            return new LeftOut(cell, LeftOut.Reason.NO_CAPACITY, "Its capacity is not known.");
        }
        if (loners.contains(cell)) {
            return new LeftOut(
                    cell, LeftOut.Reason.RS_SPREAD, "Too few cells have an " + label + " within the bound of its own.");
        }
        int larger = byCapacity ? used.size() - countBelow(capacitiesAh, Math.nextUp(cell.knownCapacityAh())) : 0;
        int lower = countBelow(resistancesOhm, cell.rsOhm());
        int percent = Math.max(larger, lower) * 100 / used.size();
        if (percent < WEAK_PERCENT) {
            return new LeftOut(cell, LeftOut.Reason.BALANCE, "Not needed: the pack is as good or better without it.");
        }
        String others = percent == 100 ? "every cell used." : percent + " % of the cells used.";
        return larger >= lower
                ? new LeftOut(
                        cell,
                        LeftOut.Reason.LOW_CAPACITY,
                        (cell.estimate() == null
                                        ? "Less capacity than "
                                        : "By its estimate's lower bound, less capacity than ")
                                + others)
                : new LeftOut(cell, LeftOut.Reason.HIGH_RS, "Higher " + label + " than " + others);
    }

    private static int countBelow(double[] ascending, double limit) {
        int count = 0;
        while (count < ascending.length && ascending[count] < limit) {
            count++;
        }
        return count;
    }
}
