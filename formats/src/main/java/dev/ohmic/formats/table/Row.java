package dev.ohmic.formats.table;

import dev.ohmic.formats.FormatException;
import java.util.Arrays;
import java.util.List;

/**
 * One row's cells as text, without the spaces around them and without the empty cells at its end.
 *
 * @param line where it starts in the file or sheet, from 1
 * @param spaced whether it was split at spaces, so that an empty cell leaves no trace
 * @param unterminated whether the file stops here with no line end, as it does when it is cut short
 */
public record Row(long line, List<String> cells, boolean spaced, boolean unterminated) {
    static final int MAX_CELLS = 2048;

    public Row {
        cells = cells instanceof NumberCells || cells instanceof UnitCells ? cells : stripped(line, cells);
    }

    private static List<String> stripped(long line, List<String> cells) {
        String[] stripped = new String[cells.size()];
        int size = 0;
        for (int column = 0; column < stripped.length; column++) {
            stripped[column] = strip(cells.get(column));
            size = stripped[column].isEmpty() ? size : column + 1;
        }
        if (size > MAX_CELLS) {
            throw new FormatException("Line " + line + " has over " + MAX_CELLS
                    + " columns. Save one value a column and one point a row.");
        }
        return List.of(size == stripped.length ? stripped : Arrays.copyOf(stripped, size));
    }

    /** Empty beyond the row's end. */
    public String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    public boolean isNumber(int column) {
        return cells instanceof NumberCells numbers
                ? Double.isFinite(numbers.value(column))
                : NumberParser.isNumber(numeral(column));
    }

    /**
     * The row with cells such as {@code 20.5 mΩ} counted as numbers, if it may be a point of a spectrum.
     *
     * @param closeUp whether a unit that stands apart then ceases to be a cell
     */
    public Row withUnits(boolean closeUp) {
        List<String> marked = UnitCells.of(cells, closeUp);
        return marked instanceof UnitCells ? withCells(marked) : this;
    }

    /** The unit or prefix after the cell's number. Empty if there is none, and in a row that is not {@link #withUnits}. */
    public String unit(int column) {
        return cells instanceof UnitCells ? UnitCells.unit(cell(column)) : "";
    }

    /** The cell without its {@link #unit}. */
    String numeral(int column) {
        return cells instanceof UnitCells ? UnitCells.bare(cell(column)) : cell(column);
    }

    /** Whether half or more of the cells that hold anything are numbers. */
    public boolean isMostlyNumbers() {
        if (cells instanceof NumberCells) {
            return true;
        }
        int balance = 0;
        for (int left = cells.size(); left > 0 && balance < left; left--) {
            balance += cells.get(left - 1).isEmpty() ? 0 : isNumber(left - 1) ? 1 : -1;
        }
        return balance >= 0;
    }

    /** The cells joined by spaces. */
    public String text() {
        return String.join(" ", cells).strip();
    }

    public Row withCells(List<String> replacement) {
        return new Row(line, replacement, spaced, unterminated);
    }

    /** The row split at every space as well as at its separator. */
    public Row words() {
        return new Row(line, SeparatorDetector.words(text()), true, unterminated);
    }

    /** A cell as a message shows it: in quotes, short, and with nothing that a terminal would act on. */
    public static String quote(String cell) {
        String shown = cell.length() > 40 ? cell.substring(0, 40) + "..." : cell;
        return '"' + shown.replaceAll("\\p{C}", "?") + '"';
    }

    private static String strip(String cell) {
        int start = 0;
        int end = cell.length();
        while (start < end && isBlank(cell.charAt(start))) {
            start++;
        }
        while (end > start && isBlank(cell.charAt(end - 1))) {
            end--;
        }
        return cell.substring(start, end);
    }

    private static boolean isBlank(char c) {
        return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || c == 0xFEFF || c == 0x200B));
    }
}
