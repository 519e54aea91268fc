package dev.ohmic.dsp.internal.circuit;

import dev.ohmic.dsp.internal.circuit.Part.Element;
import dev.ohmic.dsp.internal.circuit.Part.Group;
import dev.ohmic.dsp.internal.circuit.Problem.Trial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/**
 * Finds the best fit with no guess. A start gives each group a corner frequency somewhere in the band, and the sizes of
 * the parts in series then follow from the data by linear least squares. The best of a few such draws goes downhill.
 */
final class Search {
    /** More would favour the same few valleys. */
    private static final int DRAWS = 4;
    /** Enough to tell a good start from a bad one. Only the best two go on to the bottom. */
    private static final int STEPS = 10;

    private static final Comparator<Trial> BEST_FIRST = Comparator.comparingDouble(Trial::squares);

    private final Problem problem;
    private final List<Part> parts;
    /** Java specifies this generator, so the draws are the same everywhere. */
    private final Random random = new Random(1);

    private Search(Problem problem) {
        this.problem = problem;
        parts = problem.circuit.whole.parts();
    }

    /** Where the starts ended, best first. A {@code brief} search is good enough to compare circuits by. */
    static List<Trial> of(Problem problem, boolean brief) {
        return new Search(problem).run(brief);
    }

    private List<Trial> run(boolean brief) {
        int size = problem.circuit.size();
        int corners = corners(problem.circuit.whole) - 1;
        double logOhm = -Math.log(problem.weight[problem.logOmega.length / 2]);
        List<Trial> ends = new ArrayList<>();
        for (int start = 0; start < 1 + corners * (brief ? 2 : corners + 2); start++) {
            // Every other start keeps the best fit but for one part or two, which frees an arc that is stuck.
            boolean fresh = start < 4 || start % 2 == 0;
            double[] base = fresh ? new double[size] : ends.get(0).x();
            List<Trial> draws = new ArrayList<>();
            List<Part> redrawn = fresh ? parts : List.of(anyPart(), anyPart());
            for (int draw = 0; draw < DRAWS; draw++) {
                double[] x = base.clone();
                redrawn.forEach(part -> draw(part, x, logOhm, corner()));
                draws.add(sized(x));
            }
            draws.sort(BEST_FIRST);
            ends.add(problem.descend(draws.get(0).x(), STEPS, 1e-3));
            ends.sort(BEST_FIRST);
        }
        for (int best = 0; best < Math.min(2, ends.size()); best++) {
            ends.set(best, problem.descend(ends.get(best).x(), 100, 1e-6));
        }
        ends.sort(BEST_FIRST);
        return ends;
    }

    /** How many corners and shapes a start has to guess. */
    private static int corners(Part part) {
        if (part instanceof Group group) {
            return Math.max(1, group.parallel() ? group.parts().size() - 1 : 1)
                    + group.parts().stream().mapToInt(Search::corners).sum();
        }
        return ((Element) part).kind().size - 1;
    }

    /** A part is picked by one of its values, so that those with more to get wrong are picked more. */
    private Part anyPart() {
        int at = random.nextInt(problem.circuit.size());
        return parts.stream().filter(part -> at < part.to()).findFirst().orElseThrow();
    }

    private double corner() {
        return (2 * random.nextDouble() - 1) * (1 - problem.logOmega[0]);
    }

    /** Gives every element about this size at the corner. A group within a group has a corner of its own. */
    private void draw(Part part, double[] x, double logOhm, double corner) {
        if (part instanceof Group group) {
            boolean plain = group.parts().size() == 2;
            for (Part inner : group.parts()) {
                double own = inner instanceof Element && plain ? corner : corner();
                draw(inner, x, logOhm + (inner instanceof Element ? 0 : random.nextGaussian()), own);
            }
        } else if (part instanceof Element element) {
            int at = element.from();
            if (element.kind().size == 2) {
                x[at + 1] = element.kind().hasExponent() ? 0.5 + 0.5 * random.nextDouble() : -corner;
            }
            x[at] = logOhm - element.kind().power(x, at) * corner;
        }
    }

    /** Scales each part in series to suit the data. One that the data do not want is left small, where it can grow. */
    private Trial sized(double[] x) {
        int count = parts.size();
        double[][] columns = new double[count + 1][];
        double[] least = new double[count];
        for (int index = 0; index < count; index++) {
            columns[index] = problem.weigh(parts.get(index).impedance(x, problem.logOmega, new double[x.length][]));
            least[index] = 0.03 / Math.sqrt(Columns.dot(columns[index], columns[index]));
        }
        columns[count] = problem.weightedData.clone();
        double[][] triangle = Columns.triangle(columns);
        double[] scale = least.clone();
        double[] left = new double[count + 1];
        Arrays.setAll(left, row -> triangle[row][count] - Columns.dot(scale, triangle[row]));
        // Least squares with lower bounds, one scale at a time.
        for (int sweep = 0; sweep < 30; sweep++) {
            for (int index = 0; index < count; index++) {
                double along = 0;
                double square = 0;
                for (int row = 0; row <= index; row++) {
                    along += triangle[row][index] * left[row];
                    square += triangle[row][index] * triangle[row][index];
                }
                double step = Math.max(along / square, least[index] - scale[index]);
                scale[index] += step;
                for (int row = 0; row <= index; row++) {
                    left[row] -= step * triangle[row][index];
                }
            }
        }
        for (int index = 0; index < count; index++) {
            for (Element element : parts.get(index).elements()) {
                x[element.from()] += Math.log(scale[index]);
            }
        }
        return new Trial(x, Columns.dot(left, left));
    }
}
