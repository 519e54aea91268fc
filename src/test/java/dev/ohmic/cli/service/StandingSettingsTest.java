package dev.ohmic.cli.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ohmic.cli.Main;
import dev.ohmic.cli.Run;
import dev.ohmic.cli.common.Terminal;
import dev.ohmic.testing.Prerequisites;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StandingSettingsTest {
    @TempDir
    Path home;

    private Path write(String toml) throws IOException {
        return Files.writeString(home.resolve("ohmic.toml"), toml);
    }

    private Run run(Map<String, String> variables, String... arguments) {
        Map<String, String> environment = new HashMap<>(variables);
        environment.put("OHMIC_HOME", home.toString());
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new Terminal(
                        new BufferedReader(new StringReader("")), false, out, new PrintWriter(err, true), environment),
                arguments);
        return new Run(status, out.toString(), err.toString());
    }

    @Test
    void flagsBeatTheEnvironmentWhichBeatsTheFile() throws IOException {
        // The window refuses the cell, which spares the wait for a measurement.
        write(
                "\uFEFFformat-version = 1\r\nprecision = 1\ntime-limit = 3\nmains = 50\nmax-voltage = 2.5\nfixture = 'a${user.name}'\n");
        JsonNode result = run(
                        Map.of("OHMIC_TIME_LIMIT", "4", "OHMIC_MAINS", "50", "OHMIC_METHOD", ""),
                        "measure",
                        "--mains",
                        "60",
                        "--json")
                .object();
        assertThat(result.get("precision").asDouble()).isEqualTo(0.01);
        assertThat(result.get("time_limit_s").asDouble()).isEqualTo(4);
        assertThat(result.get("mains_hz").asInt()).isEqualTo(60);
        assertThat(result.get("method").asText()).isEqualTo("adaptive");
        assertThat(result.get("fixture").asText()).isEqualTo("a${user.name}");
        assertThat(result.get("max_cell_v").asDouble()).isEqualTo(2.5);
        assertThat(result.has("rs_ohm")).isFalse();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "prot = 80|'prot' is not a setting. They are: ",
                "sim-fault = 'no-cell'|is not a setting",
                "port = 'eighty'|'eighty' is not an int",
                "port = [1, 2]|takes one value",
                "method = 'fast'|'fast' is not one of adaptive",
                "max-voltage = nan|takes a number",
                "precision = 99|--precision is set by",
                "device = /dev/secret|not valid TOML",
                "mains = 60|not valid TOML",
                "[serve]|no sections",
                "format-version = 2|newer Ohmic"
            })
    void aBadLineIsNamedAndNothingIsMeasured(String line, String complaint) throws IOException {
        Path file = write("# A station\nmains = 50\n" + line + "\n");
        Run run = Run.of(home, "measure");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(file + ", line 3", complaint).doesNotContain("secret");
        assertThat(home.resolve("ohmic.db")).doesNotExist();
    }

    @Test
    void aBadVariableOrAMissingFileIsNamed() {
        assertThat(run(Map.of("OHMIC_PORT", "x"), "serve").err()).contains("OHMIC_PORT: ");
        assertThat(run(Map.of("OHMIC_PORT", "70000"), "serve").err()).contains("65535", "set by OHMIC_PORT");
        String missing = home.resolve("missing.toml").toString();
        assertThat(Run.of(home, "--settings", missing, "measure").err()).contains(missing);
        assertThat(Run.of(home, "measure", "--settings", missing).err()).contains(missing);
        assertThat(run(Map.of("OHMIC_SETTINGS", missing), "measure").err()).contains(missing);
    }

    @Test
    void helpAndCommandsWithoutSettingsDoNotReadTheFile() throws IOException {
        write("not TOML");
        Run.of(home, "serve", "--help").succeeded();
        Run.of(home, "rs", Prerequisites.project("examples/spectrum.csv").toString())
                .succeeded();
    }

    @Test
    void theUsualDeviceGivesWayToFilesAndTheSimulator() throws IOException {
        Path port = home.resolve("unplugged");
        write("device = '" + port + "'\ndriver = 'rc3563'\nbaud = 9600\nmax-voltage = 2.5\n");
        assertThat(Run.of(home, "measure", "--json").object().at("/device/port").asText())
                .isEqualTo(port.toString());
        assertThat(Run.of(home, "measure", "--json", "--device", "sim")
                        .object()
                        .at("/device/driver")
                        .asText())
                .isEqualTo("ohmic");
        assertThat(Run.of(
                                home,
                                "grade",
                                "--profile",
                                Prerequisites.project("examples/profile.toml").toString(),
                                Prerequisites.project("examples/spectrum.csv").toString())
                        .succeeded()
                        .out())
                .containsOnlyOnce("spectrum");
        Run.of(home, "calibrate", "--list").succeeded();
    }

    @Test
    void aListRepeatsItsOption() throws IOException {
        write("device = ['left=sim', 'right=" + home.resolve("unplugged") + "']\nrequire-token = true\n");
        assertThat(Run.of(home, "doctor").out()).contains("SIMULATED", "no serial port " + home.resolve("unplugged"));
        assertThat(Run.of(home, "measure").err()).contains("Give --device once", "line 1");
        assertThat(run(Map.of("OHMIC_DEVICE", "a=sim;b=sim"), "doctor")
                        .succeeded()
                        .out())
                .doesNotContain("unplugged");
    }

    @Test
    void theExampleIsSoundWithEveryLineSwitchedOn() throws IOException {
        write(Files.readString(Prerequisites.project("examples/ohmic.toml")).replaceAll("(?m)^# ([a-z-]+ = )", "$1"));
        JsonNode settings = Run.of(home, "doctor", "--json", "--device", "sim")
                .succeeded()
                .objects()
                .get(1);
        assertThat(settings.get("detail").asText()).contains("device (line", "max-voltage (line");
    }
}
