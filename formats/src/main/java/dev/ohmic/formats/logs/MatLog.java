package dev.ohmic.formats.logs;

import dev.ohmic.formats.FormatException;
import dev.ohmic.formats.logs.MatFile.Vector;
import dev.ohmic.formats.table.Heading;
import dev.ohmic.formats.table.Row;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the log among a MATLAB file's vectors: the fields of a struct, variables of their own, or a matrix. */
final class MatLog {
    private final List<Vector> vectors;
    private final LogLayout layout;

    private MatLog(List<Vector> vectors, LogOptions options) {
        this.vectors = vectors;
        List<Heading> headings =
                vectors.stream().map(vector -> new Heading(vector.name())).toList();
        NamedColumns named = options.columns();
        layout = named == null ? LogLayout.of(headings) : named.over(headings);
    }

    static void read(InputStream in, LogOptions options, RepairPipeline pipeline, LogNotesBuilder remarks)
            throws IOException {
        List<MatLog> logs = MatFile.read(in).stream()
                .collect(Collectors.groupingBy(Vector::group, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(group -> new MatLog(group, options))
                .filter(MatLog::isLog)
                .toList();
        if (logs.isEmpty()) {
            throw new FormatException(
                    "The MATLAB file has no vectors named as current and voltage, alone or in a struct. Rename them, or name them in their order with --columns. Save a table or a struct array as CSV.");
        }
        remarks.madeBy(CyclerVendor.MATLAB);
        remarks.warn("Further logs in the file, which were not read", logs.size() - 1);
        logs.get(0).give(options, pipeline, remarks);
    }

    private boolean isLog() {
        return layout.isLog()
                && Arrays.stream(LogField.values())
                        .map(layout::column)
                        .allMatch(column -> column == null || column.index() < vectors.size());
    }

    private void give(LogOptions options, RepairPipeline pipeline, LogNotesBuilder remarks) {
        Double rateHz = options.sampleRateHz();
        int size = length(layout.required(LogField.CURRENT));
        if (length(layout.required(LogField.VOLTAGE)) != size
                || (rateHz == null && length(layout.required(LogField.TIME)) != size)) {
            throw new FormatException(
                    "Time, current and voltage differ in length. Save them with one value for each sample.");
        }
        IntToDoubleFunction time = rateHz == null ? values(layout.column(LogField.TIME), size) : row -> row / rateHz;
        IntToDoubleFunction current = values(layout.column(LogField.CURRENT), size);
        IntToDoubleFunction voltage = values(layout.column(LogField.VOLTAGE), size);
        IntToDoubleFunction counter = values(layout.counter(), size);
        LogColumn second = layout.column(LogField.DISCHARGED);
        IntToDoubleFunction discharged = second == null ? row -> 0 : values(second, size);
        IntToDoubleFunction temperature = values(layout.column(LogField.TEMPERATURE), size);
        int[] row = {0};
        pipeline.measureBy(() -> (double) row[0] / size);
        pipeline.expect(layout);
        long incomplete = 0;
        for (int at = 0; at < size; row[0] = ++at) {
            pipeline.count();
            RawSample reading = new RawSample(
                    time.applyAsDouble(at),
                    current.applyAsDouble(at),
                    voltage.applyAsDouble(at),
                    counter.applyAsDouble(at),
                    discharged.applyAsDouble(at),
                    temperature.applyAsDouble(at),
                    0,
                    false);
            if (Double.isNaN(reading.timeS() + reading.currentA() + reading.voltageV())) {
                incomplete++;
            } else {
                pipeline.accept(reading);
            }
        }
        if (!vectors.get(0).group().isEmpty()) {
            remarks.chose("Variable " + Row.quote(vectors.get(0).group()) + ".");
        }
        remarks.chose(layout.describe(options, true));
        remarks.warn("Rows with no time, current or voltage, left out", incomplete);
    }

    private int length(LogColumn column) {
        return vectors.get(column.index()).values().length;
    }

    private IntToDoubleFunction values(@Nullable LogColumn column, int size) {
        if (column == null || length(column) != size) {
            return row -> Double.NaN;
        }
        double[] values = vectors.get(column.index()).values();
        return row -> column.toSi().applyAsDouble(values[row]);
    }
}
