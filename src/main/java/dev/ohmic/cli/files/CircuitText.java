package dev.ohmic.cli.files;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ohmic.cli.common.TerminalText;
import dev.ohmic.cli.common.TextTable;
import dev.ohmic.station.Quantities;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;

/** A fitted circuit for people. */
final class CircuitText {
    private CircuitText() {}

    static String of(String name, JsonNode fit) {
        String heading = String.format(
                Locale.ROOT,
                "%s%s\n%s%s, residual %.2g %% rms\n",
                TerminalText.printable(name),
                fit.path("simulated").asBoolean() ? " (simulated)" : "",
                fit.get("circuit").asText(),
                fit.get("chosen").asBoolean() ? " (chosen from the data)" : "",
                100 * fit.get("rms_residual").asDouble());
        return heading
                + TextTable.align(fit.get("parameters").properties().stream()
                        .map(entry -> List.of("  " + entry.getKey(), value(entry.getValue())))
                        .toList());
    }

    private static String value(JsonNode parameter) {
        double value = parameter.get("value").asDouble();
        double uncertainty = parameter.get("uncertainty").asDouble();
        String unit = parameter.get("unit").asText();
        String doubt = parameter.get("identified").asBoolean() ? "" : "  (not identified)";
        if (uncertainty > 10 * value) {
            return String.format(Locale.ROOT, "%.1g %s", value, unit).strip() + doubt;
        }
        if (unit.equals("Ω")) {
            return Quantities.resistance(value, uncertainty) + doubt;
        }
        int exponent = value >= 0.01 && value < 1e5 ? 0 : 3 * (int) Math.floor(Math.log10(value) / 3);
        BigDecimal rounded =
                BigDecimal.valueOf(uncertainty).movePointLeft(exponent).round(new MathContext(2, RoundingMode.UP));
        String both = BigDecimal.valueOf(value)
                        .movePointLeft(exponent)
                        .setScale(rounded.scale(), RoundingMode.HALF_EVEN)
                        .toPlainString()
                + " ± " + rounded.toPlainString();
        return ((exponent == 0 ? both : "(" + both + ")e" + exponent) + " " + unit).strip() + doubt;
    }
}
