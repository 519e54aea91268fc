package dev.ohmic.web.stations;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ohmic.station.MeasurementJson;
import dev.ohmic.station.Station;
import dev.ohmic.station.StationEvent;
import dev.ohmic.web.http.Routes;
import dev.ohmic.web.http.Stations;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.TooManyRequestsResponse;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;

/** Server-sent events. Each client is written to by its own request thread, so a stalled one holds up nobody else. */
public final class EventRoutes implements Routes {
    static final int MAX_CLIENTS = 64;

    private final Stations stations;
    private final Semaphore places = new Semaphore(MAX_CLIENTS);
    private final Map<EventStream, Station> streams = new ConcurrentHashMap<>();

    public EventRoutes(Stations stations) {
        this.stations = stations;
    }

    @Override
    public void addTo(RoutesConfig routes) {
        routes.get(API + "/events", this::serve);
    }

    public void announce(Station station) {
        tell(station, "station", StationRoutes.toJson(station.state(), station));
    }

    /** To one station's clients only: another's grade would pass for that of the cell in the operator's hand. */
    public void tell(Station station, String name, JsonNode data) {
        streams.forEach((stream, followed) -> {
            if (followed.equals(station)) {
                stream.send(name, data);
            }
        });
    }

    public int clients() {
        return streams.size();
    }

    public void broadcast(String name, JsonNode data) {
        streams.keySet().forEach(stream -> stream.send(name, data));
    }

    public void endStreams() {
        streams.keySet().forEach(EventStream::end);
    }

    private void serve(Context context) throws IOException {
        Station station = stations.chosenBy(context);
        if (!places.tryAcquire()) {
            throw new TooManyRequestsResponse(
                    "At most " + MAX_CLIENTS + " clients can follow events. Close some panels and try again.");
        }
        EventStream stream = new EventStream();
        streams.put(stream, station);
        Runnable unsubscribe = station.subscribe(event -> forward(station, event, stream));
        try {
            forward(station, new StationEvent.Changed(station.state()), stream);
            context.contentType("text/event-stream; charset=utf-8")
                    .header("Connection", "close")
                    .header("X-Accel-Buffering", "no");
            stream.writeTo(context.res().getOutputStream());
        } finally {
            unsubscribe.run();
            streams.remove(stream);
            places.release();
        }
    }

    private static void forward(Station station, StationEvent event, EventStream stream) {
        if (event instanceof StationEvent.Changed changed) {
            stream.send("station", StationRoutes.toJson(changed.state(), station));
        } else if (event instanceof StationEvent.Measured measured) {
            stream.send("measurement", MeasurementJson.toJson(measured.measurement()));
        }
    }
}
