package dev.ohmic.cli.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ohmic.cli.Run;
import dev.ohmic.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DrtCommandTest {
    @TempDir
    Path home;

    /** 20 mΩ and 200 nH, with one RC of 10 mΩ and 10 ms. Each point's modulus is multiplied by its frequency's gain. */
    private String sweep(String name, DoubleUnaryOperator gain) throws IOException {
        StringBuilder csv = new StringBuilder("frequency_hz,re_ohm,im_ohm\n");
        for (int step = 0; step <= 40; step++) {
            double hz = 0.1 * Math.pow(10, step / 8.0);
            double turn = 2 * Math.PI * hz * 0.01;
            double arcOhm = 0.01 / (1 + turn * turn);
            double scale = gain.applyAsDouble(hz);
            csv.append(hz + "," + scale * (0.02 + arcOhm) + "," + scale * turn * (2e-5 - arcOhm) + "\n");
        }
        return Files.writeString(home.resolve(name), csv).toString();
    }

    @Test
    void aWildPointIsLeftOutAndTheDistributionSumsToThePeak() throws IOException {
        Path table = home.resolve("gamma.csv");
        String file = sweep("wild.csv", hz -> Math.abs(hz - 10) < 0.1 ? 3 : 1);
        JsonNode fit = Run.of(home, "drt", "--json", "--distribution", table.toString(), file)
                .succeeded()
                .object();

        assertThat(fit.get("spectrum")).hasSize(40);
        assertThat(fit.get("peaks")).hasSize(1);
        assertThat(fit.at("/peaks/0/r_ohm").asDouble()).isCloseTo(0.01, withinPercentage(1));
        assertThat(fit.at("/peaks/0/tau_s").asDouble()).isCloseTo(0.01, withinPercentage(5));
        List<String> lines = Files.readAllLines(table);
        int column = List.of(lines.get(0).split(",", -1)).indexOf("gamma_ohm");
        double sumOhm = lines.stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[column]))
                .sum();
        assertThat(sumOhm * Math.log(10) / 10).isCloseTo(0.01, withinPercentage(1));
    }

    @Test
    void aBatchRefusesWhatIsCorruptAndWarnsOfDrift() throws IOException {
        Run run = Run.of(
                home,
                "drt",
                "--csv",
                sweep("jump.csv", hz -> hz > 400 ? 1.5 : 1),
                "absent.csv",
                sweep("drift.csv", hz -> 1 - 0.1 / (1 + hz)));

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out().lines().skip(1))
                .satisfiesExactly(
                        line -> assertThat(line).contains("jump.csv", ",unstable,,,"),
                        line -> assertThat(line).contains("absent.csv", ",unreadable,,,"),
                        line -> assertThat(line).contains("drift.csv", ",ok,1,", "peaks may be wrong"));
        assertThat(run.err()).contains("2 of 3");
    }

    @Test
    void aMeasurementIsNamedByItsId() throws IOException {
        assertThat(Run.of(home, "drt", measure("sweep")).succeeded().out()).contains("(simulated)", "not Rs", "Peak");
        Run narrow = Run.of(home, "drt", measure("classic"));
        assertThat(narrow.status()).isEqualTo(1);
        assertThat(narrow.err()).contains("sweep method");
    }

    private String measure(String method) throws IOException {
        return Run.of(home, "measure", "--device", "sim", "--seed", "1", "--method", method, "--json")
                .succeeded()
                .object()
                .get("id")
                .asText();
    }

    @Test
    void aRealCellShowsItsArcsAndMarksItsDiffusion() throws IOException {
        Path file = Prerequisites.data("spectra/panasonic-18650pf/25degC/3541_EIS00012.csv");
        JsonNode fit =
                Run.of(home, "drt", "--json", file.toString()).succeeded().object();

        assertThat(fit.get("peaks")).map(peak -> peak.path("edge").asText()).containsExactly("", "", "slow");
        assertThat(fit.get("rms_residual").asDouble()).isLessThan(0.006);
    }
}
