package dev.ohmic.web.grading;

import dev.ohmic.dsp.internal.capacity.Estimate;
import dev.ohmic.reports.internal.capacity.CapacityJson;
import dev.ohmic.reports.internal.capacity.CapacityReport;
import dev.ohmic.reports.internal.capacity.SavedModel;
import dev.ohmic.reports.internal.lots.LotCapacity;
import dev.ohmic.station.grading.Lot;
import dev.ohmic.station.grading.LotJson;
import dev.ohmic.station.store.LotStore;
import dev.ohmic.station.store.Store;
import dev.ohmic.web.http.Json;
import dev.ohmic.web.http.Problems;
import dev.ohmic.web.http.RequestQueue;
import dev.ohmic.web.http.Requests;
import dev.ohmic.web.http.Routes;
import dev.ohmic.web.stations.EventRoutes;
import io.javalin.config.RoutesConfig;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Estimates a lot's capacities, and keeps or removes the estimates. */
public final class CapacityRoutes implements Routes {
    private final Store store;
    private final EventRoutes events;
    private final RequestQueue queue = new RequestQueue("Other capacities are being estimated. Try again in a moment.");

    public CapacityRoutes(Store store, EventRoutes events) {
        this.store = store;
        this.events = events;
    }

    @Override
    public void addTo(RoutesConfig routes) {
        routes.post(LotRoutes.LOT + "/estimates", queue.around(this::estimate));
        routes.delete(LotRoutes.LOT + "/estimates", context -> {
            Requests.allowOnly(context, List.of("operator"));
            Json.send(context, LotJson.toJson(keep(context, LotRoutes.named(context, store.lots()), Map.of())));
        });
    }

    private void estimate(Context context) throws IOException {
        Requests.allowOnly(context, List.of("keep", "operator"));
        String keep = Objects.requireNonNullElse(context.queryParam("keep"), "false");
        if (!keep.matches("true|false")) {
            throw new BadRequestResponse("keep must be true or false.");
        }
        Lot lot = LotRoutes.named(context, store.lots());
        byte[] model = Requests.body(context);
        CapacityReport report = CapacityReport.of(store, lot, model.length == 0 ? null : SavedModel.read(model), null);
        boolean kept = keep.equals("true") && report.isConclusive();
        if (kept) {
            keep(context, lot, report.estimates());
        }
        Json.send(context, CapacityJson.whole(report).put("kept", kept));
    }

    private Lot keep(Context context, Lot lot, Map<String, Estimate> estimates) {
        LotStore lots = Problems.fromClient(() -> store.lots().by(context.queryParam("operator")));
        Lot changed = LotCapacity.record(lots, lot, estimates);
        events.broadcast("lot", LotJson.toJson(changed));
        return changed;
    }
}
