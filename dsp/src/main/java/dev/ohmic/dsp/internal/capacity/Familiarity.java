package dev.ohmic.dsp.internal.capacity;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** Tells whether a cell is like those that were learnt from. */
final class Familiarity {
    /** Times the distance within which nine in ten known spectra have one of another cell. */
    private static final double REACH = 1.5;

    private static final double MARGIN_V = 0.05;
    private static final double MARGIN_C = 2;

    private final List<Specimen> known;
    private final View view;
    private final double reach;

    Familiarity(List<Specimen> known, View view, List<int[]> cells) {
        this.known = known;
        this.view = view;
        double[] nearest = cells.stream()
                .flatMapToDouble(rows -> {
                    Set<Integer> own = IntStream.of(rows).boxed().collect(Collectors.toSet());
                    return IntStream.of(rows)
                            .mapToObj(view::distancesFrom)
                            .mapToDouble(distances -> IntStream.range(0, distances.length)
                                    .filter(other -> !own.contains(other))
                                    .mapToDouble(other -> distances[other])
                                    .min()
                                    .orElseThrow());
                })
                .toArray();
        reach = REACH * StatUtils.percentile(nearest, 90);
    }

    /** Why the cell is not, with the cure. */
    Optional<String> objection(Specimen specimen) {
        return outside(specimen, Specimen::voltageV, MARGIN_V, "%.2f V", "Charge or discharge it to that")
                .or(() -> outside(specimen, Specimen::temperatureC, MARGIN_C, "%.0f °C", "Let it reach that"))
                .or(() -> StatUtils.min(view.distancesFrom(specimen)) > reach
                        ? Optional.of("Its spectrum is unlike those learnt from. Check its type, charge and"
                                + " temperature, or measure its capacity.")
                        : Optional.empty());
    }

    private Optional<String> outside(
            Specimen specimen,
            Function<Specimen, @Nullable Double> condition,
            double margin,
            String format,
            String cure) {
        Double value = condition.apply(specimen);
        if (value == null || known.stream().anyMatch(each -> condition.apply(each) == null)) {
            return Optional.empty();
        }
        DoubleSummaryStatistics range = known.stream()
                .mapToDouble(each -> Objects.requireNonNull(condition.apply(each)))
                .summaryStatistics();
        return value >= range.getMin() - margin && value <= range.getMax() + margin
                ? Optional.empty()
                : Optional.of("It was at " + String.format(Locale.ROOT, format, value)
                        + ", and the cells learnt from were at " + String.format(Locale.ROOT, format, range.getMin())
                        + " to " + String.format(Locale.ROOT, format, range.getMax()) + ". " + cure
                        + ", and test it again.");
    }
}
