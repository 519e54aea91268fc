package dev.ohmic.web;

import dev.ohmic.station.Settings;
import dev.ohmic.station.Station;
import dev.ohmic.station.store.Store;
import dev.ohmic.web.access.Access;
import dev.ohmic.web.access.RequestGuard;
import dev.ohmic.web.access.SignInRoutes;
import dev.ohmic.web.calibration.CalibrationRoutes;
import dev.ohmic.web.calibration.CalibrationSessionRoutes;
import dev.ohmic.web.calibration.VerificationRoutes;
import dev.ohmic.web.grading.CapacityRoutes;
import dev.ohmic.web.grading.CorrectionRoutes;
import dev.ohmic.web.grading.FootSwitchRoutes;
import dev.ohmic.web.grading.LineRoutes;
import dev.ohmic.web.grading.LotFileRoutes;
import dev.ohmic.web.grading.LotRoutes;
import dev.ohmic.web.grading.PackRoutes;
import dev.ohmic.web.grading.ProfileRoutes;
import dev.ohmic.web.http.Connections;
import dev.ohmic.web.http.Problems;
import dev.ohmic.web.http.Routes;
import dev.ohmic.web.http.Stations;
import dev.ohmic.web.logs.LogRoutes;
import dev.ohmic.web.measurements.CaptureRoutes;
import dev.ohmic.web.measurements.CurveRoutes;
import dev.ohmic.web.measurements.FileRoutes;
import dev.ohmic.web.measurements.MeasurementRoutes;
import dev.ohmic.web.service.HealthRoutes;
import dev.ohmic.web.service.MetricsRoutes;
import dev.ohmic.web.service.PanelRoutes;
import dev.ohmic.web.service.SharingRoutes;
import dev.ohmic.web.stations.DeviceLog;
import dev.ohmic.web.stations.EventRoutes;
import dev.ohmic.web.stations.NoiseRoutes;
import dev.ohmic.web.stations.SimulatorRoutes;
import dev.ohmic.web.stations.StationDispatch;
import dev.ohmic.web.stations.StationRoutes;
import io.javalin.Javalin;
import io.javalin.router.Endpoint;
import io.javalin.util.JavalinException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Serves the API and the panel. Closing it leaves the stations and the store open. */
public final class WebServer implements AutoCloseable {
    private final Javalin javalin;
    private final EventRoutes events;
    private final List<LineRoutes> lines = new ArrayList<>();
    private final List<Runnable> subscriptions = new ArrayList<>();
    private final String host;

    private WebServer(Stations stations, Store store, Settings defaults, Access access, int port) {
        host = access.host();
        events = new EventRoutes(stations);
        MetricsRoutes metrics = new MetricsRoutes(stations, events);
        StationDispatch own = new StationDispatch(stations);
        for (Station station : stations.all()) {
            LineRoutes line = new LineRoutes(station, store.lots(), defaults, events);
            lines.add(line);
            FootSwitchRoutes footSwitch = new FootSwitchRoutes(station, defaults, events, line);
            subscriptions.add(station.subscribe(footSwitch));
            own.add(
                    station,
                    List.of(
                            new MeasurementRoutes(station, store.measurements(), defaults),
                            new CalibrationSessionRoutes(station, defaults),
                            new VerificationRoutes(station, store.calibrations(), defaults),
                            line,
                            footSwitch,
                            new NoiseRoutes(station),
                            new StationRoutes(station, stations),
                            new SimulatorRoutes(station, () -> events.announce(station))));
            subscriptions.add(station.subscribe(new DeviceLog()));
            subscriptions.add(metrics.count(station));
        }
        List<Routes> groups = List.of(
                new RequestGuard(access),
                new SignInRoutes(access.token()),
                new Problems(),
                own,
                new HealthRoutes(stations, store),
                metrics,
                new CaptureRoutes(store.measurements()),
                new CurveRoutes(store.measurements()),
                new CalibrationRoutes(store.calibrations()),
                new FileRoutes(store.measurements()),
                new LogRoutes(),
                new PackRoutes(store, events),
                new ProfileRoutes(store.profiles()),
                new LotRoutes(store.lots(), store.profiles(), stations, events),
                new CorrectionRoutes(store.lots(), events),
                new LotFileRoutes(store, events),
                new CapacityRoutes(store, events),
                new SharingRoutes(store),
                events,
                new PanelRoutes());
        javalin = Javalin.create(config -> {
            config.startup.showJavalinBanner = false;
            config.startup.showOldJavalinVersionWarning = false;
            config.startup.startupWatcherEnabled = false;
            config.http.prefer405over404 = true;
            config.router.javaLangErrorHandler(Problems::sendError);
            Connections.listen(config.jetty, access.host(), port);
            PanelRoutes.addFiles(config.staticFiles);
            groups.forEach(group -> group.addTo(config.routes));
        });
    }

    /** Serves one station on a loopback address, with no token. */
    public static WebServer start(Station station, Store store, Settings defaults, String host, int port) {
        return start(List.of(station), store, defaults, new Access(host, List.of(), null), port);
    }

    /**
     * Returns once the server answers.
     *
     * @param stations the first is meant where a request names none. Several need a name and a port each
     * @param defaults what a run uses where its request is silent
     * @param port 0 for any free port
     * @throws UncheckedIOException with a message for the user, if it cannot listen there
     */
    public static WebServer start(List<Station> stations, Store store, Settings defaults, Access access, int port) {
        return start(new Stations(stations), store, defaults, access, port);
    }

    /** As {@link #start(List, Store, Settings, Access, int)}. */
    public static WebServer start(Stations stations, Store store, Settings defaults, Access access, int port) {
        String host = access.host();
        WebServer server = new WebServer(stations, store, defaults, access, port);
        try {
            server.javalin.start();
        } catch (JavalinException e) {
            server.subscriptions.forEach(Runnable::run);
            throw new UncheckedIOException(
                    "Cannot listen on " + host + ", port " + port + ": the port is taken or not allowed, or the"
                            + " address is not this computer's. Choose another --port or --host.",
                    new IOException(e));
        }
        return server;
    }

    /** The panel's address, ending in a slash. */
    public String url() {
        String name = host.equals("0.0.0.0") || host.equals("::") ? "localhost" : host;
        boolean bareIpv6 = name.contains(":") && !name.startsWith("[");
        return "http://" + (bareIpv6 ? "[" + name + "]" : name) + ":" + javalin.port() + "/";
    }

    public List<Endpoint> endpoints() {
        return javalin.unsafe.internalRouter.allHttpHandlers().stream()
                .map(parsed -> parsed.endpoint)
                .toList();
    }

    @Override
    public void close() {
        // All at once, or later lines would start new tests while an earlier one finishes its last.
        lines.stream()
                .map(line -> CompletableFuture.runAsync(line::stop, task -> new Thread(task, "ohmic-stop").start()))
                .toList()
                .forEach(CompletableFuture::join);
        subscriptions.forEach(Runnable::run);
        events.endStreams();
        javalin.stop();
    }
}
