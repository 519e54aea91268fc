package dev.ohmic.cli.promises;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ohmic.cli.Run;
import dev.ohmic.instrument.sim.Pace;
import dev.ohmic.instrument.sim.PseudoTerminalServer;
import dev.ohmic.instrument.sim.SimulatorSettings;
import dev.ohmic.station.DeviceChoice;
import dev.ohmic.station.Settings;
import dev.ohmic.station.Station;
import dev.ohmic.station.store.Store;
import dev.ohmic.testing.Prerequisites;
import dev.ohmic.web.WebServer;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Repeats commands and requests that a release answered, in order and in one data folder, and compares the shapes of
 * the answers. A call may end in {@code < INPUT}, its stdin or body, which is a file if it starts with {@code @}; and
 * in {@code > NAME}, after which {@code $NAME} is the answer's id and {@code $home/NAME} is the whole answer.
 */
@Timeout(300)
class CallsPromiseTest {
    private static final Pattern CALL = Pattern.compile("(\\S+) (.+?)(?: < (.+?))?(?: > (\\w+))?");
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final URI NO_SERVICE = URI.create("");

    @TempDir
    Path home;

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Map<String, String> names = new HashMap<>();

    @Test
    void everyReleasedCallIsAnsweredAlike() throws Exception {
        names.put("home", home.toString());
        names.put("examples", Prerequisites.project("examples").toString());
        assertAnswered("commands.txt", NO_SERVICE);

        // The requests go on from the commands' calibration, lot and model, which are dear to make twice.
        DeviceChoice simulator =
                new DeviceChoice.Virtual(SimulatorSettings.DEFAULT.withSeed(1).withPace(Pace.VIRTUAL));
        try (Store store = Store.open(home);
                Station station = new Station(simulator, store.measurements(), store.calibrations());
                WebServer server = WebServer.start(station, store, Settings.DEFAULT, "127.0.0.1", 0)) {
            station.keepConnected();
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> station.state().connected() && !station.state().busy());
            URI api = URI.create(server.url()).resolve("/api/v1/");
            Stream<String> stream = client.send(
                            HttpRequest.newBuilder(api.resolve("events")).build(), BodyHandlers.ofLines())
                    .body();
            List<String> heard = new CopyOnWriteArrayList<>();
            var unused = CompletableFuture.runAsync(() -> stream.forEach(heard::add), task -> new Thread(task).start());

            assertAnswered("requests.txt", api);
            await().untilAsserted(() -> new Promised("events.txt").assertKeptBy(events(heard)));
            JsonNode description = JSON.readTree(request("GET", api.resolve("openapi.json"), "", new TreeSet<>()));
            new Promised("openapi.txt").assertKeptBy(OpenApiFacts.of(description));
        }
    }

    @Test
    void aBoardsCheckIsAnsweredAlike() throws Exception {
        Prerequisites.pseudoTerminals();
        try (PseudoTerminalServer board = PseudoTerminalServer.start(SimulatorSettings.DEFAULT)) {
            names.put("port", board.path());
            assertAnswered("board.txt", NO_SERVICE);
        }
    }

    private void assertAnswered(String file, URI api) throws Exception {
        Promised calls = new Promised(file);
        Map<String, Set<String>> answers = new LinkedHashMap<>();
        for (String line : calls.subjects()) {
            Matcher call = CALL.matcher(line);
            assertThat(call.matches()).as(line).isTrue();
            String input = Objects.requireNonNullElse(call.group(3), "");
            Set<String> facts = new TreeSet<>();
            String answer = call.group(1).equals("ohmic")
                    ? run(call.group(2), input, facts)
                    : request(call.group(1), api.resolve(filled(call.group(2))), input, facts);
            describe(answer, facts);
            if (call.group(4) != null) {
                Files.writeString(home.resolve(call.group(4)), answer);
                names.put(
                        call.group(4),
                        answer.startsWith("{")
                                ? JSON.readTree(answer).path("id").asText()
                                : "");
            }
            answers.put(line, facts);
        }
        calls.assertKeptBy(answers);
    }

    private String filled(String text) {
        return Pattern.compile("\\$(\\w+)")
                .matcher(text)
                .replaceAll(name -> Matcher.quoteReplacement(names.get(name.group(1))));
    }

    private String run(String arguments, String input, Set<String> facts) {
        Run run = Run.typing(
                home,
                input.replace("\\n", "\n"),
                Stream.of(arguments.split(" ")).map(this::filled).toArray(String[]::new));
        facts.add("exit " + run.status());
        return run.out();
    }

    private String request(String method, URI uri, String body, Set<String> facts) throws Exception {
        boolean json = body.isEmpty() || body.startsWith("{") || body.endsWith(".json");
        HttpResponse<String> response = client.send(
                HttpRequest.newBuilder(uri)
                        .header("Content-Type", json ? "application/json" : "application/octet-stream")
                        .method(
                                method,
                                body.startsWith("@")
                                        ? BodyPublishers.ofFile(Path.of(filled(body.substring(1))))
                                        : BodyPublishers.ofString(json ? body : body.replace("\\n", "\n")))
                        .build(),
                BodyHandlers.ofString());
        facts.add("status " + response.statusCode());
        response.headers().firstValue("Content-Type").ifPresent(type -> facts.add(type.split(";", -1)[0]));
        return response.body();
    }

    private static void describe(String answer, Set<String> facts) throws IOException {
        if (answer.startsWith("{")) {
            for (JsonNode object :
                    JSON.readerFor(JsonNode.class).<JsonNode>readValues(answer).readAll()) {
                describe("", object, facts);
                // Shows that a filter was heeded.
                if (object.size() == 1 && object.elements().next().equals(JSON.createArrayNode())) {
                    facts.add("lists nothing");
                }
            }
        } else if (answer.startsWith("# HELP")) {
            // The JVM's own metrics vary with the JVM.
            answer.lines()
                    .filter(line -> line.matches("(# TYPE )?ohmic_.*"))
                    .forEach(line -> facts.add(line.replaceFirst(" [\\d.E-]+$", "")));
        } else {
            List<String> rows = answer.replace("\uFEFF", "")
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .toList();
            if (!rows.isEmpty() && rows.get(0).matches("[A-Za-z][\\w /]*(,[\\w /]+)+")) {
                // A script may count columns, so each keeps its place.
                String[] columns = rows.get(0).split(",", -1);
                for (int i = 0; i < columns.length; i++) {
                    facts.add((i + 1) + ". " + columns[i]);
                }
                facts.add(rows.size() > 1 ? "lists rows" : "lists nothing");
            }
        }
    }

    private static void describe(String path, JsonNode value, Set<String> facts) {
        if (value.isObject()) {
            value.properties().forEach(field -> describe(path + "." + field.getKey(), field.getValue(), facts));
            return;
        }
        facts.add(path.substring(1) + ":" + value.getNodeType().name().toLowerCase(Locale.ROOT));
        // A warning may rightly cease, and serial ports vary with the computer.
        if (!path.matches(".*\\.(warnings|notes|ports)")) {
            value.forEach(item -> describe(path + "[]", item, facts));
        }
    }

    private static Map<String, Set<String>> events(List<String> lines) throws IOException {
        Map<String, Set<String>> events = new TreeMap<>();
        for (int i = 0; i + 1 < lines.size(); i++) {
            if (lines.get(i).startsWith("event:")) {
                describe(
                        lines.get(i + 1).substring("data:".length()).strip(),
                        events.computeIfAbsent(lines.get(i), name -> new TreeSet<>()));
            }
        }
        return events;
    }
}
