package dev.ohmic.reports.internal.logs;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ohmic.analysis.CyclerLog;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;

/** A stretch of a log, thinned for a plot. It keeps each column's extremes in every slice of time, so no peak is lost. */
public final class PlotSeries {
    private static final int SLICES = 1000;

    private final CyclerLog log;
    private final Map<String, IntToDoubleFunction> columns = new LinkedHashMap<>();

    public PlotSeries(CyclerLog log) {
        this.log = log;
        with("voltage_v", log::voltageV).with("current_a", log::currentA);
        if (log.hasTemperature()) {
            with("temperature_c", log::temperatureC);
        }
    }

    public PlotSeries with(String name, IntToDoubleFunction valueAtRow) {
        columns.put(name, valueAtRow);
        return this;
    }

    /** Includes the row on either side of the stretch, so that lines reach the plot's edges. */
    public ObjectNode between(double fromS, double toS) {
        int first = Math.max(0, firstRowFrom(fromS) - 1);
        int last = Math.min(log.size() - 1, firstRowFrom(toS));
        double sliceS = (Math.min(toS, log.timeS(last)) - Math.max(fromS, log.timeS(first))) / SLICES;
        Set<Integer> kept = new TreeSet<>();
        int start = first;
        while (start <= last) {
            int end = Math.max(start + 1, Math.min(last + 1, firstRowFrom(log.timeS(start) + sliceS)));
            // The slice's ends keep a step upright.
            kept.addAll(List.of(start, end - 1));
            for (IntToDoubleFunction column : columns.values()) {
                kept.addAll(extremes(column, start, end));
            }
            start = end;
        }
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        ArrayNode times = json.putArray("time_s");
        kept.forEach(row -> times.add(log.timeS(row)));
        columns.forEach((name, column) -> {
            ArrayNode values = json.putArray(name);
            kept.forEach(row -> values.add((float) column.applyAsDouble(row)));
        });
        ArrayNode gaps = json.putArray("gaps_s");
        Arrays.stream(log.gaps())
                .filter(row -> row > first && row <= last && log.timeS(row) - log.timeS(row - 1) > sliceS)
                .forEach(row -> gaps.addArray().add(log.timeS(row - 1)).add(log.timeS(row)));
        return json;
    }

    private static List<Integer> extremes(IntToDoubleFunction column, int start, int end) {
        int lowest = start;
        int highest = start;
        for (int row = start; row < end; row++) {
            double value = column.applyAsDouble(row);
            lowest = value < column.applyAsDouble(lowest) ? row : lowest;
            highest = value > column.applyAsDouble(highest) ? row : highest;
        }
        return List.of(lowest, highest);
    }

    private int firstRowFrom(double timeS) {
        int low = 0;
        int high = log.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (log.timeS(middle) < timeS) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
