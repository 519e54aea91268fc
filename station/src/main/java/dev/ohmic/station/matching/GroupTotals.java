package dev.ohmic.station.matching;

import java.util.Arrays;

/** One quantity summed over each group, with the mean and variance that a move would leave. */
final class GroupTotals {
    /** Stands for a group where a cell comes from outside the pack. */
    static final int SPARES = -1;

    private final double[] byCell;
    private final double[] byGroup;
    private final int parallel;
    private final double perGroup;
    private double total;
    private double squares;

    GroupTotals(double[] byCell, PackLayout layout) {
        this.byCell = byCell;
        byGroup = new double[layout.series()];
        parallel = layout.parallel();
        perGroup = 1.0 / layout.series();
    }

    void recount(int[] cellAt) {
        Arrays.fill(byGroup, 0);
        for (int place = 0; place < byGroup.length * parallel; place++) {
            byGroup[place / parallel] += byCell[cellAt[place]];
        }
        total = Arrays.stream(byGroup).sum();
        squares = Arrays.stream(byGroup).map(sum -> sum * sum).sum();
    }

    /** Not a copy. */
    double[] byGroup() {
        return byGroup;
    }

    double gain(int leaving, int joining) {
        return byCell[joining] - byCell[leaving];
    }

    double meanAfter(int loser, double gain) {
        return (loser == SPARES ? total + gain : total) * perGroup;
    }

    double varianceAfter(int gainer, int loser, double gain) {
        double mean = meanAfter(loser, gain);
        return squaresAfter(gainer, loser, gain) * perGroup - mean * mean;
    }

    void move(int gainer, int loser, double gain) {
        squares = squaresAfter(gainer, loser, gain);
        byGroup[gainer] += gain;
        if (loser == SPARES) {
            total += gain;
        } else {
            byGroup[loser] -= gain;
        }
    }

    private double squaresAfter(int gainer, int loser, double gain) {
        double lost = loser == SPARES ? 0 : gain * (gain - 2 * byGroup[loser]);
        return squares + gain * (gain + 2 * byGroup[gainer]) + lost;
    }
}
