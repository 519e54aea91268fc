package dev.ohmic.benchmarks;

import dev.ohmic.instrument.sim.Pace;
import dev.ohmic.instrument.sim.SimulatorSettings;
import dev.ohmic.station.DeviceChoice;
import dev.ohmic.station.Measurement;
import dev.ohmic.station.MeasurementCsv;
import dev.ohmic.station.Settings;
import dev.ohmic.station.Station;
import dev.ohmic.station.store.MeasurementQuery;
import dev.ohmic.station.store.MeasurementStore;
import dev.ohmic.station.store.Store;
import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Times the history and its search among a million copies of one simulated measurement, made 5 s apart, and exports
 * them all. Run it with a small heap, {@code JAVA_OPTS=-Xmx96m}. An argument gives another number of measurements.
 */
public final class HistoryScale {
    private static final int PAGE = 50;
    private static final int RUNS = 40;
    private static final long START_MS = Instant.parse("2026-01-01T00:00:00Z").toEpochMilli();

    private HistoryScale() {}

    public static void main(String[] arguments) throws IOException, SQLException {
        int count = arguments.length == 0 ? 1_000_000 : Integer.parseInt(arguments[0]);
        try (Scratch home = new Scratch();
                Store store = Store.open(home.path())) {
            MeasurementStore history = store.measurements();
            try (Station station =
                    new Station(new DeviceChoice.Virtual(SimulatorSettings.DEFAULT.withPace(Pace.VIRTUAL)), history)) {
                fill(home.path(), station.measure(null, Settings.DEFAULT).id(), count);
            }
            MeasurementQuery page = MeasurementQuery.latest(PAGE);
            System.out.println("| Step | Runs | Median | 95th percentile |\n|---|---|---|---|");
            LotScale.time("Newest page", RUNS, run -> found(history, page, PAGE));
            LotScale.time(
                    "A page deep in the history",
                    RUNS,
                    run -> found(history, page.withBeforeId(id(count / 2 + 100 * run)), PAGE));
            LotScale.time("Search, common text", RUNS, run -> found(history, page.withText("m50"), PAGE));
            LotScale.time("Search, one old cell", RUNS, run -> found(history, page.withText(cell(run)), 1));
            LotScale.time("Search, absent digits", RUNS, run -> found(history, page.withText("00000000" + run), 0));
            LotScale.time("Search, absent letter", RUNS, run -> found(history, page.withText("q"), 0));
            export(history, count);
            System.out.printf(
                    Locale.ROOT,
                    "Load average %.1f on %d processors.%n",
                    ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage(),
                    Runtime.getRuntime().availableProcessors());
        }
    }

    private static List<Measurement> found(MeasurementStore history, MeasurementQuery query, int expected) {
        List<Measurement> found = history.search(query);
        if (found.size() != expected) {
            throw new IllegalStateException(query + " found " + found.size() + ", not " + expected + ".");
        }
        return found;
    }

    private static void export(MeasurementStore history, int count) {
        AtomicInteger rows = new AtomicInteger();
        long start = System.nanoTime();
        try (MeasurementCsv csv = new MeasurementCsv(Writer.nullWriter())) {
            history.forEach(null, measurement -> {
                csv.write(measurement);
                if (rows.incrementAndGet() % (count / 4) == 0) {
                    System.gc();
                    System.out.printf(
                            Locale.ROOT,
                            "Exported %d rows in %.0f s, with %.0f MB of heap in use.%n",
                            rows.get(),
                            (System.nanoTime() - start) / 1e9,
                            ManagementFactory.getMemoryMXBean()
                                            .getHeapMemoryUsage()
                                            .getUsed()
                                    / 1e6);
                }
            });
        }
    }

    private static String id(int row) {
        return new UUID((START_MS + 5000L * row) << 16 | 0x7000, Long.MIN_VALUE).toString();
    }

    private static String cell(int row) {
        return "M50-" + Integer.toString(10_000_000 + row).substring(1);
    }

    /** In large transactions, as a commit for each row would take an hour. */
    private static void fill(Path home, String original, int count) throws SQLException {
        try (var sql = DriverManager.getConnection("jdbc:sqlite:" + home.resolve("ohmic.db"));
                var statement = sql.createStatement();
                var insert = sql.prepareStatement("""
                        insert into measurement (id, measured_at_ms, cell_id, cell_id_folded, status, rs_ohm, simulated,
                            document_version, document)
                        select ?1, ?2, ?3, ?3, status, rs_ohm, simulated, document_version,
                            '{"cell_id":"' || ?3 || '",' || substr(replace(document, id, ?1), 2)
                        from measurement where id = ?4""")) {
            sql.setAutoCommit(false);
            for (int row = 0; row < count; row++) {
                insert.setString(1, id(row));
                insert.setLong(2, START_MS + 5000L * row);
                insert.setString(3, cell(row));
                insert.setString(4, original);
                insert.executeUpdate();
                if (row % 20_000 == 0) {
                    sql.commit();
                }
            }
            statement.execute("""
                    insert into cell_bucket select substr(id, 1, 7), string_agg(cell_id_folded, char(10))
                    from measurement where cell_id_folded is not null group by 1""");
            sql.commit();
        }
    }
}
