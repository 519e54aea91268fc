package dev.ohmic.formats.logs;

import dev.ohmic.formats.table.Heading;
import dev.ohmic.formats.table.Row;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/** The value of {@code --columns}. */
final class NamedColumns {
    private static final List<LogField> NAMEABLE = List.of(
            LogField.TIME, LogField.CURRENT, LogField.VOLTAGE, LogField.CHARGE, LogField.TEMPERATURE, LogField.STATE);

    private final Map<LogField, LogColumn> columns = new EnumMap<>(LogField.class);

    private NamedColumns() {}

    static NamedColumns parse(String names) {
        NamedColumns named = new NamedColumns();
        String[] each = names.split(",", -1);
        for (int index = 0; index < each.length; index++) {
            if (!each[index].strip().equals("_")) {
                named.add(each[index].split(":", 2), index);
            }
        }
        if (!named.columns.containsKey(LogField.CURRENT) || !named.columns.containsKey(LogField.VOLTAGE)) {
            throw new IllegalArgumentException("Name at least current and voltage, as in time,current,voltage.");
        }
        return named;
    }

    private void add(String[] nameAndUnit, int index) {
        LogField field = NAMEABLE.stream()
                .filter(candidate -> candidate.word().equalsIgnoreCase(nameAndUnit[0].strip()))
                .findFirst()
                .orElseThrow(
                        () -> new IllegalArgumentException(
                                Row.quote(nameAndUnit[0])
                                        + " is not a log's column. Write time, current, voltage, charge, temperature, state, or _ to skip one."));
        String unit = nameAndUnit.length > 1 ? nameAndUnit[1].strip() : "";
        DoubleUnaryOperator toSi = field.conversion(unit)
                .orElseThrow(() -> new IllegalArgumentException(Row.quote(unit) + " is not a unit of " + field.word()
                        + ". Write one such as " + field.usualUnit() + "."));
        if (columns.put(field, new LogColumn(index, "column " + (index + 1), unit, toSi)) != null) {
            throw new IllegalArgumentException("It names " + field.word() + " twice. Write _ for a column to skip.");
        }
    }

    /** A column named with no unit takes its heading's. */
    LogLayout over(List<Heading> headings) {
        Map<LogField, LogColumn> settled = new EnumMap<>(columns);
        settled.replaceAll((field, column) -> {
            if (!column.unit().isEmpty() || column.index() >= headings.size()) {
                return column;
            }
            String unit = field.unitOf(headings.get(column.index()));
            return field.conversion(unit)
                    .map(toSi -> new LogColumn(column.index(), column.label(), unit, toSi))
                    .orElse(column);
        });
        return new LogLayout(settled);
    }
}
