package dev.ohmic.cli.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ohmic.cli.Run;
import dev.ohmic.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

class CircuitCommandTest {
    /** The circuit in examples/README.md. */
    private static final String TRUE_CIRCUIT = "L0-R0-p(R1,C1)-p(R2,C2)-W1";

    private static final String EXAMPLE =
            Prerequisites.project("examples/spectrum.csv").toString();

    @TempDir
    Path home;

    private Run ohmic(String... arguments) {
        return Run.of(home, arguments);
    }

    private static String rows(DoublePredicate hz) throws IOException {
        return Files.readAllLines(Path.of(EXAMPLE)).stream()
                .filter(line -> line.startsWith("F") || hz.test(Double.parseDouble(line.split(",", 2)[0])))
                .collect(Collectors.joining("\n", "", "\n"));
    }

    private String save(String name, String content) throws IOException {
        return Files.writeString(home.resolve(name), content).toString();
    }

    @Test
    void theExampleGivesItsCircuitAndItsValues() throws IOException {
        JsonNode fit = ohmic("circuit", EXAMPLE, "--json").succeeded().object();
        assertThat(fit.get("circuit").asText()).isEqualTo(TRUE_CIRCUIT);
        Map.of("L0", 4e-7, "R0", 0.02, "R1", 0.003, "C1", 0.4 / 3, "R2", 0.006, "W1", 0.0015 / Math.sqrt(2))
                .forEach((name, value) -> assertThat(
                                fit.at("/parameters/" + name + "/value").asDouble())
                        .isCloseTo(value, withinPercentage(0.01)));
        assertThat(fit.get("warnings")).isEmpty();
        assertThat(fit.has("rs_ohm")).isFalse();
        assertThat(home).as("the store was never opened").isEmptyDirectory();
        assertThat(ohmic("circuit", EXAMPLE, "--circuit", TRUE_CIRCUIT).out())
                .containsPattern("R0 +20\\.0000\\d* ± [\\d.]+ mΩ")
                .containsPattern("L0 +\\(400\\.00\\d* ± [\\d.]+\\)e-9 H");
    }

    @Test
    void aPoorFitSaysSoAndItsResidualsAreTheDistanceFromTheData() throws IOException {
        Run run =
                ohmic("circuit", EXAMPLE, "--json", "--circuit", "R0-p(R1,C1)").succeeded();
        assertThat(run.err()).contains("The fit is poor");
        JsonNode fit = run.object();
        double squares = 0;
        for (int i = 0; i < fit.get("spectrum").size(); i++) {
            double re = fit.at("/spectrum/" + i + "/re_ohm").asDouble();
            double im = fit.at("/spectrum/" + i + "/im_ohm").asDouble();
            double reLeft = (re - fit.at("/fitted/" + i + "/re_ohm").asDouble()) / Math.hypot(re, im);
            assertThat(fit.at("/residuals/" + i + "/re").asDouble()).isCloseTo(reLeft, within(1e-12));
            squares +=
                    reLeft * reLeft + Math.pow(fit.at("/residuals/" + i + "/im").asDouble(), 2);
        }
        assertThat(fit.get("rms_residual").asDouble())
                .isCloseTo(Math.sqrt(squares / fit.get("spectrum").size()), within(1e-9));
    }

    @Test
    void aSweepThatStopsShortOfTheCrossingHasAnR0AndNoRs() throws IOException {
        Run run = ohmic("circuit", save("short.csv", rows(hz -> hz < 450)), "--json", "--circuit", TRUE_CIRCUIT);
        assertThat(run.succeeded().object().at("/parameters/R0/value").asDouble())
                .isCloseTo(0.02, withinPercentage(0.1));
        assertThat(run.err()).contains("R0 is extrapolated").doesNotContain("Rs");

        Run far = ohmic("circuit", save("far.csv", rows(hz -> hz < 11)), "--json", "--circuit", "R0-p(R1,C1)-W1");
        assertThat(far.object().at("/parameters/R0/identified").asBoolean(true)).isFalse();
        assertThat(far.err()).contains("R0 is not identified: it is a long extrapolation");
    }

    @Test
    void aBatchGoesOnPastWhatItCannotFit() throws Exception {
        String twice = save("<two>.csv", rows(hz -> true) + rows(hz -> true).split("\n", 2)[1]);
        String few = save("few.csv", rows(hz -> hz > 400 && hz < 1100));
        String jump = save("jump.csv", rows(hz -> hz > 600) + doubled(rows(hz -> hz < 600)));
        String plot = home.resolve("fits.svg").toString();
        Run run =
                ohmic("circuit", twice, few, jump, "=gone", "--circuit", TRUE_CIRCUIT + "-R5", "--csv", "--plot", plot);
        assertThat(run.status()).isOne();
        List<List<String>> table =
                run.out().lines().map(line -> List.of(line.split(",", -1))).toList();
        assertThat(table)
                .extracting(row -> row.get(6))
                .containsExactly("status", "ok", "ok", "not_fitted", "unstable", "unreadable");
        assertThat(table.get(0)).containsSequence("R0", "R0_uncertainty");
        assertThat(table.get(1)).contains("R0 R5");
        assertThat(table.get(5)).startsWith("'=gone");
        assertThat(run.err()).contains("#2: Warning: Not identified", "Nothing was fitted to 3 of 5.");
        Document svg = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(Path.of(plot).toFile());
        assertThat(svg.getElementsByTagName("circle").getLength()).isEqualTo(2 * 3 * 51);
        assertThat(svg.getDocumentElement().getTextContent()).contains("<two>.csv #2");

        JsonNode second = ohmic("circuit", twice, "--index", "2", "--json", "--circuit", "R0")
                .object();
        assertThat(second.get("index").asInt()).isEqualTo(2);
    }

    private static String doubled(String rows) {
        return rows.lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(row -> row[0] + "," + 2 * Double.parseDouble(row[1]) + "," + 2 * Double.parseDouble(row[2]))
                .collect(Collectors.joining("\n"));
    }

    @Test
    void aStoredMeasurementIsFittedByItsId() throws IOException {
        String id = ohmic("measure", "--json", "--seed", "1", "--sim-cell", EXAMPLE)
                .object()
                .get("id")
                .asText();
        JsonNode fit = ohmic("circuit", id, "--json").succeeded().object();
        assertThat(fit.get("simulated").asBoolean()).isTrue();
        assertThat(fit.get("rms_residual").asDouble()).isLessThan(0.02);
        assertThat(fit.at("/parameters/R0/value").asDouble()).isCloseTo(0.02, withinPercentage(5));
        assertThat(ohmic("circuit", "0".repeat(8) + id.substring(8)).err()).contains("No measurement or file");
    }

    @Test
    void wrongUsageFitsNothing() {
        Run run = ohmic("circuit", EXAMPLE, "--circuit", "R0-p(R1;C1)");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("--circuit: At character 8", "R0-p(R1▶;C1)");
        assertThat(ohmic("circuit", EXAMPLE, "--csv", "--json").status()).isEqualTo(2);
    }
}
