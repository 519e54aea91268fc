package dev.ohmic.station.matching;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Improves a pack by simulated annealing, exchanging one or two cells between groups or with the spares. A move is
 * judged by the groups' standard deviations, which take constant time to update and, unlike a range, answer to every
 * group. The pack that is kept is the best seen by the true {@link PackImbalance}. One search an instance.
 */
final class Annealing {
    private static final int STAGES = 200;
    private static final long MOVES_PER_PAIR = 1_500;
    private static final long MOVES_PER_CELL = 4_000;
    private static final long USUAL_MOVES = 12_000_000;
    private static final long MAX_MOVES = 40_000_000;
    /** The temperature falls through the scores at which it would hold a pack. Sort-and-deal scores about 1. */
    private static final double FIRST_LEVEL = 2;

    private static final double LAST_LEVEL = 2e-4;
    private static final double THRIFT = 25;
    private static final int NEIGHBOURS = 12;
    /** Exponential deviates. StrictMath gives the same on every machine. */
    private static final double[] LUCK = IntStream.range(0, 1024)
            .mapToDouble(index -> -StrictMath.log((index + 0.5) / 1024))
            .toArray();

    private final SplittableRandom random = new SplittableRandom(1);
    /** In order of Rs, so that cells with close indices can change places without breaking a bound. */
    private final List<Candidate> cells;

    private final PackLayout layout;
    private final PackImbalance score;
    private final double[] rsOhm;
    private final GroupTotals capacity;
    private final GroupTotals conductance;
    /** The pack's places group by group, and then the spares. */
    private final int[] cellAt;

    private final int[] placeOf;
    private final double rangePerDeviation;
    private int[] best;
    private double bestScore = Double.POSITIVE_INFINITY;
    private double energy;
    private double strengthWeight = 1;
    private int movesUnscored;
    private long workLeft;

    Annealing(List<Candidate> stock, PackLayout layout, PackImbalance score, Pack start) {
        cells = stock.stream()
                .sorted(Comparator.comparingDouble(Candidate::rsOhm))
                .toList();
        this.layout = layout;
        this.score = score;
        rsOhm = cells.stream().mapToDouble(Candidate::rsOhm).toArray();
        capacity = new GroupTotals(
                cells.stream().mapToDouble(score::capacityExcess).toArray(), layout);
        conductance = new GroupTotals(
                cells.stream().mapToDouble(score::conductanceExcess).toArray(), layout);
        Map<Candidate, Integer> indices = new HashMap<>();
        cells.forEach(cell -> indices.put(cell, indices.size()));
        cellAt = Stream.concat(start.groups().stream().flatMap(group -> group.cells().stream()), cells.stream())
                .distinct()
                .mapToInt(cell -> Objects.requireNonNull(indices.get(cell)))
                .toArray();
        placeOf = new int[cellAt.length];
        for (int place = 0; place < cellAt.length; place++) {
            placeOf[cellAt[place]] = place;
        }
        best = cellAt.clone();
        rangePerDeviation = 2 * Math.sqrt(Math.max(1, StrictMath.log(layout.series())));
    }

    /**
     * Searches for a number of moves that depends on the number of cells alone.
     *
     * @param thrifty whether to hold on to the strongest cells while the search is hot. In a large lot, weak cells that
     *     drift in then cannot leave once the groups are level. In a small one, the best pack may need them.
     */
    Pack run(boolean thrifty) {
        long count = cells.size();
        long moves = Math.min(
                MOVES_PER_PAIR * count * count, Math.min(MAX_MOVES, Math.max(USUAL_MOVES, MOVES_PER_CELL * count)));
        // A bound can force far higher scores, with higher ridges between them.
        settle();
        double first = FIRST_LEVEL * (thrifty ? 1 : Math.max(1, bestScore));
        for (int stage = 0; stage < STAGES; stage++) {
            double level = first * StrictMath.pow(LAST_LEVEL / first, stage / (STAGES - 1.0));
            strengthWeight = thrifty ? 1 + THRIFT * layout.parallel() * level : 1;
            settle();
            for (workLeft = moves / STAGES; workLeft > 0; workLeft--) {
                tryMove(level / (2 * layout.series()));
            }
        }
        settle();
        return new Pack(IntStream.range(0, layout.series())
                .mapToObj(group ->
                        new Group(Arrays.stream(best, group * layout.parallel(), (group + 1) * layout.parallel())
                                .mapToObj(cells::get)
                                .toList()))
                .sorted(Comparator.comparing(group -> group.cells().get(0), Candidate.BY_ID))
                .toList());
    }

    private void tryMove(double temperature) {
        int dice = random.nextInt();
        int parallel = layout.parallel();
        int here = below(layout.size());
        int other = (dice & 1) == 0 ? below(cellAt.length) : cellAt[here] + below(2 * NEIGHBOURS + 1) - NEIGHBOURS;
        if (other < 0 || other >= cellAt.length) {
            return;
        }
        int there = placeOf[other];
        int from = here / parallel;
        int to = there < layout.size() ? there / parallel : GroupTotals.SPARES;
        if (from == to) {
            return;
        }
        double capacityGain = capacity.gain(cellAt[here], other);
        double conductanceGain = conductance.gain(cellAt[here], other);
        // Two exchanges that nearly cancel make a finer step than any one can.
        int alsoHere = here;
        int alsoThere = here;
        if ((dice & 6) != 0 && parallel > 1) {
            int second = from * parallel + below(parallel);
            int partner = to == GroupTotals.SPARES
                    ? layout.size() + below(cellAt.length - layout.size())
                    : to * parallel + below(parallel);
            if (second != here && partner != there) {
                alsoHere = second;
                alsoThere = partner;
                capacityGain += capacity.gain(cellAt[second], cellAt[partner]);
                conductanceGain += conductance.gain(cellAt[second], cellAt[partner]);
            }
        }
        double proposed = energyAfter(from, to, capacityGain, conductanceGain);
        if (proposed > energy + temperature * LUCK[dice >>> 22]) {
            return;
        }
        swap(here, there);
        swap(alsoHere, alsoThere);
        if (!keepsBound(from) || !keepsBound(to)) {
            swap(here, there);
            swap(alsoHere, alsoThere);
            return;
        }
        capacity.move(from, to, capacityGain);
        conductance.move(from, to, conductanceGain);
        energy = proposed;
        // Scoring visits every group, so a large pack is scored seldom.
        if (++movesUnscored > (cellAt.length <= 32 ? 0 : cellAt.length)) {
            keepIfBest();
        }
    }

    private double energyAfter(int from, int to, double capacityGain, double conductanceGain) {
        double variance =
                capacity.varianceAfter(from, to, capacityGain) + conductance.varianceAfter(from, to, conductanceGain);
        return rangePerDeviation * Math.sqrt(Math.max(0, variance))
                - strengthWeight * (capacity.meanAfter(to, capacityGain) + conductance.meanAfter(to, conductanceGain));
    }

    private boolean keepsBound(int group) {
        Double bound = layout.maxRsSpread();
        if (bound == null || group == GroupTotals.SPARES) {
            return true;
        }
        workLeft -= layout.parallel() / 32;
        int lowest = cellAt.length;
        int highest = 0;
        for (int place = group * layout.parallel(); place < (group + 1) * layout.parallel(); place++) {
            lowest = Math.min(lowest, cellAt[place]);
            highest = Math.max(highest, cellAt[place]);
        }
        return RsBound.holds(rsOhm[lowest], rsOhm[highest], bound);
    }

    /** Sums afresh, so that rounding cannot build up. */
    private void settle() {
        capacity.recount(cellAt);
        conductance.recount(cellAt);
        energy = energyAfter(0, GroupTotals.SPARES, 0, 0);
        keepIfBest();
    }

    private void keepIfBest() {
        movesUnscored = 0;
        double now = score.of(capacity.byGroup(), conductance.byGroup());
        if (now < bestScore) {
            bestScore = now;
            best = cellAt.clone();
        }
    }

    private void swap(int here, int there) {
        int cell = cellAt[here];
        cellAt[here] = cellAt[there];
        cellAt[there] = cell;
        placeOf[cellAt[here]] = here;
        placeOf[cell] = there;
    }

    /** Scales 32 random bits, which spares the division in {@code nextInt(limit)}. */
    private int below(int limit) {
        return (int) ((Integer.toUnsignedLong(random.nextInt()) * limit) >>> 32);
    }
}
