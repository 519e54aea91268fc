package dev.ohmic.cli.files;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ohmic.cli.common.TerminalText;
import dev.ohmic.cli.common.TextTable;
import dev.ohmic.station.Quantities;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The peaks of a distribution of relaxation times, for people. */
final class RelaxationText {
    private RelaxationText() {}

    static String of(String name, JsonNode fit) {
        String heading = TerminalText.printable(name)
                + (fit.path("simulated").asBoolean() ? " (simulated)" : "")
                + "\nIn series: R "
                + Quantities.resistance(fit.get("series_ohm").asDouble(), null)
                + " (not Rs)"
                + number(", L %.3g H", fit.path("inductance_h"))
                + number(", C %.3g F", fit.path("capacitance_f"))
                + String.format(
                        Locale.ROOT,
                        "; residual %.2f %% rms",
                        100 * fit.get("rms_residual").asDouble());
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("  Peak", "Resistance", "Time constant", "Frequency", ""));
        for (JsonNode peak : fit.get("peaks")) {
            double ohm = peak.get("r_ohm").asDouble();
            rows.add(List.of(
                    "  " + rows.size(),
                    peak.has("edge")
                            ? "at least " + Quantities.resistance(ohm, null)
                            : Quantities.resistance(
                                    ohm, peak.get("r_uncertainty_ohm").asDouble()),
                    number("%.3g s", peak.get("tau_s")) + number(" ×/÷ %.2f", peak.path("tau_factor")),
                    Quantities.frequency(peak.get("frequency_hz").asDouble()),
                    peak.has("edge")
                            ? "cut off at the " + peak.get("edge").asText() + " edge of the band"
                            : peak.get("blended").asBoolean() ? "may be two" : ""));
        }
        return rows.size() == 1 ? heading : heading + "\n" + TextTable.align(rows);
    }

    private static String number(String format, JsonNode value) {
        return value.isNumber() ? String.format(Locale.ROOT, format, value.asDouble()) : "";
    }
}
