package dev.ohmic.formats.table;

import java.util.Collection;
import java.util.List;

/** Tells whether a last row with no line end was cut short, by comparing it with the rows before it. */
final class TruncatedRowCheck {
    static final int ROWS_COMPARED = 8;

    private TruncatedRowCheck() {}

    static boolean isCut(Row last, Collection<Row> before) {
        if (before.isEmpty()) {
            return false;
        }
        int column = last.cells().size() - 1;
        if (before.stream().allMatch(row -> row.cells().size() > column + 1)) {
            // A short row of words alone is a footer.
            return !Character.isLetter(last.text().charAt(0))
                    || last.cells().stream().anyMatch(NumberParser::isNumber);
        }
        if (!before.stream().allMatch(row -> row.isNumber(column))) {
            return false;
        }
        String cell = last.numeral(column);
        if (!last.isNumber(column)) {
            return !Character.isLetter(cell.charAt(0));
        }
        // What is whole has the unit at its end.
        if (before.stream().noneMatch(row -> row.unit(column).isEmpty())) {
            return last.unit(column).isEmpty();
        }
        List<String> above = before.stream().map(row -> row.numeral(column)).toList();
        int length = above.stream().mapToInt(TruncatedRowCheck::decimals).min().orElseThrow();
        boolean fixedWidth = above.size() > 3 && above.stream().allMatch(text -> decimals(text) == length);
        // Losing "e-05" leaves a number that is far too large.
        double largest = above.stream()
                .mapToDouble(text -> Math.abs(NumberParser.parse(text)))
                .max()
                .orElseThrow();
        return (fixedWidth && length < 12 && decimals(cell) < length)
                || (length > 5 && decimals(cell) < 4)
                || (length > 2 && largest > 0 && Math.abs(NumberParser.parse(cell)) > 30 * largest);
    }

    /** How many characters follow the decimal mark, exponent and all. */
    private static int decimals(String number) {
        int mark = Math.max(number.lastIndexOf('.'), number.lastIndexOf(','));
        return mark < 0 ? 0 : number.length() - mark - 1;
    }
}
