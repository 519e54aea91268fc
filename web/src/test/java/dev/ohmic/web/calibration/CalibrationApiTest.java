package dev.ohmic.web.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ohmic.web.TestService;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CalibrationApiTest {
    private static final String STANDARD = "{\"ohm\":0.02,\"tolerance\":0.01}";

    @TempDir
    Path home;

    private TestService service;

    @BeforeEach
    void start() {
        service = new TestService(home.resolve("here"), TestService.FAST_SIMULATOR);
    }

    @AfterEach
    void stop() {
        service.close();
    }

    @Test
    void aSavedCalibrationIsUsedWithItsToleranceAndMovesToAnotherStation() {
        String session = begin();
        service.send("POST", session + "/short", "");
        service.send("POST", session + "/standard", STANDARD);
        service.send("POST", session + "/save", "{\"valid_days\":0}").assertProblem(422, "up to");
        String id =
                service.send("POST", session + "/save", "").json().path("id").asText();
        service.send("POST", session + "/save", "").assertProblem(404, "Start again");
        String file = service.get("/calibrations/" + id).response().body();

        try (TestService other = new TestService(home.resolve("there"), TestService.FAST_SIMULATOR)) {
            other.send("POST", "/calibrations", file.substring(0, 500)).assertProblem(422, "cut short");
            other.send("POST", "/calibrations", file);
            JsonNode measured =
                    other.send("POST", "/measurements", "{\"fixture\":\"jig\"}").json();

            assertThat(measured.path("calibration_id").asText()).isEqualTo(id);
            assertThat(measured.path("rs_uncertainty_ohm").asDouble()
                            / measured.path("rs_ohm").asDouble())
                    .isBetween(0.009, 0.013);
        }
    }

    @Test
    void stepsOutOfOrderOrOfAReplacedSessionAreRefused() {
        String first = begin();
        String second = begin();

        service.send("POST", first + "/short", "").assertProblem(404, "another was begun");
        service.send("POST", second + "/standard", STANDARD).assertProblem(422, "short first");
        service.send("POST", second + "/standard", "{\"ohm\":0.02}").assertProblem(400, "tolerance");
        service.send("POST", second + "/check", "{\"ohm\":20,\"tolerance\":0}").assertProblem(400, "unit");
        service.get("/calibrations/none").assertProblem(404, "'none'");
    }

    @Test
    void aVerificationIsStoredAndItsStandardRemembered() {
        service.send("POST", "/verifications", "{\"ohm\":0.02}").assertProblem(400, "tolerance");
        service.send("POST", "/verifications", "{\"every_days\":0}").assertProblem(400, "every_days");
        service.get("/verifications?fixtur=jig").assertProblem(400, "fixtur");
        JsonNode first = service.send("POST", "/verifications", STANDARD).json();
        assertThat(first.at("/standard/inductance_stated").asText()).isEqualTo("false");

        JsonNode list = service.get("/verifications").json();
        assertThat(list.get("verifications")).endsWith(first);
        assertThat(list.get("warnings")).isEmpty();
        for (String body : new String[] {"", list.get("standard").toString()}) {
            assertThat(service.send("POST", "/verifications", body).json().get("standard"))
                    .isEqualTo(first.get("standard"));
        }
        assertThat(service.get("/verifications?fixture=jig").json().get("verifications"))
                .isEmpty();
    }

    private String begin() {
        return "/calibration-sessions/"
                + service.send("POST", "/calibration-sessions", "{\"fixture\":\"jig\"}")
                        .json()
                        .path("id")
                        .asText();
    }
}
