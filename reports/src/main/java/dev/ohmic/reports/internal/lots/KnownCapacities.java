package dev.ohmic.reports.internal.lots;

import dev.ohmic.formats.FormatException;
import dev.ohmic.formats.table.Row;
import dev.ohmic.formats.table.Rows;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The measured capacities in a spreadsheet, by cell id, for cells that are in no lot. */
public record KnownCapacities(Map<String, Double> capacitiesAh, List<String> warnings) {
    /** Closes the rows. Fails with a {@link FormatException} that names the first wrong line. */
    public static KnownCapacities read(Rows rows) {
        CellSheet sheet;
        try (rows) {
            sheet = CellSheet.read(rows);
        }
        if (!sheet.problems().isEmpty()) {
            throw new FormatException(sheet.problems().get(0));
        }
        Map<String, Double> capacitiesAh = new LinkedHashMap<>();
        for (CellSheet.Entry entry : sheet.entries()) {
            String id = entry.facts().cellId().text();
            Double capacityAh = entry.facts().capacityAh();
            if (capacityAh != null
                    && !capacitiesAh.computeIfAbsent(id, first -> capacityAh).equals(capacityAh)) {
                throw new FormatException("Line " + entry.line() + " gives the cell " + Row.quote(id)
                        + " a second capacity. Keep one of the rows.");
            }
        }
        return new KnownCapacities(capacitiesAh, sheet.warnings());
    }
}
