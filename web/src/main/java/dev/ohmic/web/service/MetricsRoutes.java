package dev.ohmic.web.service;

import dev.ohmic.station.Names;
import dev.ohmic.station.Station;
import dev.ohmic.station.StationEvent;
import dev.ohmic.station.Status;
import dev.ohmic.web.http.Routes;
import dev.ohmic.web.http.Stations;
import dev.ohmic.web.stations.EventRoutes;
import io.javalin.config.RoutesConfig;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.DoubleAdder;
import org.jspecify.annotations.Nullable;

/** Prometheus metrics. Counting starts with the service, but Micrometer is loaded only by the first scrape. */
public final class MetricsRoutes implements Routes {
    private record Tally(AtomicLongArray byStatus, DoubleAdder elapsedS) {}

    private final Stations stations;
    private final EventRoutes events;
    private final Map<Station, Tally> tallies = new HashMap<>();
    private @Nullable Scraper scraper;

    public MetricsRoutes(Stations stations, EventRoutes events) {
        this.stations = stations;
        this.events = events;
    }

    /** Counts a station's runs until the result is run. */
    @SuppressWarnings("EnumOrdinal")
    public Runnable count(Station station) {
        Tally tally = new Tally(new AtomicLongArray(Status.values().length), new DoubleAdder());
        tallies.put(station, tally);
        return station.subscribe(event -> {
            if (event instanceof StationEvent.Measured run) {
                tally.byStatus()
                        .incrementAndGet(run.measurement().outcome().status().ordinal());
                tally.elapsedS().add(run.measurement().elapsedS());
            }
        });
    }

    @Override
    public void addTo(RoutesConfig routes) {
        routes.get(
                "/metrics",
                context -> context.contentType("text/plain; version=0.0.4; charset=utf-8")
                        .result(scrape()));
    }

    private synchronized String scrape() {
        if (scraper == null) {
            scraper = new Scraper();
        }
        return scraper.registry.scrape();
    }

    private final class Scraper {
        private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);

        Scraper() {
            new JvmMemoryMetrics().bindTo(registry);
            new JvmThreadMetrics().bindTo(registry);
            new UptimeMetrics().bindTo(registry);
            Gauge.builder("ohmic.event.clients", events::clients)
                    .description("Panels and other clients that follow events")
                    .register(registry);
            tallies.forEach((station, tally) ->
                    register(station, tally, String.valueOf(stations.all().indexOf(station) + 1)));
        }

        @SuppressWarnings("EnumOrdinal")
        private void register(Station station, Tally tally, String number) {
            Gauge.builder("ohmic.device.connected", () -> station.state().connected() ? 1 : 0)
                    .description("1 while the device answers")
                    .tag("station", number)
                    .register(registry);
            Gauge.builder(
                            "ohmic.device.simulated",
                            () -> station.state().device().simulated() ? 1 : 0)
                    .description("1 while the device is a model")
                    .tag("station", number)
                    .register(registry);
            FunctionCounter.builder("ohmic.measuring.seconds", tally.elapsedS(), DoubleAdder::sum)
                    .description("Time spent in runs")
                    .tag("station", number)
                    .register(registry);
            for (Status status : Status.values()) {
                FunctionCounter.builder(
                                "ohmic.measurements", tally.byStatus(), counts -> (double) counts.get(status.ordinal()))
                        .description("Runs stored since the service started")
                        .tags("station", number, "status", Names.of(status))
                        .register(registry);
            }
        }
    }
}
