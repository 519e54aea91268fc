package dev.ohmic.reports.internal.circuits;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.dsp.internal.circuit.BatteryCircuits;
import dev.ohmic.dsp.internal.circuit.Circuit;
import dev.ohmic.dsp.internal.circuit.CircuitFit;
import dev.ohmic.reports.internal.files.FileResult;
import dev.ohmic.reports.internal.logs.RowsCsv;
import dev.ohmic.station.Measurement;
import dev.ohmic.station.MeasurementCsv;
import dev.ohmic.station.Names;
import dev.ohmic.station.Outcome;
import dev.ohmic.station.Status;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The one JSON form of a fitted circuit, and a batch's table. Fields may be added and are never renamed.
 *
 * <p>A null circuit asks for the simplest that the data support, and a misspelt one is an
 * {@link IllegalArgumentException}. A spectrum that cannot be fitted gives a {@code status} other than {@code ok}, with
 * a {@code message} and no {@code parameters}.
 */
public final class CircuitReport {
    private static final List<String> COLUMNS =
            List.of("file", "index", "label", "id", "cell_id", "simulated", "status", "circuit", "rms_residual");

    private CircuitReport() {}

    /** Throws an {@link IllegalArgumentException} that points at any mistake in the circuit. */
    public static void check(String circuit) {
        Circuit.parse(circuit);
    }

    /** {@code index} counts the file's results from 1. */
    public static ObjectNode toJson(String file, int index, FileResult result, @Nullable String circuit) {
        ObjectNode json = object().put("file", file).put("index", index);
        Optional.ofNullable(result.dataset().details().label()).ifPresent(label -> json.put("label", label));
        Optional.ofNullable(result.provenance().cellId()).ifPresent(id -> json.put("cell_id", id));
        return json.put("simulated", result.provenance().simulated()).setAll(toJson(result.outcome(), circuit));
    }

    public static ObjectNode toJson(Measurement measurement, @Nullable String circuit) {
        ObjectNode json = object().put("id", measurement.id());
        Optional.ofNullable(measurement.cellId()).ifPresent(id -> json.put("cell_id", id.toString()));
        return json.put("simulated", measurement.device().simulated()).setAll(toJson(measurement.outcome(), circuit));
    }

    /** Fits the outcome's spectrum, unless its status says that it is not to be trusted. */
    public static ObjectNode toJson(Outcome outcome, @Nullable String circuit) {
        Circuit wanted = circuit == null ? null : Circuit.parse(circuit);
        if (outcome.status() != Status.OK && outcome.status() != Status.NO_CROSSING) {
            return refusal(Names.of(outcome.status()), "No circuit was fitted. " + outcome.message());
        }
        CircuitFit fit;
        try {
            fit = wanted == null
                    ? BatteryCircuits.simplest(outcome.spectrum())
                    : CircuitFit.of(outcome.spectrum(), wanted);
        } catch (IllegalArgumentException e) {
            return refusal("not_fitted", String.valueOf(e.getMessage()));
        }
        ObjectNode json = object().put("status", "ok")
                .put("circuit", fit.circuit().toString())
                .put("chosen", wanted == null)
                .put("rms_residual", fit.rmsResidual());
        ObjectNode parameters = json.putObject("parameters");
        fit.values()
                .forEach(value -> parameters
                        .putObject(value.name())
                        .put("value", value.value())
                        .put("uncertainty", value.uncertainty())
                        .put("unit", value.unit())
                        .put("identified", CircuitWarnings.identified(fit, value)));
        ArrayNode warnings = json.putArray("warnings");
        outcome.warnings().forEach(warnings::add);
        CircuitWarnings.about(fit).forEach(warnings::add);
        for (CircuitFit.Point point : fit.points()) {
            add(json.withArrayProperty("spectrum"), point.measured());
            add(json.withArrayProperty("fitted"), point.fitted());
            json.withArrayProperty("residuals")
                    .addObject()
                    .put("frequency_hz", point.measured().frequencyHz())
                    .put("re", point.reResidual())
                    .put("im", point.imResidual());
        }
        return json;
    }

    /** One row for each object, which may also be that of an unreadable file, and two columns for each value. */
    public static String csv(List<ObjectNode> fits) {
        Set<String> columns = new LinkedHashSet<>(COLUMNS);
        List<ObjectNode> rows = new ArrayList<>();
        for (ObjectNode fit : fits) {
            ObjectNode row = object();
            COLUMNS.forEach(column ->
                    row.put(column, MeasurementCsv.inert(fit.path(column).asText())));
            List<String> doubtful = new ArrayList<>();
            fit.path("parameters").properties().forEach(entry -> {
                String name = entry.getKey();
                row.set(name, entry.getValue().get("value"));
                row.set(name + "_uncertainty", entry.getValue().get("uncertainty"));
                columns.addAll(List.of(name, name + "_uncertainty"));
                if (!entry.getValue().path("identified").asBoolean()) {
                    doubtful.add(name);
                }
            });
            List<String> warnings = new ArrayList<>();
            for (JsonNode warning : fit.path("warnings")) {
                warnings.add(warning.asText());
            }
            rows.add(row.put("not_identified", String.join(" ", doubtful))
                    .put("message", MeasurementCsv.inert(fit.path("message").asText()))
                    .put("warnings", MeasurementCsv.inert(String.join(" ", warnings))));
        }
        columns.addAll(List.of("not_identified", "message", "warnings"));
        return RowsCsv.of(List.copyOf(columns), rows);
    }

    private static void add(ArrayNode points, ImpedancePoint point) {
        points.addObject()
                .put("frequency_hz", point.frequencyHz())
                .put("re_ohm", point.reOhm())
                .put("im_ohm", point.imOhm());
    }

    private static ObjectNode refusal(String status, String message) {
        return object().put("status", status).put("message", message);
    }

    private static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }
}
