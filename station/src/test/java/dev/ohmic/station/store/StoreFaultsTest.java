package dev.ohmic.station.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.ohmic.station.Station;
import dev.ohmic.testing.LongTrial;
import dev.ohmic.testing.Prerequisites;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

@Timeout(600)
@Isolated("Its processes would starve the tests that run in real time")
class StoreFaultsTest {
    private static final int KILLS = 50;
    private static final int STATIONS = 5;
    private static final int SIGKILLED = 128 + 9;

    @TempDir
    Path folder;

    private Path prepared(String name) {
        Path home = folder.resolve(name);
        try (Store store = Store.open(home)) {
            GradingProcess.prepare(store);
        }
        return home;
    }

    /** One kill in five falls at any time of the start, and the rest soon after the first result. */
    private static List<String> reportedUntilKilled(List<String> command, int kill) {
        Random random = new Random(new SplittableRandom(kill).nextLong());
        try {
            Process process = new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            try (BufferedReader out = process.inputReader()) {
                List<String> lines = new ArrayList<>();
                if (kill / STATIONS % 5 != 3) {
                    lines.add(Objects.requireNonNull(out.readLine(), "The process ended with no result."));
                }
                Thread.sleep(random.nextInt(lines.isEmpty() ? 1000 : 200));
                // Through the handle, which leaves the pipe open to be read to its end.
                process.toHandle().destroyForcibly();
                assertThat(process.waitFor()).isEqualTo(SIGKILLED);
                out.lines().forEach(lines::add);
                return lines;
            } finally {
                process.destroyForcibly();
            }
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    @Test
    @LongTrial
    void fiftyKillsLoseAndDoubleNothingHereOrInTheSharedDatabase() {
        String url = Postgres.server().newDatabase();
        SharedDatabase.at(url).open().close();
        List<Path> homes = new ArrayList<>();
        for (int station = 0; station < STATIONS; station++) {
            homes.add(folder.resolve("station" + station));
            try (Store store = Store.open(homes.get(station))) {
                store.share(SharedDatabase.at(url), line -> {});
                GradingProcess.prepare(store);
            }
        }
        List<CompletableFuture<List<String>>> runs = IntStream.range(0, STATIONS)
                .mapToObj(station -> CompletableFuture.supplyAsync(
                        () -> IntStream.iterate(station, kill -> kill < KILLS, kill -> kill + STATIONS)
                                .mapToObj(kill ->
                                        reportedUntilKilled(GradingProcess.command(homes.get(station), url), kill))
                                .flatMap(List::stream)
                                .toList(),
                        work -> new Thread(work).start()))
                .toList();
        List<String> reported =
                runs.stream().flatMap(run -> run.join().stream()).toList();
        assertThat(reported).hasSizeGreaterThanOrEqualTo(KILLS * 4 / 5).doesNotHaveDuplicates();
        assertThat(Postgres.sql(url, "select id from measurement"))
                .as("delivered between kills")
                .isNotEmpty();

        for (int station = 0; station < STATIONS; station++) {
            try (Store store = Store.open(homes.get(station))) {
                assertThat(store.share(SharedDatabase.at(url), line -> {}).catchUp(Duration.ofMinutes(1)))
                        .isTrue();
                assertThat(GradingProcess.stored(store))
                        .containsOnlyOnceElementsOf(runs.get(station).join());
                assertThat(runs.get(station).join())
                        .allSatisfy(line -> assertThat(
                                        store.measurements().bursts(line.substring(0, line.indexOf(' '))))
                                .isNotEmpty());
            }
        }
        try (Store shared = new Store(SharedDatabase.at(url).open())) {
            assertThat(GradingProcess.stored(shared)).containsOnlyOnceElementsOf(reported);
            assertThat(shared.lots().get("L").cells()).allMatch(cell -> cell.tests() == 1);
        }
    }

    @Test
    void aFullDiskIsNamedAndWorkGoesOnOnceThereIsRoom() {
        Database database = SqliteFile.open(prepared("full"));
        try (Store store = new Store(database);
                Station station = GradingProcess.station(store)) {
            List<String> reported = new ArrayList<>(List.of(GradingProcess.grade(store, station)));
            // SQLite meets this limit as it meets a full disk. It goes with the connection that fails.
            database.write(handle ->
                    handle.select("pragma max_page_count = 1").mapTo(Long.class).one());
            assertThatThrownBy(() -> GradingProcess.grade(store, station))
                    .isInstanceOf(StoreException.class)
                    .hasMessageContaining("is full");
            reported.add(GradingProcess.grade(store, station));
            assertThat(GradingProcess.stored(store)).isEqualTo(reported);
        }
    }

    @Test
    void aWriteThatTheSystemCutsShortLosesNothingReported() throws IOException {
        Path home = prepared("limited");
        List<String> command =
                new ArrayList<>(List.of(Prerequisites.tool("prlimit").toString(), "--fsize=2000000"));
        command.addAll(GradingProcess.command(home));
        List<String> lines;
        try (BufferedReader out = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start()
                .inputReader()) {
            lines = out.lines().toList();
        }
        assertThat(lines).hasSizeGreaterThan(1).last().asString().contains("refused", "free space");
        try (Store store = Store.open(home)) {
            assertThat(GradingProcess.stored(store)).isEqualTo(lines.subList(0, lines.size() - 1));
            store.backUp(folder.resolve("checked.db"));
        }
    }

    @Test
    void damageDeepInTheFileIsNamedAndNeverBackedUpOrRestored() throws IOException {
        Path home = prepared("damaged");
        Path file = home.resolve("ohmic.db");
        long page = Long.parseLong(
                Postgres.sql("jdbc:sqlite:" + file, "select rootpage from sqlite_master where name = 'lot_entry'")
                        .get(0));
        try (RandomAccessFile bytes = new RandomAccessFile(file.toFile(), "rw")) {
            bytes.seek((page - 1) * 4096);
            bytes.write(new byte[4096]);
        }
        byte[] before = Files.readAllBytes(file);
        try (Store store = Store.open(home)) {
            assertThatThrownBy(() -> store.lots().takeNumber("L", "")).hasMessageContaining("is damaged");
            assertThatThrownBy(() -> store.backUp(folder.resolve("copy.db"))).hasMessageContaining("is damaged");
        }
        assertThatThrownBy(() -> Store.restore(file, folder.resolve("new"))).hasMessageContaining("is damaged");
        assertThat(file).hasBinaryContent(before);
        assertThat(folder.resolve("copy.db")).doesNotExist();
        assertThat(folder.resolve("new")).isEmptyDirectory();
    }

    @Test
    void aBackupMadeDuringGradingRestoresOneMoment() {
        Path backup = folder.resolve("backup.db");
        List<String> reported = new CopyOnWriteArrayList<>();
        AtomicBoolean enough = new AtomicBoolean();
        int before;
        try (Store store = Store.open(prepared("busy"));
                Station station = GradingProcess.station(store)) {
            CompletableFuture<Void> grading = CompletableFuture.runAsync(() -> {
                while (!enough.get()) {
                    reported.add(GradingProcess.grade(store, station));
                }
            });
            try {
                await().atMost(Duration.ofMinutes(1)).until(() -> reported.size() > 2);
                before = reported.size();
                store.backUp(backup);
            } finally {
                enough.set(true);
                grading.join();
            }
        }
        Store.restore(backup, folder.resolve("restored"));
        try (Store store = Store.open(folder.resolve("restored"))) {
            List<String> stored = GradingProcess.stored(store);
            assertThat(stored).hasSizeGreaterThanOrEqualTo(before).isEqualTo(reported.subList(0, stored.size()));
            assertThat(stored)
                    .allSatisfy(line -> assertThat(store.measurements().bursts(line.substring(0, line.indexOf(' '))))
                            .isNotEmpty());
        }
    }
}
