package dev.ohmic.benchmarks;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.dsp.Spectrum;
import dev.ohmic.dsp.internal.capacity.Estimate;
import dev.ohmic.reports.internal.lots.LotCapacity;
import dev.ohmic.station.CellId;
import dev.ohmic.station.MeasurementIds;
import dev.ohmic.station.Status;
import dev.ohmic.station.grading.CellFacts;
import dev.ohmic.station.grading.EntryJson;
import dev.ohmic.station.grading.Grading;
import dev.ohmic.station.grading.Lot;
import dev.ohmic.station.grading.LotEntry;
import dev.ohmic.station.grading.LotSummary;
import dev.ohmic.station.grading.ProfileVersion;
import dev.ohmic.station.grading.Reading;
import dev.ohmic.station.store.LotStore;
import dev.ohmic.station.store.Store;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Times a lot of 10,000 made-up cells, with their spectra, in a database that holds a million entries of another lot. */
public final class LotScale {
    private static final int CELLS = 10_000;
    private static final String PROFILE = "name = 'p'\n[[grade]]\nname = 'A'\nmax_rs_mohm = ";

    private static final Spectrum SWEEP = new Spectrum(IntStream.range(0, 61)
            .mapToObj(step -> new ImpedancePoint(Math.pow(10, step / 10.0 - 2), 0.024, -0.001))
            .toList());

    private LotScale() {}

    public static void main(String[] arguments) throws IOException, SQLException {
        try (Scratch home = new Scratch();
                Store store = Store.open(home.path())) {
            LotStore lots = store.lots();
            ProfileVersion profile = store.profiles().save(PROFILE + 24.3);
            lots.open("other", profile);
            add(lots, "other", "first");
            fill(home.path(), lots.open("L", profile));
            System.out.println("| Step | Runs | Median | 95th percentile |\n|---|---|---|---|");
            time("First summary after opening", 1, run -> lots.get("L").summary());
            time("Summary", 100, run -> lots.get("L").summary());
            time("Add a cell, then the summary", 100, run -> add(lots, "L", "new" + run));
            time("Regrade", 1, run -> lots.regrade("L", store.profiles().save(PROFILE + 25)));
            time(
                    "Read every spectrum",
                    3,
                    run -> LotCapacity.specimens(store, store.lots().get("L")));
            time(
                    "Replace every estimate",
                    10,
                    run -> LotCapacity.record(
                            store.lots(),
                            store.lots().get("L"),
                            IntStream.range(0, CELLS)
                                    .boxed()
                                    .collect(Collectors.toMap(
                                            cell -> "c" + cell,
                                            cell -> new Estimate.Given(4 + Math.sin(run + cell), 0.1)))));
            time("Add a cell, then the summary, after that", 100, run -> add(lots, "L", "later" + run));
            try (Store again = Store.open(home.path())) {
                time(
                        "First summary after opening, after that",
                        1,
                        run -> again.lots().get("L").summary());
            }
        }
    }

    private static LotSummary add(LotStore lots, String lot, String cell) {
        lots.addFile(lot, "f", new CellFacts(new CellId(cell), null, null), reading(0.024), true, SWEEP);
        return lots.get(lot).summary();
    }

    private static Reading reading(double ohm) {
        return new Reading(Status.OK, "Measured.", ohm, 1e-5, ohm, 3.7, null);
    }

    /** In one transaction, as a commit for each row would take an hour. */
    private static void fill(Path home, Lot lot) throws SQLException {
        Random random = new Random(1);
        try (var sql = DriverManager.getConnection("jdbc:sqlite:" + home.resolve("ohmic.db"));
                var insert = sql.prepareStatement(
                        "insert into lot_entry (id, lot, document_version, document) values (?, ?, 1, ?)")) {
            String spectrum = storedSpectrum(sql);
            sql.setAutoCommit(false);
            for (int row = 0; row < 101 * CELLS; row++) {
                Instant now = Instant.now();
                Reading reading = reading(0.024 + 5e-4 * random.nextGaussian());
                CellId cell = new CellId("c" + row / 101);
                boolean ours = row % 101 == 0;
                LotEntry entry = new LotEntry(
                        MeasurementIds.next(now),
                        now,
                        new LotEntry.Tested(cell, reading, Grading.of(lot.profile(), reading, null), true, null, "f"));
                insert.setString(1, entry.id());
                insert.setString(2, ours ? lot.name() : "other");
                ObjectNode document = EntryJson.toJson(entry);
                insert.setString(3, (ours ? document.put("spectrum", spectrum) : document).toString());
                insert.executeUpdate();
            }
            sql.commit();
        }
    }

    /** In the store's own form, from the one file that was added so far. */
    private static String storedSpectrum(Connection sql) throws SQLException {
        try (var select = sql.createStatement();
                var row = select.executeQuery(
                        "select json_extract(document, '$.spectrum') from lot_entry where kind = 'test'")) {
            row.next();
            return row.getString(1);
        }
    }

    static void time(String step, int runs, IntFunction<Object> work) {
        double[] elapsedMs = new double[runs];
        for (int run = 0; run < runs; run++) {
            long start = System.nanoTime();
            Objects.requireNonNull(work.apply(run));
            elapsedMs[run] = (System.nanoTime() - start) / 1e6;
        }
        System.out.printf(
                Locale.ROOT,
                "| %s | %d | %.0f ms | %.0f ms |%n",
                step,
                runs,
                Score.quantile(Arrays.stream(elapsedMs), 0.5),
                Score.quantile(Arrays.stream(elapsedMs), 0.95));
    }
}
