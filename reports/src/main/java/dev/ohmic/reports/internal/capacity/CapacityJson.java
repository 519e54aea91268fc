package dev.ohmic.reports.internal.capacity;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import de.siegmar.fastcsv.writer.CsvWriter;
import dev.ohmic.dsp.internal.capacity.Estimate;
import dev.ohmic.dsp.internal.capacity.Validation;
import dev.ohmic.station.MeasurementCsv;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;

/** The one JSON form of estimates, and their table. Fields may be added and are never renamed. */
public final class CapacityJson {
    private static final List<String> COLUMNS = List.of(
            "cell_id",
            "capacity_ah",
            "estimated_capacity_ah",
            "estimated_capacity_uncertainty_ah",
            "basis",
            "message",
            "measure_next",
            "simulated");

    private CapacityJson() {}

    /** One cell, with how good the estimates are. */
    public static ObjectNode line(CapacityReport report, CapacityReport.Cell cell) {
        ObjectNode json = cell(report, cell);
        validation(report).ifPresent(validation -> json.set("validation", validation));
        return json;
    }

    private static ObjectNode cell(CapacityReport report, CapacityReport.Cell cell) {
        ObjectNode json = JsonNodeFactory.instance.objectNode().put("cell_id", cell.id());
        if (cell.estimate() instanceof Estimate.Given given) {
            put(json.put("basis", "estimated"), given);
        } else if (cell.estimate() instanceof Estimate.Withheld withheld) {
            json.put("basis", "none").put("message", withheld.reason());
        } else {
            json.put("basis", "measured").put("capacity_ah", cell.measuredAh());
        }
        if (report.next().contains(cell.id())) {
            json.put("measure_next", report.next().indexOf(cell.id()) + 1);
        }
        return json.put("simulated", report.simulated());
    }

    private static Optional<ObjectNode> validation(CapacityReport report) {
        return Optional.ofNullable(report.learning().validation())
                .map(validation -> JsonNodeFactory.instance
                        .objectNode()
                        .put("cells", validation.cells())
                        .put("error_ah", validation.errorAh())
                        .put("mean_alone_error_ah", validation.meanAloneErrorAh())
                        .put("resistance_alone_error_ah", validation.resistanceAloneErrorAh())
                        .put("resistance", validation.resistance()));
    }

    public static ObjectNode whole(CapacityReport report) {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("usable", report.learning().model() != null)
                .put("message", CapacityWording.outcome(report))
                .put("simulated", report.simulated());
        report.learning().warnings().forEach(json.putArray("warnings")::add);
        validation(report).ifPresent(validation -> json.set("validation", validation));
        Validation validation = report.learning().validation();
        if (validation != null) {
            validation
                    .trials()
                    .forEach(trial -> put(
                            json.withObjectProperty("validation")
                                    .withArrayProperty("trials")
                                    .addObject()
                                    .put("cell_id", trial.cellId())
                                    .put("capacity_ah", trial.measuredAh()),
                            trial.estimate()));
        }
        report.next().forEach(json.putArray("measure_next")::add);
        report.cells().stream().map(cell -> cell(report, cell)).forEach(json.putArray("cells")::add);
        SavedModel.of(report).ifPresent(model -> json.put("model", model.toText()));
        return json.put("csv", csv(report));
    }

    public static String csv(CapacityReport report) {
        StringWriter text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder().build(text)) {
            csv.writeRecord(COLUMNS);
            for (CapacityReport.Cell cell : report.cells()) {
                JsonNode json = cell(report, cell);
                csv.writeRecord(COLUMNS.stream()
                        .map(name -> MeasurementCsv.inert(json.path(name).asText()))
                        .toList());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static void put(ObjectNode json, Estimate.Given given) {
        json.put("estimated_capacity_ah", given.capacityAh())
                .put("estimated_capacity_uncertainty_ah", given.uncertaintyAh());
    }
}
