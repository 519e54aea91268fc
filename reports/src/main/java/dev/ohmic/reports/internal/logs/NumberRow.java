package dev.ohmic.reports.internal.logs;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.OptionalDouble;

/** Builds a row of numbers, without the noise of binary arithmetic in their last digits. */
final class NumberRow {
    private static final MathContext DIGITS = new MathContext(7);

    private final ObjectNode json = JsonNodeFactory.instance.objectNode();

    static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    NumberRow time(String name, double seconds) {
        json.put(name, Math.rint(seconds * 1e6) / 1e6);
        return this;
    }

    NumberRow number(String name, double value) {
        if (Double.isFinite(value)) {
            json.put(name, BigDecimal.valueOf(value).round(DIGITS).doubleValue());
        }
        return this;
    }

    NumberRow number(String name, OptionalDouble value) {
        return value.isPresent() ? number(name, value.getAsDouble()) : this;
    }

    NumberRow positive(String name, double value) {
        return value > 0 ? number(name, value) : this;
    }

    ObjectNode json() {
        return json;
    }
}
