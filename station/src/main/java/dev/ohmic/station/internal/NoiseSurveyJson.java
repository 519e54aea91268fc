package dev.ohmic.station.internal;

import static dev.ohmic.station.JsonFields.putNumber;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ohmic.dsp.NoiseModel;
import dev.ohmic.dsp.NoiseSpectrum;
import dev.ohmic.station.MeasurementJson;
import dev.ohmic.station.NoiseSurvey;
import java.util.List;

/** The one JSON form of a noise survey: the doctor prints it and the API sends it. An absent value is left out. */
public final class NoiseSurveyJson {
    private NoiseSurveyJson() {}

    public static ObjectNode toJson(NoiseSurvey survey) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        json.put("heard_at", survey.heardAt().toString());
        json.put("simulated", survey.device().simulated());
        putNumber(json, "mains_hz", survey.mainsHz());
        putNumber(json, "full_scale_v", survey.fullScaleV());
        putNumber(json, "declared_v_per_sqrt_hz", survey.declaredVPerRootHz());
        putNumber(json, "floor_1khz_v_per_sqrt_hz", new NoiseModel(survey.floor(), List.of()).densityVPerRootHz(1000));
        putNumber(json, "spikes_per_s", survey.spikesPerS());
        survey.advice().forEach(json.putArray("advice")::add);
        ArrayNode lines = json.putArray("lines");
        for (NoiseSurvey.Line line : survey.lines()) {
            ObjectNode entry = lines.addObject()
                    .put("name", line.name())
                    .put("frequency_hz", line.frequencyHz())
                    .put("peak_v", line.peakV());
            if (line.harmonic() != null) {
                entry.put("harmonic", line.harmonic());
            }
        }
        json.set("spectrum", toJson(survey.spectrum()));
        json.set("floor", toJson(survey.floor()));
        return json.set("device", MeasurementJson.deviceToJson(survey.device()));
    }

    /** Two columns, as in a burst's noise. */
    private static ObjectNode toJson(List<NoiseSpectrum.Bin> bins) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        bins.stream().map(NoiseSpectrum.Bin::frequencyHz).forEach(json.putArray("frequency_hz")::add);
        bins.stream().map(NoiseSpectrum.Bin::densityVPerRootHz).forEach(json.putArray("density_v_per_sqrt_hz")::add);
        return json;
    }
}
