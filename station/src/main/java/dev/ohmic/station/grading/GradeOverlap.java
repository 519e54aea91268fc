package dev.ohmic.station.grading;

import java.util.List;
import java.util.stream.DoubleStream;

/** Tells whether earlier grades, alone or together, leave nothing for a later one. Each grade is a box. */
final class GradeOverlap {
    private static final List<Quantity> AXES = List.of(Quantity.values());

    private GradeOverlap() {}

    static boolean isCovered(Profile.Rule rule, List<Profile.Rule> earlier) {
        return isCovered(rule, 0, earlier);
    }

    /** Between neighbouring limits nothing changes, so one value from each stretch stands for all of it. */
    private static boolean isCovered(Profile.Rule rule, int axis, List<Profile.Rule> candidates) {
        if (candidates.isEmpty() || axis == AXES.size()) {
            return !candidates.isEmpty();
        }
        Quantity quantity = AXES.get(axis);
        Bound own = rule.on(quantity);
        double lowest = Math.max(own.low(), 0);
        return DoubleStream.concat(
                        DoubleStream.of(lowest),
                        candidates.stream()
                                .mapToDouble(other -> other.on(quantity).high()))
                .filter(edge -> edge >= lowest && edge < own.high())
                .distinct()
                .map(Math::nextUp)
                .allMatch(value -> isCovered(
                        rule,
                        axis + 1,
                        candidates.stream()
                                .filter(other -> other.on(quantity).holds(value))
                                .toList()));
    }
}
