package dev.ohmic.cli.logs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ohmic.cli.Run;
import dev.ohmic.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The figures of docs/analysing/validation.md. The logs are by Kollmeyer and others, under CC BY 4.0. */
class ModelCommandsTest {
    private static final String PANASONIC_25 = "03-11-17_08.47 25degC_5Pulse_HPPC_Pan18650PF.mat";

    @TempDir
    Path home;

    @ParameterizedTest
    @CsvSource({
        "1, fitted, 20.5, 8.9, 25.7",
        "2, fitted, 18.2, 8.6, 23.7",
        "3, fitted, 16.6, 8.6, 23.4",
        "1, edge, 19.9, 9.0, 26.4",
        "2, edge, 19.9, 8.7, 23.8",
        "3, edge, 19.9, 8.7, 24.0"
    })
    void reproducesOzcanAndArabaci(String branches, String r0, double r0Milliohm, double uddsMv, double us06Mv)
            throws IOException {
        JsonNode point = fit(
                        lg("549_HPPC_parsed"), "--ocv", lg("549_C20DisCh"), "--constant", "--rc", branches, "--r0", r0)
                .object();

        assertThat(1000 * point.get("r0_ohm").asDouble()).isCloseTo(r0Milliohm, withinPercentage(3));
        assertThat(rmseMv(lg("551_UDDS_processed"))).isCloseTo(uddsMv, withinPercentage(6));
        assertThat(rmseMv(lg("551_US06_parsed"))).isCloseTo(us06Mv, withinPercentage(6));
    }

    @Test
    void theDefaultsBeatThem() throws IOException {
        fit(lg("549_HPPC_parsed"), "--ocv", lg("549_C20DisCh"));

        assertThat(rmseMv(lg("551_UDDS_processed"))).isLessThan(7.5);
        assertThat(rmseMv(lg("551_US06_parsed"))).isLessThan(22);
    }

    @Test
    void reproducesJoshiAndOthers() throws IOException {
        List<JsonNode> points = fit(
                        panasonic(PANASONIC_25),
                        panasonic("03-27-17_09.06 10degC_5Pulse_HPPC_Pan18650PF.mat"),
                        panasonic("05-20-17_10.44 0degC_5pulse_HPPC_Pan18650PF.mat"),
                        panasonic("06-07-17_12.29 n10degC_5pulse_HPPC_Pan18650PF.mat"),
                        panasonic("06-15-17_11.31 n20degC_5Pulse_HPPC_Pan18650PF.mat"),
                        "--rc=2",
                        "--capacity=2.9")
                .objects();

        double[] tableOneMilliohm = {20.5, 20.9, 20.2, 20.4, 20.1, 20.8, 21.1};
        for (int index = 0; index < tableOneMilliohm.length; index++) {
            double soc = 0.3 + 0.1 * index;
            List<Double> coldestFirst = points.stream()
                    .filter(point -> Math.abs(point.get("soc").asDouble() - soc) < 0.02)
                    .map(point -> 1000 * point.get("r0_ohm").asDouble())
                    .toList();
            assertThat(coldestFirst).hasSize(5).isSortedAccordingTo(Comparator.reverseOrder());
            assertThat(coldestFirst.get(4)).isCloseTo(tableOneMilliohm[index], withinPercentage(15));
        }
    }

    @Test
    void predictsThePanasonicDriveCycles() throws IOException {
        fit(panasonic(PANASONIC_25));

        assertThat(rmseMv(panasonic("03-21-17_09.38 25degC_LA92_Pan18650PF.mat")))
                .isLessThan(13);
        assertThat(rmseMv(panasonic("03-20-17_01.43 25degC_US06_Pan18650PF.mat")))
                .isLessThan(25);
    }

    @Test
    void fitsASmallLogExportsItAndSparesOtherFiles() throws IOException {
        StringBuilder text = new StringBuilder("Time [s],Current [A],Voltage [V]\n");
        double branchV = 0;
        for (int row = 0; row < 900; row++) {
            double currentA = row > 50 && row <= 150 ? -2 : 0;
            branchV += (0.01 * currentA - branchV) * (1 - Math.exp(-0.1 / 5));
            text.append(row / 10.0 + "," + currentA + "," + (3.7 + 0.02 * currentA + branchV) + "\n");
        }
        String log = Files.writeString(home.resolve("pulse.csv"), text).toString();

        JsonNode point = fit(
                        log,
                        "--rc=1",
                        "--capacity=2",
                        "--export",
                        home.resolve("tables").toString())
                .object();

        assertThat(point.has("temperature_c")).isFalse();
        assertThat(point.at("/branches/0/c_f").asDouble()).isCloseTo(500, withinPercentage(1));
        assertThat(home.resolve("tables/c1.csv")).exists();
        assertThat(rmseMv(log)).isLessThan(0.1);
        assertThat(Run.of(home, "fit", log, "--rc=1", "--capacity=2").out()).contains("R0 mΩ", "20.0");
        assertThat(Run.of(home, "fit", log, "--capacity=2", "-o", log).err()).contains("is not a model");
        assertThat(Path.of(log)).hasContent(text.toString());
        assertThat(Run.of(home, "fit", log, "--rc=4").status()).isEqualTo(2);
        assertThat(Run.of(home, "validate", log, log).err()).contains("not valid JSON");
    }

    private Run fit(String... arguments) {
        return Run.of(
                        home,
                        Stream.concat(Stream.of("fit", "--json", "-o", model()), Stream.of(arguments))
                                .toArray(String[]::new))
                .succeeded();
    }

    private double rmseMv(String log) throws IOException {
        return 1000
                * Run.of(home, "validate", model(), log, "--json")
                        .succeeded()
                        .object()
                        .get("rmse_v")
                        .asDouble();
    }

    private String model() {
        return home.resolve("model.json").toString();
    }

    private static String lg(String name) {
        return Prerequisites.data("logs/lg-18650hg2/" + name + ".csv").toString();
    }

    private static String panasonic(String name) {
        return Prerequisites.data("logs/panasonic-18650pf/" + name).toString();
    }
}
