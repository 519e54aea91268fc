package dev.ohmic.web.measurements;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ohmic.station.CellId;
import dev.ohmic.station.Measurement;
import dev.ohmic.station.MeasurementCsv;
import dev.ohmic.station.MeasurementJson;
import dev.ohmic.station.Settings;
import dev.ohmic.station.Station;
import dev.ohmic.station.store.MeasurementQuery;
import dev.ohmic.station.store.MeasurementStore;
import dev.ohmic.web.http.Json;
import dev.ohmic.web.http.JsonBody;
import dev.ohmic.web.http.PerStationRoutes;
import dev.ohmic.web.http.Problems;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;

/** Measuring, and the history of measurements. */
public final class MeasurementRoutes implements PerStationRoutes {
    private static final int DEFAULT_LIMIT = 50;

    private final Station station;
    private final MeasurementStore store;
    private final Settings defaults;

    public MeasurementRoutes(Station station, MeasurementStore store, Settings defaults) {
        this.station = station;
        this.store = store;
        this.defaults = defaults;
    }

    /** The measurement that a route's {@code {id}} names. */
    static Measurement named(Context context, MeasurementStore store) {
        String id = context.pathParam("id");
        return store.find(id).orElseThrow(() -> new NotFoundResponse("No measurement has the id '" + id + "'."));
    }

    @Override
    public void addTo(PerStationRoutes.Table routes) {
        routes.get(API + "/settings", context -> Json.send(context, SettingsJson.toJson(defaults)));
        routes.post(API + "/measurements", this::measure);
        routes.get(API + "/measurements", this::list);
        routes.get(API + "/measurements.csv", this::csv);
        routes.get(
                API + "/measurements/{id}",
                context -> Json.send(context, MeasurementJson.toJson(named(context, store))));
    }

    private void measure(Context context) throws IOException {
        JsonBody body = JsonBody.read(context, SettingsJson.fieldsWith("cell_id"));
        Optional<CellId> cellId = Problems.fromClient(() -> body.text("cell_id").map(CellId::new));
        Settings settings = SettingsJson.read(body, defaults);
        Measurement measurement = station.measure(cellId.orElse(null), settings);
        context.status(201).header("Location", API + "/measurements/" + measurement.id());
        Json.send(context, MeasurementJson.toJson(measurement));
    }

    private void list(Context context) {
        MeasurementQuery query = query(context);
        List<Measurement> page = store.search(query);
        ObjectNode json = Json.object();
        json.putArray("measurements")
                .addAll(page.stream().map(MeasurementJson::toJson).toList());
        if (page.size() == query.limit()) {
            String last = page.get(page.size() - 1).id();
            if (!store.search(new MeasurementQuery(query.text(), last, 1)).isEmpty()) {
                json.put("next_before", last);
            }
        }
        Json.send(context, json);
    }

    private void csv(Context context) throws IOException {
        String text = query(context).text();
        context.contentType("text/csv; charset=utf-8")
                .header("Content-Disposition", "attachment; filename=\"ohmic-measurements.csv\"");
        Writer out = new OutputStreamWriter(context.res().getOutputStream(), StandardCharsets.UTF_8);
        MeasurementCsv csv = new MeasurementCsv(out);
        store.forEach(text, csv::write);
        // Closed on success only: closing flushes, and a failure could then no longer be answered as one.
        csv.close();
    }

    private static MeasurementQuery query(Context context) {
        String limit = context.queryParam("limit");
        if (limit != null && !limit.matches("\\d{1,9}")) {
            throw new BadRequestResponse("The limit must be a whole number, 1 to " + MeasurementQuery.MAX_LIMIT + ".");
        }
        return Problems.fromClient(() -> new MeasurementQuery(
                context.queryParam("search"),
                context.queryParam("before"),
                limit == null ? DEFAULT_LIMIT : Integer.parseInt(limit)));
    }
}
