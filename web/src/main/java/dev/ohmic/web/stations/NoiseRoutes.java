package dev.ohmic.web.stations;

import dev.ohmic.station.CannotListenException;
import dev.ohmic.station.Station;
import dev.ohmic.station.internal.NoiseSurveyJson;
import dev.ohmic.web.http.Json;
import dev.ohmic.web.http.JsonBody;
import dev.ohmic.web.http.PerStationRoutes;
import io.javalin.http.Context;
import io.javalin.http.UnprocessableContentResponse;
import java.io.IOException;

/** Listening to the bench. It is a POST because it takes the device, though no current flows and nothing is stored. */
public final class NoiseRoutes implements PerStationRoutes {
    public static final String LISTEN = API + "/station/listen";

    private final Station station;

    public NoiseRoutes(Station station) {
        this.station = station;
    }

    @Override
    public void addTo(PerStationRoutes.Table routes) {
        routes.post(LISTEN, this::listen);
    }

    private void listen(Context context) throws IOException {
        JsonBody.read(context);
        try {
            Json.send(context, NoiseSurveyJson.toJson(station.listen()));
        } catch (CannotListenException e) {
            throw new UnprocessableContentResponse(String.valueOf(e.getMessage()));
        }
    }
}
