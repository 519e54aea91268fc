package dev.ohmic.formats.logs;

import dev.ohmic.formats.FormatException;
import dev.ohmic.formats.table.Heading;
import dev.ohmic.formats.table.Row;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which column holds which field. */
final class LogLayout {
    private final Map<LogField, LogColumn> columns;

    LogLayout(Map<LogField, LogColumn> columns) {
        this.columns = columns;
    }

    static LogLayout of(List<Heading> headings) {
        Map<LogField, LogColumn> columns = new EnumMap<>(LogField.class);
        for (LogField field : LogField.values()) {
            field.names().stream()
                    .flatMap(name -> candidates(headings, field, name))
                    .filter(column -> columns.values().stream().noneMatch(taken -> taken.index() == column.index()))
                    .findFirst()
                    .ifPresent(column -> columns.put(field, column));
        }
        boolean paired = columns.containsKey(LogField.CHARGED) && columns.containsKey(LogField.DISCHARGED);
        columns.keySet().removeAll(paired ? Set.of(LogField.CHARGE) : Set.of(LogField.CHARGED, LogField.DISCHARGED));
        return new LogLayout(columns);
    }

    /** Of Time [min] and Time [s], the second has lost no digits. */
    private static Stream<LogColumn> candidates(List<Heading> headings, LogField field, String name) {
        return IntStream.range(0, headings.size())
                .filter(index -> headings.get(index).isOneOf(Set.of(name)))
                .boxed()
                .flatMap(index -> {
                    Heading heading = headings.get(index);
                    String unit = field.unitOf(heading);
                    // "Test" alone is a name or a number, and "T" alone is as likely a temperature.
                    boolean vague = unit.isEmpty()
                            && (name.equals("test")
                                    || (field == LogField.TIME ? heading.text().equals("T") : name.equals("t")));
                    return field.conversion(unit).stream()
                            .filter(toSi -> !vague)
                            .map(toSi -> new LogColumn(index, Row.quote(heading.text()), unit, toSi));
                })
                .sorted(Comparator.comparing(column -> !column.unit().equals(field.usualUnit())));
    }

    boolean isLog() {
        return columns.containsKey(LogField.CURRENT) && columns.containsKey(LogField.VOLTAGE);
    }

    @Nullable
    LogColumn column(LogField field) {
        return columns.get(field);
    }

    LogColumn required(LogField field) {
        LogColumn column = columns.get(field);
        if (column == null) {
            throw new FormatException("The log has no " + field.word()
                    + " column with a known name and unit. Name the columns, as in --columns time,current,voltage"
                    + (field == LogField.TIME ? ", or give --sample-rate." : "."));
        }
        return column;
    }

    /** The counter, or the first of a pair. */
    @Nullable
    LogColumn counter() {
        return columns.get(columns.containsKey(LogField.CHARGED) ? LogField.CHARGED : LogField.CHARGE);
    }

    /** @param plainTime whether the times are numbers, whose unit matters */
    String describe(LogOptions options, boolean plainTime) {
        List<String> parts = new ArrayList<>();
        if (options.sampleRateHz() != null) {
            parts.add("time from the sample rate given");
        }
        columns.forEach((field, column) -> {
            String unit = field == LogField.STATE
                            || (field == LogField.TIME && !plainTime)
                            || column.label().contains(column.unit())
                    ? ""
                    : " in " + Row.quote(column.unit());
            boolean assumed =
                    column.unit().isEmpty() && field != LogField.STATE && (field != LogField.TIME || plainTime);
            if (field != LogField.TIME || options.sampleRateHz() == null) {
                parts.add(field.word() + " " + column.label()
                        + (assumed ? " (" + field.usualUnit() + " assumed)" : unit));
            }
        });
        return "Columns: " + String.join(", ", parts) + ".";
    }
}
