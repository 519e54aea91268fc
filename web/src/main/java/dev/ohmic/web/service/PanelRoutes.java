package dev.ohmic.web.service;

import dev.ohmic.web.http.Routes;
import io.javalin.config.RoutesConfig;
import io.javalin.config.StaticFilesConfig;
import io.javalin.http.staticfiles.Location;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;

/** The panel's files, the libraries it imports, and the OpenAPI document. */
public final class PanelRoutes implements Routes {
    // The versions are those of pom.xml and package.json.
    private static final String PREACT = "/META-INF/resources/webjars/preact/10.28.0/";
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final String HTM = "/META-INF/resources/_static/htm/3.1.1/dist/";
    private static final String SCRIPT = "text/javascript";

    public static void addFiles(StaticFilesConfig staticFiles) {
        staticFiles.add(files -> {
            files.directory = "/panel";
            files.location = Location.CLASSPATH;
            files.headers = Map.of("Cache-Control", "no-cache");
        });
    }

    @Override
    public void addTo(RoutesConfig routes) {
        serve(routes, API + "/openapi.json", "application/json", read("/dev/ohmic/web/openapi.json"));
        serve(routes, "/vendor/preact.js", SCRIPT, read(PREACT + "dist/preact.module.js"));
        // A browser resolves a bare module name only through an inline import map, which our policy forbids.
        String hooks = read(PREACT + "hooks/dist/hooks.module.js").replace("from\"preact\"", "from\"./preact.js\"");
        serve(routes, "/vendor/hooks.js", SCRIPT, hooks);
        serve(routes, "/vendor/htm.js", SCRIPT, read(HTM + "htm.module.js"));
        serve(routes, "/vendor/uplot.js", SCRIPT, read(UPLOT + "uPlot.esm.js"));
        serve(routes, "/vendor/uplot.css", "text/css", read(UPLOT + "uPlot.min.css"));
    }

    private static void serve(RoutesConfig routes, String path, String type, String content) {
        byte[] bytes = content.getBytes(StandardCharsets.UTF_8);
        routes.get(path, context -> context.contentType(type).result(bytes));
    }

    public static String read(String resource) {
        try (InputStream in = Objects.requireNonNull(PanelRoutes.class.getResourceAsStream(resource), resource)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
