package dev.ohmic.web.stations;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ohmic.station.Station;
import dev.ohmic.web.http.Json;
import dev.ohmic.web.http.PerStationRoutes;
import dev.ohmic.web.http.Requests;
import dev.ohmic.web.http.Routes;
import dev.ohmic.web.http.Stations;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Handler;
import io.javalin.http.HandlerType;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Hands a request to the routes of the station that it names. */
public final class StationDispatch implements Routes {
    private static final String LIST = API + "/stations";

    private record Route(HandlerType type, String path) {}

    private final Stations stations;
    private final Map<Route, Map<Station, Handler>> handlers = new LinkedHashMap<>();

    public StationDispatch(Stations stations) {
        this.stations = stations;
    }

    public void add(Station station, List<PerStationRoutes> groups) {
        groups.forEach(group -> group.addTo((type, path, handler) -> {
            if (handlers.computeIfAbsent(new Route(type, path), route -> new HashMap<>())
                            .put(station, handler)
                    != null) {
                throw new IllegalStateException("Two handlers for " + path);
            }
        }));
    }

    @Override
    public void addTo(RoutesConfig routes) {
        routes.get(LIST, context -> {
            ObjectNode json = Json.object();
            ArrayNode list = json.putArray("stations");
            stations.all().forEach(station -> list.add(StationRoutes.toJson(station.state(), station)));
            Json.send(context, json);
        });
        handlers.forEach((route, own) -> routes.addHttpHandler(route.type(), route.path(), context -> {
            if (route.type().equals(HandlerType.POST) || route.type().equals(HandlerType.PUT)) {
                // A misspelt parameter would otherwise drive the first station's cell.
                Requests.allowOnly(context, List.of(Stations.PARAMETER));
            }
            Objects.requireNonNull(own.get(stations.chosenBy(context))).handle(context);
        }));
    }
}
