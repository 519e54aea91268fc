package dev.ohmic.formats.table;

import dev.ohmic.formats.FormatException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Settles whether 1,234 is about one or about a thousand: by its column's other numbers, or else by the table's. */
final class DecimalMarks {
    private final List<Row> sample;
    private final Map<Integer, Set<Character>> byColumn = new HashMap<>();

    DecimalMarks(List<Row> sample) {
        this.sample = sample;
    }

    /** The value of a cell that {@link NumberParser#isAmbiguous}. */
    double settle(Row row, int column) {
        String text = row.numeral(column);
        char mark = text.charAt(text.length() - 4);
        Set<Character> proven = byColumn.computeIfAbsent(column, this::provenFor);
        if (proven.size() == 2 || (proven.isEmpty() && mark == ',')) {
            throw new FormatException(
                    "Line " + row.line() + ": the mark in " + Row.quote(text)
                            + " may be a decimal mark or separate thousands. Save the numbers with a decimal point and no thousands separator.");
        }
        return NumberParser.parse(
                proven.isEmpty() || proven.contains(mark) ? text : text.replace(String.valueOf(mark), ""));
    }

    private Set<Character> provenFor(int column) {
        Set<Character> own = proven(sample.stream().map(row -> row.numeral(column)));
        return own.isEmpty()
                ? proven(sample.stream()
                        .flatMap(row -> IntStream.range(0, row.cells().size()).mapToObj(row::numeral)))
                : own;
    }

    private static Set<Character> proven(Stream<String> cells) {
        return cells.map(NumberParser::provenMark).filter(mark -> mark != ' ').collect(Collectors.toSet());
    }
}
