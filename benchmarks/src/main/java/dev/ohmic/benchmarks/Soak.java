package dev.ohmic.benchmarks;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ohmic.instrument.sim.SimulatorSettings;
import dev.ohmic.station.DeviceChoice;
import dev.ohmic.station.Settings;
import dev.ohmic.station.Station;
import dev.ohmic.station.Status;
import dev.ohmic.station.grading.LotCell;
import dev.ohmic.station.store.Store;
import dev.ohmic.web.WebServer;
import dev.ohmic.web.access.Access;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Eight simulated stations grade hands-free into one lot, in real time, while twenty clients follow their events on
 * loopback. Usage: Soak [MINUTES]. The exit status is 1 if a result was lost or doubled, or a station gave none.
 */
public final class Soak {
    private static final int STATIONS = 8;
    private static final int PANELS = 20;
    private static final String LOT = "soak";
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** What one client has heard. */
    private record Panel(String station, List<String> measurementIds) {}

    private Soak() {}

    public static void main(String[] arguments) throws Exception {
        int minutes = arguments.length == 0 ? 10 : Integer.parseInt(arguments[0]);
        boolean whole;
        try (Scratch home = new Scratch();
                Store store = Store.open(home.path())) {
            store.lots().open(LOT, store.profiles().save("name = 'soak'\n[[grade]]\nname = 'A'\nmax_rs_mohm = 30"));
            List<Station> stations = IntStream.rangeClosed(1, STATIONS)
                    .mapToObj(number -> new Station(
                            "s" + number,
                            new DeviceChoice.Virtual(SimulatorSettings.DEFAULT.withSeed(number)),
                            store.measurements(),
                            store.calibrations()))
                    .toList();
            Access loopback = new Access("127.0.0.1", List.of(), null);
            try (WebServer server = WebServer.start(stations, store, Settings.DEFAULT, loopback, 0)) {
                whole = soak(URI.create(server.url()).resolve("api/v1/"), store, minutes);
            } finally {
                stations.forEach(Station::close);
            }
        }
        System.exit(whole ? 0 : 1);
    }

    private static boolean soak(URI api, Store store, int minutes) throws Exception {
        List<Panel> panels = new ArrayList<>();
        for (int index = 0; index < PANELS; index++) {
            panels.add(follow(api, "s" + (index % STATIONS + 1)));
        }
        long startNanos = System.nanoTime();
        postToAll(
                api,
                "hands-free/start",
                name -> "{\"lot\":\"" + LOT + "\",\"crate_cells\":100000,\"number_prefix\":\"" + name + "-\"}");
        System.out.println("SIMULATED\nminute  heap after GC (MB)  threads  runs  load");
        for (int minute = 1; minute <= minutes; minute++) {
            TimeUnit.NANOSECONDS.sleep(startNanos + TimeUnit.MINUTES.toNanos(minute) - System.nanoTime());
            System.gc();
            System.out.printf(
                    Locale.ROOT,
                    "%6d  %18.1f  %7d  %4d  %4.1f%n",
                    minute,
                    ManagementFactory.getMemoryPoolMXBeans().stream()
                                    .filter(pool -> pool.getType() == MemoryType.HEAP)
                                    .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                                    .sum()
                            / 1e6,
                    Thread.activeCount(),
                    panels.stream()
                            .limit(STATIONS)
                            .mapToInt(panel -> panel.measurementIds().size())
                            .sum(),
                    ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage());
        }
        postToAll(api, "hands-free/stop", name -> "{}");
        double hours = (System.nanoTime() - startNanos) / 3.6e12;
        // The last events are still on their way.
        TimeUnit.SECONDS.sleep(2);
        return report(store, panels, hours);
    }

    private static boolean report(Store store, List<Panel> panels, double hours) {
        Map<String, Set<String>> stored = new HashMap<>();
        Map<Status, Integer> statuses = new EnumMap<>(Status.class);
        store.measurements().forEach(null, run -> {
            stored.computeIfAbsent(String.valueOf(run.device().station()), name -> new HashSet<>())
                    .add(run.id());
            statuses.merge(run.outcome().status(), 1, Integer::sum);
        });
        long unstored = 0;
        long unheard = 0;
        long doubled = 0;
        for (Panel panel : panels) {
            Set<String> kept = stored.getOrDefault(panel.station(), Set.of());
            Set<String> heard = Set.copyOf(panel.measurementIds());
            unstored += heard.stream().filter(id -> !kept.contains(id)).count();
            unheard += kept.stream().filter(id -> !heard.contains(id)).count();
            doubled += panel.measurementIds().size() - heard.size();
        }
        long cells = store.lots().get(LOT).cells().stream()
                .map(LotCell::test)
                .filter(test -> test != null && test.reading().status() == Status.OK)
                .count();
        long ungraded = statuses.getOrDefault(Status.OK, 0) - cells;
        System.out.printf(
                Locale.ROOT,
                "Runs: %s%nReported but not stored: %d. Stored but not heard by a panel: %d. Heard twice: %d."
                        + " Good runs missing from the lot: %d.%n%d cells, or %.0f an hour, from %d stations%n",
                statuses,
                unstored,
                unheard,
                doubled,
                ungraded,
                cells,
                cells / hours,
                stored.size());
        return unstored + unheard + doubled == 0 && ungraded == 0 && stored.size() == STATIONS;
    }

    private static Panel follow(URI api, String station) throws IOException, InterruptedException {
        Panel panel = new Panel(station, new CopyOnWriteArrayList<>());
        HttpRequest request =
                HttpRequest.newBuilder(api.resolve("events?station=" + station)).build();
        Iterator<String> lines =
                CLIENT.send(request, HttpResponse.BodyHandlers.ofLines()).body().iterator();
        Thread reader = new Thread(() -> {
            try {
                while (lines.hasNext()) {
                    if (lines.next().equals("event: measurement")) {
                        panel.measurementIds()
                                .add(JSON.readTree(lines.next().substring("data: ".length()))
                                        .path("id")
                                        .asText());
                    }
                }
            } catch (IOException | UncheckedIOException ended) {
                // What it misses from here on is counted as not heard.
            }
        });
        reader.setDaemon(true);
        reader.start();
        return panel;
    }

    private static void postToAll(URI api, String route, UnaryOperator<String> body) {
        IntStream.rangeClosed(1, STATIONS)
                .mapToObj(number -> CLIENT.sendAsync(
                        HttpRequest.newBuilder(api.resolve(route + "?station=s" + number))
                                .header("Content-Type", "application/json")
                                .POST(HttpRequest.BodyPublishers.ofString(body.apply("s" + number)))
                                .build(),
                        HttpResponse.BodyHandlers.ofString()))
                .toList()
                .forEach(answer -> {
                    if (answer.join().statusCode() != 200) {
                        throw new IllegalStateException(answer.join().body());
                    }
                });
    }
}
