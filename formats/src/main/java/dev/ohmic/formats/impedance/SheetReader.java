package dev.ohmic.formats.impedance;

import dev.ohmic.formats.FormatException;
import dev.ohmic.formats.table.Heading;
import dev.ohmic.formats.table.Row;
import dev.ohmic.formats.table.Rows;
import dev.ohmic.formats.table.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides what a text file or one sheet holds, and hands it to the right reader. */
final class SheetReader {
    private static final int SAMPLE_ROWS = 500;
    private static final int SETTINGS_ROWS = 40;
    private static final int MOST_SETTINGS = 4;
    private static final int ROWS_OF_NAMES = 3;
    private static final Set<String> BLANK = ColumnNames.words("blank");
    private static final Map<ColumnRole, String> SI = Map.of(
            ColumnRole.FREQUENCY,
            "Hz",
            ColumnRole.RE,
            "ohm",
            ColumnRole.IM,
            "ohm",
            ColumnRole.MODULUS,
            "ohm",
            ColumnRole.VOLTAGE,
            "V",
            ColumnRole.CURRENT,
            "A");
    private static final ColumnLayout USUAL = new ColumnLayout(List.of(
            new Column(ColumnRole.FREQUENCY, 0, "Hz", false),
            new Column(ColumnRole.RE, 1, "ohm", false),
            new Column(ColumnRole.IM, 2, "ohm", false)));

    private final ExportMetadata notes;
    private final Dialect dialect;
    private final DetailsBuilder findings;
    private final Rows rows;
    private final ReadOptions options;
    /** The rows above the table, once that is found. */
    private final List<Row> above = new ArrayList<>();

    SheetReader(Rows sheet, ReadOptions options) {
        if (sheet.peek(0) == null) {
            throw new FormatException("The file is empty. Export it again.");
        }
        notes = ExportMetadata.read(sheet);
        dialect = Dialects.of(sheet);
        findings = new DetailsBuilder(
                notes.isOurs(ExportMetadata.CAPTURE)
                        ? "Ohmic capture"
                        : notes.isOurs(ExportMetadata.SPECTRUM) ? "Ohmic spectrum" : dialect.name(),
                notes);
        // Our own exports need no help, and in a batch the options are meant for other files.
        this.options = notes.provenance() == null ? options : ReadOptions.NONE;
        rows = plain(dialect, sheet, this.options.columns(), findings::warn);
    }

    /** The sheet with a point in each row and a quantity in each column. */
    static Rows plain(Dialect dialect, Rows sheet, @Nullable ColumnLayout named, Consumer<String> warnings) {
        Rows upright = ComplexCells.split(SidewaysTable.upright(dialect.unwrap(sheet, warnings)));
        // The widths at which the header or the user counts units as columns.
        Set<Integer> counted = new HashSet<>();
        return Logarithms.undone(upright, warnings).through(row -> {
            Row point = row.withUnits(row.spaced());
            if (point.cells().size() < row.cells().size()) {
                if (named != null && named.columns().stream().allMatch(column -> row.isNumber(column.index()))) {
                    counted.add(row.cells().size());
                }
                return counted.contains(row.cells().size()) ? row.withUnits(false) : point;
            }
            if (row.spaced() && !point.isNumber(0) && !point.isMostlyNumbers()) {
                counted.add(Table.headings(row).size());
            }
            return point;
        });
    }

    List<Dataset> read() {
        ColumnLayout named = options.columns();
        if (named != null) {
            return asNamed(named);
        }
        Table table = under(SideBySide::isHeader);
        if (table != null) {
            return sweeps(table, this::series, headerAuthority());
        }
        if (!dialect.isDistinctive()) {
            table = Table.find(rows, headings -> ColumnLayout.of(headings).isCapture())
                    .orElse(null);
            if (table != null) {
                return capture(table);
            }
            table = under(headings -> WideTable.of(headings).isFound());
            if (table != null) {
                return SpectrumReader.read(
                        WideTable.of(table.headings()).read(table, tableNotes(table)::complete, findings),
                        SpectrumReader.Authority.HEADER,
                        findings);
            }
        }
        return unnamed();
    }

    private List<Dataset> asNamed(ColumnLayout named) {
        Table first = startingAt(named::fits)
                .orElseThrow(() -> new FormatException(
                        "No row has numbers in the columns that --columns names. Check their order and count."));
        if (!named.isSpectrum()) {
            ColumnLayout layout = named.withUnitsOf(first.headings()).withDefaultUnits(SI);
            return CaptureReader.read(first, layout, options.sampleRateHz(), findings);
        }
        TableNotes text = tableNotes(first);
        NamedUnits units = new NamedUnits(named, findings);
        int titled = above.size();
        return sweeps(
                first,
                table -> {
                    List<Row> title = above.size() == titled ? above : List.of(above.get(above.size() - 1));
                    return List.of(new Series(
                            text.complete(units.next(title, table.headings()).withDefaultUnits(dialect.units()))
                                    .withDefaultUnits(SI)));
                },
                SpectrumReader.Authority.USER);
    }

    private SpectrumReader.Authority headerAuthority() {
        return notes.provenance() != null
                ? SpectrumReader.Authority.OHMIC
                : dialect.isDistinctive() ? SpectrumReader.Authority.INSTRUMENT : SpectrumReader.Authority.HEADER;
    }

    private List<Dataset> capture(Table table) {
        ColumnLayout layout = ColumnLayout.of(table.headings());
        if (notes.isOurs(ExportMetadata.CAPTURE) && layout.has(ColumnRole.TIME)) {
            return List.of(RecordingReader.read(table, layout, notes, findings));
        }
        if (layout.has(ColumnRole.BURST) && notes.provenance() != null) {
            throw ExportMetadata.damaged("its first line or its time column is missing");
        }
        return CaptureReader.read(table, layout, options.sampleRateHz(), findings);
    }

    private List<Series> series(Table table) {
        List<Row> names = new ArrayList<>(above.subList(Math.max(0, above.size() - ROWS_OF_NAMES), above.size()));
        Collections.reverse(names);
        List<Series> all = SideBySide.of(table.headings(), rows.head(Integer.MAX_VALUE));
        Row beneath = rows.peek(0);
        // Origin writes the names under the units.
        if (all.size() > 1
                && beneath != null
                && !beneath.isMostlyNumbers()
                && !all.get(0).layout().fits(beneath)) {
            List<Series> named = SideBySide.named(all, List.of(beneath));
            if (!named.equals(all)) {
                rows.next();
                all = named;
            }
        }
        TableNotes text = tableNotes(table);
        return SideBySide.named(all, names).stream()
                .map(series -> series.with(text.complete(series.layout().withDefaultUnits(dialect.units()))))
                .toList();
    }

    private List<Dataset> unnamed() {
        refuseQuantitiesInRows();
        Table table = startingAt(row -> row.cells().size() > 1
                        && row.isMostlyNumbers()
                        && !countsColumns(row)
                        && (!dialect.isDistinctive() || row.cells().size() > 2))
                .orElseThrow(() -> new FormatException(
                        dialect.isDistinctive()
                                ? "This " + dialect.name()
                                        + " file holds no spectrum. Choose a file from an impedance measurement."
                                : "The file holds no table of numbers. Export the spectrum or capture as CSV."));
        List<Heading> headings = table.headings();
        if (headings.isEmpty() && dialect.isDistinctive()) {
            throw new FormatException("This " + dialect.name() + " file has lost its header. " + Advice.COLUMNS);
        }
        if (headings.isEmpty() && notes.provenance() != null) {
            return sweeps(table, any -> List.of(new Series(USUAL)), SpectrumReader.Authority.OHMIC);
        }
        ColumnGuess guess = new ColumnGuess(table, rows.head(SAMPLE_ROWS));
        if (dialect.isDistinctive() || !headings.stream().allMatch(SheetReader::saysNoName)) {
            throw unknown(headings, guess);
        }
        String header = headings.isEmpty() ? "The file has no header" : "The header names no column";
        List<ColumnLayout> layouts = guess.layouts();
        List<Integer> unread = List.of();
        if (layouts.isEmpty()) {
            Optional<String> objection = SpectrumPlausibility.objection(guess.usual());
            ColumnLayout usual = USUAL.map(column -> column.withUnit("")).withUnitsOf(headings);
            unread = guess.curvesFrom(3);
            if (objection.isEmpty() && (!guess.allows(usual) || (!headings.isEmpty() && !unread.isEmpty()))) {
                objection = Optional.of("the units, or the other columns, speak against it");
            }
            if (objection.isPresent()) {
                throw new FormatException(header + ", and was not taken as frequency, Re and Im because "
                        + objection.get() + ". " + Advice.COLUMNS);
            }
            layouts = List.of(usual);
        }
        List<ColumnLayout> complete =
                layouts.stream().map(tableNotes(table)::complete).toList();
        findings.warn(header + ", so its columns were taken as " + described(complete)
                + (unread.size() < 2 ? "" : " The other columns were not read, and may hold more spectra.")
                + " If that is wrong, name them with --columns.");
        List<Series> all = complete.stream()
                .map(layout -> new Series(
                        complete.size() == 1
                                ? ""
                                : "column " + (layout.columns().get(1).index() + 1),
                        layout.withDefaultUnits(SI),
                        List.of()))
                .toList();
        return sweeps(
                table, next -> next.headings().equals(headings) ? all : series(next), SpectrumReader.Authority.NOBODY);
    }

    /** No value of --columns could read a table that has Re in one row and Im in the next. */
    private void refuseQuantitiesInRows() {
        List<Row> head = rows.head(SETTINGS_ROWS);
        for (int column = 0; column < SETTINGS_ROWS; column++) {
            int index = column;
            List<Heading> names = head.stream()
                    .filter(row -> IntStream.range(0, row.cells().size())
                                    .filter(row::isNumber)
                                    .count()
                            > 1)
                    .map(row -> row.cell(index))
                    .filter(cell -> !cell.isEmpty())
                    .map(Heading::new)
                    .toList();
            List<Column> parts = ColumnNames.WEAK.read(names).stream()
                    .map(ColumnNames.Named::column)
                    .toList();
            if (parts.size() > 5 && new ColumnLayout(parts).hasImpedance()) {
                throw new FormatException(
                        "Column " + (column + 1) + " names the quantity of each row. Pivot the table,"
                                + " so that each frequency has one row and each quantity a column, with its unit in the heading.");
            }
        }
    }

    private static String described(List<ColumnLayout> layouts) {
        return layouts.get(0).withDefaultUnits(SI).columns().stream()
                        .map(column -> column.role().word() + " in " + column.unit() + " (column "
                                + (column.index() + 1) + ")")
                        .collect(Collectors.joining(", "))
                + (layouts.size() == 1 ? "." : ", and so on for " + layouts.size() + " spectra.");
    }

    /** Whether the row is the 0, 1, 2 that pandas writes above columns with no names. */
    private static boolean countsColumns(Row row) {
        int first = row.cell(0).isEmpty() ? 1 : 0;
        return row.cells().size() > 2
                && IntStream.range(first, row.cells().size())
                        .allMatch(n -> row.cell(n).equals(String.valueOf(n - first)));
    }

    private static boolean saysNoName(Heading heading) {
        return ColumnNames.tokens(heading.text()).stream()
                .map(token -> token.replaceFirst("^#|\\.?\\d*$", ""))
                .allMatch(word -> word.isEmpty() || BLANK.contains(Heading.key(word)) || ColumnNames.isAnyUnit(word));
    }

    private FormatException unknown(List<Heading> headings, ColumnGuess guess) {
        String missing = headings.stream().anyMatch(ColumnNames.USUAL::isFrequency)
                ? "neither real and imaginary parts nor modulus and phase"
                : dialect.isDistinctive() ? "no frequency" : "no frequency, nor voltage and current";
        boolean logarithms = headings.stream().anyMatch(Logarithms::isMentioned);
        String seen = headings.stream()
                .limit(8)
                .map(heading -> Row.quote(heading.text()))
                .collect(Collectors.joining(", "));
        List<ColumnLayout> layouts = guess.layouts();
        boolean fits = !logarithms
                && layouts.size() == 1
                && layouts.get(0).columns().stream()
                        .allMatch(column -> !column.unit().isEmpty() && column.hasKnownUnit());
        return new FormatException("The header (" + seen + (headings.size() > 8 ? ", ..." : "") + ") names " + missing
                + (logarithms ? ". Convert any logarithms or decibels to plain values first. " : ". ")
                + (fits
                        ? "By their units and numbers, " + Advice.value(guess.signed(layouts.get(0)), guess.width())
                                + " fits the columns."
                        : Advice.COLUMNS));
    }

    private List<Dataset> sweeps(
            Table first, Function<Table, List<Series>> series, SpectrumReader.Authority authority) {
        SpectrumRows collected = new SpectrumRows(findings, authority);
        SpectrumRows.Next next =
                collected.collect(first, series.apply(first), above.isEmpty() ? null : above.get(above.size() - 1));
        while (next != null) {
            Table table = Table.under(next.header(), rows);
            Row title = next.title();
            if (title != null) {
                above.add(title);
            }
            List<Series> all = series.apply(table);
            if (all.isEmpty()) {
                throw new FormatException("The units under the header on line "
                        + next.header().line() + " are not those of a spectrum. Correct them, or delete that table.");
            }
            next = collected.collect(table, all, title);
        }
        List<SpectrumRows.Group> groups = collected.groups();
        Double promised = authority == SpectrumReader.Authority.OHMIC ? notes.number("rows") : null;
        if (promised != null
                && groups.stream().mapToInt(group -> group.readings().size()).sum() != promised) {
            throw ExportMetadata.damaged("it has lost or gained rows");
        }
        return SpectrumReader.read(groups, authority, findings);
    }

    private TableNotes tableNotes(Table table) {
        return new TableNotes(above, table.headings(), rows.head(SAMPLE_ROWS), findings);
    }

    /** The table under the first header that passes, whose empty cells may be filled from the row above it. */
    private @Nullable Table under(Predicate<List<Heading>> accepted) {
        Row previous = null;
        Row row;
        for (int index = 0; (row = rows.peek(index)) != null; index++) {
            if (row.isMostlyNumbers()) {
                previous = null;
                continue;
            }
            Row header = accepted.test(Table.headings(row)) ? row : null;
            if (header == null && previous != null && row.cell(0).isEmpty()) {
                Row filled = filled(row, previous);
                header = accepted.test(Table.headings(filled)) ? filled : null;
            }
            if (header != null) {
                above.addAll(rows.head(index + 1).subList(0, index));
                IntStream.rangeClosed(0, index).forEach(skipped -> rows.next());
                Table table = Table.under(header, rows);
                if (!accepted.test(table.headings())) {
                    throw new FormatException("The units under the header on line " + header.line()
                            + " are not those of a spectrum. " + Advice.UNITS);
                }
                return table;
            }
            previous = row;
        }
        return null;
    }

    private static Row filled(Row row, Row from) {
        return row.withCells(IntStream.range(0, row.cells().size())
                .mapToObj(n -> row.cell(n).isEmpty() ? from.cell(n) : row.cell(n))
                .toList());
    }

    /** A frequency and a meter's words, which would pass for the header of the rows beneath. */
    private static boolean isOverload(Row row) {
        return row.isNumber(0)
                && row.cells().size() > 2
                && !row.isNumber(1)
                && row.cell(1).equals(row.cell(2))
                && !ColumnNames.isAnyUnit(row.cell(1));
    }

    private Optional<Table> startingAt(Predicate<Row> isData) {
        List<Row> head = rows.head(Integer.MAX_VALUE);
        int[] data = IntStream.range(0, head.size())
                .filter(index -> isData.test(head.get(index)))
                .limit(MOST_SETTINGS + 1)
                .toArray();
        if (data.length == 0) {
            return Optional.empty();
        }
        int start = data[0];
        // Settings may be numbers too, but they stand above the header, and are not as wide as the table.
        for (int n = 1; n < data.length; n++) {
            int width = head.get(data[n]).cells().size();
            Row header = head.get(data[n] - 1);
            if (header.cells().size() >= width
                    && IntStream.range(0, width).noneMatch(header::isNumber)
                    && IntStream.of(data)
                            .limit(n)
                            .allMatch(at -> head.get(at).cells().size() != width)) {
                start = data[n];
            }
        }
        while (start > 0 && isOverload(head.get(start - 1))) {
            start--;
        }
        above.addAll(head.subList(0, start));
        Optional<Table> found = Table.startingAt(rows, head.get(start)::equals);
        // The header's units are its own columns' alone.
        found.ifPresent(table -> {
            List<String> header = table.headings().stream().map(Heading::text).toList();
            for (int index = Math.max(0, above.size() - 2); index < above.size() && !header.isEmpty(); index++) {
                if (header.contains(above.get(index).cell(1))) {
                    above.subList(index, above.size()).clear();
                }
            }
        });
        return found;
    }
}
