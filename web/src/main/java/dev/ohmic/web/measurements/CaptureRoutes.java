package dev.ohmic.web.measurements;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ohmic.dsp.Burst;
import dev.ohmic.dsp.Capture;
import dev.ohmic.dsp.NoiseSpectrum;
import dev.ohmic.station.store.MeasurementStore;
import dev.ohmic.web.http.Json;
import dev.ohmic.web.http.Routes;
import io.javalin.config.RoutesConfig;
import java.util.List;
import java.util.stream.IntStream;

/** A measurement's raw samples, and the noise between its tones. */
public final class CaptureRoutes implements Routes {
    private final MeasurementStore store;

    public CaptureRoutes(MeasurementStore store) {
        this.store = store;
    }

    @Override
    public void addTo(RoutesConfig routes) {
        routes.get(API + "/measurements/{id}/capture", context -> {
            List<Burst> bursts =
                    store.bursts(MeasurementRoutes.named(context, store).id());
            ObjectNode json = Json.object();
            json.putArray("bursts")
                    .addAll(bursts.stream().map(CaptureRoutes::toJson).toList());
            Json.send(context, json);
        });
    }

    private static ObjectNode toJson(Burst burst) {
        ObjectNode json = samples(
                burst.label(),
                burst.capture(),
                burst.frequenciesHz(),
                burst.capture().size());
        List<NoiseSpectrum.Bin> bins = NoiseSpectrum.of(burst).bins();
        if (!bins.isEmpty()) {
            ObjectNode noise = json.putObject("noise");
            bins.stream().map(NoiseSpectrum.Bin::frequencyHz).forEach(noise.putArray("frequency_hz")::add);
            bins.stream()
                    .map(NoiseSpectrum.Bin::densityVPerRootHz)
                    .forEach(noise.putArray("density_v_per_sqrt_hz")::add);
        }
        return json;
    }

    /** The first {@code count} samples of a capture. */
    static ObjectNode samples(String label, Capture capture, List<Double> tonesHz, int count) {
        ObjectNode json = Json.object()
                .put("label", label)
                .put("repeats", capture.folding().repeats());
        if (capture.folding().repeats() > 1) {
            json.put("period_s", capture.folding().periodS());
        }
        tonesHz.forEach(json.putArray("tones_hz")::add);
        IntStream.range(0, count).mapToDouble(capture::timeS).forEach(json.putArray("time_s")::add);
        IntStream.range(0, count).mapToDouble(capture::voltageV).forEach(json.putArray("voltage_v")::add);
        IntStream.range(0, count).mapToDouble(capture::currentA).forEach(json.putArray("current_a")::add);
        return json;
    }
}
