package dev.ohmic.cli.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ohmic.cli.OhmicProcess;
import dev.ohmic.cli.Run;
import dev.ohmic.testing.LongTrial;
import dev.ohmic.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerifyCommandTest {
    @TempDir
    Path home;

    private Run ohmic(String line) {
        return Run.of(home, line.split(" "));
    }

    private ObjectNode calibrated(String options) throws IOException {
        String id = ohmic("calibrate --seed 1 --json" + options)
                .succeeded()
                .object()
                .get("id")
                .asText();
        return (ObjectNode) ohmic("calibrate --export " + id).succeeded().object();
    }

    private void importCopy(ObjectNode file) throws IOException {
        Path path = Files.writeString(
                home.resolve("copy.json"), file.put("id", "copy").toString());
        Run.of(home, "calibrate", "--import", path.toString()).succeeded();
    }

    @Test
    void itRemembersTheStandardAndThePeriod() throws IOException {
        assertThat(ohmic("verify --list").succeeded().err()).contains("no verifications");
        assertThat(ohmic("verify --seed 2").succeeded().out()).contains("passed  SIMULATED", "5.000 mΩ");
        assertThat(ohmic("verify --seed 3 --check 10 --check-tolerance 0.1 --every-days 1")
                        .succeeded()
                        .out())
                .contains("baseline");
        JsonNode daily = ohmic("verify --seed 4 --json").succeeded().object();
        assertThat(daily.at("/standard/ohm").asDouble()).isEqualTo(0.01);
        assertThat(daily.get("every_days").asInt()).isEqualTo(1);
        assertThat(ohmic("verify --list --json").objects()).hasSize(4).endsWith(daily);
    }

    @Test
    void wrongUsageMeasuresNothing() {
        for (String options :
                new String[] {"--check 5", "--check-inductance 1", "--every-days 0", "--list --check 5"}) {
            assertThat(ohmic("verify " + options).status()).as(options).isEqualTo(2);
        }
        assertThat(home.resolve("ohmic.db")).doesNotExist();
    }

    @Test
    void anInductanceIsStatedOnlyByItsOption() throws IOException {
        assertThat(calibrated(" --standard 10")
                        .at("/standard/inductance_stated")
                        .asText())
                .isEqualTo("false");
        assertThat(calibrated(" --standard 10 --inductance 0")
                        .at("/standard/inductance_stated")
                        .asText())
                .isEqualTo("true");
        assertThat(calibrated("").at("/standard/inductance_stated").asText()).isEqualTo("true");
    }

    @Test
    void driftFailsAndShowsInTheChartAndInMeasurements() throws IOException {
        ObjectNode file = calibrated("");
        file.withObjectProperty("standard").put("ohm", 0.02006);
        importCopy(file.put("made_at", Instant.now().toString()));

        Run run = ohmic("verify --seed 2");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).contains("DRIFT");
        assertThat(run.err()).contains("The gain has changed by +0.");
        assertThat(ohmic("verify --list").out()).contains("calibration 2").containsPattern("\\] ?\\*.*DRIFT");
        assertThat(ohmic("measure --json").succeeded().object().get("warnings").toString())
                .contains("gain has changed");
    }

    @Test
    @LongTrial
    void aDeviceOnAPortIsOverdueUntilItIsVerified() throws Exception {
        Prerequisites.pseudoTerminals();
        ObjectNode file = calibrated("");
        try (OhmicProcess simulator = OhmicProcess.start(home, "simulate", "--seed", "1")) {
            String port = " --device " + simulator.awaitLine(1);
            assertThat(ohmic("verify" + port).err()).contains("nothing to verify");
            importCopy(file.put("device", file.get("device").asText().replace("SIM-1", "SIM-PORT-1"))
                    .put("made_at", Instant.now().minus(Duration.ofDays(8)).toString()));
            assertThat(ohmic("measure" + port).succeeded().err()).contains("has been due since");
            assertThat(ohmic("doctor" + port).succeeded().out()).containsPattern("warning +verification");
            assertThat(ohmic("verify" + port).err()).contains("The sense leads see a cell");

            simulator.typeAndClose("resistor 5\n");
            simulator.awaitLine(2);
            ohmic("verify" + port).succeeded();
            assertThat(ohmic("doctor" + port).succeeded().out()).containsPattern("passed +verification");
        }
    }
}
