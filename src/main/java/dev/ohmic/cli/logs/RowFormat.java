package dev.ohmic.cli.logs;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ohmic.cli.common.JsonOption;
import dev.ohmic.cli.common.Terminal;
import dev.ohmic.cli.common.UsageException;
import dev.ohmic.reports.internal.logs.RowsCsv;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Prints rows of numbers one by one: as a table for people, as JSON Lines or as CSV. */
final class RowFormat {
    /** A column for people. Its width is fixed, so that a row can be printed before the next is known. */
    record Column(String field, String title, String unit, int width, double factor, int decimals) {
        static Column words(String field, String title) {
            return new Column(field, title, "", 0, 0, 0);
        }

        String cell(JsonNode row) {
            JsonNode value = row.path(field);
            return value.isNumber()
                    ? String.format(Locale.ROOT, "%." + decimals + "f", factor * value.asDouble())
                    : value.asText(width == 0 ? "" : "-").replace('_', ' ');
        }
    }

    @Mixin
    JsonOption json = new JsonOption();

    @Option(names = "--csv", description = "Print CSV, with the fields of --json.")
    boolean csv;

    boolean forPeople() {
        if (csv && json.wanted) {
            throw new UsageException("Choose one of --json and --csv.");
        }
        return !csv && !json.wanted;
    }

    /** The header comes with the first row. */
    Consumer<JsonNode> printer(Terminal terminal, List<String> fields, List<Column> columns) {
        boolean table = forPeople();
        AtomicBoolean begun = new AtomicBoolean();
        return row -> {
            boolean first = !begun.getAndSet(true);
            if (table) {
                String header = first ? line(columns, Column::title) + "\n" + line(columns, Column::unit) + "\n" : "";
                terminal.print(header + line(columns, column -> column.cell(row)));
            } else if (csv) {
                terminal.print(
                        ((first ? RowsCsv.header(fields) : "") + RowsCsv.line(fields, row)).stripTrailing() + "\r");
            } else {
                terminal.print(row);
            }
        };
    }

    /** Puts sentences below a table, or on stderr where they would spoil the output. */
    void explain(Terminal terminal, List<String> notes) {
        if (forPeople()) {
            terminal.print("\n" + String.join("\n", notes));
        } else {
            notes.forEach(terminal::note);
        }
    }

    private static String line(List<Column> columns, Function<Column, String> text) {
        return columns.stream()
                .map(column -> {
                    String cell = text.apply(column);
                    return " ".repeat(Math.max(0, column.width() - cell.length())) + cell;
                })
                .collect(Collectors.joining("  "))
                .stripTrailing();
    }
}
