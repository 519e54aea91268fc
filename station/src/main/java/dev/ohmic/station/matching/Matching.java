package dev.ohmic.station.matching;

import dev.ohmic.station.CellId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Chooses cells and groups them, so that the groups have like capacities and like resistances. */
public final class Matching {
    /** A cell with so many times the median Rs is likely damaged, however well it would even out a group. */
    private static final double SUSPECT_RATIO = 1.5;

    private Matching() {}

    /**
     * Balances capacity and Rs if enough cells have a capacity to fill the pack, and else Rs alone. An estimate counts
     * by its lower bound.
     *
     * @throws MatchException if there are too few cells, or no arrangement keeps the layout's bound
     */
    public static Plan plan(Stock stock, PackLayout layout) {
        Resistance resistance = stock.basis().resistance();
        String label = resistance.label();
        List<Candidate> all = stock.cells();
        if (all.size() < layout.size()) {
            throw new MatchException("A " + layout + " pack needs " + layout.size() + " cells, but has " + all.size()
                    + " to choose from. Add cells, or plan a smaller pack."
                    + stock.warnings().stream().map(warning -> " " + warning).collect(Collectors.joining()));
        }
        List<Candidate> known =
                all.stream().filter(cell -> cell.countedAh() != null).toList();
        boolean byCapacity = !layout.rsOnly() && known.size() >= layout.size();
        List<Candidate> cells = byCapacity ? known : all;
        Pack dealt = SortAndDeal.of(cells, layout, byCapacity);
        Double maxRsSpread = layout.maxRsSpread();
        double suspectOhm = SUSPECT_RATIO
                * cells.stream().mapToDouble(Candidate::rsOhm).sorted().toArray()[cells.size() / 2];
        if (maxRsSpread == null) {
            cells = screened(cells, layout, suspectOhm);
        }
        Pack start = SortAndDeal.of(cells, layout, byCapacity);
        PackImbalance score = new PackImbalance(start, byCapacity);
        Set<Candidate> loners = Set.of();
        if (maxRsSpread != null) {
            RsBound bound = new RsBound(cells, layout, maxRsSpread);
            start = Collections.min(bound.packs(resistance), Comparator.comparingDouble(score::of));
            loners = bound.loners();
        }
        Pack pack = new Annealing(cells, layout, score, start).run(false);
        if (cells.size() > layout.size()) {
            Pack thrifty = new Annealing(cells, layout, score, start).run(true);
            pack = score.of(thrifty) < score.of(pack) ? thrifty : pack;
        }
        List<String> warnings = new ArrayList<>(Cautions.of(pack, stock.basis()));
        warnings.addAll(stock.warnings());
        if (!byCapacity) {
            warnings.add("Matched on " + label + " alone" + whyAlone(layout, known.size()) + " " + label
                    + " does not tell capacity, so the groups may differ in it.");
        } else if (known.size() < all.size()) {
            warnings.add("Only the " + known.size() + " of " + all.size()
                    + " cells with a "
                    + (known.stream().anyMatch(cell -> cell.estimate() != null) ? "measured or estimated" : "known")
                    + " capacity were considered. Match on " + label
                    + " alone to use the others too.");
        }
        List<CellId> suspects = pack.cells().stream()
                .filter(cell -> cell.rsOhm() > suspectOhm)
                .map(Candidate::id)
                .toList();
        if (!suspects.isEmpty()) {
            warnings.add(label + " is over " + SUSPECT_RATIO + " times the median in " + suspects.size()
                    + " of the cells used. Retest or replace: " + Excluded.cells(suspects) + ".");
        }
        List<LeftOut> leftOut = new LeftOutReasons(pack, byCapacity, loners, resistance).among(all);
        return new Plan(layout, byCapacity, pack, dealt, leftOut, stock.simulated(), warnings, stock.basis());
    }

    /** Drops suspect cells, the worst first, for as long as there are spares. */
    private static List<Candidate> screened(List<Candidate> cells, PackLayout layout, double suspectOhm) {
        Set<Candidate> dropped = cells.stream()
                .filter(cell -> cell.rsOhm() > suspectOhm)
                .sorted(Comparator.comparingDouble(Candidate::rsOhm).reversed())
                .limit(cells.size() - layout.size())
                .collect(Collectors.toSet());
        return cells.stream().filter(cell -> !dropped.contains(cell)).toList();
    }

    private static String whyAlone(PackLayout layout, int known) {
        if (layout.rsOnly()) {
            return ", as asked.";
        }
        return known == 0
                ? ": no capacity is known."
                : ": capacity is known for only " + known + " of the " + layout.size() + " cells that the pack needs.";
    }
}
