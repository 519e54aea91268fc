package dev.ohmic.reports.internal.circuits;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ohmic.dsp.Spectrum;
import dev.ohmic.dsp.internal.circuit.BatteryCircuits;
import dev.ohmic.dsp.internal.circuit.Circuit;
import dev.ohmic.dsp.internal.circuit.CircuitFit;
import dev.ohmic.reports.internal.files.SpectrumFit;
import dev.ohmic.reports.internal.logs.RowsCsv;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The one JSON form of a fitted circuit, and a batch's table. Fields may be added and are never renamed. */
public final class CircuitReport implements SpectrumFit {
    private final @Nullable Circuit wanted;

    /** Null asks for the simplest circuit that the data support. An {@link IllegalArgumentException} points at a mistake. */
    public CircuitReport(@Nullable String circuit) {
        wanted = circuit == null ? null : Circuit.parse(circuit);
    }

    @Override
    public ObjectNode fields(Spectrum spectrum) {
        CircuitFit fit = wanted == null ? BatteryCircuits.simplest(spectrum) : CircuitFit.of(spectrum, wanted);
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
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
        CircuitWarnings.about(fit).forEach(warnings::add);
        fit.points().forEach(point -> SpectrumFit.addPoint(json, point.measured(), point.fitted()));
        return json;
    }

    /** One row for each object, which may also be that of an unreadable file, and two columns for each value. */
    public static String csv(List<ObjectNode> fits) {
        Set<String> columns = new LinkedHashSet<>(SOURCE_COLUMNS);
        columns.addAll(List.of("circuit", "rms_residual"));
        List<ObjectNode> rows = new ArrayList<>();
        for (ObjectNode fit : fits) {
            ObjectNode row = SpectrumFit.row(fit)
                    .put("circuit", fit.path("circuit").asText())
                    .put("rms_residual", fit.path("rms_residual").asText());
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
            rows.add(row.put("not_identified", String.join(" ", doubtful)));
        }
        columns.addAll(List.of("not_identified", "message", "warnings"));
        return RowsCsv.of(List.copyOf(columns), rows);
    }
}
