package dev.ohmic.reports.internal.capacity;

import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.dsp.Spectrum;
import dev.ohmic.dsp.internal.capacity.Band;
import dev.ohmic.dsp.internal.capacity.CapacityModel;
import dev.ohmic.dsp.internal.capacity.Learner;
import dev.ohmic.dsp.internal.capacity.Learning;
import dev.ohmic.dsp.internal.capacity.Specimen;
import dev.ohmic.formats.FormatException;
import dev.ohmic.station.CellId;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A model's file. It holds what was learnt from, so the model is learnt and tried again whenever it is used. */
public record SavedModel(Band band, List<Specimen> known, boolean simulated) {
    public static final int MAX_BYTES = 8 << 20;

    private static final String FORMAT = "ohmic-capacity-model";
    private static final int VERSION = 1;
    private static final double LARGEST = 1e9;
    private static final String CURE = " Give a model that 'ohmic capacity -o' or the panel saved.";
    private static final ObjectMapper JSON = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    /** Absent if the report has no model. */
    public static Optional<SavedModel> of(CapacityReport report) {
        CapacityModel model = report.learning().model();
        return model == null
                ? Optional.empty()
                : Optional.of(new SavedModel(model.band(), model.known(), report.simulated()));
    }

    Learning learn() {
        return Learner.learn(known, band);
    }

    public String toText() {
        ObjectNode json = JSON.createObjectNode()
                .put("format", FORMAT)
                .put("format_version", VERSION)
                .put("simulated", simulated);
        band.frequenciesHz().forEach(json.putArray("frequencies_hz")::add);
        for (Specimen specimen : known) {
            ObjectNode cell = json.withArrayProperty("cells")
                    .addObject()
                    .put("cell_id", specimen.cellId())
                    .put("capacity_ah", specimen.capacityAh());
            Optional.ofNullable(specimen.rsOhm()).ifPresent(ohm -> cell.put("rs_ohm", ohm));
            Optional.ofNullable(specimen.voltageV()).ifPresent(volts -> cell.put("voltage_v", volts));
            Optional.ofNullable(specimen.temperatureC()).ifPresent(celsius -> cell.put("temperature_c", celsius));
            for (ImpedancePoint point : specimen.spectrum().points()) {
                cell.withArrayProperty("re_ohm").add(point.reOhm());
                cell.withArrayProperty("im_ohm").add(point.imOhm());
            }
        }
        return json.toPrettyString() + "\n";
    }

    /** Fails with a {@link FormatException}. */
    public static SavedModel read(byte[] content) {
        if (content.length > MAX_BYTES) {
            throw new FormatException("It is over 8 MiB, which no model is." + CURE);
        }
        try {
            JsonNode json = JSON.readTree(content);
            if (!json.path("format").asText().equals(FORMAT)) {
                throw new FormatException("It is no model of capacity." + CURE);
            }
            if (number(json.path("format_version"), "format_version") != VERSION) {
                throw new FormatException("It is a model of version " + json.get("format_version")
                        + ", and this Ohmic reads version " + VERSION + ". Use a newer Ohmic.");
            }
            List<Double> hertz = numbers(json, "frequencies_hz");
            if (hertz.size() > Band.WIDEST.frequenciesHz().size()
                    || !hertz.equals(hertz.stream().distinct().sorted().toList())) {
                throw damaged("frequencies_hz");
            }
            if (!json.path("simulated").isBoolean() || !json.path("cells").isArray()) {
                throw damaged(json.path("cells").isArray() ? "simulated" : "cells");
            }
            return new SavedModel(
                    new Band(hertz),
                    json.get("cells")
                            .valueStream()
                            .map(cell -> specimen(cell, hertz))
                            .toList(),
                    json.get("simulated").asBoolean());
        } catch (IOException e) {
            throw new FormatException("It is not valid JSON." + CURE, e);
        } catch (IllegalArgumentException e) {
            throw new FormatException("It is damaged. " + e.getMessage() + CURE, e);
        }
    }

    private static Specimen specimen(JsonNode cell, List<Double> hertz) {
        List<Double> re = numbers(cell, "re_ohm");
        List<Double> im = numbers(cell, "im_ohm");
        double capacityAh = number(cell.path("capacity_ah"), "capacity_ah");
        if (re.size() != hertz.size() || im.size() != hertz.size() || capacityAh < 0) {
            throw damaged(capacityAh < 0 ? "capacity_ah" : re.size() != hertz.size() ? "re_ohm" : "im_ohm");
        }
        return new Specimen(
                new CellId(cell.path("cell_id").asText()).text(),
                new Spectrum(IntStream.range(0, hertz.size())
                        .mapToObj(at -> new ImpedancePoint(hertz.get(at), re.get(at), im.get(at)))
                        .toList()),
                optional(cell, "rs_ohm"),
                optional(cell, "voltage_v"),
                optional(cell, "temperature_c"),
                capacityAh);
    }

    private static List<Double> numbers(JsonNode parent, String name) {
        if (!parent.path(name).isArray()) {
            throw damaged(name);
        }
        return parent.get(name).valueStream().map(value -> number(value, name)).toList();
    }

    private static @Nullable Double optional(JsonNode parent, String name) {
        return parent.has(name) ? number(parent.get(name), name) : null;
    }

    private static double number(JsonNode value, String name) {
        if (!value.isNumber() || Math.abs(value.asDouble()) > LARGEST) {
            throw damaged(name);
        }
        return value.asDouble();
    }

    private static FormatException damaged(String field) {
        return new FormatException("It is damaged: '" + field + "' is missing or wrong." + CURE);
    }
}
