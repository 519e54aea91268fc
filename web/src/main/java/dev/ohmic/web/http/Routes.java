package dev.ohmic.web.http;

import io.javalin.config.RoutesConfig;

/** One group of routes. Those under {@link #API} must also stand in {@code openapi.json}; a test compares the two. */
public interface Routes {
    String API = "/api/v1";

    void addTo(RoutesConfig routes);
}
