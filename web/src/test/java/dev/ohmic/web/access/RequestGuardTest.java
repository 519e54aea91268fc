package dev.ohmic.web.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ohmic.web.TestService;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RequestGuardTest {
    @TempDir
    Path home;

    @Test
    void onlyOurOwnPageMayMeasure() {
        try (TestService service = new TestService(home, TestService.FAST_SIMULATOR)) {
            Function<String, TestService.Answer> postFrom = origin -> service.send(service.request("/measurements")
                    .header("Origin", origin)
                    .POST(HttpRequest.BodyPublishers.noBody()));

            List.of("https://other.example", "null", "http://127.0.0.1:1")
                    .forEach(origin -> postFrom.apply(origin).assertProblem(403, "Other web pages"));
            service.send(service.request("/station").header("Sec-Fetch-Site", "cross-site"))
                    .assertProblem(403, "Other web pages");
            assertThat(service.get("/measurements").json().path("measurements")).isEmpty();
            assertThat(postFrom.apply(service.server.url().replaceAll("/$", "")).status())
                    .isEqualTo(201);
        }
    }

    @Test
    void aForeignHostNameGetsNeitherPanelNorApi() throws IOException {
        try (TestService service = new TestService(home, TestService.FAST_SIMULATOR)) {
            for (String path : List.of("/", "/main.js", "/api/v1/station")) {
                assertThat(get(service, path, "other.example")).startsWith("HTTP/1.1 403");
                assertThat(get(service, path, "127.0.0.1.other.example")).startsWith("HTTP/1.1 403");
                assertThat(get(service, path, "localhost"))
                        .startsWith("HTTP/1.1 200")
                        .contains("Content-Security-Policy: default-src 'none'; script-src 'self';");
            }
        }
    }

    private static String get(TestService service, String path, String host) throws IOException {
        return service.raw("GET " + path + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n");
    }
}
