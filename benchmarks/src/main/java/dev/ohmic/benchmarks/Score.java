package dev.ohmic.benchmarks;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;

/** How a set of trials did. Shares count all the trials; the other figures count those that gave an Rs. */
record Score(
        int runs,
        double found,
        double withinTarget,
        double error95,
        double medianExcitationS,
        double overNoiseLimit,
        double covered) {
    static Score of(List<Trial> trials) {
        List<Trial> ok = trials.stream().filter(Trial::isOk).toList();
        return new Score(
                trials.size(),
                share(trials, Trial::isOk),
                share(trials, Trial::isWithinTarget),
                quantile(
                        ok.stream()
                                .mapToDouble(trial -> Math.abs(trial.errorOhm())
                                        / trial.cell().rsOhm()),
                        0.95),
                quantile(trials.stream().mapToDouble(trial -> trial.outcome().excitationS()), 0.5),
                Math.sqrt(ok.stream()
                        .filter(trial -> !trial.bursts().isEmpty())
                        .mapToDouble(trial -> Math.pow(trial.errorOhm() / trial.noiseLimitOhm(), 2))
                        .average()
                        .orElse(Double.NaN)),
                share(ok, Trial::isCovered));
    }

    static double quantile(DoubleStream values, double share) {
        double[] sorted = values.sorted().toArray();
        return sorted.length == 0 ? Double.NaN : sorted[(int) Math.ceil(share * sorted.length) - 1];
    }

    private static double share(List<Trial> trials, Predicate<Trial> test) {
        return (double) trials.stream().filter(test).count() / trials.size();
    }
}
