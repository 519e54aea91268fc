package dev.ohmic.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ohmic.cli.common.Terminal;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What a finished command left behind. */
public record Run(int status, String out, String err) {
    /** Runs a command in this process, which is much quicker than {@link OhmicProcess}. */
    public static Run of(Path home, String... arguments) {
        return typing(home, "", arguments);
    }

    /** The same, with this text piped to stdin. */
    public static Run typing(Path home, String input, String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new Terminal(
                        new BufferedReader(new StringReader(input)),
                        false,
                        out,
                        new PrintWriter(err, true),
                        Map.of("OHMIC_HOME", home.toString())),
                arguments);
        return new Run(status, out.toString(), err.toString());
    }

    public Run succeeded() {
        assertThat(status).as("exit status, with stderr: %s", err).isZero();
        return this;
    }

    /** Stdout as JSON Lines. Anything else on it fails the test. */
    public List<JsonNode> objects() throws IOException {
        ObjectMapper json = new ObjectMapper();
        List<JsonNode> objects = new ArrayList<>();
        for (String line : out.lines().toList()) {
            assertThat(line).startsWith("{").endsWith("}");
            objects.add(json.readTree(line));
        }
        return objects;
    }

    public JsonNode object() throws IOException {
        List<JsonNode> objects = objects();
        assertThat(objects).hasSize(1);
        return objects.get(0);
    }
}
