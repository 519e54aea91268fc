package dev.ohmic.formats.impedance;

import dev.ohmic.formats.FormatException;
import dev.ohmic.formats.table.Heading;
import dev.ohmic.formats.table.Row;
import dev.ohmic.formats.table.Rows;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A table whose headings run down its first column, with a frequency in each column after it. */
final class SidewaysTable {
    private static final int MAX_ROWS = 1000;
    private static final int FEWEST_POINTS = 5;

    private SidewaysTable() {}

    /** The same rows, if they are no such table. */
    static Rows upright(Rows rows) {
        List<Row> head = rows.head(MAX_ROWS).stream()
                .map(row -> row.withUnits(row.spaced()))
                .toList();
        List<Row> lines = head.stream()
                .filter(row -> row.cells().size() > FEWEST_POINTS && row.isMostlyNumbers())
                .toList();
        if (head.size() == MAX_ROWS
                || head.stream().anyMatch(row -> row.isNumber(0) && row.cells().size() > 2)
                || !SideBySide.isHeader(
                        lines.stream().map(row -> new Heading(row.cell(0))).toList())) {
            return rows;
        }
        int width = lines.stream().mapToInt(row -> row.cells().size()).max().orElseThrow();
        if (lines.stream().anyMatch(row -> row.spaced() && row.cells().size() < width)) {
            throw new FormatException("The rows are parted by spaces and differ in length, so their numbers cannot be"
                    + " matched to the frequencies. Save the table with commas or tabs.");
        }
        // Units at the ends of the rows go under the headings.
        boolean unitsLast = lines.stream().anyMatch(row -> ColumnNames.isAnyUnit(row.cell(width - 1)));
        StringBuilder text = new StringBuilder("sep=;\n");
        head.stream().filter(row -> !lines.contains(row)).forEach(title -> text.append(quoted(title.text()) + "\n"));
        IntStream.range(0, width)
                .map(column -> !unitsLast || column == 0 ? column : column == 1 ? width - 1 : column - 1)
                .forEach(column -> text.append(lines.stream()
                        .map(row -> quoted(row.cell(column)))
                        .collect(Collectors.joining(";", "", "\n"))));
        return Rows.open(new ByteArrayInputStream(text.toString().getBytes(StandardCharsets.UTF_8)));
    }

    private static String quoted(String cell) {
        return '"' + cell.replace("\"", "\"\"") + '"';
    }
}
