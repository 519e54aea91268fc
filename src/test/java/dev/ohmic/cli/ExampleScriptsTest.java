package dev.ohmic.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ohmic.formats.table.Rows;
import dev.ohmic.instrument.sim.Pace;
import dev.ohmic.instrument.sim.SimulatorSettings;
import dev.ohmic.station.DeviceChoice;
import dev.ohmic.station.Settings;
import dev.ohmic.station.Station;
import dev.ohmic.station.grading.LotCell;
import dev.ohmic.station.store.Store;
import dev.ohmic.testing.LongTrial;
import dev.ohmic.testing.Prerequisites;
import dev.ohmic.web.WebServer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@LongTrial
class ExampleScriptsTest {
    @TempDir
    Path home;

    @Test
    void theShellScriptLeavesAReportAndLabels() throws Exception {
        Prerequisites.tool("sh");
        // Stands in for the launcher, which would build the jar.
        Path ohmic = Files.writeString(
                home.resolve("ohmic"),
                "#!/bin/sh\nexec \"$JAVA_HOME/bin/java\" -XX:TieredStopAtLevel=1 " + Main.class.getName()
                        + " \"$@\"\n");
        assertThat(ohmic.toFile().setExecutable(true)).isTrue();
        ProcessBuilder builder = new ProcessBuilder(
                Prerequisites.project("examples/grade-crate.sh").toString(), "crate 1", "--sim-cell", "crate");
        builder.environment()
                .putAll(Map.of(
                        "OHMIC",
                        ohmic.toString(),
                        "JAVA_HOME",
                        System.getProperty("java.home"),
                        "CLASSPATH",
                        System.getProperty("java.class.path")));

        OhmicProcess.calibrateSimulator(home);
        try (OhmicProcess script = new OhmicProcess(home, builder.directory(home.toFile()))) {
            script.typeAndClose("007\n008\n");
            assertThat(script.finish().succeeded().out())
                    .hasLineCount(2)
                    .startsWith("007 ")
                    .contains("SIMULATED");
        }

        assertThat(Files.readString(home.resolve("crate 1-report.html"))).contains("2 graded", "Simulated calibration");
        assertThat(Files.readString(home.resolve("crate 1-labels.html"))).contains(">007<", ">008<");
    }

    @Test
    void thePythonScriptGradesThroughTheApi() throws Exception {
        String python = Prerequisites.tool("python3").toString();
        Files.writeString(home.resolve("capacities.csv"), "cell_id,capacity_mah\n007,4850\n");
        DeviceChoice device =
                new DeviceChoice.Virtual(SimulatorSettings.DEFAULT.withSeed(1).withPace(Pace.VIRTUAL));
        try (Store store = Store.open(home);
                Station station = new Station(device, store.measurements(), store.calibrations());
                WebServer server = WebServer.start(station, store, Settings.DEFAULT, "127.0.0.1", 0);
                OhmicProcess script = new OhmicProcess(
                        home,
                        new ProcessBuilder(
                                        python,
                                        Prerequisites.project("examples/grade_crate.py")
                                                .toString(),
                                        server.url(),
                                        "crate 2",
                                        "--capacities",
                                        "capacities.csv")
                                .directory(home.toFile()))) {
            script.typeAndClose("007\n008\n");

            Run run = script.finish().succeeded();

            LotCell cell = store.lots().get("crate 2").cells().get(0);
            assertThat(run.out())
                    .hasLineCount(2)
                    .startsWith("007\t" + cell.grade().orElseThrow().name())
                    .contains("simulated");
            assertThat(cell.capacityAh()).isEqualTo(4.85);
        }
        try (Rows rows = Rows.open(home.resolve("crate 2.xlsx"))) {
            assertThat(rows.head(9)).map(row -> row.cell(0)).containsExactly("cell_id", "007", "008");
        }
    }
}
