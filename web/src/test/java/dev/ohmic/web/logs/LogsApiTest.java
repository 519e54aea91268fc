package dev.ohmic.web.logs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.ohmic.testing.Prerequisites;
import dev.ohmic.web.TestService;
import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogsApiTest {
    @TempDir
    Path home;

    @Test
    void refusesWhatMakesNoSenseAndForgetsARemovedLog() throws IOException {
        try (TestService service = new TestService(home, TestService.FAST_SIMULATOR)) {
            String drive = Files.readString(Prerequisites.project("examples/drive.csv"));
            String id = service.send("POST", "/logs", drive).json().get("id").asText();

            service.send("POST", "/logs", "1,2,3\n4,5,6\n").assertProblem(422, "header");
            service.send("POST", "/logs?capacity_ah=NaN", drive).assertProblem(400, "number");
            service.get("/logs/" + id + "/windows?soc=40:70").assertProblem(422, "capacity");
            service.get("/logs/" + id + "/windows?window_s=0").assertProblem(400, "window");
            service.send("POST", "/models?logs=" + id, "").assertProblem(422, "pulse");
            service.send("DELETE", "/logs/" + id, "");
            service.get("/logs/" + id + "/trace").assertProblem(404, "Read it again");
        }
    }

    @Test
    void aReadCanBeCancelled() throws IOException {
        String log = IntStream.range(0, 30_000)
                .mapToObj(row -> row + "," + row % 2 + ",3." + row % 2 + "\n")
                .collect(Collectors.joining("", "time_s,current_a,voltage_v\n", ""));
        byte[] bytes = log.getBytes(StandardCharsets.UTF_8);
        try (TestService service = new TestService(home, TestService.FAST_SIMULATOR);
                PipedInputStream body = new PipedInputStream(bytes.length)) {
            CompletableFuture<TestService.Answer> answer;
            // The upload stays open until the job has been cancelled.
            try (PipedOutputStream pipe = new PipedOutputStream(body)) {
                pipe.write(bytes);
                answer = CompletableFuture.supplyAsync(() -> service.send(
                        service.request("/logs?job=a").POST(HttpRequest.BodyPublishers.ofInputStream(() -> body))));
                await().until(() -> service.send("DELETE", "/log-jobs/a", "")
                        .json()
                        .get("running")
                        .asBoolean());
            }

            answer.join().assertProblem(409, "Cancelled");
            assertThat(service.get("/log-jobs/a").json().get("running").asBoolean())
                    .isFalse();
        }
    }
}
