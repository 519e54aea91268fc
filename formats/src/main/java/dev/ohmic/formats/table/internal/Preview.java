package dev.ohmic.formats.table.internal;

import dev.ohmic.formats.FormatException;
import dev.ohmic.formats.table.Heading;
import dev.ohmic.formats.table.Quantity;
import dev.ohmic.formats.table.Row;
import dev.ohmic.formats.table.Rows;
import dev.ohmic.formats.table.Table;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The start of a file's table, for a person who is to name its columns. They are counted as {@code --columns} counts.
 *
 * @param title the last lines above the header
 * @param layout equal for files whose columns can be named alike: their headings, and any units in the title
 * @param rivals the other sheets that a choice of columns would be applied to
 * @param parts the names of the file's sheets, as {@code --part} takes them
 */
public record Preview(
        @Nullable String sheet,
        List<String> title,
        List<Column> columns,
        List<List<String>> rows,
        String layout,
        List<Rival> rivals,
        List<String> parts) {
    private static final int ROWS_SEARCHED = 3000;
    private static final int ROWS_SHOWN = 6;
    private static final int TITLE_LINES = 3;
    /** Fewer rows of numbers in a run may be settings. */
    private static final int LONG_RUN = 12;

    private static final int MAX_SHEETS = 20;
    private static final int MAX_COLUMNS = 256;
    private static final int MAX_CHARACTERS = 120;
    /** It stays in the unit, so that the reader divides by the file's area. */
    private static final String PER_AREA = "(?i)[ .·⋅∙•*×_-]{0,3}cm\\^?Â?[2²?\\uFFFD]$";

    /**
     * One column of the table.
     *
     * @param role what a reader takes its heading for, as {@code --columns} spells it; empty if nothing
     * @param units the file's spelling of its unit, under each quantity that has such a unit
     */
    public record Column(String heading, String role, Map<Quantity, String> units) {}

    /** What a reader makes of one heading. The unit is empty if nothing states it. */
    public record Meaning(int index, String role, String unit) {}

    /** A sheet with other headings or units, and its columns that hold numbers, from 0. */
    public record Rival(String sheet, List<Integer> columns) {}

    /** What a reader makes of a table, by the rows above it and its own first ones. */
    public interface Meanings {
        List<Meaning> of(List<Row> title, Table table, List<Row> ahead);
    }

    /** A sheet as one reader sees it. */
    public record View(Rows rows, Meanings meanings) {}

    private record Sheet(Preview preview, List<Integer> numeric) {}

    /**
     * Of several sheets, the one with the most headings that are understood. Nothing if the file is empty.
     *
     * @param part the one sheet to show, which then has no rivals
     * @param readsAll whether the reader applies named columns to every sheet, or to the first that has numbers in them
     */
    public static Optional<Preview> of(
            byte[] content, @Nullable String part, boolean readsAll, Function<Rows, View> reader) {
        List<Sheet> sheets = new ArrayList<>();
        try (Rows rows = Rows.open(new ByteArrayInputStream(content))) {
            gather(null, rows, reader, sheets);
        }
        List<String> parts = sheets.stream()
                .flatMap(each -> Stream.ofNullable(each.preview().sheet()))
                .toList();
        sheets.removeIf(each -> part != null && !part.equals(each.preview().sheet()));
        return sheets.stream()
                .map(Sheet::preview)
                .max(Comparator.comparingLong(Preview::rowsOfNumbers)
                        .thenComparing(sheet -> sheet.roles().size()))
                .map(best -> best.among(
                        sheets.stream()
                                .takeWhile(other -> readsAll || !other.preview().equals(best)),
                        parts));
    }

    /** An archive's largest file comes first, as it does for a log's reader. */
    private static void gather(@Nullable String name, Rows rows, Function<Rows, View> reader, List<Sheet> sheets) {
        if (rows.parts().isEmpty()) {
            int seen = 0;
            do {
                of(joined(name, rows.sheet()), reader.apply(rows)).ifPresent(sheets::add);
            } while (++seen < MAX_SHEETS && sheets.size() < MAX_SHEETS && rows.nextSheet());
            return;
        }
        rows.parts().stream()
                .sorted(Comparator.comparingLong(Rows.Part::bytes).reversed())
                .limit(MAX_SHEETS - sheets.size())
                .takeWhile(part -> sheets.size() < MAX_SHEETS)
                .forEachOrdered(part -> {
                    try (Rows inner = part.rows().get()) {
                        gather(joined(name, part.name()), inner, reader, sheets);
                    } catch (FormatException picture) {
                        // It has no rows, and the other parts may have.
                    }
                });
    }

    private static @Nullable String joined(@Nullable String outer, @Nullable String inner) {
        return outer == null ? inner : inner == null ? outer : outer + ", " + inner;
    }

    private Preview among(Stream<Sheet> others, List<String> parts) {
        return new Preview(
                sheet,
                title,
                columns,
                rows,
                layout,
                others.filter(other -> !isHeadedLike(other.preview()))
                        .map(other -> new Rival(
                                shortened(String.valueOf(other.preview().sheet())), other.numeric()))
                        .toList(),
                parts);
    }

    /** Further columns on the right do no harm, if there are headings to vouch for the rest. */
    private boolean isHeadedLike(Preview other) {
        return unitsIn(title).equals(unitsIn(other.title))
                && IntStream.range(0, Math.min(columns.size(), other.columns.size()))
                        .allMatch(index -> columns.get(index)
                                .heading()
                                .equals(other.columns.get(index).heading()))
                && (columns.size() == other.columns.size()
                        || !columns.get(0).heading().isEmpty());
    }

    private long rowsOfNumbers() {
        return rows.stream()
                .filter(cells -> hasNumbers(new Row(1, cells, false, false), 2))
                .count();
    }

    public Set<String> roles() {
        return columns.stream()
                .map(Column::role)
                .filter(role -> !role.isEmpty())
                .collect(Collectors.toSet());
    }

    private static Optional<Sheet> of(@Nullable String sheet, View view) {
        List<Row> head = view.rows().head(ROWS_SEARCHED);
        if (head.isEmpty()) {
            return Optional.empty();
        }
        int start = firstData(head, 2).or(() -> firstData(head, 1)).orElse(0);
        Table table = Table.startingAt(view.rows(), head.get(start)::equals).orElseThrow();
        List<Heading> headings = table.headings();
        List<Row> title = head.subList(0, titleLength(head, start, headings));
        List<Row> shown = head.subList(start, Math.min(head.size(), start + ROWS_SHOWN));
        int width = Math.min(
                MAX_COLUMNS, shown.stream().mapToInt(row -> row.cells().size()).reduce(headings.size(), Math::max));
        List<Meaning> meanings = view.meanings().of(title, table, head.subList(start, head.size()));
        List<Column> columns = IntStream.range(0, width)
                .mapToObj(index -> column(
                        index < headings.size() ? headings.get(index) : new Heading(""),
                        meanings.stream()
                                .filter(meaning -> meaning.index() == index)
                                .findFirst()
                                .orElse(new Meaning(index, "", ""))))
                .toList();
        List<String> above = title.stream().map(Row::text).toList();
        Preview preview = new Preview(
                sheet,
                above.stream()
                        .skip(Math.max(0, above.size() - TITLE_LINES))
                        .map(Preview::shortened)
                        .toList(),
                columns,
                shown.stream()
                        .map(row -> IntStream.range(0, width)
                                .mapToObj(index -> shortened(row.cell(index)))
                                .toList())
                        .toList(),
                columns + " " + unitsIn(above),
                List.of(),
                List.of());
        return Optional.of(new Sheet(
                preview,
                IntStream.range(0, width)
                        .filter(index -> shown.stream().anyMatch(row -> row.isNumber(index)))
                        .boxed()
                        .toList()));
    }

    /** Where the first long run of rows with so many numbers starts, or else the longest. */
    private static Optional<Integer> firstData(List<Row> head, int numbers) {
        int best = 0;
        int longest = 0;
        int run = 0;
        for (int index = 0; index < head.size() && longest < LONG_RUN; index++) {
            run = hasNumbers(head.get(index), numbers) ? run + 1 : 0;
            if (run > longest) {
                longest = run;
                best = index + 1 - run;
            }
        }
        return longest == 0 ? Optional.empty() : Optional.of(best);
    }

    private static boolean hasNumbers(Row row, int count) {
        return IntStream.range(0, row.cells().size())
                        .filter(row::isNumber)
                        .limit(count)
                        .count()
                == count;
    }

    /** The header is the row above the data, or the one above a row of units. */
    private static int titleLength(List<Row> head, int start, List<Heading> headings) {
        if (headings.isEmpty()) {
            return start;
        }
        String last = headings.get(headings.size() - 1).text();
        boolean directlyAbove = Table.headings(head.get(start - 1)).stream()
                .anyMatch(heading -> heading.text().equals(last));
        return Math.max(0, start - (directlyAbove ? 1 : 2));
    }

    private static Column column(Heading heading, Meaning meaning) {
        // Named in full, a heading has only the unit beneath it.
        String beneath = heading.unit(Set.of(Heading.key(heading.text())));
        List<String> spellings = List.of(
                meaning.unit(),
                heading.unit(Set.of()),
                beneath,
                new Heading(beneath).unit(Set.of()),
                heading.text().replaceAll("^[(\\[]|[)\\]]$", "").strip());
        Map<Quantity, String> units = new EnumMap<>(Quantity.class);
        for (Quantity quantity : Quantity.values()) {
            spellings.stream()
                    .filter(unit -> !unit.isEmpty() && !unit.contains(",") && measures(quantity, unit))
                    .findFirst()
                    .ifPresent(unit -> units.put(quantity, unit));
        }
        return new Column(shortened((heading.text() + " " + beneath).strip()), meaning.role(), units);
    }

    private static boolean measures(Quantity quantity, String unit) {
        return quantity == Quantity.TEMPERATURE
                ? Quantity.toCelsius(unit).isPresent()
                : quantity.factor(quantity == Quantity.RESISTANCE ? unit.replaceFirst(PER_AREA, "") : unit)
                        .isPresent();
    }

    /** A lone Latin letter is more often a name, as in "Cell A". */
    private static List<String> unitsIn(List<String> lines) {
        return lines.stream()
                .flatMap(line -> Stream.of(line.split("\\P{L}+")))
                .filter(word -> !word.matches("[A-Za-z]?")
                        && Stream.of(Quantity.values()).anyMatch(quantity -> measures(quantity, word)))
                .distinct()
                .sorted()
                .toList();
    }

    private static String shortened(String text) {
        return text.length() > MAX_CHARACTERS ? text.substring(0, MAX_CHARACTERS) + "…" : text;
    }
}
