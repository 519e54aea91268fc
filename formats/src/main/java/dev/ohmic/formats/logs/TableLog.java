package dev.ohmic.formats.logs;

import dev.ohmic.formats.FormatException;
import dev.ohmic.formats.table.Heading;
import dev.ohmic.formats.table.Row;
import dev.ohmic.formats.table.Rows;
import dev.ohmic.formats.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;

/** Finds the log in a text file or a workbook, and follows it over the sheets that continue it. */
final class TableLog {
    private static final int ROWS_AHEAD = 2000;
    /** A shorter sheet under other headings is taken for a summary. */
    private static final int SHEET_ROWS = 50;

    private final Rows rows;
    private final RepairPipeline pipeline;
    private final LogNotesBuilder remarks;
    private final AuxiliarySheets auxiliary;
    private LogOptions options;

    private TableLog(Rows rows, LogOptions options, RepairPipeline pipeline, LogNotesBuilder remarks) {
        this.rows = rows;
        this.options = options;
        this.pipeline = pipeline;
        this.remarks = remarks;
        auxiliary = new AuxiliarySheets(options, pipeline::accept);
    }

    static void read(Rows rows, LogOptions options, RepairPipeline pipeline, LogNotesBuilder remarks) {
        new TableLog(rows, options, pipeline, remarks).read();
    }

    private void read() {
        Refusal refusal = null;
        do {
            List<Row> head = rows.headAtHand(LogHeader.ROWS_SEARCHED);
            Optional<Table> table = find();
            if (table.isPresent()) {
                Row first = rows.peek(0);
                read(
                        table.get(),
                        head.stream()
                                .takeWhile(row -> first != null && row.line() < first.line())
                                .filter(row -> !LogHeader.texts(Table.headings(row))
                                        .equals(LogHeader.texts(table.get().headings())))
                                .filter(row -> !LogHeader.isLoose(Table.headings(row), options)
                                        || row.text().matches("(?i).* (in|en) .*"))
                                .toList());
                return;
            }
            Refusal own = diagnose(head);
            refusal = refusal == null || own.nearness() > refusal.nearness() ? own : refusal;
            if (rows.sheet() != null) {
                auxiliary.offer(rows);
            }
        } while (rows.nextSheet());
        throw new FormatException(refusal.message());
    }

    private Optional<Table> find() {
        if (options.columns() == null) {
            Optional<Table> headed = LogHeader.find(rows, options);
            if (headed.isPresent() || !guessColumns()) {
                return headed;
            }
        }
        return isSummarySheet() ? Optional.empty() : Table.startingAt(rows, isData());
    }

    /** A workbook's sheet of steps has numbers in the same columns as its records. */
    private boolean isSummarySheet() {
        return rows.sheet() != null
                && rows.head(1).stream()
                        .map(Table::headings)
                        .anyMatch(headings -> !LogHeader.isPlain(headings)
                                && headings.stream().anyMatch(LogHeadings::sumsUp));
    }

    private Predicate<Row> isData() {
        LogLayout layout = Objects.requireNonNull(options.columns()).over(List.of());
        int current = layout.required(LogField.CURRENT).index();
        int voltage = layout.required(LogField.VOLTAGE).index();
        return row -> row.isNumber(current) && row.isNumber(voltage);
    }

    /** Only for a sheet with no words above its rows, which might state other units. */
    private boolean guessColumns() {
        Row first = rows.peek(0);
        if (first == null || !first.isMostlyNumbers()) {
            return false;
        }
        Optional<String> columns = BareColumns.ofMaker(first);
        if (columns.isPresent()) {
            remarks.warn("The log has no header. It was read as the Bitrode export that it looks like.");
        } else {
            Optional<BareColumns> guess = bareColumns().filter(BareColumns::usualUnits);
            guess.ifPresent(
                    found -> remarks.warn(
                            "The log has no header. " + found.describe()
                                    + ". They were read in s, A and V: if that is wrong, name the columns and their units with --columns."));
            columns = guess.map(BareColumns::asOption);
        }
        columns.ifPresent(names -> options = options.withColumns(names));
        return columns.isPresent();
    }

    private Optional<BareColumns> bareColumns() {
        // A logger may begin with a row of zeros.
        List<Row> numbers = rows.head(ROWS_AHEAD).stream()
                .filter(row -> row.isMostlyNumbers() && !row.text().matches("[0., ]+"))
                .toList();
        // A table with no headings, which takes no row.
        return Table.startingAt(rows, row -> true).flatMap(table -> BareColumns.of(table, numbers));
    }

    private void read(Table table, List<Row> title) {
        String sheet = rows.sheet();
        remarks.madeBy(CyclerVendor.of(table.headings()));
        LogRows log = new LogRows(table, title, rows.headAtHand(ROWS_AHEAD), options, remarks);
        pipeline.expect(log.layout());
        auxiliary.expect(table.headings(), sheet != null && !log.hasCellTemperature());
        log.read(table, pipeline, auxiliary, remarks);
        List<String> joined = new ArrayList<>(List.of(Row.quote(String.valueOf(sheet))));
        List<String> apart = new ArrayList<>();
        List<String> header = LogHeader.texts(table.headings());
        while (rows.nextSheet()) {
            String name = Row.quote(String.valueOf(rows.sheet()));
            List<Row> head = rows.head(SHEET_ROWS);
            boolean headed = head.stream()
                    .anyMatch(row -> LogHeader.texts(Table.headings(row)).equals(header));
            // A sheet with no header must go straight on, and be as wide.
            Predicate<Row> isNext = row -> log.isSample(row)
                    && (headed || (row.equals(head.get(0)) && row.cells().size() == log.width()));
            Optional<Row> first = head.stream().filter(isNext).findFirst();
            if (first.filter(log::goesOnTo).isPresent()) {
                log.read(Table.startingAt(rows, isNext).orElseThrow(), pipeline, auxiliary, remarks);
                joined.add(name);
            } else if (first.isPresent() && (headed || header.isEmpty())) {
                apart.add(name);
            } else {
                if (head.size() == SHEET_ROWS && head.stream().anyMatch(TableLog::headsRecords)) {
                    apart.add(name);
                }
                auxiliary.offer(rows);
            }
        }
        if (sheet != null) {
            remarks.chose(joined.size() == 1 ? "Sheet " + joined.get(0) + "." : "Sheets " + some(joined) + ", joined.");
        }
        log.report(!auxiliary.finish(table, remarks), remarks);
        if (!apart.isEmpty()) {
            remarks.warn("Further logs in the file, with clocks or headings of their own, were not read: " + some(apart)
                    + ". To read one, name it with --part.");
        }
    }

    private static boolean headsRecords(Row row) {
        List<Heading> headings = LogHeader.mayBeHeader(row) ? Table.headings(row) : List.of();
        return LogHeader.isPlain(headings)
                && LogHeader.has(headings, LogField.TIME)
                && headings.stream().noneMatch(LogHeadings::sumsUp);
    }

    private static String some(List<String> names) {
        return String.join(", ", names.subList(0, Math.min(5, names.size())))
                + (names.size() > 5 ? " and " + (names.size() - 5) + " more" : "");
    }

    /** @param nearness how like a log the sheet is, so that a workbook is not refused for its title page */
    private record Refusal(String message, int nearness) {}

    private Refusal diagnose(List<Row> head) {
        if (head.isEmpty()) {
            return new Refusal("The file is empty. Export the log again.", 0);
        }
        if (options.columns() != null) {
            return new Refusal(
                    "No row has numbers where --columns puts current and voltage. Count the columns again.", 1);
        }
        Row first = head.get(0);
        for (Row row : head) {
            List<Heading> headings = LogHeader.mayBeHeader(row) ? Table.headings(row) : List.of();
            boolean current = LogHeader.has(headings, LogField.CURRENT);
            boolean voltage = LogHeader.has(headings, LogField.VOLTAGE);
            boolean time = LogHeader.has(headings, LogField.TIME);
            if ((time && current != voltage) || (!time && current && voltage)) {
                return new Refusal(
                        "The log has no " + (!time ? "time" : current ? "voltage" : "current")
                                + " column in its header on line " + row.line() + ". "
                                + (time
                                        ? "A limit, a set point or an extreme does not count. "
                                        : "If its rows are evenly spaced, give --sample-rate. ")
                                + (time ? advice() : NamedColumns.HOW),
                        2);
            }
        }
        return new Refusal(
                (first.isMostlyNumbers()
                                ? "The log has no header. "
                                : "The file has no header that names current and voltage, so it may be no cycler log. ")
                        + advice(),
                bareColumns().isPresent() ? 2 : 1);
    }

    private String advice() {
        List<Heading> headings = rows.head(LogHeader.ROWS_SEARCHED).stream()
                .takeWhile(row -> !row.isMostlyNumbers())
                .reduce((above, row) -> row)
                .map(Table::headings)
                .orElse(List.of());
        return bareColumns()
                .map(found -> found.advice(headings))
                .orElse(NamedColumns.HOW + " If no single column is the time, give --sample-rate too.");
    }
}
