package dev.ohmic.formats.impedance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Cuts a series of frequencies into sweeps: a new one starts where the frequency goes over the same band again. */
final class SweepSplitter {
    private static final int OVERLAP_POINTS = 3;

    private SweepSplitter() {}

    /** The index after each sweep's last point. */
    static List<Integer> ends(double[] hertz) {
        List<Integer> runEnds = new ArrayList<>();
        double direction = 0;
        for (int n = 1; n < hertz.length; n++) {
            double step = isSame(hertz[n], hertz[n - 1]) ? 0 : Math.signum(hertz[n] - hertz[n - 1]);
            if (step * direction < 0) {
                // A turning point that was measured twice belongs once to each sweep.
                runEnds.add(
                        n > 1
                                        && isSame(hertz[n - 1], hertz[n - 2])
                                        && n + 1 < hertz.length
                                        && (hertz[n + 1] - hertz[n]) * step > 0
                                ? n - 1
                                : n);
                direction = 0;
            } else if (step != 0) {
                direction = step;
            }
        }
        runEnds.add(hertz.length);
        boolean shuffled =
                runEnds.size() > 2 && hertz.length < 4 * runEnds.size() && !repeatsEvery(runEnds.get(0), hertz);
        List<Integer> ends = new ArrayList<>();
        NavigableSet<Double> sweep = new TreeSet<>();
        int start = 0;
        for (int end : runEnds) {
            NavigableSet<Double> run = new TreeSet<>();
            Arrays.stream(hertz, start, end).forEach(run::add);
            if (!shuffled && !sweep.isEmpty() && !run.isEmpty() && overlaps(sweep, run)) {
                ends.add(start);
                sweep.clear();
            }
            sweep.addAll(run);
            start = end;
        }
        ends.add(hertz.length);
        return ends;
    }

    private static boolean overlaps(NavigableSet<Double> sweep, NavigableSet<Double> run) {
        long repeated = run.stream()
                .filter(hz -> !sweep.subSet(hz * 0.999, hz * 1.001).isEmpty())
                .count();
        return 2 * repeated > Math.min(run.size(), sweep.size()) || (reaches(sweep, run) && reaches(run, sweep));
    }

    private static boolean reaches(NavigableSet<Double> points, NavigableSet<Double> band) {
        return points.subSet(band.first(), true, band.last(), true).stream()
                        .limit(OVERLAP_POINTS)
                        .count()
                == OVERLAP_POINTS;
    }

    private static boolean repeatsEvery(int period, double[] hertz) {
        return IntStream.range(period, hertz.length).allMatch(n -> isSame(hertz[n], hertz[n - period]));
    }

    private static boolean isSame(double first, double second) {
        return Math.abs(first / second - 1) < 1e-4;
    }
}
