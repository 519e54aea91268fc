package dev.ohmic.formats.logs;

import dev.ohmic.formats.FormatException;
import dev.ohmic.formats.logs.LogHeadings.Fit;
import dev.ohmic.formats.logs.LogHeadings.Match;
import dev.ohmic.formats.table.Heading;
import dev.ohmic.formats.table.Row;
import dev.ohmic.formats.table.Table;
import dev.ohmic.formats.table.Widths;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns the rows under a header into readings, over as many sheets as the log runs. */
final class LogRows {
    private final List<Heading> headings;
    private final LogOptions options;
    private final LogLayout layout;
    private final LogColumn current;
    private final LogColumn voltage;
    private final @Nullable LogColumn counterElectrode;
    private final @Nullable LogColumn counter;
    private final @Nullable LogColumn discharged;
    private final @Nullable LogColumn state;
    private final @Nullable Probe probe;
    private final @Nullable LogClock clock;
    private final @Nullable LogColumn dischargeCurrent;
    private final BadRows bad;
    private final List<CellColumn> cells;
    private final Widths widths;
    private final int record;
    private final boolean nested;
    private final CyclerStates states = new CyclerStates();
    private Table table;
    private @Nullable Row last;
    private long dataRows;
    private long wordy;
    private int stepState;

    /**
     * @param title the rows above the header
     * @param ahead the first rows under it, by which columns and units are chosen
     */
    LogRows(Table table, List<Row> title, List<Row> ahead, LogOptions options, LogNotesBuilder remarks) {
        this.table = table;
        this.options = options;
        headings = table.headings();
        NamedColumns named = options.columns();
        layout = named == null ? LogLayout.of(headings) : named.over(headings);
        layout.required(LogField.CURRENT);
        int anyVoltage = layout.required(LogField.VOLTAGE).index();
        List<Row> measured =
                ahead.stream().filter(row -> row.isNumber(anyVoltage)).toList();
        layout.chooseBy(new RivalColumns(table, measured));
        layout.doubts().forEach(remarks::warn);
        settleUnits(title, measured, remarks);
        current = layout.required(LogField.CURRENT);
        voltage = layout.required(LogField.VOLTAGE);
        dischargeCurrent = layout.dischargeCurrent();
        counterElectrode = layout.counterElectrode();
        counter = layout.counter();
        discharged = layout.column(LogField.DISCHARGED);
        state = layout.column(LogField.STATE);
        record = LogHeadings.indexOf(headings, "log.record");
        // Neware indents its records under a row for each cycle and a row for each step.
        nested = record == 2
                && headings.get(0).text().isEmpty()
                && headings.get(1).text().isEmpty();
        List<Row> sample = ahead.stream().filter(this::isSample).toList();
        cells = CellColumn.among(table, sample, layout);
        clock = options.sampleRateHz() == null ? TimeBase.of(table, sample, layout, options, remarks) : null;
        probe = Probe.choose(probes(), table, sample, options).orElse(null);
        layout.settle(LogField.TEMPERATURE, probe == null ? null : probe.column());
        widths = new Widths(table);
        bad = new BadRows(counterElectrode == null ? voltage.values(table, sample) : new double[0]);
    }

    private List<Match> probes() {
        List<Match> matches = LogHeadings.matches(headings, LogField.TEMPERATURE);
        LogColumn named = layout.column(LogField.TEMPERATURE);
        if (options.columns() == null) {
            LogColumn time = layout.column(LogField.TIME);
            return matches.stream()
                    .filter(match -> time == null || match.column().index() != time.index())
                    .toList();
        }
        return named == null ? List.of() : List.of(new Match(named, Fit.NAME, 0, List.of()));
    }

    /** Gives a unit to columns that have none, where the title states it or the voltage can only be in millivolts. */
    private void settleUnits(List<Row> title, List<Row> rows, LogNotesBuilder remarks) {
        Map<LogField, Optional<String>> bySize = new EnumMap<>(LogField.class);
        for (LogField field : LikelyUnits.NEEDED) {
            LogColumn column = layout.column(field);
            if (column == null
                    || !column.unit().isEmpty()
                    || (field == LogField.TIME
                            && (options.sampleRateHz() != null
                                    || rows.isEmpty()
                                    || !rows.get(0).isNumber(column.index())))) {
                continue;
            }
            Optional<String> likely = LikelyUnits.bySize(field, column.values(table, rows));
            // No cell is tested at a few millivolts.
            Optional<String> stated = LikelyUnits.inTitle(title, field)
                    .filter(unit -> layout.isNameable() && !likely.equals(Optional.of("V")));
            if (stated.isEmpty()) {
                bySize.put(field, likely);
            } else if (!stated.get().equals(field.usualUnit())) {
                layout.settle(field, column.in(stated.get(), field));
                remarks.warn("The " + field.word() + " was read in " + stated.get()
                        + ", as the lines above the header say.");
            }
        }
        if (!Optional.of("mV").equals(bySize.get(LogField.VOLTAGE))) {
            return;
        }
        // Beside millivolts, a small current may be in mA as well as in A.
        if (!layout.isNameable()
                || bySize.containsValue(Optional.<String>empty())
                || bySize.containsValue(Optional.of("A"))) {
            throw new FormatException("The voltage has no unit, and is too high for volts. "
                    + (layout.isNameable() && !bySize.containsValue(Optional.<String>empty())
                            ? "If it is in mV and the current in A, give --columns "
                                    + layout.asOption(bySize.entrySet().stream()
                                            .collect(Collectors.toMap(
                                                    Map.Entry::getKey,
                                                    unit -> unit.getValue().orElseThrow())))
                                    + " to read it."
                            : "It may be in mV, and then the current may be in mA. " + NamedColumns.HOW));
        }
        bySize.forEach(
                (field, unit) -> layout.settle(field, layout.required(field).in(unit.orElseThrow(), field)));
        remarks.warn(bySize.entrySet().stream()
                .map(unit ->
                        "the " + unit.getKey().word() + " in " + unit.getValue().orElseThrow())
                .collect(Collectors.joining(
                        ", ",
                        "Units are missing. By the size of the numbers, Ohmic read ",
                        ". If that is wrong, give the units with --columns.")));
    }

    boolean isSample(Row row) {
        return (row.isNumber(current.index()) || (dischargeCurrent != null && row.isNumber(dischargeCurrent.index())))
                && row.isNumber(voltage.index())
                && !isAboveRecords(row);
    }

    private boolean isAboveRecords(Row row) {
        return nested && !(row.cell(0).isEmpty() && row.cell(1).isEmpty());
    }

    /** Of the last row read. */
    int width() {
        return last == null ? 0 : last.cells().size();
    }

    LogLayout layout() {
        return layout;
    }

    boolean hasCellTemperature() {
        return probe != null && probe.readsTheCell();
    }

    /** Whether this row of another sheet is the log's next, by its number or its time. */
    boolean goesOnTo(Row row) {
        if (last == null) {
            return false;
        }
        boolean numbered =
                record >= 0 && table.numberOr(row, record, Double.NaN) == table.numberOr(last, record, Double.NaN) + 1;
        return numbered || (clock != null && clock.goesOnTo(table, row));
    }

    void read(Table part, RepairPipeline pipeline, AuxiliarySheets sink, LogNotesBuilder remarks) {
        table = part;
        for (Row row = table.next(); row != null; row = table.next()) {
            pipeline.count();
            if (isAboveRecords(row)) {
                stepState = row.cells().stream()
                        .mapToInt(states::of)
                        .filter(found -> found != 0)
                        .findFirst()
                        .orElse(0);
            } else {
                for (CellColumn cell : cells) {
                    if (isSample(row)) {
                        cell.check(row, remarks);
                    }
                }
                read(row, sink);
            }
        }
        table.warnings().forEach(remarks::warn);
    }

    /** @param ownTemperature whether the temperatures came from these rows */
    void report(boolean ownTemperature, LogNotesBuilder remarks) {
        if (probe != null && ownTemperature) {
            probe.report(options, remarks);
        } else {
            layout.settle(LogField.TEMPERATURE, null);
        }
        if (clock != null) {
            clock.report(table, remarks);
        }
        remarks.chose(layout.describe(options, clock != null && clock.isPlain()));
        bad.report(remarks);
        remarks.warn("Rows of text among the samples, left out", wordy);
    }

    private void read(Row row, AuxiliarySheets sink) {
        double currentA = currentA(row);
        double voltageV = value(row, voltage) - (counterElectrode == null ? 0 : value(row, counterElectrode));
        if (Double.isNaN(currentA + voltageV) || (clock != null && clock.isAbsent(row))) {
            skip(row);
            return;
        }
        if (!isWhole(row) || !bad.admits(row.line(), currentA, voltageV)) {
            dataRows++;
            return;
        }
        double timeS = seconds(row);
        dataRows++;
        if (Double.isNaN(timeS)) {
            return;
        }
        sink.accept(
                table,
                row,
                new RawSample(
                        timeS,
                        currentA,
                        voltageV,
                        value(row, counter),
                        discharged == null ? 0 : value(row, discharged),
                        probe == null ? Double.NaN : probe.celsius(table, row),
                        state == null ? stepState : states.of(row.cell(state.index())),
                        bad.followsGap(timeS, currentA, voltageV)));
        last = row;
    }

    private double currentA(Row row) {
        double inA = value(row, current);
        if (dischargeCurrent == null) {
            return inA;
        }
        // The column that is not in use may be empty.
        double outA = value(row, dischargeCurrent);
        return row.cell(current.index()).isEmpty()
                ? -Math.abs(outA)
                : Math.abs(inA) - (row.cell(dischargeCurrent.index()).isEmpty() ? 0 : Math.abs(outA));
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
        dataRows++;
        try {
            for (LogColumn column : List.of(current, voltage)) {
                if (!Table.isAbsent(row, column.index())) {
                    table.number(row, column.index());
                }
            }
            bad.incomplete(row.cell(current.index()).isEmpty()
                    && row.cell(voltage.index()).isEmpty());
        } catch (FormatException word) {
            bad.bad(String.valueOf(word.getMessage()));
        }
    }

    /** Files joined end to end repeat their header, which must not change. */
    private void requireSameColumns(Row row) {
        List<Heading> found = Table.headings(row);
        if ((LogHeader.isPlain(found) || (!LogHeader.isPlain(headings) && LogHeader.isLoose(found, options)))
                && !LogHeader.texts(found).equals(LogHeader.texts(headings))
                && !LogHeader.isUnits(row)) {
            throw new FormatException(
                    "Line " + row.line() + " starts a table with other columns. Save each table as a file of its own.");
        }
    }

    /** A row whose cells have slid is counted. */
    private boolean isWhole(Row row) {
        try {
            widths.check(headings.isEmpty() ? withoutLastWords(row) : row);
            return true;
        } catch (FormatException fault) {
            bad.bad(String.valueOf(fault.getMessage()));
            return false;
        }
    }

    /** NaN for a garbled time, which is counted. */
    private double seconds(Row row) {
        try {
            return clock == null
                    ? dataRows / Objects.requireNonNull(options.sampleRateHz())
                    : clock.seconds(table, row);
        } catch (FormatException fault) {
            // A date that cannot be read casts doubt on the others.
            if (clock != null && !clock.isPlain()) {
                throw fault;
            }
            bad.bad(String.valueOf(fault.getMessage()));
            return Double.NaN;
        }
    }

    private double value(Row row, @Nullable LogColumn column) {
        return column == null ? Double.NaN : column.value(table, row);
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
