package dev.ohmic.web.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ohmic.station.DeviceChoice;
import dev.ohmic.station.Station;
import dev.ohmic.station.store.MeasurementQuery;
import dev.ohmic.web.TestService;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class AccessTest {
    @TempDir
    Path home;

    private AccessToken token() {
        return AccessToken.keptIn(home.resolve("token"));
    }

    private TestService guarded() {
        DeviceChoice absent = new DeviceChoice.Serial(home.resolve("tty").toString(), 115_200);
        return new TestService(
                home,
                new Access("127.0.0.1", List.of("ohmic.example"), token()),
                store -> List.of(new Station(absent, store.measurements())));
    }

    @Test
    void everyRouteNeedsTheToken() throws IOException {
        try (TestService service = guarded()) {
            assertThat(service.server.endpoints().stream()
                            .filter(route -> !route.path.matches("/vendor/.*|.*\\*|.*/sign-in")))
                    .hasSizeGreaterThan(40)
                    .allSatisfy(route -> service.send(HttpRequest.newBuilder(URI.create(service.server.url())
                                            .resolve(route.path.replaceAll("\\{\\w+}", "a.js")))
                                    .method(route.method.name(), HttpRequest.BodyPublishers.noBody()))
                            .assertProblem(401, "Sign in"));
            String secret = token().reveal();
            for (String wrong : List.of("", secret.substring(1), secret + "0")) {
                service.send(service.request("/station").header("Authorization", "Bearer " + wrong))
                        .assertProblem(401, "Sign in");
            }
            assertThat(service.send(service.request("/station").header("Authorization", "Bearer " + secret))
                            .status())
                    .isEqualTo(200);
            assertThat(service.store.measurements().search(new MeasurementQuery(null, null, 1)))
                    .isEmpty();
        }
    }

    @Test
    void behindAProxyTheCookieIsSecureAndServesNoOtherPage() throws IOException {
        try (TestService service = guarded()) {
            service.send("POST", "/sign-in", "{\"token\":\"guess\"}").assertProblem(401, "not this service's token");
            String body = "{\"token\":\"" + token().reveal() + "\"}";
            String answer = service.raw(
                    "POST /api/v1/sign-in HTTP/1.1\r\nHost: ohmic.example\r\nOrigin: https://ohmic.example\r\n"
                            + "Content-Type: application/json\r\nContent-Length: " + body.length() + "\r\n\r\n" + body);
            assertThat(answer).startsWith("HTTP/1.1 200").contains("; HttpOnly; SameSite=Strict; Secure");
            String cookie = answer.replaceAll("(?s).*Set-Cookie: ([^;]+);.*", "$1");

            assertThat(service.send(service.request("/station").header("Cookie", cookie))
                            .status())
                    .isEqualTo(200);
            service.send(service.request("/station").header("Cookie", cookie).header("Origin", "https://other.example"))
                    .assertProblem(403, "Other web pages");
        }
    }

    @Test
    void nothingBeyondLoopbackGoesWithoutAToken() {
        for (String host : List.of("0.0.0.0", "::", "192.0.2.1")) {
            assertThatThrownBy(() -> new Access(host, List.of(), null)).hasMessageContaining("needs a token");
        }
        assertThatThrownBy(() -> new Access("127.0.0.1", List.of("ohmic.example"), null))
                .hasMessageContaining("needs a token");
        assertThat(Access.needsToken("::1", List.of())).isFalse();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void theTokenIsKeptPrivatelyAndAWeakOrSharedOneIsRefused() throws IOException {
        Path file = home.resolve("token");
        String secret = token().reveal();
        assertThat(token().reveal())
                .isEqualTo(secret)
                .isNotEqualTo(AccessToken.keptIn(home.resolve("new/token")).reveal());
        assertThat(Files.getPosixFilePermissions(file)).isEqualTo(PosixFilePermissions.fromString("rw-------"));

        Files.writeString(file, "\n");
        assertThatThrownBy(this::token).hasMessageContaining("24 to 128");
        Files.writeString(file, secret);
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r--r--"));
        assertThatThrownBy(this::token).hasMessageContaining("other users").hasMessageNotContaining(secret);
    }
}
