package dev.ohmic.reports.internal.lots;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import de.siegmar.fastcsv.writer.CsvWriter;
import dev.ohmic.station.MeasurementCsv;
import dev.ohmic.station.Names;
import dev.ohmic.station.grading.Lot;
import dev.ohmic.station.grading.LotCell;
import dev.ohmic.station.grading.LotJson;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** A lot as a table with one row a cell. Columns have the names and units of the JSON; an absent value is empty. */
final class CellExport {
    private static final List<String> COLUMNS = List.of(
            "cell_id",
            "grade",
            "borderline",
            "simulated",
            "status",
            "rs_ohm",
            "rs_uncertainty_ohm",
            "rs_corrected_ohm",
            "temperature_c",
            "r_1khz_ohm",
            "voltage_v",
            "capacity_ah",
            "note",
            "tests",
            "tested_at",
            "lot",
            "profile",
            "profile_version",
            "grade_reason",
            "measurement_id",
            "file",
            "calibrated",
            "marks",
            "self_discharge_mv_per_day",
            "rejection",
            "pack",
            "chemistry",
            "cells_in_series",
            "lot_id",
            "estimated_capacity_ah",
            "estimated_capacity_uncertainty_ah");
    private static final int WIDEST_COLUMN = 60;

    private CellExport() {}

    static String csv(Lot lot) {
        StringWriter text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder().build(text)) {
            csv.writeRecord(COLUMNS);
            for (LotCell cell : lot.cells()) {
                csv.writeRecord(row(lot, cell).stream()
                        .map(value -> value.isTextual() ? MeasurementCsv.inert(value.asText()) : value.asText())
                        .toList());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    static byte[] xlsx(Lot lot) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "Ohmic", null)) {
            Worksheet sheet = workbook.newWorksheet(LotWording.isSimulated(lot) ? "Simulated cells" : "Cells");
            int[] widths = new int[COLUMNS.size()];
            for (int column = 0; column < widths.length; column++) {
                sheet.value(0, column, COLUMNS.get(column));
                sheet.style(0, column).bold().set();
                widths[column] = COLUMNS.get(column).length();
            }
            int line = 1;
            for (LotCell cell : lot.cells()) {
                List<JsonNode> row = row(lot, cell);
                for (int column = 0; column < widths.length; column++) {
                    JsonNode value = row.get(column);
                    put(sheet, line, column, value);
                    widths[column] = Math.max(
                            widths[column],
                            value.isDouble() ? 11 : value.asText().length());
                }
                line++;
            }
            for (int column = 0; column < widths.length; column++) {
                sheet.width(column, Math.min(widths[column], WIDEST_COLUMN) + 3);
            }
            sheet.freezePane(1, 1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static void put(Worksheet sheet, int line, int column, JsonNode value) {
        if (value.isNumber()) {
            sheet.value(line, column, value.numberValue());
        } else if (value.isBoolean()) {
            sheet.value(line, column, value.booleanValue());
        } else if (value.isTextual()) {
            sheet.value(line, column, value.textValue());
            // The text format keeps 007 and =1+1 as they are even when someone edits the cell.
            sheet.style(line, column).format("@").set();
        }
    }

    private static List<JsonNode> row(Lot lot, LotCell cell) {
        ObjectNode json = LotJson.toJson(cell)
                .put("lot", lot.name())
                .put("lot_id", lot.history().get(0).id())
                .put("marks", LotWording.marks(cell.marks(), "; "));
        lot.cellType()
                .ifPresent(type ->
                        json.put("chemistry", Names.of(type.chemistry())).put("cells_in_series", type.cellsInSeries()));
        return COLUMNS.stream().map(json::path).toList();
    }
}
