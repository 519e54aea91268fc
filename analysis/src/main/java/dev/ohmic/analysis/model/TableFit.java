package dev.ohmic.analysis.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.RealMatrix;

/** The parameters that one log gives, and the doubts about them. */
final class TableFit {
    /** The rest fitted after each pulse, and so the longest time constant. */
    private static final double RELAXATION_S = 300;
    /** A branch quicker than this many rows cannot be told from R0. */
    private static final double FEWEST_ROWS_PER_TAU = 3;
    /** Far beyond chance, for up to three time constants. */
    private static final double DECISIVE_CHI_SQUARE = 25;

    private static final double COVERAGE = 1.96;
    private static final double UNIDENTIFIED_SHARE = 0.5;

    private final PulseTest test;
    private final FitOptions options;
    private final Curve ocvV;
    private final JointFit fit;
    /** The branches, fastest first, counted from 1. */
    private final List<Integer> order;

    final List<ParameterPoint> points;

    TableFit(PulseTest test, FitOptions options, Curve ocvV, DoubleConsumer progress) {
        this.test = test;
        this.options = options;
        this.ocvV = ocvV;
        fit = options.constant()
                ? constant(progress)
                : solve(0, RELAXATION_S, new TauLimits(FEWEST_ROWS_PER_TAU * test.intervalS(), RELAXATION_S), progress);
        order = IntStream.rangeClosed(1, options.branches())
                .boxed()
                .sorted(Comparator.comparingDouble(branch ->
                        everyLevel().mapToDouble(level -> logTau(level, branch)).sum()))
                .toList();
        List<RealMatrix> covariances = fit.covariances();
        points = everyLevel().mapToObj(level -> point(level, covariances)).toList();
    }

    /**
     * One circuit seldom suits every SOC, and a slow branch would soak up the misfit and mispredict long loads. So the
     * fit keeps to twice the pulses' length, unless the data clearly demand a slower branch.
     */
    private JointFit constant(DoubleConsumer progress) {
        double nearS = 2 * test.pulseS();
        TauLimits wide = new TauLimits(test.intervalS(), RELAXATION_S);
        JointFit near = solve(nearS, nearS, new TauLimits(test.intervalS(), nearS), done -> progress.accept(done / 3));
        JointFit free = solve(nearS, nearS, wide, done -> progress.accept((1 + done) / 3));
        return free.excessChiSquare(near) < DECISIVE_CHI_SQUARE
                ? near
                : solve(nearS, RELAXATION_S, wide, done -> progress.accept((2 + done) / 3));
    }

    private JointFit solve(double beforeS, double afterS, TauLimits limits, DoubleConsumer progress) {
        List<SocLevel> levels = test.levels(options, ocvV, beforeS, afterS);
        if (levels.stream()
                        .mapToInt(level -> level.rows() - level.windows().size())
                        .sum()
                < 2 * (2 * options.branches() + 1)) {
            throw test.source.refusal(
                    "Its pulses have too few rows for this model. Log faster, or fit fewer branches.");
        }
        double[] seed = InitialGuess.logs(levels, options.branches(), limits).orElseThrow(test::unresponsive);
        return new JointFit(levels, seed, limits).solve(progress);
    }

    Fit.Source source() {
        double squares = everyLevel()
                .mapToDouble(level -> fit.levels().get(level).unweightedSquares(fit.logs(level)))
                .sum();
        int rows = fit.levels().stream().mapToInt(SocLevel::rows).sum();
        return new Fit.Source(test.source.name(), test.scale, test.pulses.size(), Math.sqrt(squares / rows));
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (!fit.settled()) {
            warnings.add("The fit had not settled when it stopped. Try fewer branches.");
        }
        where(level -> vague(points.get(level).r0Ohm()))
                .ifPresent(where -> warnings.add("The data do not identify R0" + where + "."));
        for (int place = 0; place < order.size(); place++) {
            int index = place;
            int branch = order.get(place);
            String name = "branch " + (place + 1);
            where(level -> vague(points.get(level).branches().get(index).rOhm())
                            || vague(points.get(level).branches().get(index).cF()))
                    .ifPresent(where -> warnings.add("The data do not identify " + name + where
                            + ": its R or C is uncertain by over 50 %."
                            + (order.size() > 1 ? " Fewer branches may do as well." : "")));
            where(level -> logTau(level, branch) < Math.log(1.02 * fit.limits().shortestS()))
                    .ifPresent(where -> warnings.add(String.format(
                            Locale.ROOT,
                            "The time constant of %s is held at its lower limit, %.3g s,%s: the log is too coarse to"
                                    + " part that branch from R0, so trust their sum more than either.",
                            name,
                            fit.limits().shortestS(),
                            where)));
            where(level -> logTau(level, branch) > Math.log(0.98 * fit.limits().longestS()))
                    .ifPresent(where -> warnings.add(String.format(
                            Locale.ROOT,
                            "The time constant of %s is held at its upper limit, %.3g s,%s: the pulses are too short"
                                    + " to identify it.",
                            name,
                            fit.limits().longestS(),
                            where)));
        }
        return warnings;
    }

    private Optional<String> where(IntPredicate holds) {
        List<String> socs = everyLevel()
                .filter(holds)
                .mapToObj(level ->
                        Long.toString(Math.round(100 * fit.levels().get(level).soc())))
                .toList();
        if (socs.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(
                socs.size() == points.size() ? " at every SOC" : " at " + String.join(", ", socs) + " % SOC");
    }

    private static boolean vague(Estimate estimate) {
        return estimate.uncertainty().orElse(Double.POSITIVE_INFINITY) > UNIDENTIFIED_SHARE * estimate.value();
    }

    private ParameterPoint point(int index, List<RealMatrix> covariances) {
        SocLevel level = fit.levels().get(index);
        double[] logs = fit.logs(index);
        int first = index * logs.length;
        List<Branch> branches = new ArrayList<>();
        for (int branch : order) {
            int r = first + branch;
            int tau = r + options.branches();
            branches.add(new Branch(
                    estimate(logs[branch], covariances, matrix -> matrix.getEntry(r, r)),
                    estimate(
                            logTau(index, branch) - logs[branch],
                            covariances,
                            matrix ->
                                    matrix.getEntry(r, r) + matrix.getEntry(tau, tau) - 2 * matrix.getEntry(r, tau))));
        }
        return new ParameterPoint(
                options.constant() ? OptionalDouble.empty() : OptionalDouble.of(level.soc()),
                level.edgeOhm()
                        .orElseGet(() -> estimate(logs[0], covariances, matrix -> matrix.getEntry(first, first))),
                branches);
    }

    private static Estimate estimate(double log, List<RealMatrix> covariances, ToDoubleFunction<RealMatrix> variance) {
        double largest = covariances.stream().mapToDouble(variance).max().orElseThrow();
        return Estimate.relative(Math.exp(Math.max(-30, Math.min(30, log))), COVERAGE * Math.sqrt(largest));
    }

    private double logTau(int level, int branch) {
        return fit.logs(level)[options.branches() + branch];
    }

    private IntStream everyLevel() {
        return IntStream.range(0, fit.levels().size());
    }
}
