package dev.ohmic.formats.logs;

import dev.ohmic.formats.table.Row;
import dev.ohmic.formats.table.Table;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses by their values among columns whose headings are as good as each other. */
final class RivalColumns {
    /** Of the largest value. A shunt or a pair of leads may lie between two voltages. */
    private static final double AGREEMENT = 0.1;

    private final Table table;
    private final List<Row> rows;

    RivalColumns(Table table, List<Row> rows) {
        this.table = table;
        this.rows = rows;
    }

    /** Whether one is the charging current and one the discharging, and they take turns. The first charges. */
    Optional<List<LogColumn>> bothWays(List<LogColumn> currents) {
        CyclerStates states = new CyclerStates();
        List<LogColumn> pair = IntStream.of(1, -1)
                .boxed()
                .flatMap(state -> currents.stream()
                        .filter(column -> states.of(column.label()) == state)
                        .limit(1))
                .toList();
        if (currents.size() != 2 || pair.size() != 2) {
            return Optional.empty();
        }
        double[] in = pair.get(0).values(table, rows);
        double[] out = pair.get(1).values(table, rows);
        double noise = 0.02 * Math.max(largest(in), largest(out));
        return IntStream.range(0, in.length).anyMatch(row -> Math.abs(in[row]) > noise && Math.abs(out[row]) > noise)
                ? Optional.empty()
                : Optional.of(pair);
    }

    /** Of currents that agree, the one that is smoothed least. */
    Optional<LogColumn> current(List<LogColumn> currents) {
        // A charging and a discharging current that flow at once are settings.
        boolean directed = currents.stream()
                .map(column -> new CyclerStates().of(column.label()))
                .collect(Collectors.toSet())
                .containsAll(Set.of(1, -1));
        return agreeing(directed ? List.of() : currents).max(Comparator.comparingDouble(column -> {
            double[] values = column.values(table, rows);
            return sum(row -> Math.pow(values[row] - values[row - 1], 2));
        }));
    }

    /** Of voltages that agree, the one that moves least with the current, since it is nearest the cell. */
    Optional<LogColumn> voltage(List<LogColumn> voltages, LogColumn current) {
        double[] currentA = current.values(table, rows);
        return agreeing(voltages.stream()
                        .filter(column -> largest(column.values(table, rows)) > 0)
                        .toList())
                .min(Comparator.comparingDouble(column -> {
                    double[] values = column.values(table, rows);
                    return Math.abs(sum(row -> (values[row] - values[0]) * (currentA[row] - currentA[0])));
                }));
    }

    private Stream<LogColumn> agreeing(List<LogColumn> columns) {
        double[] first = columns.isEmpty() ? new double[0] : columns.get(0).values(table, rows);
        double slack = AGREEMENT * largest(first);
        return columns.stream().map(column -> column.values(table, rows)).allMatch(values -> {
                    double apart = sum(row -> Math.abs(values[row] - first[row]) < slack ? 0 : 1);
                    // Any two currents agree at rest.
                    double loaded = sum(row -> Math.abs(first[row]) > slack ? 1 : 0);
                    return apart < Math.min(0.1 * (rows.size() - 1), loaded / 2)
                            && largest(values) > largest(first) / 2;
                })
                ? columns.stream()
                : Stream.empty();
    }

    /** Over the rows after the first. */
    private double sum(IntToDoubleFunction term) {
        return IntStream.range(1, rows.size())
                .mapToDouble(term)
                .filter(Double::isFinite)
                .sum();
    }

    static double largest(double[] values) {
        return Arrays.stream(values)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
    }
}
