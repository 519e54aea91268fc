package dev.ohmic.web.grading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ohmic.web.TestService;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GradingApiTest {
    private static final String NAME = "箱 1/2+%?#";
    private static final String LOT =
            "/lots/" + URLEncoder.encode(NAME, StandardCharsets.UTF_8).replace("+", "%20");

    @TempDir
    Path home;

    private TestService service;

    @BeforeEach
    void start() {
        service = new TestService(home, TestService.FAST_SIMULATOR);
        service.saveProfile("p", 36);
        assertThat(post("/lots", "{'name':'" + NAME + "','profile':'p'}").status())
                .isEqualTo(201);
    }

    @AfterEach
    void stop() {
        service.close();
    }

    @Test
    void aCellIsGradedRetestedUndoneAndRegraded() {
        JsonNode first = post(LOT + "/tests", "{'cell_id':'007'}").json();
        assertThat(first.path("grade").asText()).isEqualTo("A");
        assertThat(first.path("lot").asText()).isEqualTo(NAME);

        service.send("PUT", "/station/simulator", "{\"sim_fault\":\"open_sense\"}");
        JsonNode failed = post(LOT + "/tests", "{'cell_id':'007'}").json();
        assertThat(failed.has("grade")).isFalse();
        assertThat(failed.path("retest").asBoolean()).isTrue();

        assertThat(post(LOT + "/undo", "").json().at("/last/test_id")).isEqualTo(first.get("test_id"));
        post(LOT + "/undo", "{'test_id':" + failed.get("test_id") + "}").assertProblem(409, "undone already");

        service.saveProfile("p", 30);
        JsonNode regraded = post(LOT + "/regrade", "").json().path("last");
        assertThat(regraded.path("grade").asText()).isEqualTo("reject");
        assertThat(regraded.path("profile_version").asInt()).isEqualTo(2);
        assertThat(regraded.get("rs_ohm")).isEqualTo(first.get("rs_ohm"));
        assertThat(post(LOT + "/regrade", "{'profile_version':1}")
                        .json()
                        .at("/last/grade")
                        .asText())
                .isEqualTo("A");
        assertThat(service.get(LOT + "/history?cell_id=007").json().findValuesAsText("kind"))
                .containsExactly("test", "test", "undo", "regrade", "regrade");
    }

    @Test
    void badRequestsNameTheirCause() {
        var misspelt = post("/profiles", "{'toml':'name = \\'x\\'\\n[[grade]]\\nname = \\'A\\'\\nmax_rs_mhom = 1'}");
        misspelt.assertProblem(422, "max_rs_mhom");
        assertThat(misspelt.json().path("line").asInt()).isEqualTo(4);
        post("/lots", "{'name':'a','profile':'none'}").assertProblem(404, "no profile 'none'");
        post("/lots", "{'name':' ','profile':'p'}").assertProblem(400, "1 to 64");
        post("/lots", "{'name':'..','profile':'p'}").assertProblem(400, "dots");
        post("/lots/none/tests", "{'cell_id':'1'}").assertProblem(404, "no lot 'none'");
        post(LOT + "/tests", "").assertProblem(400, "cell_id");
        post(LOT + "/tests", "{'cell_id':'1','temperature_c':500}").assertProblem(400, "temperature");
        post("/hands-free/scan", "{'cell_id':'1'}").assertProblem(409, "not running");
        service.get(LOT + "/history?cell_id=1").assertProblem(404, "no cell '1'");
        service.get(LOT + "/suggested-profile").assertProblem(409, "measure more");
        assertThat(service.get("/measurements").json().path("measurements")).isEmpty();
    }

    @Test
    void handsFreeTakesAScanAndKeepsTheFixtureToItself() {
        String start = "{'lot':'" + NAME + "','crate_cells':2,'crate_slip_every':0,'crate_pause_s':0}";
        assertThat(post("/hands-free/start", start).status()).isEqualTo(200);
        post("/hands-free/start", start).assertProblem(409, "Stop it first");
        post(LOT + "/tests", "{'cell_id':'1'}").assertProblem(409, "Stop it first");
        post("/calibration-sessions", "").assertProblem(409, "Stop it first");
        post("/verifications", "").assertProblem(409, "Stop it first");
        assertThat(service.get("/verifications").status()).isEqualTo(200);

        post("/hands-free/scan", "{'cell_id':'=1+1'}");
        await().atMost(Duration.ofSeconds(30))
                .until(() -> service.get("/hands-free").json().has("last"));

        assertThat(post("/hands-free/stop", "").json().path("phase").asText()).isEqualTo("stopped");
        assertThat(service.get(LOT + "/cells").json().findValuesAsText("cell_id"))
                .containsExactly("=1+1");
        assertThat(post(LOT + "/tests", "{'number_prefix':'N'}")
                        .json()
                        .path("cell_id")
                        .asText())
                .isEqualTo("N0001");
        assertThat(service.get(LOT + "/cells?latest=1").json().findValuesAsText("cell_id"))
                .containsExactly("N0001");
    }

    private TestService.Answer post(String path, String singleQuotedJson) {
        return service.send("POST", path, singleQuotedJson.replace('\'', '"'));
    }
}
