package dev.ohmic.cli.logs;

import dev.ohmic.analysis.model.Branch;
import dev.ohmic.analysis.model.Estimate;
import dev.ohmic.analysis.model.Fit;
import dev.ohmic.analysis.model.ParameterPoint;
import dev.ohmic.analysis.model.ParameterTable;
import dev.ohmic.analysis.model.TheveninModel;
import dev.ohmic.analysis.model.Validation;
import dev.ohmic.cli.common.Terminal;
import dev.ohmic.cli.common.TextTable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Models, for people. */
final class ModelText {
    private static final long PROGRESS_INTERVAL_NS = 2_000_000_000L;

    private ModelText() {}

    static String notes(Fit fit) {
        return Stream.concat(
                        fit.sources().stream()
                                .map(source -> String.format(
                                        Locale.ROOT,
                                        "%s: %d pulse%s, fitted to %.2f mV rms.%n  %s",
                                        source.name(),
                                        source.pulses(),
                                        source.pulses() == 1 ? "" : "s",
                                        1000 * source.rmseV(),
                                        source.scale().describe())),
                        fit.warnings().stream().map(warning -> "Warning: " + warning))
                .collect(Collectors.joining("\n"));
    }

    static String table(TheveninModel model) {
        List<String> heading = new ArrayList<>(List.of("°C", "SOC %", "R0 mΩ"));
        for (int branch = 1; branch <= model.branchCount(); branch++) {
            heading.addAll(List.of("R" + branch + " mΩ", "C" + branch + " F", "τ" + branch + " s"));
        }
        List<List<String>> rows = new ArrayList<>(List.of(heading));
        for (ParameterTable table : model.tables()) {
            for (ParameterPoint point : table.points()) {
                List<String> row = new ArrayList<>(List.of(
                        tenths(table.temperatureC(), 1, "-"),
                        tenths(point.soc(), 100, "all"),
                        estimate(point.r0Ohm(), 1000)));
                for (Branch branch : point.branches()) {
                    row.add(estimate(branch.rOhm(), 1000));
                    row.add(estimate(branch.cF(), 1));
                    row.add(new BigDecimal(branch.tauS(), new MathContext(3)).toPlainString());
                }
                rows.add(row);
            }
        }
        return TextTable.align(rows);
    }

    static String of(Validation validation) {
        return String.format(
                Locale.ROOT,
                "RMSE %.2f mV, MAE %.2f mV, largest error %.1f mV, over %,d samples from %.1f %% SOC",
                1000 * validation.rmseV(),
                1000 * validation.maeV(),
                1000 * validation.maxErrorV(),
                validation.samples(),
                100 * validation.initialSoc());
    }

    /** A line on stderr now and then. */
    static DoubleConsumer progress(String work, Terminal terminal) {
        AtomicLong shownNs = new AtomicLong(System.nanoTime());
        return done -> {
            if (System.nanoTime() - shownNs.get() > PROGRESS_INTERVAL_NS) {
                shownNs.set(System.nanoTime());
                terminal.note(work + ": " + Math.round(100 * done) + " %");
            }
        };
    }

    private static String tenths(OptionalDouble value, double scale, String absent) {
        return value.isPresent() ? String.format(Locale.ROOT, "%.1f", scale * value.getAsDouble()) : absent;
    }

    /** To two digits of the uncertainty, but with two to five of the value. */
    private static String estimate(Estimate estimate, double scale) {
        double value = scale * estimate.value();
        double uncertainty = scale * estimate.uncertainty().orElse(value / 100);
        double coarsest = Math.min(value, Math.max(uncertainty, value / 1000));
        int places = Math.max(0, 1 - (int) Math.floor(Math.log10(coarsest)));
        String digits = "%." + places + "f";
        return String.format(Locale.ROOT, digits, value)
                + (estimate.uncertainty().isPresent()
                        ? String.format(Locale.ROOT, " ± " + digits, Math.max(uncertainty, Math.pow(10, -places)))
                        : "");
    }
}
