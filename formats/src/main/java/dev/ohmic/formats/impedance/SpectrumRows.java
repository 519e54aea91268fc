package dev.ohmic.formats.impedance;

import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.formats.FormatException;
import dev.ohmic.formats.table.Heading;
import dev.ohmic.formats.table.Quantity;
import dev.ohmic.formats.table.Row;
import dev.ohmic.formats.table.Table;
import dev.ohmic.formats.table.Widths;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects the rows of a sheet's tables as sweeps. */
final class SpectrumRows {
    static final int MAX_POINTS = 200_000;
    private static final int MAX_HEADERS = 2000;

    /** A meter's code for an overload, 9.9E+37 in any unit, is read, so that it can be set aside by name. */
    private static final double LARGEST_CODE_OHM = 1e45;

    record Reading(ImpedancePoint point, @Nullable Double voltageV) {}

    /** The column of a sweep's imaginary parts or phases, with what is known of it. */
    record Source(int column, boolean signWritten, List<String> warnings) {}

    /** One sweep, with the file's own name for it, which may be empty. */
    record Group(String name, List<Reading> readings, Source source) {}

    /** The header that ends a table, and the line of text just above it. */
    record Next(Row header, @Nullable Row title) {}

    private final DetailsBuilder findings;
    private final boolean oneSweep;
    private final boolean named;
    private final List<Group> groups = new ArrayList<>();
    private final List<String> titles = new ArrayList<>();
    private int points;
    private int headers;

    SpectrumRows(DetailsBuilder findings, SpectrumReader.Authority authority) {
        this.findings = findings;
        // Our own table holds a single sweep, whatever its frequencies.
        oneSweep = authority == SpectrumReader.Authority.OHMIC;
        named = authority == SpectrumReader.Authority.USER;
    }

    static boolean isSane(double frequencyHz, double modulusOhm) {
        return frequencyHz > 1e-9 && frequencyHz < 1e12 && modulusOhm < LARGEST_CODE_OHM;
    }

    static String joined(String first, String second) {
        return Stream.of(first, second).filter(name -> !name.isEmpty()).collect(Collectors.joining(", "));
    }

    /** Where the tables have different titles, those name their sweeps. */
    List<Group> groups() {
        if (titles.contains("") || titles.stream().distinct().count() < 2) {
            return groups;
        }
        return IntStream.range(0, groups.size())
                .mapToObj(n -> new Group(
                        joined(titles.get(n), groups.get(n).name()),
                        groups.get(n).readings(),
                        groups.get(n).source()))
                .toList();
    }

    /** Reads to the end, or to another header. */
    @Nullable
    Next collect(Table table, List<Series> all, @Nullable Row title) {
        List<Collected> spectra =
                all.stream().map(series -> new Collected(table, series)).toList();
        Set<Integer> taken = all.stream()
                .flatMap(series -> series.layout().columns().stream())
                .filter(column -> column.role() != ColumnRole.VOLTAGE)
                .map(Column::index)
                .collect(Collectors.toSet());
        Conditions conditions = new Conditions(table, taken);
        Column simulated = all.get(0).layout().optional(ColumnRole.SIMULATED);
        Widths widths = new Widths(table);
        Row text = null;
        Row row;
        while ((row = table.next()) != null) {
            boolean numbers = false;
            boolean impedance = false;
            boolean frequency = false;
            for (Collected spectrum : spectra) {
                impedance |= spectrum.columns.hasNumber(row);
                numbers |= impedance || row.isNumber(spectrum.frequency.index());
            }
            if (!numbers && !row.isMostlyNumbers() && isHeader(Table.headings(row), all.get(0))) {
                break;
            }
            if (text != null) {
                findings.leaveOut(text, "no impedance");
            }
            text = !numbers || row.cell(0).startsWith("#") ? row : null;
            if (text != null) {
                continue;
            }
            // One word may stand for a whole reading.
            if (impedance) {
                widths.check(row);
            }
            int before = points;
            for (Collected spectrum : spectra) {
                frequency |= spectrum.add(row, conditions.size());
            }
            if (points == before) {
                findings.leaveOut(row, frequency ? "no impedance" : "no frequency");
            } else {
                findings.noteSimulation(row, simulated);
                conditions.add(row);
            }
        }
        if (text != null && (row == null || !isTitle(text))) {
            findings.leaveOut(text, "no impedance");
        }
        if (++headers > MAX_HEADERS) {
            throw tooMany();
        }
        table.warnings().forEach(findings::warn);
        for (int n = 0; n < spectra.size(); n++) {
            spectra.get(n).conclude(conditions.keys(n, spectra.size()));
        }
        String name = title == null || !isTitle(title) ? "" : title.text();
        while (titles.size() < groups.size()) {
            titles.add(name.replaceFirst("^#\\s*", ""));
        }
        return row == null ? null : new Next(row, text);
    }

    /** Over named columns, whose names may mean nothing to us, a unit of impedance is enough. */
    private boolean isHeader(List<Heading> headings, Series series) {
        return SideBySide.isHeader(headings)
                || (named
                        && series.layout().map(column -> column.withUnit("")).withUnitsOf(headings).columns().stream()
                                .anyMatch(column -> column.role().quantity() == Quantity.RESISTANCE
                                        && !column.unit().isEmpty()
                                        && column.hasKnownUnit()));
    }

    private static boolean isTitle(Row row) {
        return row.cells().size() <= 2 || row.spaced();
    }

    static FormatException tooMany() {
        return new FormatException("The file holds more than the limit of 200,000 points or 2,000 tables. Split it.");
    }

    /** The points of one series, each with the row of the {@link Conditions} that it came from. */
    private final class Collected {
        private final Table table;
        private final Series series;
        private final Column frequency;
        private final double toHertz;
        private final PointColumns columns;
        private final List<PointColumns.Raw> raw = new ArrayList<>();
        private final IntStream.Builder rows = IntStream.builder();

        Collected(Table table, Series series) {
            this.table = table;
            this.series = series;
            frequency = series.layout().required(ColumnRole.FREQUENCY);
            toHertz = frequency.factor();
            columns = new PointColumns(table, series.layout(), findings);
        }

        /** Whether the row has a frequency for this series. */
        boolean add(Row row, int place) {
            double hertz = frequency.isAbsent(row) ? 0 : frequency.read(table, row, toHertz);
            PointColumns.Raw point = hertz == 0 ? null : columns.read(row, hertz);
            if (point != null) {
                if (++points > MAX_POINTS) {
                    throw tooMany();
                }
                raw.add(point);
                rows.add(place);
            }
            return hertz != 0;
        }

        void conclude(List<Conditions.Key> keys) {
            double toRadians = PointColumns.conclude(List.of(columns));
            if (raw.isEmpty()) {
                return;
            }
            int[] places = rows.build().toArray();
            List<int[]> sweeps = oneSweep
                    ? List.of(IntStream.range(0, raw.size()).toArray())
                    : LongTable.sweeps(
                            raw.stream()
                                    .mapToDouble(PointColumns.Raw::frequencyHz)
                                    .toArray(),
                            places,
                            keys);
            List<String> names = Conditions.names(
                    keys,
                    sweeps.stream()
                            .map(sweep ->
                                    IntStream.of(sweep).map(n -> places[n]).toArray())
                            .toList());
            for (int n = 0; n < sweeps.size(); n++) {
                groups.add(new Group(
                        joined(series.name(), names.get(n)),
                        IntStream.of(sweeps.get(n))
                                .mapToObj(at -> columns.reading(raw.get(at), toRadians))
                                .toList(),
                        new Source(
                                columns.signed().index(),
                                columns.signed().negated(),
                                SideBySide.warnings(series, names.get(n)))));
            }
        }
    }
}
