package dev.ohmic.cli.doctor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ohmic.calibration.Calibration;
import dev.ohmic.cli.Run;
import dev.ohmic.instrument.sim.Flaw;
import dev.ohmic.instrument.sim.Flaws;
import dev.ohmic.instrument.sim.PseudoTerminalServer;
import dev.ohmic.instrument.sim.SimulatorSettings;
import dev.ohmic.station.store.Store;
import dev.ohmic.testing.Prerequisites;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DoctorCommandTest {
    @TempDir
    Path home;

    private static String finding(Run run, String check) throws IOException {
        return run.objects().stream()
                .filter(object -> object.get("check").asText().equals(check))
                .map(object -> object.get("result").asText() + " "
                        + object.get("detail").asText() + " "
                        + object.path("advice").asText())
                .collect(Collectors.joining("\n"));
    }

    @Test
    void greetsTheChosenDeviceAndFindsItUncalibrated() throws IOException {
        Prerequisites.pseudoTerminals();
        try (PseudoTerminalServer board = PseudoTerminalServer.start(SimulatorSettings.DEFAULT)) {
            Run run = Run.of(home, "doctor", "--json", "--device", board.path()).succeeded();
            assertThat(finding(run, "ports")).startsWith("passed").contains(board.path());
            assertThat(finding(run, "device")).startsWith("passed").contains("SIMULATED");
            assertThat(finding(run, "calibration")).startsWith("warning").contains("ohmic calibrate");
            assertThat(finding(run, "database")).startsWith("passed");
            assertThat(finding(run, "noise")).startsWith("passed").contains("SIMULATED");
            assertThat(board.simulator().totalExcitationS()).isZero();
        }
        assertThat(Run.of(home, "results", "--json").out()).isEmpty();
    }

    @Test
    void namesTheSpurOfARoughBenchOnANamedSimulator() throws IOException {
        assertThat(Flaws.drawn(11).spurs()).anyMatch(spur -> spur.frequencyHz() == 1000 && !spur.intermittent());
        Run run = Run.of(home, "doctor", "--json", "--device=a=sim", "--sim-bench=rough", "--seed=11")
                .succeeded();
        assertThat(finding(run, "noise")).startsWith("warning").contains("SIMULATED", "1000.0 Hz", "USB isolator");
        assertThat(run.objects().stream().filter(object -> object.has("survey")))
                .singleElement()
                .satisfies(noise -> assertThat(noise.at("/survey/mains_hz").asDouble())
                        .isCloseTo(50 * (1 + Flaws.drawn(11).size(Flaw.MAINS_OFFSET)), within(0.1)));
    }

    @Test
    void plotsASpurAboveItsFrequency() {
        String text = Run.of(home, "doctor", "--sim-bench=rough", "--seed=11")
                .succeeded()
                .out();
        List<String> plot = text.lines()
                .dropWhile(line -> !line.startsWith("warning  noise"))
                .skip(1)
                .takeWhile(line -> !line.contains("# floor"))
                .toList();
        int column = plot.get(plot.size() - 1).indexOf("^1 kHz");
        assertThat(plot).allMatch(line -> line.length() <= 80).anyMatch(line -> line.indexOf('!') == column);
        assertThat(text).contains("200 µV peak  mains hum", "USB isolator");
    }

    @Test
    void doesNotListenWithoutACellOrToAMeter() throws IOException {
        assertThat(finding(
                        Run.of(home, "doctor", "--json", "--sim-fault=no-cell").succeeded(), "noise"))
                .startsWith("skipped")
                .contains("needs a cell");
        String port = home.resolve("unplugged").toString();
        assertThat(finding(Run.of(home, "doctor", "--json", "--device", port, "--driver=rc3563"), "noise"))
                .startsWith("skipped")
                .contains("no samples");
    }

    @Test
    void warnsOfACalibrationFromAWeekBeforeItExpires() {
        Run.of(home, "calibrate").succeeded();
        try (Store store = Store.open(home)) {
            Calibration made = store.calibrations().all().get(0);
            assertThat(Stream.of(-8, -6, 1)
                            .map(days -> BenchChecks.calibration(
                                            Optional.of(made),
                                            "default",
                                            made.expiresAt().plus(Duration.ofDays(days)))
                                    .text()))
                    .satisfiesExactly(
                            early -> assertThat(early).startsWith("passed"),
                            soon -> assertThat(soon).startsWith("warning").contains("expires on"),
                            late -> assertThat(late).startsWith("warning").contains("expired on"));
        }
    }

    @Test
    void aSharedDatabaseThatHangsUpIsAWarning() throws IOException {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            new Thread(() -> hangUp(server)).start();
            String url = "jdbc:postgresql://127.0.0.1:" + server.getLocalPort() + "/line?password=secret";
            Files.writeString(home.resolve("ohmic.toml"), "db = '" + url + "'");
            Run run = Run.of(home, "doctor", "--json").succeeded();
            assertThat(finding(run, "sharing")).startsWith("warning").contains("/line");
            assertThat(run.out() + run.err()).doesNotContain("secret");
        }
    }

    private static void hangUp(ServerSocket server) {
        try {
            while (true) {
                server.accept().close();
            }
        } catch (IOException closed) {
            // The test is over.
        }
    }

    @Test
    void aMissingDeviceFails() throws IOException {
        Run run = Run.of(
                home, "doctor", "--json", "--device", home.resolve("unplugged").toString());
        assertThat(run.status()).isEqualTo(1);
        assertThat(finding(run, "device")).startsWith("failed").contains("plug the device in");
        assertThat(finding(run, "noise")).startsWith("skipped");
        assertThat(finding(run, "calibration")).startsWith("skipped");
    }

    @Test
    void reportsBadSettingsAndDamageDeepInTheDatabaseTogether() throws IOException {
        Store.open(home).close();
        try (RandomAccessFile file =
                new RandomAccessFile(home.resolve("ohmic.db").toFile(), "rw")) {
            file.seek(file.length() - 4096);
            file.write(new byte[4096]);
        }
        byte[] damaged = Files.readAllBytes(home.resolve("ohmic.db"));
        Files.writeString(home.resolve("ohmic.toml"), "\nprot = 1\n");
        Run run = Run.of(home, "doctor", "--json");
        assertThat(run.status()).isEqualTo(1);
        assertThat(finding(run, "settings")).startsWith("failed").contains("line 2");
        assertThat(finding(run, "database")).startsWith("failed").contains("damaged");
        assertThat(finding(run, "device")).startsWith("skipped");
        assertThat(home.resolve("ohmic.db")).hasBinaryContent(damaged);
    }
}
