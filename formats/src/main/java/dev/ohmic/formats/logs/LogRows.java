package dev.ohmic.formats.logs;

import dev.ohmic.formats.FormatException;
import dev.ohmic.formats.table.Clock;
import dev.ohmic.formats.table.Heading;
import dev.ohmic.formats.table.Row;
import dev.ohmic.formats.table.Table;
import dev.ohmic.formats.table.Widths;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the rows under a header into readings. */
final class LogRows {

    private final Table table;
    private final LogOptions options;
    private final LogLayout layout;
    private final LogColumn current;
    private final LogColumn voltage;
    private final @Nullable LogColumn counter;
    private final @Nullable LogColumn discharged;
    private final @Nullable LogColumn temperature;
    private final @Nullable LogColumn state;
    private final @Nullable LogColumn time;
    private final Clock clock;
    private final Widths widths;
    private final CyclerStates states = new CyclerStates();
    private long dataRows;
    private long incomplete;
    private long wordy;
    private double originS;
    private boolean plainTime;
    private int stepState;

    LogRows(Table table, LogOptions options) {
        this.table = table;
        this.options = options;
        NamedColumns named = options.columns();
        layout = named == null ? LogLayout.of(table.headings()) : named.over(table.headings());
        current = layout.required(LogField.CURRENT);
        voltage = layout.required(LogField.VOLTAGE);
        time = options.sampleRateHz() == null ? layout.required(LogField.TIME) : null;
        counter = layout.counter();
        discharged = layout.column(LogField.DISCHARGED);
        temperature = layout.column(LogField.TEMPERATURE);
        state = layout.column(LogField.STATE);
        clock = time == null
                ? new Clock(0, 1)
                : new Clock(time.index(), time.toSi().applyAsDouble(1));
        widths = new Widths(table);
    }

    void read(RepairPipeline pipeline, LogNotesBuilder remarks) {
        // Neware indents its records under a row for each cycle and a row for each step.
        boolean nested = remarks.maker() == CyclerVendor.NEWARE
                && table.headings().get(0).text().isEmpty();
        pipeline.expect(layout);
        for (Row row = table.next(); row != null; row = table.next()) {
            pipeline.count();
            if (nested && !(row.cell(0).isEmpty() && row.cell(1).isEmpty())) {
                stepState = row.cells().stream()
                        .mapToInt(states::of)
                        .filter(found -> found != 0)
                        .findFirst()
                        .orElse(0);
            } else {
                read(row, pipeline);
            }
        }
        remarks.chose(layout.describe(options, plainTime));
        remarks.warn("Rows with no time, current or voltage, left out", incomplete);
        remarks.warn("Rows of text among the samples, left out", wordy);
        table.warnings().forEach(remarks::warn);
    }

    private void read(Row row, RepairPipeline pipeline) {
        double currentA = value(row, current);
        double voltageV = value(row, voltage);
        if (Double.isNaN(currentA + voltageV) || (time != null && Table.isAbsent(row, time.index()))) {
            skip(row);
            return;
        }
        widths.check(table.headings().isEmpty() ? withoutLastWords(row) : row);
        pipeline.accept(new RawSample(
                seconds(row),
                currentA,
                voltageV,
                value(row, counter),
                discharged == null ? 0 : value(row, discharged),
                value(row, temperature),
                state == null ? stepState : states.of(row.cell(state.index())),
                false));
        dataRows++;
    }

    private void skip(Row row) {
        if (row.cells().stream()
                        .noneMatch(cell -> !cell.isEmpty()
                                && Character.isDigit(cell.charAt(cell.length() - 1))
                                && !Character.isLetter(cell.charAt(0)))
                || (row.cells().size() == 1 && !row.isNumber(0))) {
            requireSameColumns(row);
            wordy++;
            return;
        }
        for (LogColumn column : List.of(current, voltage)) {
            if (!Table.isAbsent(row, column.index())) {
                table.number(row, column.index());
            }
        }
        incomplete++;
        dataRows++;
    }

    /** Files joined end to end repeat their header, which must not change. */
    private void requireSameColumns(Row row) {
        List<Heading> headings = Table.headings(row);
        if (TableLog.isHeader(headings)
                && !headings.stream()
                        .map(Heading::text)
                        .toList()
                        .equals(table.headings().stream().map(Heading::text).toList())) {
            throw new FormatException(
                    "Line " + row.line() + " starts a table with other columns. Save each table as a file of its own.");
        }
    }

    private double seconds(Row row) {
        Double rateHz = options.sampleRateHz();
        if (rateHz != null) {
            return dataRows / rateHz;
        }
        double seconds = clock.seconds(table, row);
        if (dataRows == incomplete && time != null) {
            plainTime = row.isNumber(time.index());
            originS = clock.hasDates() ? seconds : 0;
        }
        return seconds - originS;
    }

    private double value(Row row, @Nullable LogColumn column) {
        return column == null
                ? Double.NaN
                : column.toSi().applyAsDouble(table.numberOr(row, column.index(), Double.NaN));
    }

    /** With no header to say how wide a row may be, a flag at the end of some rows is no fault. */
    private static Row withoutLastWords(Row row) {
        int size = row.cells().size();
        while (!row.isNumber(size - 1)) {
            size--;
        }
        return size == row.cells().size() ? row : row.withCells(row.cells().subList(0, size));
    }
}
