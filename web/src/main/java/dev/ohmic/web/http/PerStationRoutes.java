package dev.ohmic.web.http;

import io.javalin.http.Handler;
import io.javalin.http.HandlerType;

/** A group of routes of which each station has its own copy. {@link StationDispatch} picks one for each request. */
public interface PerStationRoutes {
    String API = Routes.API;

    void addTo(Table routes);

    interface Table {
        void add(HandlerType type, String path, Handler handler);

        default void before(Handler handler) {
            add(HandlerType.BEFORE, API + "/*", handler);
        }

        default void get(String path, Handler handler) {
            add(HandlerType.GET, path, handler);
        }

        default void post(String path, Handler handler) {
            add(HandlerType.POST, path, handler);
        }

        default void put(String path, Handler handler) {
            add(HandlerType.PUT, path, handler);
        }
    }
}
