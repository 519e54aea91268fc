package dev.ohmic.formats.table;

import dev.ohmic.formats.FormatException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A header and the stream of rows under it. Cells stay text until {@link #number} is asked for one. */
public final class Table {
    private static final int SAMPLE_ROWS = 200;
    private static final Set<String> ABSENT = Set.of("", "nan", "na", "n/a", "#n/a", "null", "-", "--");

    private final Rows rows;
    private final List<Heading> headings;
    private final DecimalMarks marks;
    private final Deque<Row> recent = new ArrayDeque<>();
    private final List<String> warnings = new ArrayList<>();

    private Table(Rows rows, List<Heading> headings) {
        this.rows = rows;
        this.headings = headings;
        marks = new DecimalMarks(rows.headAtHand(SAMPLE_ROWS));
    }

    /** Skips titles and metadata down to the first header that the caller accepts. Consumes nothing if there is none. */
    public static Optional<Table> find(Rows rows, Predicate<List<Heading>> accepted) {
        Row row;
        for (int index = 0; (row = rows.peek(index)) != null; index++) {
            if (!row.isMostlyNumbers() && accepted.test(headings(row, null))) {
                skip(rows, index + 1);
                return Optional.of(under(row, rows));
            }
        }
        return Optional.empty();
    }

    /** The table under a header that was the last row taken from these rows. */
    public static Table under(Row header, Rows rows) {
        Row beneath = rows.peek(0);
        return new Table(rows, headings(header, beneath != null && isUnits(beneath) ? rows.next() : null));
    }

    /** Starts at the first row that the caller takes for data. The row above it is the header if it is about as wide. */
    public static Optional<Table> startingAt(Rows rows, Predicate<Row> isData) {
        Row row;
        for (int index = 0; (row = rows.peek(index)) != null; index++) {
            if (isData.test(row)) {
                List<Row> above = rows.head(index + 1).subList(0, index);
                boolean units = index > 1
                        && isUnits(above.get(index - 1))
                        && couldHead(above.get(index - 2), row)
                        && above.get(index - 2).cells().size()
                                >= above.get(index - 1).cells().size();
                Row header = index == 0 ? null : above.get(index - (units ? 2 : 1));
                skip(rows, index);
                return Optional.of(new Table(
                        rows,
                        header != null && couldHead(header, row)
                                ? headings(header, units ? above.get(index - 1) : null)
                                : List.of()));
            }
        }
        return Optional.empty();
    }

    /** A row read as a header, with no row of units. */
    public static List<Heading> headings(Row row) {
        return headings(row, null);
    }

    /** Empty if the table has no header. */
    public List<Heading> headings() {
        return headings;
    }

    /** The next row, or null at the end. A last row that was cut short is left out, with a {@link #warnings warning}. */
    public @Nullable Row next() {
        Row row = rows.next();
        if (row == null) {
            return null;
        }
        if (row.unterminated() && TruncatedRowCheck.isCut(row, recent)) {
            warnings.add("The file seems to stop in the middle of line " + row.line() + ", which was left out.");
            return null;
        }
        if (recent.size() == TruncatedRowCheck.ROWS_COMPARED) {
            recent.removeFirst();
        }
        recent.addLast(row);
        return row;
    }

    /** Whether the cell is empty, or says so as NaN, N/A or a dash. */
    public static boolean isAbsent(Row row, int column) {
        if (row.cells() instanceof NumberCells) {
            return !row.isNumber(column);
        }
        String cell = row.cell(column);
        return cell.length() <= 4 && ABSENT.contains(cell.toLowerCase(Locale.ROOT));
    }

    /** The cell's finite value, in the file's unit; anything else is a {@link FormatException} that names the line. */
    public double number(Row row, int column) {
        return finite(parse(row, column), row, column);
    }

    /** As {@link #number}, in SI, for a cell with a {@link Row#unit unit} of its own. */
    public double inSi(Row row, int column, Quantity quantity) {
        double own = quantity.inCell(row.unit(column)).orElse(Double.NaN);
        return finite(parse(row, column, row.numeral(column)) * own, row, column);
    }

    private static double finite(double value, Row row, int column) {
        if (!Double.isFinite(value)) {
            String cell = row.cell(column);
            throw new FormatException("Line " + row.line() + ", column " + (column + 1) + ": "
                    + (cell.isEmpty()
                            ? "the number is missing"
                            : Row.quote(cell) + " is not a number"
                                    + (row.unit(column).isEmpty() ? "" : " in a unit of that column"))
                    + ". Correct it or delete the row.");
        }
        return value;
    }

    /** As {@link #number}, but gives the fallback where the cell holds no finite number. */
    public double numberOr(Row row, int column, double fallback) {
        double value = parse(row, column);
        return Double.isFinite(value) ? value : fallback;
    }

    private double parse(Row row, int column) {
        if (row.cells() instanceof NumberCells numbers) {
            return numbers.value(column);
        }
        return parse(row, column, row.cell(column));
    }

    private double parse(Row row, int column, String cell) {
        return NumberParser.isAmbiguous(cell) ? marks.settle(row, column) : NumberParser.parse(cell);
    }

    void warn(String sentence) {
        if (!warnings.contains(sentence)) {
            warnings.add(sentence);
        }
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    private static List<Heading> headings(Row header, @Nullable Row units) {
        // "# f re im", split at its spaces, has one cell more than the rows under it.
        int first = header.cell(0).equals("#") && header.spaced() ? 1 : 0;
        List<Heading> headings = new ArrayList<>();
        for (int column = first; column < header.cells().size(); column++) {
            headings.add(new Heading(header.cell(column), units == null ? "" : units.cell(column)));
        }
        return List.copyOf(headings);
    }

    private static boolean couldHead(Row header, Row data) {
        return header.cells().size() > 1
                && header.cells().size() >= data.cells().size() - 1;
    }

    private static boolean isUnits(Row row) {
        return row.cells().stream().noneMatch(cell -> NumberParser.isNumber(cell) && !cell.equals("1"))
                && !row.isMostlyNumbers()
                && row.cells().stream().anyMatch(cell -> Quantity.isUnit(Heading.unbracket(cell)));
    }

    private static void skip(Rows rows, int count) {
        for (int index = 0; index < count; index++) {
            rows.next();
        }
    }
}
