package dev.ohmic.web.calibration;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ohmic.calibration.Calibration;
import dev.ohmic.station.CalibrationJson;
import dev.ohmic.station.store.CalibrationStore;
import dev.ohmic.web.http.Json;
import dev.ohmic.web.http.JsonBody;
import dev.ohmic.web.http.Routes;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.time.Instant;

/** The stored calibrations: the list, export and import. */
public final class CalibrationRoutes implements Routes {
    private final CalibrationStore store;

    public CalibrationRoutes(CalibrationStore store) {
        this.store = store;
    }

    @Override
    public void addTo(RoutesConfig routes) {
        routes.get(API + "/calibrations", this::list);
        routes.get(API + "/calibrations/{id}", this::export);
        routes.post(API + "/calibrations", this::importFile);
    }

    private void list(Context context) {
        Instant now = Instant.now();
        ObjectNode json = Json.object();
        json.putArray("calibrations")
                .addAll(store.all().stream()
                        .map(each -> CalibrationJson.summary(each, now))
                        .toList());
        Json.send(context, json);
    }

    private void export(Context context) {
        String id = context.pathParam("id");
        Calibration calibration =
                store.find(id).orElseThrow(() -> new NotFoundResponse("No calibration has the id '" + id + "'."));
        context.header(
                "Content-Disposition", "attachment; filename=\"ohmic-calibration-" + calibration.id() + ".json\"");
        Json.send(context, CalibrationJson.toJson(calibration));
    }

    private void importFile(Context context) throws IOException {
        JsonBody.requireJson(context);
        CalibrationStore.Imported imported =
                store.importFrom(CalibrationJson.read(context.req().getInputStream()));
        ObjectNode json = Json.object()
                .put("added", imported.added())
                .put("latest", imported.latest())
                .put("message", imported.message());
        json.set("calibration", CalibrationJson.summary(imported.calibration(), Instant.now()));
        Json.send(context, json);
    }
}
