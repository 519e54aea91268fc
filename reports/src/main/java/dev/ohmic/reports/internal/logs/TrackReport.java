package dev.ohmic.reports.internal.logs;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ohmic.analysis.track.Gates;
import dev.ohmic.analysis.track.Growth;
import dev.ohmic.analysis.track.Median;
import dev.ohmic.analysis.track.Summary;
import dev.ohmic.analysis.track.Window;
import dev.ohmic.station.Names;
import dev.ohmic.station.Quantities;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;

/** Follows a log's windows, after those of a baseline if there is one, and sums them up. */
public final class TrackReport {
    public static final List<String> FIELDS =
            List.of("start_s", "samples", "soc", "temperature_c", "r_ohm", "correlation", "accepted", "reason");

    private final Summary summary = new Summary();
    private final Growth growth;
    private boolean hasBaseline;

    public TrackReport(Gates gates) {
        growth = new Growth(gates);
    }

    public void addBaseline(Window window) {
        hasBaseline = true;
        growth.addBaseline(window);
    }

    /** Counts a window, and gives its row. */
    public ObjectNode add(Window window) {
        summary.add(window);
        growth.add(window);
        NumberRow fields = new NumberRow().time("start_s", window.startS());
        fields.json().put("samples", window.samples());
        ObjectNode row = fields.number("soc", window.soc())
                .number("temperature_c", window.temperatureC())
                .number("r_ohm", window.ohm())
                .number("correlation", window.correlation())
                .json()
                .put("accepted", window.accepted());
        window.rejection().ifPresent(reason -> row.put("reason", Names.of(reason)));
        return row;
    }

    /** Whether there is a resistance, and a growth where one was asked for. */
    public boolean succeeded() {
        return hasBaseline ? growth.ratio().isPresent() : summary.ohm().isPresent();
    }

    public ObjectNode summary() {
        NumberRow fields = new NumberRow();
        fields.json()
                .put("windows", summary.windows())
                .put("accepted", summary.ohm().map(Median::count).orElse(0L));
        ObjectNode rejected = fields.json().putObject("rejected");
        summary.rejected().forEach((reason, count) -> rejected.put(Names.of(reason), count));
        summary.ohm().ifPresent(ohm -> {
            fields.number("r_ohm", ohm.value());
            ohm.interval()
                    .ifPresent(range -> fields.number("r_low_ohm", range.low()).number("r_high_ohm", range.high()));
        });
        growth.ratio().ifPresent(ratio -> {
            fields.number("baseline_r_ohm", ratio.baselineOhm())
                    .number("growth", ratio.median().value() - 1);
            ratio.median()
                    .interval()
                    .ifPresent(range ->
                            fields.number("growth_low", range.low() - 1).number("growth_high", range.high() - 1));
            fields.json().put("paired", ratio.paired());
        });
        return fields.json();
    }

    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        notes.add(
                summary.ohm()
                        .map(ohm -> "Median resistance " + estimate(ohm, value -> Quantities.resistance(value, null))
                                + ", from " + ohm.count() + " of " + summary.windows() + " windows.")
                        .orElse(
                                "No window was accepted, so there is no resistance. It takes a current that varies, as in a drive cycle, ten samples a window, and gates that fit."));
        if (!summary.rejected().isEmpty()) {
            notes.add(summary.rejected().entrySet().stream()
                    .map(entry ->
                            entry.getValue() + " " + Names.of(entry.getKey()).replace('_', ' '))
                    .collect(Collectors.joining(", ", "Rejected: ", ".")));
        }
        if (hasBaseline && summary.ohm().isPresent()) {
            notes.add(growth.ratio()
                    .map(TrackReport::growth)
                    .orElse("No window of the baseline was accepted, so there is no growth."));
        }
        return notes;
    }

    private static String growth(Growth.Ratio ratio) {
        return "Growth " + estimate(ratio.median(), value -> String.format(Locale.ROOT, "%+.2f %%", 100 * (value - 1)))
                + " on the baseline's " + Quantities.resistance(ratio.baselineOhm(), null)
                + (ratio.paired()
                        ? ", from " + ratio.median().count() + " pairs of windows with the same current."
                        : ". The two logs' currents differ, which moves the figure too: compare like with like.");
    }

    private static String estimate(Median median, DoubleFunction<String> words) {
        return words.apply(median.value())
                + median.interval()
                        .map(range -> " (95 % interval " + words.apply(range.low()) + " to " + words.apply(range.high())
                                + ")")
                        .orElse(" (too few windows for an interval)");
    }
}
