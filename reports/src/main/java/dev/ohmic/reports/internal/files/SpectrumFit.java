package dev.ohmic.reports.internal.files;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.dsp.Spectrum;
import dev.ohmic.station.Measurement;
import dev.ohmic.station.MeasurementCsv;
import dev.ohmic.station.Names;
import dev.ohmic.station.Outcome;
import dev.ohmic.station.Status;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * A model that is fitted to the spectra of files and measurements, and what the JSON of all such fits has in common. A
 * spectrum that is not to be trusted, or cannot be fitted, gives a {@code status} other than {@code ok} and a
 * {@code message}.
 */
@FunctionalInterface
public interface SpectrumFit {
    /** The columns with which a batch's table begins. */
    List<String> SOURCE_COLUMNS = List.of("file", "index", "label", "id", "cell_id", "simulated", "status");

    /** The model's own fields, or an {@link IllegalArgumentException} that says why there are none. */
    ObjectNode fields(Spectrum spectrum);

    /** Fits a file's results as they are taken, or the one at {@code index}, from 1, which the user's {@code option} gave. */
    default Stream<ObjectNode> toJson(String file, List<FileResult> results, @Nullable Integer index, String option) {
        if (index != null) {
            return Stream.of(toJson(file, index, FileResult.chosen(results, index, option)));
        }
        return IntStream.range(0, results.size()).mapToObj(each -> toJson(file, each + 1, results.get(each)));
    }

    private ObjectNode toJson(String file, int index, FileResult result) {
        ObjectNode json = object().put("file", file).put("index", index);
        Optional.ofNullable(result.dataset().details().label()).ifPresent(label -> json.put("label", label));
        Optional.ofNullable(result.provenance().cellId()).ifPresent(id -> json.put("cell_id", id));
        return json.put("simulated", result.provenance().simulated()).setAll(toJson(result.outcome(), ""));
    }

    default ObjectNode toJson(Measurement measurement) {
        ObjectNode json = object().put("id", measurement.id());
        Optional.ofNullable(measurement.cellId()).ifPresent(id -> json.put("cell_id", id.toString()));
        return json.put("simulated", measurement.device().simulated())
                .setAll(toJson(measurement.outcome(), " The sweep method gives the widest spectrum."));
    }

    private ObjectNode toJson(Outcome outcome, String advice) {
        if (outcome.status() != Status.OK && outcome.status() != Status.NO_CROSSING) {
            return object().put("status", Names.of(outcome.status()))
                    .put("message", "Nothing was fitted. " + outcome.message());
        }
        try {
            ObjectNode json = object().put("status", "ok").setAll(fields(outcome.spectrum()));
            outcome.warnings().forEach(json.withArrayProperty("warnings")::add);
            return json;
        } catch (IllegalArgumentException e) {
            return object().put("status", "not_fitted").put("message", e.getMessage() + advice);
        }
    }

    /** Adds one frequency to a fit's {@code spectrum}, {@code fitted} and {@code residuals}. */
    static void addPoint(ObjectNode fit, ImpedancePoint measured, ImpedancePoint fitted) {
        add(fit, "spectrum", measured);
        add(fit, "fitted", fitted);
        Complex share = measured.ohm().subtract(fitted.ohm()).divide(measured.modulusOhm());
        fit.withArrayProperty("residuals")
                .addObject()
                .put("frequency_hz", measured.frequencyHz())
                .put("re", share.getReal())
                .put("im", share.getImaginary());
    }

    /** A fit's source, {@code message} and {@code warnings} as a table's cells, which no spreadsheet will run. */
    static ObjectNode row(JsonNode fit) {
        ObjectNode row = object();
        SOURCE_COLUMNS.forEach(
                column -> row.put(column, MeasurementCsv.inert(fit.path(column).asText())));
        String warnings =
                fit.path("warnings").valueStream().map(JsonNode::asText).collect(Collectors.joining(" "));
        return row.put("message", MeasurementCsv.inert(fit.path("message").asText()))
                .put("warnings", MeasurementCsv.inert(warnings));
    }

    private static void add(ObjectNode fit, String name, ImpedancePoint point) {
        fit.withArrayProperty(name)
                .addObject()
                .put("frequency_hz", point.frequencyHz())
                .put("re_ohm", point.reOhm())
                .put("im_ohm", point.imOhm());
    }

    private static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }
}
