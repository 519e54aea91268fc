package dev.ohmic.web.stations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ohmic.web.TestService;
import dev.ohmic.web.http.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class EventsTest {
    @TempDir
    Path home;

    @Test
    void aClientGetsTheStateAndThenEachRunWhileOthersReadNothing() throws Exception {
        try (TestService service = new TestService(home, TestService.FAST_SIMULATOR)) {
            var request = service.request("/events").build();
            List<InputStream> idle = new ArrayList<>();
            for (int n = 1; n < EventRoutes.MAX_CLIENTS; n++) {
                idle.add(service.client
                        .send(request, HttpResponse.BodyHandlers.ofInputStream())
                        .body());
            }
            try (Stream<String> body = service.client
                    .send(request, HttpResponse.BodyHandlers.ofLines())
                    .body()) {
                Iterator<String> lines = body.iterator();
                assertThat(next(lines, "station"))
                        .isEqualTo(service.get("/station").json());
                service.get("/events").assertProblem(429, "At most");

                JsonNode measured = service.measure("電池");

                assertThat(next(lines, "station").path("busy").asBoolean()).isTrue();
                assertThat(next(lines, "measurement")).isEqualTo(measured);
            }
            for (InputStream stream : idle) {
                stream.close();
            }
        }
    }

    @Test
    void aStalledClientNeverBlocksTheSenderAndIsCutOff() throws Exception {
        EventStream stream = new EventStream();
        try (PipedInputStream client = new PipedInputStream(16);
                PipedOutputStream wire = new PipedOutputStream(client)) {
            var writer = CompletableFuture.runAsync(() -> stream.writeTo(wire));
            stream.send("station", Json.object());
            await().until(() -> client.available() == 16);

            for (int n = 0; n <= EventStream.MAX_BACKLOG; n++) {
                stream.send("station", Json.object());
            }

            assertThat(writer).isNotDone();
            client.skipNBytes(16);
            writer.get(10, TimeUnit.SECONDS);
        }
    }

    private static JsonNode next(Iterator<String> lines, String event) throws IOException {
        String line;
        do {
            line = lines.next();
        } while (!line.equals("event: " + event));
        return new ObjectMapper().readTree(lines.next().substring("data: ".length()));
    }
}
