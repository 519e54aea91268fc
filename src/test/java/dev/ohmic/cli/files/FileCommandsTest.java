package dev.ohmic.cli.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ohmic.cli.Run;
import dev.ohmic.cli.devices.SimulatedCellChoice;
import dev.ohmic.testing.Prerequisites;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileCommandsTest {
    /** The crossing of the circuit in examples/README.md, by bisection on its closed form. */
    private static final double TRUE_RS_OHM = 0.02089035;

    @TempDir
    Path home;

    private Run ohmic(String... arguments) {
        return Run.of(home, arguments);
    }

    private static String example(String name) {
        return Prerequisites.project("examples/" + name).toString();
    }

    private String save(String name, String content) throws IOException {
        return Files.writeString(home.resolve(name), content).toString();
    }

    private JsonNode rs(String file) throws IOException {
        return ohmic("rs", "--json", file).succeeded().object();
    }

    private String export(String id, String format) throws IOException {
        return save(
                format + ".csv",
                ohmic("export", id, "--format", format).succeeded().out());
    }

    @Test
    void theExamplesGiveTheirCircuitsCrossing() throws IOException {
        JsonNode spectrum = rs(example("spectrum.csv"));
        assertThat(spectrum.get("rs_ohm").asDouble()).isCloseTo(TRUE_RS_OHM, withinPercentage(0.01));
        assertThat(spectrum.get("crossing_hz").asDouble()).isCloseTo(623.93, withinPercentage(0.1));
        assertThat(spectrum.get("r_1khz_ohm").asDouble()).isCloseTo(0.02042578, withinPercentage(0.001));
        assertThat(spectrum.at("/kramers_kronig/passed").asBoolean()).isTrue();
        assertThat(spectrum.get("warnings")).isEmpty();
        assertThat(spectrum.fieldNames())
                .toIterable()
                .doesNotContain("rs_uncertainty_ohm", "excitation_s", "voltage_v");

        JsonNode capture = rs(example("capture.csv"));
        assertThat(capture.get("spectrum")).hasSize(7);
        assertThat(capture.get("rs_ohm").asDouble()).isCloseTo(TRUE_RS_OHM, withinPercentage(0.2));
        assertThat(capture.get("voltage_v").asDouble()).isCloseTo(3.7, within(1e-3));
        assertThat(rs(example("drifting.csv")).get("warnings").toString()).contains("fails the Kramers-Kronig test");
        assertThat(home).as("the store was never opened").isEmptyDirectory();
    }

    @Test
    void everyCommandInTheExamplesPageWorks() throws IOException {
        List<String> commands = Files.readAllLines(Path.of(example("README.md"))).stream()
                // The service never returns; ExampleScriptsTest runs it.
                .filter(line -> line.startsWith("./ohmic ") && !line.startsWith("./ohmic serve"))
                .toList();
        assertThat(commands).hasSizeGreaterThan(4);
        for (String command : commands) {
            String[] arguments = Stream.of(command.replaceFirst(" +#.*", "").split(" +"))
                    .skip(1)
                    .map(word -> word.startsWith("examples/")
                            ? Prerequisites.project(word).toString()
                            : word)
                    .toArray(String[]::new);
            assertThat(ohmic(arguments).succeeded().out()).as(command).isNotBlank();
        }
    }

    @Test
    void aBadFileIsReportedAndTheRestStillRun() throws IOException {
        String bad = save("bad.csv", "not a spectrum\n");
        String missing = home.resolve("missing.csv").toString();
        Run run = ohmic("rs", "--json", bad, missing, example("spectrum.csv"));
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.objects())
                .map(json -> json.get("status").asText())
                .containsExactly("unreadable", "unreadable", "ok");
        assertThat(run.objects().get(0).get("file").asText()).isEqualTo(bad);
        assertThat(run.err())
                .contains(bad + ": " + run.objects().get(0).get("message").asText(), missing, "2 of 3");
        assertThat(ohmic("rs", bad, example("spectrum.csv")).out().lines())
                .hasSize(2)
                .last()
                .asString()
                .contains("20.89 mΩ", "passed");
    }

    @Test
    void noCrossingFailsAndStillPrintsWhatIsKnown() throws IOException {
        Run run = ohmic(
                "rs",
                "--json",
                save("low.csv", "frequency_hz,re_ohm,im_ohm\n100,0.03,-0.004\n300,0.027,-0.003\n1000,0.025,-0.001\n"));
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.object().get("status").asText()).isEqualTo("no_crossing");
        assertThat(run.object().has("rs_ohm")).isFalse();
        assertThat(run.object().get("r_1khz_ohm").asDouble()).isEqualTo(0.025);
        assertThat(run.err()).contains("still capacitive at 1000 Hz");
    }

    @Test
    void aDoubtfulCrossingIsWarnedOf() throws IOException {
        String rows =
                "10,0.034,-0.002\n20,0.033,0.001\n40,0.032,-0.002\n100,0.03,-0.002\n1000,0.025,0.001\n2000,0.025,0.004\n";
        assertThat(rs(save("doubtful.csv", "frequency_hz,re_ohm,im_ohm\n" + rows))
                        .get("warnings")
                        .toString())
                .contains("turns inductive 2 times", "wide gap, from 100 Hz to 1000 Hz");
    }

    @ParameterizedTest
    @CsvSource({"--tones,1x", "--tones,NaN", "--sample-rate,0", "--columns,potato"})
    void aBadOptionIsWrongUsage(String option, String value) {
        Run run = ohmic("rs", option, value, example("capture.csv"));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(option, value);
        assertThat(run.out()).isEmpty();
    }

    @Test
    void exportsReadBackToTheSameAnswer() throws IOException {
        JsonNode measured = ohmic("measure", "--method", "classic", "--cell-id", "007", "--seed", "1", "--json")
                .succeeded()
                .object();
        String id = measured.get("id").asText();
        for (String format : List.of("spectrum", "capture", "impedance-py")) {
            JsonNode read = rs(export(id, format));
            for (String field : List.of("rs_ohm", "rs_uncertainty_ohm", "crossing_hz", "r_1khz_ohm")) {
                assertThat(read.path(field).asDouble())
                        .as(format + " " + field)
                        .isCloseTo(measured.get(field).asDouble(), withinPercentage(1e-7));
            }
            for (String field : List.of("cell_id", "simulated", "calibrated", "crossing_method")) {
                assertThat(read.get(field)).as(format + " " + field).isEqualTo(measured.get(field));
            }
        }
        Run bdf = ohmic("rs", export(id, "bdf")).succeeded();
        assertThat(bdf.out()).contains("SIMULATED");
    }

    @Test
    void aFailedRunGainsNoRsThroughAFile() throws IOException {
        JsonNode failed = ohmic("measure", "--sim-fault", "no-cell", "--seed", "1", "--json")
                .object();
        assertThat(failed.has("rs_ohm")).isFalse();
        String id = failed.get("id").asText();
        Run refused = ohmic("export", id);
        assertThat(refused.status()).isEqualTo(1);
        assertThat(refused.err()).contains("no spectrum to trust");

        // Samples that do cross the axis, in the form that a failed run exports them: with no uncertainty.
        String good = ohmic("measure", "--seed", "1", "--json")
                .succeeded()
                .object()
                .get("id")
                .asText();
        String samples =
                ohmic("export", good, "--format", "capture").out().replaceFirst("# rs_uncertainty_ohm.*\n", "");
        Run reread = ohmic("rs", "--json", save("failed.csv", samples));
        assertThat(reread.err()).contains("a run that failed");
        assertThat(reread.status()).isEqualTo(1);
        assertThat(reread.object().has("rs_ohm")).isFalse();
    }

    @Test
    void aFileIsConvertedAndNeverOverwritten() throws IOException {
        Path output = home.resolve("out.csv");
        ohmic("export", "--file", example("capture.csv"), "-o", output.toString())
                .succeeded();
        Run again = ohmic("export", "--file", example("spectrum.csv"), "-o", output.toString());
        assertThat(again.status()).isEqualTo(1);
        assertThat(again.err()).contains("exists already");
        assertThat(rs(output.toString()).get("spectrum"))
                .isEqualTo(rs(example("capture.csv")).get("spectrum"));
        assertThat(ohmic("export").status()).isEqualTo(2);
        assertThat(ohmic("export", "--file", example("spectrum.csv"), "--index", "2")
                        .err())
                .contains("holds one spectrum");
    }

    @Test
    void theSimulatorTakesAfterAFile() throws IOException {
        assertThat(SimulatedCellChoice.of(example("spectrum.csv")).name()).isEqualTo("spectrum.csv");
        JsonNode measured = ohmic("measure", "--sim-cell", example("spectrum.csv"), "--seed", "1", "--json")
                .succeeded()
                .object();
        assertThat(measured.get("simulated").asBoolean()).isTrue();
        assertThat(measured.get("rs_ohm").asDouble()).isCloseTo(TRUE_RS_OHM, withinPercentage(0.2));
        Run bad = ohmic("measure", "--sim-cell", save("bad.csv", "not a spectrum\n"));
        assertThat(bad.status()).isEqualTo(1);
        assertThat(bad.err()).contains("--sim-cell", "bad.csv");
    }

    @Test
    void realSpectraAgreeWithAnIndependentChord() throws IOException {
        Path table = Prerequisites.data("spectra/crossings.csv");
        List<String[]> rows = Files.readAllLines(table).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
        List<JsonNode> results = ohmic(Stream.concat(
                                Stream.of("rs", "--json"),
                                rows.stream()
                                        .map(row -> table.resolveSibling(row[0]).toString()))
                        .toArray(String[]::new))
                .objects();
        assertThat(results).hasSize(807);
        assertThat(IntStream.range(0, rows.size())
                        .filter(row -> Math.abs(results.get(row).path("rs_ohm").asDouble()
                                                / Double.parseDouble(rows.get(row)[3])
                                        - 1)
                                < 0.005)
                        .count())
                .isGreaterThanOrEqualTo(799);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            C-DEIS_100-1000Hz.txt | 100,130,170,220,280,360,460,600,770,1000 | 0 | 28.18 | -2.65
            C-DEIS_100-1000Hz.txt | 100,130,170,220,280,360,460,600,770,1000 | 4 | 26.28 | -2.59
            C-DEIS_100-1000Hz.txt | 100,130,170,220,280,360,460,600,770,1000 | 9 | 23.94 | -1.70
            C-DEIS_1-10Hz.txt     |                                          | 0 | 35.13 | -1.48
            """)
    void realCapturesAgreeWithAnIndependentFit(
            String name, @Nullable String tones, int tone, double reMilliohm, double imMilliohm) throws IOException {
        List<String> arguments = new ArrayList<>(
                List.of("rs", "--json", "--columns", "time,current,voltage,_", "--sample-rate", "4000"));
        arguments.add(Prerequisites.data("captures/multisine/" + name).toString());
        if (tones != null) {
            arguments.add("--tones=" + tones);
        }
        JsonNode point =
                ohmic(arguments.toArray(String[]::new)).object().get("spectrum").get(tone);
        assertThat(Math.hypot(
                        1e3 * point.get("re_ohm").asDouble() - reMilliohm,
                        1e3 * point.get("im_ohm").asDouble() - imMilliohm))
                .isLessThan(0.003 * reMilliohm);
    }

    @Test
    void aLongBatchShowsProgress() {
        for (boolean inPlace : List.of(true, false)) {
            StringWriter err = new StringWriter();
            AtomicLong clockNs = new AtomicLong();
            BatchProgress progress = new BatchProgress(3, new PrintWriter(err), inPlace, clockNs::get);
            for (int file = 0; file < 3; file++) {
                progress.clear();
                progress.advance();
                clockNs.addAndGet(3_000_000_000L);
            }
            assertThat(err).hasToString("2 of 3 files" + (inPlace ? "\r            \r" : System.lineSeparator()));
        }
    }
}
