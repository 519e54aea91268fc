package dev.ohmic.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ohmic.testing.Prerequisites;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands of docs/getting-started.md, and holds their stdout to what the page shows. */
class GettingStartedTest {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\n(.*?)^```");
    private static final Pattern COMMAND = Pattern.compile("(?:seq (\\d+) (\\d+) \\| )?\\./ohmic ([\\w ./-]+)");
    private static final String LINES_LEFT_OUT = "...";

    /** An {@code sh} block, and the {@code text} block after it, if there is one. */
    private record Step(List<String> commands, List<String> shown) {}

    @TempDir
    Path home;

    @Test
    void theWalkGivesWhatThePageShows() throws Exception {
        // The simulated link keeps to real time. A quicker one changes no reading.
        Files.writeString(home.resolve("ohmic.toml"), "baud = 12000000\n");
        List<Step> steps = steps();
        Step serve = steps.get(0);
        assertThat(serve.commands()).containsExactly("./ohmic serve");
        assertThat(serve.shown()).hasSize(1);

        for (Step step : steps.subList(1, steps.size())) {
            List<String> printed = new ArrayList<>();
            for (String command : step.commands()) {
                printed.addAll(run(command).succeeded().out().lines().toList());
            }
            assertShows(step.shown(), printed);
        }

        // The service comes last here, so that it does not calibrate the simulator a second time.
        try (OhmicProcess service = OhmicProcess.start(home, "serve", "--port=0")) {
            String address = service.awaitLine(1);
            assertThat(address.replaceFirst(":\\d+/", ":8080/"))
                    .isEqualTo(serve.shown().get(0));
            JsonNode lot;
            try (InputStream body =
                    URI.create(address + "api/v1/lots/demo/cells").toURL().openStream()) {
                lot = new ObjectMapper().readTree(body);
            }
            assertThat(lot.get("cells").findValuesAsText("grade").stream()
                            .sorted()
                            .collect(joining()))
                    .as("the grades in the picture of the Lots page")
                    .isEqualTo("AAAAAABBBBBreject");
        }
        assertThat(home.resolve("report.html")).content().contains("demo", "312");
        assertThat(home.resolve("labels.html")).content().contains("<svg", "312");
    }

    private static List<Step> steps() throws IOException {
        List<Step> steps = new ArrayList<>();
        Matcher block = BLOCK.matcher(Files.readString(Prerequisites.project("docs/getting-started.md")));
        while (block.find()) {
            List<String> lines = block.group(2).lines().toList();
            assertThat(block.group(1)).isIn("sh", "text");
            if (block.group(1).equals("sh")) {
                steps.add(new Step(lines, new ArrayList<>()));
            } else {
                steps.get(steps.size() - 1).shown().addAll(lines);
            }
        }
        return steps;
    }

    private Run run(String line) {
        assertThat(line).matches(COMMAND);
        var command = COMMAND.matcher(line).results().findFirst().orElseThrow();
        String input = command.group(1) == null
                ? ""
                : IntStream.rangeClosed(Integer.parseInt(command.group(1)), Integer.parseInt(command.group(2)))
                        .mapToObj(id -> id + "\n")
                        .collect(joining());
        return Run.typing(
                home,
                input,
                Arrays.stream(words(command.group(3))).map(this::located).toArray(String[]::new));
    }

    /** The page works in the project's root. The test reads from there, and writes elsewhere. */
    private String located(String argument) {
        if (argument.startsWith("examples/")) {
            return Prerequisites.project(argument).toString();
        }
        return argument.endsWith(".html") ? home.resolve(argument).toString() : argument;
    }

    private static void assertShows(List<String> shown, List<String> printed) {
        int gap = shown.indexOf(LINES_LEFT_OUT);
        if (gap < 0) {
            assertThat(printed).hasSameSizeAs(shown);
        } else {
            assertThat(printed).hasSizeGreaterThanOrEqualTo(shown.size());
        }
        for (int line = 0; line < shown.size(); line++) {
            if (line != gap) {
                assertAlike(shown.get(line), printed.get(line < gap ? line : printed.size() - shown.size() + line));
            }
        }
    }

    /** Words and whole numbers must be equal. A decimal is a noisy reading: Rs is held tightest, its interval least. */
    private static void assertAlike(String shownLine, String printedLine) {
        String[] shown = words(shownLine);
        String[] printed = words(printedLine);
        String both = "'" + printedLine + "', shown as '" + shownLine + "'";
        assertThat(printed).as("%s", both).hasSameSizeAs(shown);
        for (int word = 0; word < shown.length; word++) {
            if (shown[word].matches("\\d+\\.\\d+")) {
                boolean isRs = word + 1 < shown.length && shown[word + 1].equals("±");
                boolean isInterval = word > 0 && shown[word - 1].equals("±");
                assertThat(Double.parseDouble(printed[word]))
                        .as("%s", both)
                        .isCloseTo(Double.parseDouble(shown[word]), withinPercentage(isRs ? 0.2 : isInterval ? 75 : 2));
            } else {
                assertThat(printed[word]).as("%s", both).isEqualTo(shown[word]);
            }
        }
    }

    private static String[] words(String line) {
        return line.strip().split(" +", -1);
    }
}
