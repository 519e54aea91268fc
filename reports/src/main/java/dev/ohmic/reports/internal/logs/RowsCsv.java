package dev.ohmic.reports.internal.logs;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Collectors;

/** Flat JSON objects as CSV. They hold no user's text. An absent field is an empty cell. */
public final class RowsCsv {
    private RowsCsv() {}

    public static String of(List<String> fields, List<ObjectNode> rows) {
        return header(fields) + rows.stream().map(row -> line(fields, row)).collect(Collectors.joining());
    }

    public static String header(List<String> fields) {
        return record(fields);
    }

    public static String line(List<String> fields, JsonNode row) {
        return record(fields.stream().map(field -> row.path(field).asText()).toList());
    }

    private static String record(List<String> cells) {
        StringWriter text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder().bufferSize(0).build(text)) {
            csv.writeRecord(cells);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }
}
