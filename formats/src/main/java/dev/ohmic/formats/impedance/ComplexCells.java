package dev.ohmic.formats.impedance;

import dev.ohmic.formats.table.Row;
import dev.ohmic.formats.table.Rows;
import dev.ohmic.formats.table.Table;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes two columns of one that holds complex numbers, as Python, MATLAB, R and spreadsheets write them. */
final class ComplexCells {
    private static final int SAMPLE_ROWS = 300;
    private static final String SIZE = "(?:\\d++[.,]?+\\d*+|\\.\\d+)(?:[eE][-+]?\\d+)?";
    private static final Pattern COMPLEX =
            Pattern.compile("(?:np\\.complex\\d+)?[(\\[]{0,2}\\s*([-+−]?" + SIZE + ")\\s*(\\+\\s*-|[-+−])\\s*(?:("
                    + SIZE + ")\\s*\\*?(?:im|[ijIJ])(?!\\p{L})|[ij]\\s*\\*?(" + SIZE + "))\\s*[)\\]]{0,2}");
    private static final Pattern WORD = Pattern.compile(COMPLEX.pattern() + "|[^\\s(]+");
    private static final int LONGEST_CELL = 100;
    private static final int LONGEST_LINE = 10_000;

    private ComplexCells() {}

    static Rows split(Rows rows) {
        Set<Integer> complex = new HashSet<>();
        Set<Integer> imaginary = new HashSet<>();
        List<Row> head = rows.head(SAMPLE_ROWS);
        for (Row sample : head) {
            List<String> cells = cells(sample);
            for (int column = 0; column < cells.size(); column++) {
                List<String> parts = parts(cells.get(column));
                if (!parts.isEmpty()) {
                    complex.add(column);
                    // NumPy writes the frequency as a complex number too.
                    if (!parts.get(1).matches("-?[0.,]+([eE].*)?")) {
                        imaginary.add(column);
                    }
                }
            }
        }
        if (imaginary.isEmpty()) {
            return rows;
        }
        // With no plain number in it, nothing showed that the file is parted by spaces.
        boolean unsplit = head.stream().allMatch(row -> row.cells().size() == 1);
        return rows.through(row -> split(unsplit ? row.words() : row, complex, imaginary));
    }

    private static Row split(Row row, Set<Integer> complex, Set<Integer> imaginary) {
        Row whole = row.withCells(cells(row));
        boolean text = !whole.isMostlyNumbers()
                && whole.cells().stream().allMatch(cell -> parts(cell).isEmpty());
        if (text && whole.cells().size() == 1) {
            return row;
        }
        boolean header = text && Table.headings(whole).stream().anyMatch(ColumnNames.USUAL::isFrequency);
        // "# f Z", split at its spaces, has one cell more than the rows under it.
        int shift = whole.spaced() && whole.cell(0).equals("#") ? 1 : 0;
        List<String> cells = new ArrayList<>();
        for (int column = 0; column < whole.cells().size(); column++) {
            String cell = whole.cell(column);
            List<String> parts = complex.contains(column - shift) ? parts(cell) : List.of();
            if (!imaginary.contains(column - shift)) {
                cells.add(parts.isEmpty() ? cell : parts.get(0));
            } else if (!parts.isEmpty()) {
                cells.addAll(parts);
            } else if (whole.isNumber(column)) {
                cells.addAll(List.of(cell, row.unterminated() ? "" : "0"));
            } else if (header && !ColumnNames.isUnit(cell.replaceAll("[()\\[\\]]", ""), ColumnRole.RE)) {
                cells.addAll(List.of("Re " + cell, "Im " + cell));
            } else {
                cells.addAll(List.of(cell, cell));
            }
        }
        return row.withCells(cells);
    }

    /** Spaces may part the cells, or stand inside a number, and a bracket after one looks like a unit. */
    private static List<String> cells(Row row) {
        if (!row.spaced() && row.cells().size() > 1) {
            return row.cells();
        }
        String text = row.text();
        List<String> words = text.length() > LONGEST_LINE || (text.indexOf('i') < 0 && text.indexOf('j') < 0)
                ? List.of()
                : WORD.matcher(text).results().map(word -> word.group().strip()).toList();
        return words.stream().anyMatch(word -> !parts(word).isEmpty()) ? words : row.cells();
    }

    /** The real and the imaginary part; empty if the cell holds no complex number. */
    private static List<String> parts(String cell) {
        Matcher match = COMPLEX.matcher(cell);
        if (cell.length() > LONGEST_CELL || !match.matches()) {
            return List.of();
        }
        return List.of(
                match.group(1),
                (match.group(2).equals("+") ? "" : "-") + (match.group(3) == null ? match.group(4) : match.group(3)));
    }
}
