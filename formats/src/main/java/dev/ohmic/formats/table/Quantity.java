package dev.ohmic.formats.table;

import dev.ohmic.formats.internal.Spellings;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;

/** What a column may measure. */
public enum Quantity {
    FREQUENCY,
    RESISTANCE,
    /** In radians. */
    ANGLE,
    TIME,
    VOLTAGE,
    CURRENT,
    /** In ampere-hours. */
    CHARGE,
    /** In degrees Celsius. The other scales need more than a factor: see {@link #toCelsius}. */
    TEMPERATURE;

    /** The sign seldom survives a change of encoding, which leaves up to three other signs, or one Chinese character. */
    private static final Pattern DEGREE_SIGN = Pattern.compile(
            "(?i)^(?:degrees?|deg\\.?|o|\\p{IsHan}|[?*'^\\P{ASCII}&&[^µμ\\p{IsHan}]]{1,3})[ _]?(?=[a-z])");

    @SuppressWarnings("ImmutableEnumChecker") // Filled by the constructor only.
    private final Map<String, Double> factors = new HashMap<>();

    Quantity() {
        Map<String, List<String>> units = Spellings.under("unit." + name().toLowerCase(Locale.ROOT) + ".");
        for (String unit : units.getOrDefault("1", List.of())) {
            Spellings.under("prefix.")
                    .forEach((size, prefixes) ->
                            prefixes.forEach(prefix -> factors.put(prefix + unit, Double.valueOf(size))));
        }
        units.forEach((size, spellings) -> spellings.forEach(unit -> factors.put(unit, Double.valueOf(size))));
    }

    /** What turns a value in this unit into SI; nothing if the unit is unknown, or may be milli as well as mega. */
    public OptionalDouble factor(String unit) {
        String spelled = Normalizer.normalize(unit, Normalizer.Form.NFKC).replace(" ", "");
        if (this == FREQUENCY && spelled.equalsIgnoreCase("mhz") && !spelled.equals("mHz")) {
            return spelled.equals("MHz") ? OptionalDouble.of(1e6) : OptionalDouble.empty();
        }
        if (this == RESISTANCE
                && (spelled.startsWith("MΩ") || spelled.startsWith("MOh") || spelled.startsWith("Moh"))) {
            return OptionalDouble.empty();
        }
        Double factor = factors.get(spelled.toLowerCase(Locale.ROOT));
        return factor == null ? OptionalDouble.empty() : OptionalDouble.of(factor);
    }

    /** As {@link #factor}, for a cell's {@link Row#unit}, which may be the prefix alone of hertz or ohms. */
    public OptionalDouble inCell(String unit) {
        boolean prefix = UnitCells.isPrefix(unit);
        return factor(prefix && this == FREQUENCY ? unit + "Hz" : prefix && this == RESISTANCE ? unit + "ohm" : unit);
    }

    /** What turns a temperature in this unit into degrees Celsius; nothing if the unit is unknown. */
    public static Optional<DoubleUnaryOperator> toCelsius(String unit) {
        String scale = Normalizer.normalize(DEGREE_SIGN.matcher(unit.strip()).replaceFirst(""), Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replace("°", "");
        return Optional.ofNullable(
                switch (scale) {
                    case "c", "celsius" -> DoubleUnaryOperator.identity();
                    case "k", "kelvin" -> kelvin -> kelvin - 273.15;
                    case "f", "fahrenheit" -> fahrenheit -> (fahrenheit - 32) / 1.8;
                    default -> null;
                });
    }

    static boolean isUnit(String text) {
        for (Quantity quantity : values()) {
            if (quantity.factor(text).isPresent()) {
                return true;
            }
        }
        return false;
    }
}
