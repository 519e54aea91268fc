package dev.ohmic.web.service;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ohmic.station.Names;
import dev.ohmic.station.store.SharingState;
import dev.ohmic.station.store.Store;
import dev.ohmic.web.http.Json;
import dev.ohmic.web.http.Routes;
import io.javalin.config.RoutesConfig;
import java.util.Optional;

/** How this station stands with the shared database. */
public final class SharingRoutes implements Routes {
    private final Store store;

    public SharingRoutes(Store store) {
        this.store = store;
    }

    @Override
    public void addTo(RoutesConfig routes) {
        routes.get(
                API + "/sharing",
                context -> Json.send(
                        context,
                        store.sharingState()
                                .map(SharingRoutes::toJson)
                                .orElseGet(() -> Json.object().put("state", "off"))));
    }

    static ObjectNode toJson(SharingState state) {
        ObjectNode json = Json.object()
                .put("state", Names.of(state.link()))
                .put("database", state.database())
                .put("pending_records", state.pendingRecords());
        Optional.ofNullable(state.lastExchangeAt()).ifPresent(at -> json.put("last_exchange_at", at.toString()));
        Optional.ofNullable(state.problem()).ifPresent(problem -> json.put("problem", problem));
        state.notices().forEach(json.putArray("notices")::add);
        return json;
    }
}
