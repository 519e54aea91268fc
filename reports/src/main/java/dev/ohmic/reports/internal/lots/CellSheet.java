package dev.ohmic.reports.internal.lots;

import static dev.ohmic.reports.internal.CellListSpellings.CAPACITY;
import static dev.ohmic.reports.internal.CellListSpellings.IMPORTED_ID;
import static dev.ohmic.reports.internal.CellListSpellings.NOTE;
import static dev.ohmic.reports.internal.CellListSpellings.has;

import dev.ohmic.formats.FormatException;
import dev.ohmic.formats.table.Heading;
import dev.ohmic.formats.table.Quantity;
import dev.ohmic.formats.table.Row;
import dev.ohmic.formats.table.Rows;
import dev.ohmic.formats.table.Table;
import dev.ohmic.reports.internal.CellListSpellings;
import dev.ohmic.reports.internal.CellListSpellings.Column;
import dev.ohmic.station.CellId;
import dev.ohmic.station.MeasurementCsv;
import dev.ohmic.station.grading.CellFacts;
import dev.ohmic.station.store.LotStore;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What a spreadsheet says about cells: an id, and a capacity, a note or both.
 *
 * @param problems a sentence for each row that could not be read
 */
record CellSheet(List<Entry> entries, List<String> problems) {
    private static final int MAX_ROWS = LotStore.MAX_IMPORT_ROWS;
    private static final int HEADER_ROWS = 100;

    record Entry(long line, CellFacts facts) {}

    /** Reads the first sheet that has the columns. */
    static CellSheet read(Rows rows) {
        do {
            for (int index = 0; index < HEADER_ROWS; index++) {
                Row row = rows.next();
                if (row == null) {
                    break;
                }
                if (isHeader(Table.headings(row))) {
                    return under(row, rows);
                }
            }
        } while (rows.nextSheet());
        throw new FormatException("There is no row of headings with a cell id and a capacity or a note."
                + " Head the columns cell_id, capacity_ah (or capacity_mah) and note.");
    }

    private static boolean isHeader(List<Heading> headings) {
        return has(headings, IMPORTED_ID) && (has(headings, CAPACITY) || has(headings, NOTE));
    }

    private static CellSheet under(Row header, Rows rows) {
        Row beneath = rows.peek(0);
        Table table = Table.under(header, rows);
        Layout layout = Layout.of(table.headings());
        List<Entry> entries = new ArrayList<>();
        List<String> problems = new ArrayList<>();
        // A cell called A or V looks like a row of units, which has no id.
        boolean takenForUnits =
                beneath != null && !beneath.equals(rows.peek(0)) && !Table.isAbsent(beneath, layout.id());
        for (Row row = takenForUnits ? beneath : table.next(); row != null; row = table.next()) {
            if (entries.size() + problems.size() == MAX_ROWS) {
                throw new FormatException("There are over " + MAX_ROWS + " rows. Import the file in parts.");
            }
            try {
                layout.entry(table, row).ifPresent(entries::add);
            } catch (FormatException e) {
                problems.add(String.valueOf(e.getMessage()));
            } catch (IllegalArgumentException e) {
                problems.add("Line " + row.line() + ": " + e.getMessage());
            }
        }
        if (!table.warnings().isEmpty()) {
            problems.add("The last line seems to be cut short. If it is whole, end it with a line break.");
        }
        return new CellSheet(entries, problems);
    }

    /** Column numbers from 0, or -1 where there is no such column. */
    private record Layout(int id, int capacity, double ahPerUnit, int note, int width) {
        static Layout of(List<Heading> headings) {
            int id = column(headings, IMPORTED_ID).orElseThrow().index();
            Optional<Column> capacity = column(headings, CAPACITY);
            return new Layout(
                    id,
                    capacity.map(Column::index).orElse(-1),
                    capacity.map(Layout::ahPerUnit).orElse(1.0),
                    column(headings, NOTE).map(Column::index).orElse(-1),
                    headings.size());
        }

        private static Optional<Column> column(List<Heading> headings, List<Set<String>> names) {
            List<Column> found = CellListSpellings.find(headings, names);
            if (found.size() > 1) {
                throw new FormatException(
                        "The columns " + Row.quote(found.get(0).heading().text()) + " and "
                                + Row.quote(found.get(1).heading().text())
                                + " could mean the same. Rename the one that is not to be imported.");
            }
            return found.stream().findFirst();
        }

        private static double ahPerUnit(Column column) {
            return Quantity.CHARGE
                    .factor(column.unit())
                    .orElseThrow(
                            () -> new FormatException(
                                    "The column " + Row.quote(column.heading().text())
                                            + " does not say whether it is in Ah or mAh. Head it capacity_ah or capacity_mah."));
        }

        Optional<Entry> entry(Table table, Row row) {
            if (row.cells().size() > width) {
                // An unquoted 4,85 in a comma-separated file would pass for 4.
                throw new IllegalArgumentException(
                        "It has more fields than there are headings. Put quotes round any field with a separator in it.");
            }
            Double capacityAh = capacity < 0 || Table.isAbsent(row, capacity)
                    ? null
                    : BigDecimal.valueOf(table.number(row, capacity))
                            .multiply(BigDecimal.valueOf(ahPerUnit))
                            .doubleValue();
            String text = note < 0 || row.cell(note).isEmpty() ? null : unguarded(row.cell(note));
            return capacityAh == null && text == null
                    ? Optional.empty()
                    : Optional.of(new Entry(
                            row.line(), new CellFacts(new CellId(unguarded(row.cell(id))), capacityAh, text)));
        }

        /** Takes off the apostrophe that Ohmic's own CSV puts before what looks like a formula. */
        private static String unguarded(String text) {
            return text.startsWith("'")
                            && MeasurementCsv.inert(text.substring(1)).equals(text)
                    ? text.substring(1)
                    : text;
        }
    }
}
