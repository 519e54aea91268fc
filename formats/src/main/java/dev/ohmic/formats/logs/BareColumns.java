package dev.ohmic.formats.logs;

import static dev.ohmic.formats.logs.RivalColumns.largest;

import dev.ohmic.formats.table.Heading;
import dev.ohmic.formats.table.Row;
import dev.ohmic.formats.table.Table;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The columns of a log with no header, told by how they behave.
 *
 * @param units those that the sizes suggest, where they do
 */
record BareColumns(int time, int current, int voltage, Map<LogField, String> units) {
    private static final String BITRODE = "_,time:s,_,_,_,_,_,_,current:A,voltage:V,_,charge:Ah,_,state";
    private static final int FEWEST_ROWS = 20;
    private static final int MOST_COLUMNS = 40;

    /** The value of {@code --columns} for a maker whose rows are known by sight. */
    static Optional<String> ofMaker(Row row) {
        return Set.of("No", "Yes").contains(row.cell(0))
                        && Set.of("REST", "CHRG", "DCHG").contains(row.cell(13))
                ? Optional.of(BITRODE)
                : Optional.empty();
    }

    /** Empty unless one column alone rises as time does, and one pair alone steps together as a cell's would. */
    static Optional<BareColumns> of(Table table, List<Row> numbers) {
        // Settings above the table have numbers too, but fewer.
        int width =
                numbers.isEmpty() ? 0 : numbers.get(numbers.size() / 2).cells().size();
        List<Row> rows =
                numbers.stream().dropWhile(row -> row.cells().size() < width).toList();
        if (rows.size() < FEWEST_ROWS || width > MOST_COLUMNS) {
            return Optional.empty();
        }
        double[][] values = IntStream.range(0, width)
                .mapToObj(index -> {
                    TimeColumn reader = new TimeColumn(index, 1, -1, false);
                    return Double.isNaN(reader.secondsOrNaN(table, rows.get(0)))
                            ? new double[rows.size()]
                            : rows.stream()
                                    .mapToDouble(row -> reader.secondsOrNaN(table, row))
                                    .toArray();
                })
                .toArray(double[][]::new);
        int[] rising = where(width, index -> share(values[index], row -> step(values[index], row) > 0) > 0.95);
        // Beside a clock, a column that counts in ones numbers the rows.
        int[] clocks = IntStream.of(rising)
                .filter(index -> share(values[index], row -> step(values[index], row) == 1) < 1
                        || !rows.get(0).isNumber(index))
                .toArray();
        int[] times = clocks.length > 0 ? clocks : Arrays.copyOf(rising, Math.min(1, rising.length));
        if (times.length != 1) {
            return Optional.empty();
        }
        int time = times[0];
        boolean plain = rows.get(0).isNumber(time);
        List<BareColumns> found = IntStream.of(where(width, index -> index != time && isVoltage(values[index])))
                .boxed()
                .flatMap(voltage -> IntStream.of(currents(values, voltage)).mapToObj(current -> {
                    Map<LogField, String> units = new EnumMap<>(LogField.class);
                    Map.of(LogField.TIME, time, LogField.CURRENT, current, LogField.VOLTAGE, voltage)
                            .forEach((field, index) -> (field == LogField.TIME && !plain
                                            ? Optional.of("s")
                                            : LikelyUnits.bySize(field, values[index]))
                                    .ifPresent(unit -> units.put(field, unit)));
                    return new BareColumns(time, current, voltage, units);
                }))
                .toList();
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    boolean usualUnits() {
        return LikelyUnits.NEEDED.stream().allMatch(field -> field.usualUnit().equals(units.get(field)));
    }

    String asOption() {
        return asOption(Map.of());
    }

    private String asOption(Map<LogField, String> stated) {
        String[] words = new String[1 + Math.max(time, Math.max(current, voltage))];
        Arrays.fill(words, "_");
        LikelyUnits.NEEDED.forEach(field ->
                words[index(field)] = field.word() + (stated.containsKey(field) ? ":" + stated.get(field) : ""));
        return String.join(",", words);
    }

    private int index(LogField field) {
        return field == LogField.TIME ? time : field == LogField.CURRENT ? current : voltage;
    }

    /** With a value for {@code --columns} only if every unit is stated or likely. */
    String advice(List<Heading> headings) {
        Map<LogField, String> known = new EnumMap<>(units);
        for (LogField field : LikelyUnits.NEEDED) {
            String unit = index(field) < headings.size() ? LogHeadings.unit(headings.get(index(field)), field) : "";
            if (!unit.isEmpty()) {
                known.compute(field, (same, likely) -> field.conversion(unit).isPresent() ? unit : null);
            }
        }
        return known.size() < LikelyUnits.NEEDED.size()
                ? describe() + ", but their units are not known. " + NamedColumns.HOW
                : describe() + ". If so, and they are in " + String.join(", ", known.values()) + ", give --columns "
                        + asOption(known) + " to read them.";
    }

    String describe() {
        return "By their values, column " + (time + 1) + " is the time, " + (current + 1) + " the current and "
                + (voltage + 1) + " the voltage";
    }

    private static boolean isVoltage(double[] values) {
        double highest = largest(values);
        return highest > 1 && share(values, row -> values[row] > highest / 2) > 0.99;
    }

    /** The power steps with the voltage too. */
    private static int[] currents(double[][] values, int voltage) {
        int[] stepping = where(values.length, index -> stepsWith(values[index], values[voltage]));
        return IntStream.of(stepping)
                .filter(power -> IntStream.of(stepping)
                        .noneMatch(current -> isProduct(values[power], values[current], values[voltage])))
                .toArray();
    }

    private static boolean isProduct(double[] power, double[] current, double[] voltage) {
        double slack = 0.03 * largest(power);
        return share(power, row -> Math.abs(Math.abs(power[row]) - Math.abs(current[row] * voltage[row])) <= slack)
                > 0.95;
    }

    /** Whether it rests at zero, steps both up and down, and the voltage follows each step in one sense. */
    private static boolean stepsWith(double[] current, double[] voltage) {
        double size = largest(current);
        int[] steps = where(current.length, row -> row > 0 && Math.abs(step(current, row)) > 0.3 * size);
        long up = IntStream.of(steps).filter(row -> step(current, row) > 0).count();
        double jump = IntStream.range(1, voltage.length)
                .mapToDouble(row -> Math.abs(step(voltage, row)))
                .max()
                .orElse(0);
        double sense = IntStream.of(steps)
                .mapToDouble(row -> Math.signum(step(current, row)) * answer(voltage, row))
                .filter(answer -> Math.abs(answer) > 0.1 * jump)
                .map(Math::signum)
                .sum();
        return up > 0
                && up < steps.length
                && Math.abs(sense) >= 0.9 * steps.length
                && share(current, row -> Math.abs(current[row]) < 0.03 * size) > 0.05;
    }

    /** The voltage may step a row before the current, or a row after it. */
    private static double answer(double[] voltage, int row) {
        double around = voltage[Math.min(row + 1, voltage.length - 1)] - voltage[Math.max(row - 2, 0)];
        return Math.abs(around) > 2 * Math.abs(step(voltage, row)) ? around : step(voltage, row);
    }

    private static int[] where(int size, IntPredicate test) {
        return IntStream.range(0, size).filter(test).toArray();
    }

    /** Of the rows after the first. */
    private static double share(double[] values, IntPredicate test) {
        return IntStream.range(1, values.length).filter(test).count() / (values.length - 1.0);
    }

    private static double step(double[] values, int row) {
        return values[row] - values[row - 1];
    }
}
