package dev.ohmic.formats.impedance;

import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.dsp.Spectrum;
import dev.ohmic.formats.table.Heading;
import dev.ohmic.formats.table.Quantity;
import dev.ohmic.formats.table.Row;
import dev.ohmic.formats.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells frequency, Re and Im by their numbers, and by their units where the headings give those. */
final class ColumnGuess {
    /** How far a modulus or a phase may stand from its parts. */
    private static final int REACH = 4;

    private static final double SAME = 0.01;
    private static final double ROUNDED = 0.03;

    private final List<Heading> headings;
    private final double[][] columns;
    private final int size;
    private final List<Integer> frequencies;
    /** Those that vary as a part of an impedance might. */
    private final List<Integer> curves = new ArrayList<>();

    private final Set<Integer> derived = new HashSet<>();
    /** Real parts that a modulus or a phase beside them confirms. */
    private final Set<Integer> confirmed = new HashSet<>();

    ColumnGuess(Table table, List<Row> sample) {
        headings = table.headings();
        Row first =
                sample.stream().filter(Row::isMostlyNumbers).findFirst().orElse(new Row(0, List.of(), false, false));
        int width = first.cells().size();
        List<Integer> numeric =
                IntStream.range(0, width).filter(first::isNumber).boxed().toList();
        List<Row> rows = sample.stream()
                .filter(row -> !row.unterminated() && numeric.stream().allMatch(row::isNumber))
                .toList();
        size = rows.size();
        columns = new double[width][size];
        numeric.forEach(column -> Arrays.setAll(columns[column], n -> value(table, rows.get(n), column)));
        List<Integer> sweeping = numeric.stream()
                .filter(column -> mayBe(column, ColumnRole.FREQUENCY) && isSweep(columns[column]))
                .toList();
        double widest = sweeping.stream().mapToDouble(this::decades).max().orElse(0);
        frequencies = sweeping.stream()
                .filter(column -> decades(column) > 0.7 * widest)
                .toList();
        numeric.stream()
                .filter(column -> !frequencies.contains(column)
                        && isCurve(columns[column])
                        && (mayBe(column, ColumnRole.RE) || mayBe(column, ColumnRole.PHASE)))
                .forEach(curves::add);
        dropModuliAndPhases();
    }

    /** A cell with a unit of its own is in SI. */
    private static double value(Table table, Row row, int column) {
        return Stream.of(Quantity.FREQUENCY, Quantity.RESISTANCE, Quantity.ANGLE)
                .filter(quantity -> quantity.inCell(row.unit(column)).isPresent())
                .mapToDouble(quantity -> table.inSi(row, column, quantity))
                .findFirst()
                .orElseGet(() -> table.numberOr(row, column, 0));
    }

    int width() {
        return columns.length;
    }

    /** The first three columns as frequency, Re and Im. */
    List<ImpedancePoint> usual() {
        return columns.length < 3 ? List.of() : points(0, 1, 2);
    }

    /** Whether nothing speaks against the layout: a unit, a better frequency, or that a column is a modulus or phase. */
    boolean allows(ColumnLayout layout) {
        int frequency = layout.required(ColumnRole.FREQUENCY).index();
        return (frequencies.isEmpty() || frequencies.contains(frequency))
                && Arrays.stream(columns[frequency]).allMatch(hertz -> hertz >= 0)
                && layout.columns().stream()
                        .allMatch(column -> mayBe(column.index(), column.role()) && !derived.contains(column.index()));
    }

    /** The columns from this one on that vary, and are no modulus or phase of others. */
    List<Integer> curvesFrom(int first) {
        return curves.stream().filter(column -> column >= first).toList();
    }

    /** Every spectrum in the table; empty unless just one reading accounts for all the columns that vary. */
    List<ColumnLayout> layouts() {
        int count = curves.size() / 2;
        if (count == 0 || curves.size() % 2 == 1 || (frequencies.size() != 1 && frequencies.size() != count)) {
            return List.of();
        }
        List<List<ColumnLayout>> readings = new ArrayList<>();
        // In pairs, or all the real parts and then all the imaginary ones.
        for (int step : count == 1 ? List.of(1) : List.of(1, count)) {
            for (boolean swapped : List.of(false, true)) {
                List<ColumnLayout> reading = new ArrayList<>();
                for (int n = 0; n < count && reading.size() == n; n++) {
                    int first = step == 1 ? 2 * n : n;
                    reading.addAll(layout(
                            frequencies.get(frequencies.size() == 1 ? 0 : n),
                            curves.get(swapped ? first + step : first),
                            curves.get(swapped ? first : first + step)));
                }
                if (reading.size() == count) {
                    readings.add(reading);
                }
            }
        }
        return readings.size() == 1
                        && readings.get(0).stream()
                                .flatMap(layout -> layout.columns().stream())
                                .allMatch(this::suitsItsName)
                ? readings.get(0)
                : List.of();
    }

    /** The layout with a minus before its imaginary part or phase, if its numbers call for one. */
    ColumnLayout signed(ColumnLayout layout) {
        List<Column> three = layout.columns();
        Column last = three.get(2);
        List<ImpedancePoint> points = points(three.get(0).index(), three.get(1).index(), last.index());
        if (last.role() == ColumnRole.PHASE) {
            points = points.stream()
                    .map(p -> new ImpedancePoint(
                            p.frequencyHz(),
                            p.reOhm() * Math.cos(p.imOhm() * last.factor()),
                            p.reOhm() * Math.sin(p.imOhm() * last.factor())))
                    .toList();
        }
        boolean reversed = SpectrumPlausibility.signOfImaginary(new Spectrum(points).merged())
                == SpectrumPlausibility.Sign.REVERSED;
        return new ColumnLayout(
                List.of(three.get(0), three.get(1), new Column(last.role(), last.index(), last.unit(), reversed)));
    }

    private boolean suitsItsName(Column column) {
        return column.index() >= headings.size()
                || ColumnNames.WEAK
                        .read(headings.get(column.index()), 0)
                        .filter(named -> named.column().role() != column.role()
                                && !named.tag().matches("\\d+"))
                        .isEmpty();
    }

    private List<ColumnLayout> layout(int frequency, int first, int second) {
        if (!mayBe(first, ColumnRole.RE)) {
            return List.of();
        }
        Column hertz = column(ColumnRole.FREQUENCY, frequency);
        Column phase = column(ColumnRole.PHASE, second);
        if (!phase.unit().isEmpty() && phase.hasKnownUnit()) {
            return Arrays.stream(columns[first]).allMatch(value -> value > 0)
                    ? List.of(new ColumnLayout(List.of(hertz, column(ColumnRole.MODULUS, first), phase)))
                    : List.of();
        }
        Column re = column(ColumnRole.RE, first);
        Column im = column(ColumnRole.IM, second);
        List<ImpedancePoint> points = points(frequency, first, second);
        // In the usual order, the first pair would be taken in any case.
        boolean usual =
                frequency == 0 && curves.size() > 2 && curves.get(0) == 1 && first % 2 == 1 && second == first + 1;
        boolean noPhase = usual || !im.unit().isEmpty() || confirmed.contains(first);
        return (noPhase ? SpectrumPlausibility.areParts(points) : SpectrumPlausibility.areOnlyParts(points))
                ? List.of(new ColumnLayout(List.of(hertz, re, im)))
                : List.of();
    }

    private void dropModuliAndPhases() {
        for (int re : curves) {
            List<Integer> near = curves.stream()
                    .filter(other -> other != re && Math.abs(other - re) <= REACH)
                    .toList();
            for (int im : near) {
                double[] a = columns[re];
                double[] b = columns[im];
                IntToDoubleFunction larger = n -> Math.max(a[n], Math.abs(b[n]));
                IntToDoubleFunction modulus = n -> Math.hypot(a[n], b[n]);
                IntToDoubleFunction angle = n -> Math.abs(Math.atan2(b[n], a[n]));
                List<Integer> moduli = new ArrayList<>();
                List<Integer> phases = new ArrayList<>();
                List<Integer> found = new ArrayList<>();
                for (int third : near.stream().filter(other -> other != im).toList()) {
                    double[] c = columns[third];
                    double asPhase = Math.min(
                            miss(angle, n -> Math.abs(c[n])), miss(angle, n -> Math.toRadians(Math.abs(c[n]))));
                    double asExcess = miss(
                            n -> modulus.applyAsDouble(n) - larger.applyAsDouble(n),
                            n -> c[n] - larger.applyAsDouble(n));
                    if (asPhase < SAME || asExcess < SAME) {
                        found.add(third);
                    }
                    if (asPhase < ROUNDED) {
                        phases.add(third);
                    } else if (miss(modulus, n -> c[n]) < SAME) {
                        moduli.add(third);
                    }
                }
                // Rounding may hide each of them alone, but the two together are no chance.
                if (moduli.size() == 1 && phases.size() == 1) {
                    found.addAll(List.of(moduli.get(0), phases.get(0)));
                }
                derived.addAll(found);
                if (!found.isEmpty()) {
                    confirmed.add(re);
                }
            }
        }
        curves.removeAll(derived);
    }

    private double miss(IntToDoubleFunction expected, IntToDoubleFunction found) {
        double miss = 0;
        double sum = 0;
        for (int n = 0; n < size; n += 1 + size / 80) {
            miss += Math.abs(expected.applyAsDouble(n) - found.applyAsDouble(n));
            sum += Math.abs(expected.applyAsDouble(n));
        }
        return miss / sum;
    }

    private Column column(ColumnRole role, int index) {
        return new Column(
                role, index, index < headings.size() ? ColumnNames.unit(headings.get(index), role) : "", false);
    }

    /** Whether the heading gives this role's unit, or none at all. */
    private boolean mayBe(int index, ColumnRole role) {
        if (index >= headings.size()) {
            return true;
        }
        Heading heading = headings.get(index);
        String unit = column(role, index).unit();
        return unit.isEmpty()
                ? !ColumnNames.isAnyUnit(heading.unit(Set.of()))
                        && !ColumnNames.isAnyUnit(heading.text().replaceAll("[()\\[\\]]|^[A-Za-z]$", ""))
                : ColumnNames.isUnit(unit, role);
    }

    private List<ImpedancePoint> points(int frequency, int re, int im) {
        return IntStream.range(0, size)
                .filter(n -> columns[frequency][n] > 0)
                .mapToObj(n -> new ImpedancePoint(columns[frequency][n], columns[re][n], columns[im][n]))
                .toList();
    }

    private double decades(int column) {
        var range = Arrays.stream(columns[column]).summaryStatistics();
        return Math.log10(range.getMax() / range.getMin());
    }

    /** Whether the values are positive, and mostly step by about the same ratio over a decade or more. */
    private static boolean isSweep(double[] values) {
        var range = Arrays.stream(values).summaryStatistics();
        if (range.getMin() <= 0 || range.getMax() < 10 * range.getMin() || !isCurve(values)) {
            return false;
        }
        double[] steps = steps(Arrays.stream(values).map(Math::log).toArray());
        return share(steps, 0.6) > 0.75;
    }

    /** Whether the values are neither a few labels, nor a count, nor an even clock. */
    private static boolean isCurve(double[] values) {
        double[] steps = steps(values);
        return Arrays.stream(values).distinct().count() > 6
                && 4 * steps.length > values.length
                && share(steps, 0.02) < 0.8;
    }

    /** The changes from row to row that are not zero, sorted by size. */
    private static double[] steps(double[] values) {
        return IntStream.range(1, values.length)
                .mapToDouble(n -> values[n] - values[n - 1])
                .filter(step -> step != 0)
                .sorted()
                .toArray();
    }

    /** The share of the sorted steps that lie so near to their median. */
    private static double share(double[] steps, double tolerance) {
        return Arrays.stream(steps)
                        .filter(step -> Math.abs(step / steps[steps.length / 2] - 1) < tolerance)
                        .count()
                / (double) steps.length;
    }
}
