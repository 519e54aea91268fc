package dev.ohmic.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ohmic.cli.common.Terminal;
import dev.ohmic.testing.Prerequisites;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
    @TempDir
    Path home;

    private Run ohmic(String... arguments) {
        return Run.of(home, arguments);
    }

    @Test
    void whatMeasurePrintsIsWhatResultsFindsLater() throws IOException {
        JsonNode first = ohmic(
                        "measure", "--method", "classic", "--cell-id", "@007", "--mains", "60", "--seed", "1", "--json")
                .succeeded()
                .object();
        assertThat(first.fieldNames())
                .toIterable()
                .contains(
                        "id",
                        "cell_id",
                        "status",
                        "message",
                        "rs_ohm",
                        "rs_uncertainty_ohm",
                        "crossing_hz",
                        "r_1khz_ohm",
                        "voltage_v",
                        "excitation_s",
                        "elapsed_s",
                        "calibrated",
                        "simulated",
                        "spectrum");
        assertThat(first.get("mains_hz").asInt()).isEqualTo(60);
        assertThat(ohmic("measure", "--cell-id", "Zelle-Ä", "--count", "2", "--seed", "2")
                        .succeeded()
                        .out()
                        .lines())
                .hasSize(2)
                .allSatisfy(line -> assertThat(line).contains("Zelle-Ä", " ± ", "mΩ", "SIMULATED"));

        String id = first.get("id").asText();
        assertThat(ohmic("results", id, "--json").object()).isEqualTo(first);
        assertThat(ohmic("results", "--search", "007", "--json").object()).isEqualTo(first);
        assertThat(ohmic("results", "--json").objects()).hasSize(3).endsWith(first);
        assertThat(ohmic("results", "--csv", "--limit", "2").out().lines()).hasSize(3);
        assertThat(ohmic("results", "--csv").out()).contains(",'@007,ok,true,");
        assertThat(ohmic("results", id).out()).contains("SIMULATED", "@007", "Crossing", "1000 Hz", "µΩ for each nH");
        Run table = ohmic("results", "--limit", "2").succeeded();
        assertThat(table.out()).contains("SIMULATED").doesNotContain(id);
        assertThat(table.err()).contains("older");
    }

    @Test
    void aMissingDeviceFailsAndIsNeverSimulated() throws IOException {
        String port = home.resolve("no-such-port").toString();
        Run run = ohmic("measure", "--device", port, "--json");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.object().toString())
                .contains("\"status\":\"device_error\"", "\"simulated\":false")
                .doesNotContain("rs_ohm");
        assertThat(run.err()).contains(port);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mesure                                 | ohmic measure
            measure --count 0                      | --count must be from 1
            measure --count many                   | --count
            measure --mains 55                     | 50 or 60
            measure --method fast                  | classic
            measure --cell-id=                     | --cell-id
            measure --device=                      | --device is empty
            measure --driver other                 | ohmic
            measure --baud 0                       | --baud must be from
            measure --sim-cell potato              | potato
            measure --sim-fault gremlins           | corrupt-link
            measure --device no-such-port --seed 1 | do not apply
            measure --precision 0                  | --precision
            measure --time-limit NaN               | --time-limit
            measure --min-voltage 4 --max-voltage 3 | below the highest
            measure --fixture=                     | --fixture
            measure --continuous --count 2         | Choose one
            calibrate --standard 0.02              | between 0.5 and 500
            calibrate --valid-days 0               | --valid-days must be from
            calibrate --list --standard 20         | does not go with
            calibrate --device no-such-port        | no terminal
            serve --precision 9                    | --precision
            simulate --mains 0                     | 50 or 60
            serve --port 70000                     | --port must be from
            results --json --csv                   | Choose one
            results some-id --limit 1              | Leave out
            results --limit 1001                   | --limit must be from
            """)
    void wrongUsageNamesTheCauseAndTouchesNothing(String line, String advice) {
        Run run = ohmic(line.split(" "));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(advice, "--help").doesNotContain("Exception");
        assertThat(home).isEmptyDirectory();
    }

    @Test
    void anUnknownIdFailsButAnEmptyHistoryDoesNot() {
        assertThat(ohmic("results", "nothing").status()).isEqualTo(1);
        assertThat(ohmic("results", "--json")).isEqualTo(new Run(0, "", ""));
    }

    @Test
    void aDamagedDatabaseIsOneLineOfAdvice() throws IOException {
        Files.writeString(home.resolve("ohmic.db"), "not a database ".repeat(100));
        Run run = ohmic("measure", "--json");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).hasLineCount(1).contains("is damaged", "Restore a backup");
    }

    @Test
    void anExportThatCannotBeWrittenFails() throws IOException {
        Writer closed = Writer.nullWriter();
        closed.close();
        StringWriter err = new StringWriter();
        Terminal terminal = new Terminal(
                new BufferedReader(Reader.nullReader()),
                false,
                closed,
                new PrintWriter(err),
                Map.of("OHMIC_HOME", home.toString()));
        assertThat(Main.run(terminal, "results", "--csv")).isEqualTo(1);
        assertThat(err.toString()).contains("Stream closed").doesNotContain("Exception");
    }

    @Test
    void devicesOffersTheSimulatorFirst() throws IOException {
        assertThat(ohmic("devices", "--json")
                        .succeeded()
                        .objects()
                        .get(0)
                        .get("port")
                        .asText())
                .isEqualTo("sim");
    }

    @Test
    void theManualNamesEveryOption() throws IOException {
        String manual = Files.readString(Prerequisites.project("docs/automating/cli.md"));
        List<String> commands = Pattern.compile("(?m)^  ([a-z]+)  ")
                .matcher(ohmic("--help").out())
                .results()
                .map(match -> match.group(1))
                .toList();
        assertThat(commands).contains("serve", "measure", "simulate", "devices", "results");
        for (String command : commands) {
            Pattern.compile("--[a-z][a-z-]+")
                    .matcher(ohmic(command, "--help").succeeded().out())
                    .results()
                    .forEach(option -> assertThat(manual).contains("## " + command, option.group()));
        }
    }
}
