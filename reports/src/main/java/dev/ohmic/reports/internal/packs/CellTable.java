package dev.ohmic.reports.internal.packs;

import static dev.ohmic.reports.internal.CellListSpellings.CAPACITY;
import static dev.ohmic.reports.internal.CellListSpellings.ID;
import static dev.ohmic.reports.internal.CellListSpellings.RS;
import static dev.ohmic.reports.internal.CellListSpellings.SIMULATED;
import static dev.ohmic.reports.internal.CellListSpellings.has;

import dev.ohmic.formats.FormatException;
import dev.ohmic.formats.table.Quantity;
import dev.ohmic.formats.table.Row;
import dev.ohmic.formats.table.Rows;
import dev.ohmic.formats.table.Table;
import dev.ohmic.reports.internal.CellListSpellings;
import dev.ohmic.reports.internal.CellListSpellings.Column;
import dev.ohmic.station.CellId;
import dev.ohmic.station.matching.Candidate;
import dev.ohmic.station.matching.Stock;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a list of cells from text or xlsx. One bad row refuses the whole: no cell goes missing unnoticed. */
public final class CellTable {
    private static final int MAX_BYTES = 16 << 20;
    private static final Pattern SUMMARY =
            Pattern.compile("(?i)((grand |sub)?totals?|sum|mean|average|median|min|max):?");

    private CellTable() {}

    public static Stock read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return read(in.readNBytes(MAX_BYTES + 1));
        } catch (IOException e) {
            throw Rows.unreadable(e);
        }
    }

    /** Failures are {@link FormatException}s that name the line. */
    public static Stock read(byte[] content) {
        if (content.length > MAX_BYTES) {
            throw new FormatException("A list of cells may hold " + (MAX_BYTES >> 20)
                    + " MiB. Delete the columns that matching does not need.");
        }
        try (Rows rows = Rows.open(new ByteArrayInputStream(content))) {
            do {
                Optional<Table> table = Table.find(rows, headings -> has(headings, ID) && has(headings, RS));
                if (table.isPresent()) {
                    return read(table.get(), rows.sheet() == null && isCodePage(content));
                }
            } while (rows.nextSheet());
        }
        throw new FormatException("No header names the columns cell_id and rs_ohm (or rs_mohm). Add one, with"
                + " capacity_ah (or capacity_mah) if capacities are known.");
    }

    private static Stock read(Table table, boolean codePage) {
        int id = column(table, ID).orElseThrow().index();
        Function<Row, @Nullable Double> rsOhm = numbers(table, RS, Quantity.RESISTANCE, "rs_ohm or rs_mohm");
        Function<Row, @Nullable Double> capacityAh =
                numbers(table, CAPACITY, Quantity.CHARGE, "capacity_ah or capacity_mah");
        Optional<Column> mark = column(table, SIMULATED);
        Map<CellId, Long> lines = new HashMap<>();
        List<Candidate> cells = new ArrayList<>();
        boolean simulated = false;
        // One cell too many is enough for the stock to refuse.
        for (Row row = table.next(); row != null && cells.size() <= Stock.MAX_CELLS; row = table.next()) {
            checkWidth(row, table.headings().size());
            Candidate cell = candidate(row, row.cell(id), rsOhm.apply(row), capacityAh.apply(row));
            Long earlier = lines.put(cell.id(), row.line());
            if (earlier != null) {
                throw new FormatException("Line " + row.line() + ": the cell " + Row.quote(row.cell(id))
                        + " is on line " + earlier + " too. Keep one of the rows.");
            }
            cells.add(cell);
            simulated |= mark.isPresent() && row.cell(mark.get().index()).matches("(?i)true|yes|1");
        }
        if (!table.warnings().isEmpty()) {
            throw new FormatException(table.warnings().get(0) + " If that line is whole, end it with a line break.");
        }
        return new Stock(cells, simulated, doubts(cells, codePage));
    }

    private static Candidate candidate(Row row, String id, @Nullable Double rsOhm, @Nullable Double capacityAh) {
        try {
            if (SUMMARY.matcher(id).matches()) {
                throw new IllegalArgumentException(Row.quote(id) + " seems to sum up the table, and to be no cell.");
            }
            if (rsOhm == null) {
                throw new IllegalArgumentException("Rs is missing.");
            }
            return new Candidate(new CellId(id), rsOhm, capacityAh);
        } catch (IllegalArgumentException e) {
            throw new FormatException(
                    "Line " + row.line() + ": " + e.getMessage() + " Correct it or delete the row.", e);
        }
    }

    /** A stray separator, such as a decimal comma, would put numbers under the wrong heading. */
    private static void checkWidth(Row row, int width) {
        if (row.cells().size() > width || (row.spaced() && row.cells().size() < width)) {
            throw new FormatException(
                    "Line " + row.line() + " has " + row.cells().size() + " columns, and the header " + width
                            + ". Name every column, and put quotes round a value that holds the separator.");
        }
    }

    private static Function<Row, @Nullable Double> numbers(
            Table table, List<Set<String>> names, Quantity quantity, String examples) {
        Optional<Column> found = column(table, names);
        if (found.isEmpty()) {
            return row -> null;
        }
        int index = found.get().index();
        // In decimal, so that 2407 mAh and 2.407 Ah are the same number, and give the same plan.
        BigDecimal factor = BigDecimal.valueOf(factor(found.get(), quantity, examples));
        return row -> Table.isAbsent(row, index)
                ? null
                : Double.valueOf(BigDecimal.valueOf(table.number(row, index))
                        .multiply(factor, MathContext.DECIMAL64)
                        .doubleValue());
    }

    private static double factor(Column column, Quantity quantity, String examples) {
        return quantity.factor(column.unit())
                .orElseThrow(() -> new FormatException(
                        "The unit of the column " + Row.quote(column.heading().text())
                                + " is missing or unclear. Name the column " + examples + "."));
    }

    private static Optional<Column> column(Table table, List<Set<String>> names) {
        List<Column> found = CellListSpellings.find(table.headings(), names);
        if (found.size() > 1) {
            throw new FormatException(
                    "The columns " + Row.quote(found.get(0).heading().text()) + " and "
                            + Row.quote(found.get(1).heading().text()) + " mean the same. Rename or delete one.");
        }
        return found.stream().findFirst();
    }

    /** Whether text is neither UTF-8 nor, going by its zero bytes, UTF-16 or UTF-32. */
    private static boolean isCodePage(byte[] content) {
        String text = new String(content, StandardCharsets.UTF_8);
        return text.contains("\uFFFD") && text.indexOf(0) < 0;
    }

    private static List<String> doubts(List<Candidate> cells, boolean codePage) {
        List<String> doubts = new ArrayList<>();
        if (codePage && cells.stream().anyMatch(cell -> cell.id().text().chars().anyMatch(letter -> letter > 127))) {
            doubts.add("The file is not in UTF-8, so some ids may be garbled. If they are, save it as UTF-8 or xlsx.");
        }
        if (cells.stream().anyMatch(cell -> cell.rsOhm() > 1)) {
            doubts.add("Some Rs are over 1 Ω. If the column holds mΩ, name it rs_mohm.");
        }
        if (cells.stream().anyMatch(cell -> Objects.requireNonNullElse(cell.capacityAh(), 0.0) > 700)) {
            doubts.add("Some capacities are over 700 Ah. If the column holds mAh, name it capacity_mah.");
        }
        return doubts;
    }
}
