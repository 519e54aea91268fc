package dev.ohmic.formats.logs;

import dev.ohmic.formats.FormatException;
import dev.ohmic.formats.internal.Spellings;
import dev.ohmic.formats.table.Heading;
import dev.ohmic.formats.table.Row;
import dev.ohmic.formats.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A column that says whose row it is, since a log must be of one cell. */
final class CellColumn {
    private static final int MOST_CHANGES = 2;
    private static final int FEWEST_TURNS = 10;
    private static final Set<String> NAMES = Set.copyOf(Spellings.of("log.cell"));

    private final String heading;
    private final int index;
    private String first = "";
    private boolean warned;

    private CellColumn(String heading, int index) {
        this.heading = heading;
        this.index = index;
    }

    /** Those that are so named. Rows of cells that take turns are a {@link FormatException}, under any name. */
    static List<CellColumn> among(Table table, List<Row> samples, LogLayout layout) {
        List<CellColumn> found = new ArrayList<>();
        int width = samples.isEmpty() ? 0 : samples.get(0).cells().size();
        for (int index :
                IntStream.range(0, width).filter(each -> !layout.uses(each)).toArray()) {
            Heading heading = index < table.headings().size() ? table.headings().get(index) : new Heading("");
            String label = heading.text().isEmpty() ? "" + (index + 1) : Row.quote(heading.text());
            // Under "Cell" may stand its voltage.
            boolean named = heading.isOneOf(NAMES)
                    && !LogHeadings.isUnitOfAny(heading.unit(NAMES))
                    && samples.stream().noneMatch(row -> row.cell(index).matches("\\d[.,]\\d{2,}"));
            if (named ? comesBack(samples, index) : partsTheVoltages(table, samples, index, layout)) {
                throw new FormatException("The rows of several cells take turns, as the column " + label
                        + " shows. Filter the table by that column, and save a file for each cell."
                        + (named ? " If it holds readings, put their unit in its heading." : ""));
            }
            if (named) {
                found.add(new CellColumn(label, index));
            }
        }
        return found;
    }

    private static boolean comesBack(List<Row> samples, int index) {
        List<String> cells = samples.stream()
                .map(row -> row.cell(index))
                .filter(cell -> !cell.isEmpty())
                .toList();
        return IntStream.range(1, cells.size())
                        .filter(at -> !cells.get(at).equals(cells.get(at - 1)))
                        .count()
                >= cells.stream().distinct().count() + MOST_CHANGES;
    }

    /** Whether its values go round, and a voltage is far nearer to that of a turn ago than to the last. */
    private static boolean partsTheVoltages(Table table, List<Row> rows, int index, LogLayout layout) {
        int turn = IntStream.rangeClosed(1, rows.size() / FEWEST_TURNS)
                .filter(at -> rows.get(at).cell(index).equals(rows.get(0).cell(index)))
                .findFirst()
                .orElse(1);
        if (turn == 1
                || IntStream.range(turn, FEWEST_TURNS * turn)
                        .anyMatch(at -> !rows.get(at)
                                .cell(index)
                                .equals(rows.get(at - turn).cell(index)))) {
            return false;
        }
        double[] amps = layout.required(LogField.CURRENT).values(table, rows);
        double[] volts = layout.required(LogField.VOLTAGE).values(table, rows);
        double stepA = 0.1 * RivalColumns.largest(amps);
        // A load that goes round with the column does the same to one cell's voltage.
        return 2L * turn * moves(amps, 1).filter(move -> move > stepA).count() < rows.size()
                && moves(volts, 1).sum() > 2 * moves(volts, turn).sum();
    }

    private static DoubleStream moves(double[] values, int rows) {
        return IntStream.range(rows, values.length)
                .mapToDouble(at -> Math.abs(values[at] - values[at - rows]))
                .filter(Double::isFinite);
    }

    void check(Row row, LogNotesBuilder remarks) {
        String cell = warned ? "" : row.cell(index);
        first = first.isEmpty() ? cell : first;
        if (!cell.isEmpty() && !cell.equals(first)) {
            warned = true;
            remarks.warn("The column " + heading + " changes from " + Row.quote(first) + " to " + Row.quote(cell)
                    + " on line " + row.line()
                    + ", but all rows were read as one cell's. If they are not, save a file for each.");
        }
    }
}
