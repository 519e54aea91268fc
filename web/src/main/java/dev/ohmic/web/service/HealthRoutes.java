package dev.ohmic.web.service;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ohmic.station.Station;
import dev.ohmic.station.StationState;
import dev.ohmic.station.store.MeasurementQuery;
import dev.ohmic.station.store.SharingState;
import dev.ohmic.station.store.Store;
import dev.ohmic.web.http.Json;
import dev.ohmic.web.http.Routes;
import dev.ohmic.web.http.Stations;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.util.List;
import java.util.Optional;

/** Whether the service can do its work. A database that cannot be read makes it answer 503. */
public final class HealthRoutes implements Routes {
    private final Stations stations;
    private final Store store;

    public HealthRoutes(Stations stations, Store store) {
        this.stations = stations;
        this.store = store;
    }

    @Override
    public void addTo(RoutesConfig routes) {
        routes.get(API + "/health", this::health);
    }

    private void health(Context context) {
        store.measurements().search(new MeasurementQuery(null, null, 1));
        List<StationState> states = stations.all().stream().map(Station::state).toList();
        Optional<SharingState> sharing = store.sharingState();
        boolean whole = states.stream().allMatch(StationState::connected)
                && sharing.filter(state -> state.link() == SharingState.Link.AWAY)
                        .isEmpty();
        ObjectNode json = Json.object().put("status", whole ? "ok" : "degraded");
        sharing.ifPresent(state -> json.set("sharing", SharingRoutes.toJson(state)));
        ArrayNode list = json.putArray("stations");
        for (StationState state : states) {
            ObjectNode entry = list.addObject().put("connected", state.connected());
            Optional.ofNullable(state.device().station()).ifPresent(name -> entry.put("name", name));
            Optional.ofNullable(state.problem()).ifPresent(problem -> entry.put("problem", problem));
        }
        Json.send(context, json);
    }
}
