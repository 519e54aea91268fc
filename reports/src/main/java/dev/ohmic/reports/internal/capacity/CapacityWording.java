package dev.ohmic.reports.internal.capacity;

import dev.ohmic.dsp.internal.capacity.Estimate;
import dev.ohmic.dsp.internal.capacity.Validation;
import dev.ohmic.station.Quantities;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** What people read of estimates, in a terminal or on a page. Tables begin with their headings. */
public final class CapacityWording {
    public static final String CAUTION = "An estimate is no measurement, and does not show that a cell is safe.";

    private CapacityWording() {}

    public static String outcome(CapacityReport report) {
        if (report.learning().model() == null) {
            return "No estimates. " + report.learning().refusal();
        }
        long given = report.estimates().values().stream()
                .filter(Estimate.Given.class::isInstance)
                .count();
        return "Estimated " + given + " of the " + report.estimates().size() + " cells with no measured capacity. "
                + CAUTION;
    }

    public static List<List<String>> errors(Validation validation) {
        double meanAh = validation.trials().stream()
                .mapToDouble(Validation.Trial::measuredAh)
                .average()
                .orElseThrow();
        return List.of(
                List.of(
                        "Each of " + validation.cells() + " cells, left out and estimated by",
                        "Mean error",
                        "Of their mean capacity"),
                error("the spectrum", validation.errorAh(), meanAh),
                error(validation.resistance() + " alone", validation.resistanceAloneErrorAh(), meanAh),
                error("the mean of the others", validation.meanAloneErrorAh(), meanAh));
    }

    private static List<String> error(String means, double errorAh, double meanAh) {
        return List.of(
                means,
                rounded(errorAh, 2).toPlainString() + " Ah",
                String.format(Locale.ROOT, "%.1f %%", 100 * errorAh / meanAh));
    }

    public static List<List<String>> cells(CapacityReport report) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Cell", "Measured", "Estimated (95 %)"));
        for (CapacityReport.Cell cell : report.cells()) {
            if (cell.estimate() instanceof Estimate.Given given) {
                rows.add(List.of(cell.id(), "", Quantities.estimate(given)));
            } else if (cell.estimate() instanceof Estimate.Withheld withheld) {
                rows.add(List.of(
                        cell.id(), "", report.learning().model() == null ? "None" : "None. " + withheld.reason()));
            } else {
                rows.add(List.of(
                        cell.id(),
                        rounded(Objects.requireNonNull(cell.measuredAh()), 4).toPlainString() + " Ah",
                        ""));
            }
        }
        return rows;
    }

    public static List<String> next(CapacityReport report) {
        return report.next().isEmpty()
                ? List.of()
                : List.of("Measure the capacity of these next: " + String.join(", ", report.next()) + ".");
    }

    private static BigDecimal rounded(double value, int digits) {
        return BigDecimal.valueOf(value).round(new MathContext(digits));
    }
}
