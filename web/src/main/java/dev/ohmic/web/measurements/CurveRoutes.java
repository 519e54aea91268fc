package dev.ohmic.web.measurements;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ohmic.dsp.CausalCurve;
import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.dsp.Spectrum;
import dev.ohmic.station.Measurement;
import dev.ohmic.station.store.MeasurementStore;
import dev.ohmic.web.http.Json;
import dev.ohmic.web.http.Routes;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.util.List;
import org.hipparchus.complex.Complex;

/** The causal curve through a measurement's points, for plotting between them. */
public final class CurveRoutes implements Routes {
    private static final int STEPS = 120;

    private final MeasurementStore store;

    public CurveRoutes(MeasurementStore store) {
        this.store = store;
    }

    @Override
    public void addTo(RoutesConfig routes) {
        routes.get(API + "/measurements/{id}/curve", this::curve);
    }

    private void curve(Context context) {
        Measurement measurement = MeasurementRoutes.named(context, store);
        ObjectNode json = Json.object();
        store.bursts(measurement.id()).stream()
                .filter(burst -> burst.label().equals("focus"))
                .flatMap(burst -> burst.frequenciesHz().stream())
                .forEach(json.putArray("focus_hz")::add);
        ArrayNode curve = json.putArray("curve");
        Spectrum spectrum = measurement.outcome().spectrum();
        List<ImpedancePoint> points = spectrum.points();
        if (!points.isEmpty()) {
            CausalCurve fit = new CausalCurve(spectrum);
            double lowestHz = points.get(0).frequencyHz();
            double span = points.get(points.size() - 1).frequencyHz() / lowestHz;
            for (int step = 0; step <= STEPS; step++) {
                double hz = lowestHz * Math.pow(span, (double) step / STEPS);
                Complex ohm = fit.at(hz);
                curve.addObject()
                        .put("frequency_hz", hz)
                        .put("re_ohm", ohm.getReal())
                        .put("im_ohm", ohm.getImaginary());
            }
        }
        Json.send(context, json);
    }
}
