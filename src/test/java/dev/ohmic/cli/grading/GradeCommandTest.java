package dev.ohmic.cli.grading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ohmic.cli.OhmicProcess;
import dev.ohmic.cli.Run;
import dev.ohmic.testing.LongTrial;
import dev.ohmic.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GradeCommandTest {
    private static final String PROFILE =
            Prerequisites.project("examples/profile.toml").toString();
    private static final String SPECTRUM =
            Prerequisites.project("examples/spectrum.csv").toString();

    @TempDir
    Path home;

    @Test
    void twentyFourRealCellsGradeAsThirteenTenAndOne() throws IOException {
        List<String> arguments = new ArrayList<>(List.of("grade", "--profile", PROFILE, "--lot", "m50", "--json"));
        try (var files = Files.newDirectoryStream(Prerequisites.data("spectra/lg-m50-warwick"), "*25degC_50SOC*")) {
            files.forEach(file -> arguments.add(file.toString()));
        }

        Run run = Run.of(home, arguments.toArray(String[]::new)).succeeded();

        assertThat(column(run, "grade").stream().collect(Collectors.groupingBy(grade -> grade, Collectors.counting())))
                .isEqualTo(Map.of("A", 13L, "B", 10L, "reject", 1L));
        assertThat(lots("show", "m50").out())
                .contains("13 A, 10 B, 1 reject", "95.8 %")
                .doesNotContain("SIMULATED");
        Run suggested = lots("suggest", "m50");
        Run regraded = lots("regrade", "m50", "--profile", write("suggested.toml", suggested.out()), "--json");
        assertThat(regraded.object().at("/profile/name").asText()).isEqualTo("m50");
        assertThat(regraded.object().at("/summary/graded").asInt()).isEqualTo(24);
    }

    @Test
    void aBadLineDoesNotEndTheLot() throws IOException {
        Run run = Run.typing(
                home,
                "\uFEFF007\r\n\nbad\tid\n電池\n007\n",
                "grade",
                "--profile",
                PROFILE,
                "--lot",
                "l",
                "--seed",
                "1",
                "--json");

        assertThat(run.status()).isEqualTo(1);
        assertThat(column(run, "status")).containsExactly("ok", "unreadable", "ok", "ok");
        assertThat(column(run, "retest")).containsExactly("false", "", "false", "true");
        assertThat(run.err()).contains("line 3: ");
        assertThat(column(lots("cells", "l", "--json"), "cell_id")).containsExactly("007", "電池");
        assertThat(lots("undo", "l", "007", "--json").object().path("tests").asInt())
                .isEqualTo(1);
        assertThat(column(lots("history", "l", "007", "--json"), "kind")).containsExactly("test", "test", "undo");
        assertThat(lots().out()).contains("SIMULATED");

        Run mixed = Run.of(home, "grade", "--lot", "l", SPECTRUM);
        assertThat(mixed.status()).isEqualTo(1);
        assertThat(mixed.err()).contains("holds simulated readings");
    }

    @Test
    void aRejectIsDoneAndAFailedTestIsNot() throws IOException {
        String strict = profile("max_rs_mohm = 1");

        JsonNode reject = Run.typing(home, "a\n", "grade", "--profile", strict, "--json")
                .succeeded()
                .object();
        Run slipped = Run.typing(home, "a\n", "grade", "--profile", strict, "--sim-fault", "open-sense", "--json");

        assertThat(reject.path("grade").asText()).isEqualTo("reject");
        assertThat(reject.has("lot")).isFalse();
        assertThat(slipped.status()).isEqualTo(1);
        assertThat(slipped.object().has("grade")).isFalse();
    }

    @Test
    void filesAloneStoreNothingAndOutliveABadOne() throws IOException {
        Run run = Run.of(home, "grade", "--profile", PROFILE, "missing.csv", SPECTRUM, "--json");

        assertThat(run.status()).isEqualTo(1);
        assertThat(column(run, "grade")).containsExactly("", "A");
        assertThat(column(run, "cell_id")).containsExactly("", "spectrum");
        assertThat(run.out()).doesNotContain("profile_version", "excitation_s");
        assertThat(home).isEmptyDirectory();
    }

    @Test
    void aTemperatureCorrectsRsAndKeepsTheRawValue() throws IOException {
        String warm = profile("max_rs_mohm = 20\n[temperature]\nreference_c = 25\ncoefficient_percent_per_c = -1");

        assertThat(Run.of(home, "grade", "--profile", warm, SPECTRUM).status()).isEqualTo(2);
        JsonNode cold = Run.of(home, "grade", "--profile", warm, SPECTRUM, "--temperature", "15", "--json")
                .succeeded()
                .object();

        assertThat(cold.path("rs_ohm").asDouble()).isCloseTo(0.02089, within(1e-5));
        assertThat(cold.path("rs_corrected_ohm").asDouble()).isCloseTo(0.02089 / 1.1, within(1e-5));
        assertThat(cold.path("grade").asText()).isEqualTo("A");
    }

    @Test
    void aLotKeepsItsProfileUntilItIsRegraded() throws IOException {
        Run.of(home, "grade", "--profile", PROFILE, "--lot", "l", SPECTRUM).succeeded();
        assertThat(Run.of(home, "grade", "--profile", profile("max_rs_mhom = 1"), SPECTRUM)
                        .err())
                .contains("Line 4", "max_rs_mhom");
        String other = profile("max_rs_mohm = 30\nmin_capacity_ah = 4");
        assertThat(Run.of(home, "grade", "--profile", other, "--lot", "l", SPECTRUM)
                        .err())
                .contains("ohmic lots regrade");

        lots("regrade", "l", "--profile", other);
        Run imported = lots("import", "l", write("c.csv", "cell_id,capacity_mah\nspectrum,3100\n"), "--json");

        assertThat(imported.object().path("regraded").asInt()).isEqualTo(1);
        assertThat(lots("export", "l").out())
                .hasLineCount(2)
                .contains("spectrum,reject,", ",3.1,")
                .endsWith("\r\n");
        Path workbook = home.resolve("l.xlsx");
        lots("export", "l", "-o", workbook.toString());
        assertThat(Files.readAllBytes(workbook)).startsWith('P', 'K');
        assertThat(Run.of(home, "lots", "export", "l", "-o", workbook.toString())
                        .err())
                .contains("exists already");
        assertThat(Run.of(home, "lots", "show", "other").err()).contains("no lot 'other'");
    }

    @Test
    void handsFreeNumbersTheCells() throws IOException {
        Run run = Run.of(
                        home,
                        "grade",
                        "--profile",
                        PROFILE,
                        "--lot",
                        "l",
                        "--hands-free",
                        "--prefix",
                        "K-",
                        "--sim-crate",
                        "2",
                        "--seed",
                        "1",
                        "--json")
                .succeeded();

        assertThat(column(run, "cell_id").stream().distinct()).containsExactly("K-0001", "K-0002");
        assertThat(lots("show", "l", "--json").object().at("/summary/graded").asInt())
                .isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"--hands-free", "--prefix=K", "--tones=100", "--temperature=NaN", "--lot= ", "x.csv,--seed=1"})
    void wrongUsageStoresNothing(String options) {
        Run run = Run.of(
                home,
                Stream.concat(Stream.of("grade", "--profile", PROFILE), Stream.of(options.split(",", -1)))
                        .toArray(String[]::new));

        assertThat(run.status()).as(run.err()).isEqualTo(2);
        assertThat(home).isEmptyDirectory();
    }

    @Test
    @LongTrial
    void aKillInMidLotLosesNoReportedResult() throws Exception {
        List<String> ids =
                IntStream.rangeClosed(1, 200).mapToObj(number -> "c" + number).toList();
        List<JsonNode> reported;
        try (OhmicProcess line = OhmicProcess.startCalibrated(
                home, "grade", "--profile", PROFILE, "--lot", "l", "--sim-cell", "crate", "--json")) {
            line.typeAndClose(String.join("\n", ids));
            line.awaitLine(3);
            Run killed = line.signal("KILL");
            assertThat(killed.status()).isEqualTo(137);
            reported = killed.objects();
        }

        List<JsonNode> kept = lots("cells", "l", "--json").objects();
        // One more may have been committed in the instant before it could be printed.
        assertThat(kept.size() - reported.size()).isBetween(0, 1);
        for (int index = 0; index < reported.size(); index++) {
            for (String field : List.of("cell_id", "test_id", "rs_ohm", "grade")) {
                assertThat(kept.get(index).get(field))
                        .isNotNull()
                        .isEqualTo(reported.get(index).get(field));
            }
        }
        Run resumed = Run.typing(home, ids.get(kept.size()), "grade", "--lot", "l", "--sim-cell", "crate")
                .succeeded();
        assertThat(resumed.err()).contains("Resuming lot l after cell " + ids.get(kept.size() - 1));
        assertThat(column(lots("cells", "l", "--json"), "cell_id")).isEqualTo(ids.subList(0, kept.size() + 1));
    }

    private Run lots(String... arguments) {
        return Run.of(
                        home,
                        Stream.concat(Stream.of("lots"), Stream.of(arguments)).toArray(String[]::new))
                .succeeded();
    }

    private String profile(String limits) throws IOException {
        return write("own.toml", "name = 'own'\n[[grade]]\nname = 'A'\n" + limits + "\n");
    }

    private String write(String name, String text) throws IOException {
        return Files.writeString(home.resolve(name), text).toString();
    }

    private static List<String> column(Run run, String field) throws IOException {
        return run.objects().stream().map(object -> object.path(field).asText()).toList();
    }
}
