package dev.ohmic.station.grading;

import dev.ohmic.station.Names;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Ordered grades: the first whose limits hold wins, and a cell that meets none is rejected. */
public record Profile(
        String name,
        List<Rule> rules,
        @Nullable TemperatureCorrection temperature,
        boolean requiresCalibration,
        Estimates estimates) {
    /** What the limits on capacity make of an estimate. */
    public enum Estimates {
        IGNORE,
        LOWER_BOUND,
        /** The estimate itself counts, and a limit within its interval makes the cell borderline. */
        BORDERLINE;

        /** As a profile spells it. */
        String word() {
            return Names.of(this).replace('_', '-');
        }
    }

    public Profile(String name, List<Rule> rules, @Nullable TemperatureCorrection temperature) {
        this(name, rules, temperature, false, Estimates.IGNORE);
    }

    /** Limits relative to a new cell are already turned into ohms here. */
    public record Rule(Grade grade, List<Bound> bounds) {
        public Rule {
            bounds = List.copyOf(bounds);
        }

        Bound on(Quantity quantity) {
            return bounds.stream()
                    .filter(bound -> bound.quantity() == quantity)
                    .findFirst()
                    .orElse(new Bound(quantity, null, null));
        }
    }

    /** Rs changes in a straight line, by this percentage of its value at the reference for each degree. */
    public record TemperatureCorrection(double referenceC, double percentPerC) {
        double factorAt(double temperatureC) {
            return 1 + percentPerC / 100 * (temperatureC - referenceC);
        }
    }

    public Profile {
        rules = List.copyOf(rules);
    }

    /** In order, with reject last. */
    public List<Grade> grades() {
        return Stream.concat(rules.stream().map(Rule::grade), Stream.of(Grade.REJECT))
                .toList();
    }

    /** Every limit on this quantity, rising. */
    public List<Double> limitsOn(Quantity quantity) {
        return rules.stream()
                .map(rule -> rule.on(quantity))
                .flatMap(bound -> Stream.of(bound.low(), bound.high()))
                .filter(Double::isFinite)
                .distinct()
                .sorted()
                .toList();
    }
}
