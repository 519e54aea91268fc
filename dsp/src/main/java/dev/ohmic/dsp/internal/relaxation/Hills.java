package dev.ohmic.dsp.internal.relaxation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Cuts a fitted distribution at the valleys that the data prove. A hill that noise could have raised joins its neighbour. */
final class Hills {
    private static final double PROVEN_SIGMAS = 2.5;

    /** An area needs more, since noise is free to choose the hill's place and width. */
    private static final double PRESENT_SIGMAS = 4;

    private static final int WIDEST_WINDOW = 4;

    /** A top within a factor of two of the band's end has not been seen to fall again. */
    private static final int EDGE_BINS = 3;

    /** A hill with more of its area than this beyond the band is mostly guesswork there. */
    private static final double MOST_BEYOND = 0.2;

    /** Neighbours' tails run under each other, so even a well-known valley is not quite where they part. */
    private static final double OVERLAP_BINS = 4;

    private final Kernel kernel;
    private final SmoothFit fit;
    private final double[] ohms;
    private final List<Integer> tops = new ArrayList<>();
    private final List<Integer> unproven = new ArrayList<>();

    Hills(Kernel kernel, SmoothFit fit) {
        this.kernel = kernel;
        this.fit = fit;
        ohms = Arrays.copyOf(fit.amounts(), kernel.bins);
        // Only the band is searched. A slope that rises out of it has its top at the end.
        for (int bin = kernel.fastest; bin <= kernel.slowest; bin++) {
            if ((bin == kernel.fastest || ohms[bin] > ohms[bin - 1])
                    && (bin == kernel.slowest || ohms[bin] >= ohms[bin + 1])) {
                tops.add(bin);
            }
        }
        while (!tops.isEmpty()) {
            int weakest = IntStream.range(0, tops.size())
                    .boxed()
                    .min(Comparator.comparingDouble(this::sigmas))
                    .orElseThrow();
            if (sigmas(weakest) >= PROVEN_SIGMAS) {
                break;
            }
            unproven.add(tops.remove(weakest));
        }
    }

    /** From the fastest. */
    List<Peak> peaks() {
        return IntStream.range(0, tops.size()).mapToObj(this::peak).toList();
    }

    /** What is faster than the band and belongs to no peak. The data cannot tell it from a resistor. */
    double tooFastOhm() {
        return sum(0, tops.isEmpty() ? kernel.fastest : start(0));
    }

    /** How surely a hill stands above the valleys that part it from higher hills, or above nothing. */
    private double sigmas(int hill) {
        int top = tops.get(hill);
        double[] area = area(hill);
        Arrays.fill(area, 0, kernel.fastest, 0);
        Arrays.fill(area, kernel.slowest + 1, area.length, 0);
        double least = sum(area) / fit.deviation(area) * PROVEN_SIGMAS / PRESENT_SIGMAS;
        for (int other : new int[] {hill - 1, hill + 1}) {
            if (other >= 0 && other < tops.size() && ohms[tops.get(other)] >= ohms[top]) {
                least = Math.min(least, rise(valley(Math.min(hill, other)), top));
            }
        }
        return least;
    }

    /** The height of a sharp peak is unsure where its area is not, so windows of several widths are compared. */
    private double rise(int valley, int top) {
        double best = 0;
        for (int reach = 0; reach <= WIDEST_WINDOW; reach++) {
            double[] difference = new double[ohms.length];
            for (int offset = -reach; offset <= reach; offset++) {
                difference[top + offset] += ohms[top + offset];
                difference[valley + offset] -= ohms[valley + offset];
            }
            best = Math.max(best, sum(difference) / fit.deviation(difference));
        }
        return best;
    }

    /** The lowest bin between a hill and the next. */
    private int valley(int hill) {
        return IntStream.rangeClosed(tops.get(hill), tops.get(hill + 1))
                .boxed()
                .min(Comparator.comparingDouble(bin -> ohms[bin]))
                .orElseThrow();
    }

    private Peak.@Nullable Edge edge(int hill) {
        int from = hill > 0 ? valley(hill - 1) : kernel.fastest;
        int to = hill + 1 < tops.size() ? valley(hill) : kernel.slowest;
        double mostOhm = MOST_BEYOND / (1 - MOST_BEYOND) * sum(from, to + 1);
        // Diffusion may sag at the very end, so a slow hill must be seen to fall by half.
        boolean unfinished = ohms[to] > ohms[tops.get(hill)] / 2 || sum(to + 1, foot(to, 1) + 1) > mostOhm;
        if (tops.get(hill) > kernel.slowest - EDGE_BINS || (to == kernel.slowest && unfinished)) {
            return Peak.Edge.SLOW;
        }
        return tops.get(hill) < kernel.fastest + EDGE_BINS
                        || (from == kernel.fastest && sum(foot(from, -1), from) > mostOhm)
                ? Peak.Edge.FAST
                : null;
    }

    /** Where a tail that leaves the band stops falling. */
    private int foot(int from, int way) {
        int bin = from;
        while (bin > 0 && bin < ohms.length - 1 && ohms[bin + way] < ohms[bin]) {
            bin += way;
        }
        return bin;
    }

    /** An outermost hill keeps its tail beyond the band, unless it is cut off. */
    private int start(int hill) {
        return hill > 0 ? valley(hill - 1) : edge(hill) == null ? foot(kernel.fastest, -1) : kernel.fastest;
    }

    private int end(int hill) {
        return hill + 1 < tops.size() ? valley(hill) : edge(hill) == null ? foot(kernel.slowest, 1) : kernel.slowest;
    }

    /** The resistance that each bin gives to a hill. A valley's is shared. */
    private double[] area(int hill) {
        int start = start(hill);
        int end = end(hill);
        double[] area = new double[ohms.length];
        for (int bin = start; bin <= end; bin++) {
            area[bin] = bin == start || bin == end ? ohms[bin] / 2 : ohms[bin];
        }
        return area;
    }

    private Peak peak(int hill) {
        int top = tops.get(hill);
        double[] area = area(hill);
        Peak.Edge edge = edge(hill);
        if (edge != null) {
            return new Peak(sum(area), null, kernel.tauS(top), null, edge, false);
        }
        double variance = Math.pow(fit.deviation(area), 2);
        for (int valley : new int[] {start(hill), end(hill)}) {
            if (valley > 0 && valley < ohms.length - 1) {
                double shift = Math.hypot(OVERLAP_BINS, Math.min(wander(valley), Math.abs(valley - top) / 2.0));
                variance += Math.pow(ohms[valley] * shift, 2);
            }
        }
        double offset = Math.log(ohms[top + 1] / ohms[top - 1]) / (2 * bend(top));
        return new Peak(
                sum(area),
                2 * Math.sqrt(variance),
                kernel.tauS(top + offset),
                Math.exp(2 * Math.min(wander(top), (end(hill) - start(hill)) / 4.0) * Kernel.STEP),
                null,
                unproven.stream().anyMatch(bin -> area[bin] > ohms[top] / 3));
    }

    /** The standard deviation of the place of a top or a valley, in bins. */
    private double wander(int bin) {
        double[] slope = new double[ohms.length];
        slope[bin - 1] = -0.5;
        slope[bin + 1] = 0.5;
        return fit.deviation(slope) / Math.abs(bend(bin));
    }

    private double bend(int bin) {
        return Math.log(ohms[bin] / ohms[bin - 1]) + Math.log(ohms[bin] / ohms[bin + 1]);
    }

    private double sum(int from, int before) {
        return Arrays.stream(ohms, from, before).sum();
    }

    private static double sum(double[] values) {
        return Arrays.stream(values).sum();
    }
}
