package dev.ohmic.cli.measurements;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ohmic.cli.OhmicProcess;
import dev.ohmic.cli.Run;
import dev.ohmic.instrument.sim.CellModel;
import dev.ohmic.instrument.sim.SimulatedCells;
import dev.ohmic.testing.LongTrial;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MeasureCommandTest {
    @TempDir
    static Path home;

    private static Run measure(String options) {
        return Run.of(home, ("measure --seed 1 " + options).split(" "));
    }

    @ParameterizedTest
    @CsvSource({
        "no-cell, no_cell",
        "open-sense, bad_contact",
        "open-force, bad_contact",
        "reversed, reversed_polarity",
        "loose-contact, bad_contact",
        "unplug, device_error",
        "relaxing, unstable"
    })
    void aFaultGivesItsStatusAndAdviceAndNoRs(String fault, String status) throws IOException {
        Run run = measure("--json --sim-fault " + fault);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.object().get("status").asText()).isEqualTo(status);
        assertThat(run.object().has("rs_ohm")).isFalse();
        assertThat(run.err()).contains(run.object().get("message").asText());
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "corrupt-link"})
    void aBadCableStillGivesTheTrueRs(String fault) throws IOException {
        CellModel cell = SimulatedCells.named("18650").withId("");
        double crossingHz = new org.hipparchus.analysis.solvers.BrentSolver()
                .solve(100, hz -> cell.impedanceOhm(hz).getImaginary(), 10, 10_000);
        assertThat(measure("--json --sim-fault " + fault)
                        .succeeded()
                        .object()
                        .get("rs_ohm")
                        .asDouble())
                .isCloseTo(cell.impedanceOhm(crossingHz).getReal(), withinPercentage(0.05));
    }

    @Test
    void theTimeLimitEndsARunThatCannotReachItsPrecision() throws IOException {
        String options = "--precision 0.001 --time-limit 0.2";
        JsonNode result = measure(options + " --json").succeeded().object();
        assertThat(result.get("stopped_by").asText()).isEqualTo("time_limit");
        assertThat(result.get("excitation_s").asDouble()).isLessThanOrEqualTo(0.2);
        assertThat(measure(options).out()).contains("time limit of 0.20 s", "0.001 %");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--min-voltage 3.9", "--max-voltage 3.5"})
    void noCurrentFlowsOutsideTheVoltageWindow(String window) throws IOException {
        JsonNode result = measure("--json " + window).object();
        assertThat(result.has("rs_ohm")).isFalse();
        assertThat(result.get("excitation_s").asDouble()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"adaptive", "classic", "sweep", "quick"})
    void everyMethodsExportsReadBackToTheSameRs(String method) throws IOException {
        JsonNode measured = measure("--json --method " + method).succeeded().object();
        for (String format : List.of("spectrum", "capture")) {
            String file = home.resolve(method + format + ".csv").toString();
            Run.of(home, "export", measured.get("id").asText(), "--format", format, "-o", file)
                    .succeeded();
            assertThat(Run.of(home, "rs", "--json", file)
                            .succeeded()
                            .object()
                            .get("rs_ohm")
                            .asDouble())
                    .as(format)
                    .isCloseTo(measured.get("rs_ohm").asDouble(), withinPercentage(1e-7));
        }
    }

    @Test
    @LongTrial
    void continuousRunsUntilItIsStoppedWhichIsNoFailure() throws Exception {
        try (OhmicProcess process =
                OhmicProcess.startCalibrated(home, "measure", "--continuous", "--seed", "1", "--json")) {
            process.awaitLine(3);
            assertThat(process.signal("TERM").succeeded().objects()).hasSizeGreaterThanOrEqualTo(3);
        }
    }
}
