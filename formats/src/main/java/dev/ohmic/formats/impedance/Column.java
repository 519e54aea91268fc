package dev.ohmic.formats.impedance;

import dev.ohmic.formats.FormatException;
import dev.ohmic.formats.table.Row;
import dev.ohmic.formats.table.Table;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A column with its meaning.
 *
 * @param unit as written; empty if nothing states it
 * @param negated whether it holds minus the quantity
 * @param areaCm2 what its numbers were multiplied by, as in Ω·cm²
 */
record Column(ColumnRole role, int index, String unit, boolean negated, double areaCm2) {
    private static final Set<ColumnRole> NAMEABLE = EnumSet.range(ColumnRole.FREQUENCY, ColumnRole.VOLTAGE);
    private static final Pattern NO_READING = Pattern.compile("(?s)\\D*|(?:[<>]|\\p{L}{2}|.*#).*");

    Column(ColumnRole role, int index, String unit, boolean negated) {
        this(role, index, unit, negated, 1);
    }

    /** One name of {@code --columns}, such as {@code -im:mohm}. */
    static Column parse(String name, int index) {
        String[] parts = name.split(":", 2);
        String word = parts[0].strip().toLowerCase(Locale.ROOT);
        String unit = parts.length > 1 ? parts[1].strip() : "";
        for (ColumnRole role : NAMEABLE) {
            if (word.equals(role.word()) || word.equals("-" + role.word())) {
                if (!ColumnNames.isUnit(unit, role)) {
                    throw new IllegalArgumentException(
                            "--columns: " + Row.quote(unit) + " is not a unit of " + role.word()
                                    + ". Units are written as in frequency:khz, re:mohm, phase:rad, time:ms or current:ma.");
                }
                return new Column(role, index, unit, word.startsWith("-"));
            }
        }
        throw new IllegalArgumentException("--columns: " + Row.quote(name)
                + " is not one of frequency, re, im, -im, modulus, phase, time, current, voltage and _.");
    }

    /** What turns the cell's number into the quantity in SI. */
    double factor() {
        double factor = role.factor(unit)
                .orElseThrow(() -> new FormatException("The unit " + Row.quote(unit) + " of column " + (index + 1)
                        + " (" + role.word() + ") is unknown or ambiguous. " + Advice.UNITS));
        return (negated ? -factor : factor) / areaCm2;
    }

    /** The cell's value in SI. Its own unit comes before the column's, whose {@link #factor} the caller keeps. */
    double read(Table table, Row row, double factor) {
        double scale = (negated ? -1 : 1) / areaCm2;
        return row.unit(index).isEmpty()
                ? table.number(row, index) * factor
                : table.inSi(row, index, Objects.requireNonNull(role.quantity())) * scale;
    }

    /** Whether the cell is empty or holds a word in place of a reading, such as OVLD, ----, Err 3, >3000 or 1.#INF. */
    boolean isAbsent(Row row) {
        return !row.isNumber(index) && NO_READING.matcher(row.cell(index)).matches();
    }

    boolean hasKnownUnit() {
        return role.factor(unit).isPresent();
    }

    Column orUnit(String fallback) {
        return unit.isEmpty() ? withUnit(fallback) : this;
    }

    Column withUnit(String other) {
        return new Column(role, index, other, negated, areaCm2);
    }
}
