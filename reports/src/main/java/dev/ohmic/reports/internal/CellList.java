package dev.ohmic.reports.internal;

import static dev.ohmic.reports.internal.CellListSpellings.ID;

import dev.ohmic.formats.FormatException;
import dev.ohmic.formats.table.Heading;
import dev.ohmic.formats.table.Quantity;
import dev.ohmic.formats.table.Row;
import dev.ohmic.formats.table.Rows;
import dev.ohmic.formats.table.Table;
import dev.ohmic.station.CellId;
import dev.ohmic.station.MeasurementCsv;
import dev.ohmic.station.store.LotStore;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A spreadsheet with one row a cell. It remembers which columns were asked for, so that it can name the others. */
public final class CellList {
    private static final int MAX_ROWS = LotStore.MAX_IMPORT_ROWS;
    private static final Pattern BLANK =
            Pattern.compile("(?i)[-–—−?]*|#?n[./]?a\\.?|nan|null|none|tbd|unknown|untested");

    private static final Pattern ESTIMATED = Pattern.compile("(?i)estim|predict|(?<![a-z])est(?![a-z])");

    /** Its index counts from 0. */
    public record Column(int index, String heading, String unit) {
        /** Absent where the field is empty, or says so. */
        public @Nullable String text(Row row) {
            String text = row.cell(index);
            return BLANK.matcher(text).matches() ? null : unguarded(text);
        }
    }

    private final Table table;
    private final List<Heading> headings;
    private final List<Row> rows = new ArrayList<>();
    private final Set<Integer> used = new HashSet<>();
    private final List<String> assumptions = new ArrayList<>();
    private final int idIndex;

    private CellList(Row header, Rows source) {
        Row beneath = source.peek(0);
        table = Table.under(header, source);
        Column id = sole(best(table.headings(), ID)).orElseThrow();
        idIndex = id.index();
        used.add(idIndex);
        // A cell called A or V looks like a row of units, which has no id.
        boolean takenForUnits = beneath != null && !beneath.equals(source.peek(0)) && id.text(beneath) != null;
        headings = takenForUnits ? Table.headings(header) : table.headings();
        for (Row row = takenForUnits ? beneath : table.next(); row != null; row = table.next()) {
            if (rows.size() == MAX_ROWS) {
                throw new FormatException("There are over " + MAX_ROWS + " rows. Split the file.");
            }
            if (!row.cells().stream().allMatch(BLANK.asMatchPredicate())) {
                rows.add(row);
            }
        }
    }

    /** The first table, on any sheet, with an id and at least one of these columns. */
    public static Optional<CellList> find(Rows file, List<List<Set<String>>> anyOf) {
        Rows rows = file.soleFile();
        CellList found = null;
        do {
            Row header = header(rows, anyOf);
            if (header != null && found == null) {
                found = new CellList(header, rows);
            } else if (found != null && header != null) {
                found.assumptions.add("Sheet " + Row.quote(String.valueOf(rows.sheet()))
                        + " lists cells too, and was not read. Put all the cells on one sheet.");
            }
        } while (rows.nextSheet());
        return Optional.ofNullable(found);
    }

    private static @Nullable Row header(Rows rows, List<List<Set<String>>> anyOf) {
        Row above = null;
        for (Row next = rows.next(); next != null && next.line() <= MAX_ROWS; next = rows.next()) {
            Row row = above == null ? next : keepingEstimatesApart(next, above);
            above = next;
            List<Heading> headings = Table.headings(row);
            if (!row.isMostlyNumbers()
                    && !best(headings, ID).isEmpty()
                    && anyOf.stream().anyMatch(names -> !best(headings, names).isEmpty())) {
                return row;
            }
        }
        return null;
    }

    /** In a header of two rows, "Estimated" may stand over "Capacity" or over its unit. */
    private static Row keepingEstimatesApart(Row row, Row above) {
        List<String> cells = new ArrayList<>(row.cells());
        for (int index = 0; index < cells.size(); index++) {
            Heading heading = new Heading(cells.get(index));
            if (ESTIMATED.matcher(above.cell(index)).find()
                    && CellListSpellings.CAPACITY.stream().anyMatch(heading::isOneOf)) {
                cells.set(index, "estimated " + heading.text());
            }
        }
        return cells.equals(row.cells()) ? row : row.withCells(cells);
    }

    public List<Row> rows() {
        return rows;
    }

    /** Why the last line is missing from the rows, if it is. */
    public Optional<String> cutShort() {
        return table.warnings().stream()
                .findFirst()
                .map(why -> why + " If that line is whole, end it with a line break.");
    }

    /** A stray separator, such as the comma of an unquoted 4,85, would put numbers under the wrong heading. */
    public void checkWidth(Row row) {
        int width = row.cells().size();
        if (width > headings.size() || (row.spaced() && width < headings.size())) {
            throw new FormatException("Line " + row.line() + " has " + width + " columns: "
                    + (width > headings.size() ? "more" : "fewer") + " fields than the header's " + headings.size()
                    + ". Name every column, and put quotes round a value that holds the separator.");
        }
    }

    /** Throws an {@link IllegalArgumentException} if the row has none. */
    public CellId id(Row row) {
        return new CellId(unguarded(row.cell(idIndex)));
    }

    /** The one with a name of the best rank present. */
    public Optional<Column> column(List<Set<String>> names) {
        Optional<Column> found = sole(best(headings, names));
        found.ifPresent(column -> used.add(column.index()));
        return found;
    }

    /** All that have any of these names. */
    public List<Column> columns(List<Set<String>> names) {
        List<Column> found = names.stream()
                .flatMap(keys -> named(headings, keys).stream())
                .distinct()
                .toList();
        found.forEach(column -> used.add(column.index()));
        return found;
    }

    public Function<Row, @Nullable String> texts(List<Set<String>> names) {
        Column column = column(names).orElse(null);
        return row -> column == null ? null : column.text(row);
    }

    /** Every column of notes, joined: a "leaking" may stand in any of them. */
    public Function<Row, @Nullable String> notes() {
        List<Column> columns = columns(CellListSpellings.NOTE);
        return row -> columns.stream()
                .flatMap(column -> Stream.ofNullable(column.text(row)))
                .reduce((first, second) -> first + "; " + second)
                .orElse(null);
    }

    /** In Ω, Ah or V. */
    public Function<Row, @Nullable Double> numbers(List<Set<String>> names, Quantity quantity) {
        Column column = column(names).orElse(null);
        return column == null ? row -> null : new NumberColumn(table, rows, column, quantity, assumptions::add)::read;
    }

    /** The headings of the columns that nobody asked for. */
    public List<String> ignored() {
        return IntStream.range(0, headings.size())
                .filter(index -> !used.contains(index))
                .filter(index -> !headings.get(index).text().isEmpty()
                        || rows.stream().anyMatch(row -> !row.cell(index).isEmpty()))
                .mapToObj(index -> headings.get(index).text().isEmpty()
                        ? "column " + (index + 1)
                        : headings.get(index).text())
                .toList();
    }

    /** What was assumed of the columns that were asked for, and which ones were not. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(assumptions);
        List<String> ignored = ignored().stream().map(Row::quote).toList();
        if (!ignored.isEmpty()) {
            warnings.add("Columns ignored: " + String.join(", ", ignored) + ".");
        }
        return warnings;
    }

    private static Optional<Column> sole(List<Column> found) {
        if (found.size() > 1) {
            throw new FormatException("The columns " + Row.quote(found.get(0).heading()) + " and "
                    + Row.quote(found.get(1).heading()) + " could mean the same. Rename or delete one.");
        }
        return found.stream().findFirst();
    }

    private static List<Column> best(List<Heading> headings, List<Set<String>> names) {
        return names.stream()
                .map(keys -> named(headings, keys))
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private static List<Column> named(List<Heading> headings, Set<String> keys) {
        List<Column> found = new ArrayList<>();
        for (int index = 0; index < headings.size(); index++) {
            Heading heading = headings.get(index);
            // "Capacity (estimated)" would pass for a capacity with an odd unit.
            boolean disguised = CellListSpellings.CAPACITY.contains(keys)
                    && ESTIMATED
                            .matcher(heading.text() + " " + heading.unit(keys))
                            .find();
            if (!disguised && (heading.isOneOf(keys) || keys.contains(heading.text()))) {
                found.add(new Column(index, heading.text(), heading.unit(keys)));
            }
        }
        return found;
    }

    /** Takes off the apostrophe that Ohmic's own CSV puts before what looks like a formula. */
    private static String unguarded(String text) {
        return text.startsWith("'") && MeasurementCsv.inert(text.substring(1)).equals(text) ? text.substring(1) : text;
    }
}
