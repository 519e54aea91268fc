package dev.ohmic.reports.internal.lots;

import static dev.ohmic.reports.internal.CellListSpellings.CAPACITY;
import static dev.ohmic.reports.internal.CellListSpellings.NOTE;

import dev.ohmic.formats.FormatException;
import dev.ohmic.formats.table.Quantity;
import dev.ohmic.formats.table.Row;
import dev.ohmic.formats.table.Rows;
import dev.ohmic.reports.internal.CellList;
import dev.ohmic.station.grading.CellFacts;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a spreadsheet says about cells: an id, and a capacity, a note or both.
 *
 * @param problems a sentence for each row that could not be read
 * @param ignored the headings of the other columns
 */
record CellSheet(List<Entry> entries, List<String> problems, List<String> ignored, List<String> warnings) {
    record Entry(long line, CellFacts facts) {}

    /** Reads the first sheet that has the columns. */
    static CellSheet read(Rows rows) {
        CellList list = CellList.find(rows, List.of(CAPACITY, NOTE))
                .orElseThrow(
                        () -> new FormatException(
                                "There is no row of headings with a cell id and a capacity or a"
                                        + " note. Head the columns cell_id, capacity_ah (or capacity_mah) and note. An estimated capacity is never imported."));
        Function<Row, @Nullable Double> capacitiesAh = list.numbers(CAPACITY, Quantity.CHARGE);
        Function<Row, @Nullable String> notes = list.notes();
        List<Entry> entries = new ArrayList<>();
        List<String> problems = new ArrayList<>();
        for (Row row : list.rows()) {
            try {
                list.checkWidth(row);
                Double capacityAh = capacitiesAh.apply(row);
                String note = notes.apply(row);
                if (capacityAh != null || note != null) {
                    entries.add(new Entry(row.line(), new CellFacts(list.id(row), capacityAh, note)));
                }
            } catch (FormatException e) {
                problems.add(String.valueOf(e.getMessage()));
            } catch (IllegalArgumentException e) {
                problems.add("Line " + row.line() + ": " + e.getMessage());
            }
        }
        list.cutShort().ifPresent(problems::add);
        return new CellSheet(entries, problems, list.ignored(), list.warnings());
    }
}
