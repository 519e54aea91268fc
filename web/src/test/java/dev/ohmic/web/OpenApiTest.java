package dev.ohmic.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ohmic.dsp.internal.capacity.Estimate;
import dev.ohmic.instrument.sim.Board;
import dev.ohmic.instrument.sim.Pace;
import dev.ohmic.instrument.sim.SimulatorSettings;
import dev.ohmic.reports.internal.lots.LotCapacity;
import dev.ohmic.station.CellId;
import dev.ohmic.station.DeviceChoice;
import dev.ohmic.station.Method;
import dev.ohmic.station.Names;
import dev.ohmic.station.Status;
import dev.ohmic.station.grading.CellFacts;
import dev.ohmic.testing.Prerequisites;
import dev.ohmic.web.http.Json;
import dev.ohmic.web.http.Routes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OpenApiTest {
    @TempDir
    Path home;

    private TestService service;
    private JsonNode document;
    private final Set<String> called = new TreeSet<>();

    @BeforeEach
    void start() {
        service = new TestService(home, TestService.FAST_SIMULATOR);
        document = service.get("/openapi.json").json();
    }

    @AfterEach
    void stop() {
        service.close();
    }

    @Test
    void theDocumentNamesExactlyTheRoutes() {
        List<String> served = service.server.endpoints().stream()
                .filter(endpoint -> endpoint.path.startsWith(Routes.API) && endpoint.method.isHttpMethod())
                .map(endpoint -> endpoint.method.name() + " " + endpoint.path.substring(Routes.API.length()))
                .toList();

        assertThat(documented()).containsExactlyInAnyOrderElementsOf(served);
    }

    @Test
    void everyAnswerFitsItsSchema() throws IOException {
        service.measure("older");
        String id = call(
                        "POST /measurements",
                        "/measurements",
                        "{\"cell_id\":\"a\",\"mains_hz\":50,\"min_cell_v\":2,\"max_cell_v\":5}")
                .path("id")
                .asText();
        call("GET /measurements", "/measurements?limit=1", "");
        call("GET /measurements/{id}", "/measurements/" + id, "");
        call("GET /measurements/{id}/capture", "/measurements/" + id + "/capture", "");
        call(
                "POST /files",
                "/files",
                service.get("/measurements/" + id + "/export?format=capture")
                        .response()
                        .body());
        call("POST /files/kind", "/files/kind", Files.readString(Prerequisites.project("examples/cells.csv")));
        call("POST /files/preview", "/files/preview?reader=log", "Bench 2\nt/s,I/mA,U/V\n0,1,3\n1,1,3\n");
        call("POST /files", "/files", Files.readString(Prerequisites.project("examples/spectrum.csv")));
        call(
                "POST /packs",
                "/packs?series=2&parallel=2&max_rs_spread=0.5",
                "cell_id,rs_mohm,capacity_ah\na,20,2\nb,21,2\nc,22,2\nd,23,2\ne,90,1\n");
        call(
                "POST /packs",
                "/packs?series=1&parallel=2&save=p",
                "id,IR,V,mAh,note\na,20,4,900,x\nb,21,3.6,900\nc,,,,hot\n");
        call(
                "POST /packs",
                "/packs?series=1&parallel=1&save=e&use_estimates=true",
                "id,rs_mohm,V,estimated_capacity_ah,estimated_capacity_uncertainty_ah\ne,20,3.7,4.5,0.1\n");
        call("GET /packs", "/packs", "");
        call("POST /packs/take-apart", "/packs/take-apart", "{\"name\":\"p\"}");
        call("GET /stations", "/stations", "");
        call("GET /health", "/health", "");
        call("POST /sign-in", "/sign-in", "");
        call("GET /station", "/station", "");
        call("PUT /station/device", "/station/device", "{\"port\":\"sim\"}");
        call("POST /station/listen", "/station/listen", "");
        call("POST /station/cancel", "/station/cancel", "");
        call("GET /settings", "/settings", "");
        call("GET /sharing", "/sharing", "");
        call("PUT /station/simulator", "/station/simulator", "{\"sim_fault\":\"none\"}");
        JsonNode curve = call("GET /measurements/{id}/curve", "/measurements/" + id + "/curve", "");
        assertThat(curve.path("curve")).isNotEmpty();
        assertThat(curve.path("focus_hz")).isNotEmpty();
        fit();
        calibrate();
        grade();
        analyse();
        useTheBoard();
        call("GET /devices", "/devices", "");
        assertFits(service.get("/measurements/none").json(), document.at("/components/schemas/Problem"), "Problem");

        assertThat(documented().stream().filter(route -> !called.contains(route)))
                .as("routes with no JSON schema to check")
                .containsExactlyInAnyOrder(
                        "GET /events",
                        "GET /measurements.csv",
                        "GET /openapi.json",
                        "GET /lots/{lot}/cells.csv",
                        "GET /lots/{lot}/cells.xlsx",
                        "GET /lots/{lot}/report.html",
                        "GET /lots/{lot}/labels.html",
                        "GET /measurements/{id}/export",
                        "POST /tables/{table}",
                        "POST /files/export");
    }

    @Test
    void theDocumentKnowsEveryStatusAndMethod() {
        JsonNode fields = document.at("/components/schemas/Measurement/properties");

        assertThat(fields.at("/status/enum"))
                .map(JsonNode::asText)
                .containsExactlyInAnyOrderElementsOf(
                        Stream.of(Status.values()).map(Names::of).toList());
        assertThat(document.at("/components/schemas/Settings/properties/method/enum"))
                .map(JsonNode::asText)
                .containsExactlyInAnyOrderElementsOf(
                        Stream.of(Method.values()).map(Names::of).toList());
    }

    private void fit() {
        String sweep = "/measurements/"
                + service.send("POST", "/measurements", "{\"method\":\"sweep\"}")
                        .json()
                        .path("id")
                        .asText();
        String file = service.get(sweep + "/export").response().body();
        for (String fit : List.of("/circuit", "/relaxation")) {
            assertThat(call("GET /measurements/{id}" + fit, sweep + fit, "").path("fitted"))
                    .isNotEmpty();
            call("POST /files" + fit, "/files" + fit, file);
        }
    }

    private void analyse() throws IOException {
        String id = call(
                        "POST /logs",
                        "/logs?capacity_ah=3",
                        Files.readString(Prerequisites.project("examples/hppc.csv")))
                .path("id")
                .asText();
        String log = "/logs/" + id;
        call("GET /logs/{id}/trace", log + "/trace?from_s=5&to_s=30", "");
        call("GET /logs/{id}/pulses", log + "/pulses", "");
        call("GET /logs/{id}/windows", log + "/windows?baseline=" + id, "");
        String model = call("POST /models", "/models?rc=1&logs=" + id, "")
                .at("/files/0/text")
                .asText();
        call("POST /logs/{id}/validation", log + "/validation?to_s=30", model);
        call("GET /log-jobs/{job}", "/log-jobs/a", "");
        call("DELETE /log-jobs/{job}", "/log-jobs/a", "");
        call("DELETE /logs/{id}", log, "");
    }

    private void calibrate() {
        String session = "/calibration-sessions/"
                + call("POST /calibration-sessions", "/calibration-sessions", "")
                        .path("id")
                        .asText();
        call("POST /calibration-sessions/{id}/short", session + "/short", "");
        call("POST /calibration-sessions/{id}/standard", session + "/standard", "{\"ohm\":0.02,\"tolerance\":0}");
        call("POST /calibration-sessions/{id}/check", session + "/check", "{\"ohm\":0.005,\"tolerance\":0}");
        String id = call("POST /calibration-sessions/{id}/save", session + "/save", "")
                .path("id")
                .asText();
        call("POST /verifications", "/verifications", "");
        call("GET /verifications", "/verifications", "");
        call("GET /calibrations", "/calibrations", "");
        call(
                "POST /calibrations",
                "/calibrations",
                call("GET /calibrations/{id}", "/calibrations/" + id, "").toString());
    }

    private void useTheBoard() {
        service.station.select(new DeviceChoice.Virtual(
                SimulatorSettings.DEFAULT.withPace(Pace.VIRTUAL).withBoard(Board.drawn(1))));
        call("GET /station", "/station", "");
        String session = "/calibration-sessions/"
                + service.send("POST", "/calibration-sessions", "")
                        .json()
                        .path("id")
                        .asText();
        call("POST /calibration-sessions/{id}/own-standard", session + "/own-standard", "");
        call("POST /calibration-sessions/{id}/fixture", session + "/fixture", "");
        String id = call("POST /calibration-sessions/{id}/save", session + "/save", "")
                .path("id")
                .asText();
        call("GET /calibrations/{id}", "/calibrations/" + id, "");
        call("POST /verifications", "/verifications", "{\"own\":true}");
        call("POST /measurements", "/measurements", "");
        call("POST /station/foot-switch", "/station/foot-switch", "{\"press\":1}");
    }

    private void grade() {
        String toml =
                call("GET /profiles", "/profiles", "").path("starter_toml").asText()
                        + "[temperature]\nreference_c = 25\ncoefficient_percent_per_c = -1";
        call("POST /profiles", "/profiles", Json.object().put("toml", toml).toString());
        call("GET /profiles/{profile}", "/profiles/Starter", "");
        call("POST /lots", "/lots", "{\"name\":\"crate\",\"profile\":\"Starter\"}");
        for (int cell = 0; cell < 10; cell++) {
            call("POST /lots/{lot}/tests", "/lots/crate/tests", "{\"number_prefix\":\"\",\"temperature_c\":20}");
            service.store
                    .lots()
                    .importFacts("crate", List.of(new CellFacts(new CellId("000" + cell), 4.0 + cell, "dented")));
        }
        call("POST /lots/{lot}/import", "/lots/crate/import", "cell_id,note\n0001,bent\nother,bent\n");
        call("GET /lots/{lot}/suggested-profile", "/lots/crate/suggested-profile", "");
        call("POST /lots/{lot}/undo", "/lots/crate/undo", "");
        call("POST /lots/{lot}/regrade", "/lots/crate/regrade", "");
        call("PATCH /lots/{lot}", "/lots/crate", "{\"chemistry\":\"lfp\",\"model\":\"m\",\"method\":\"adaptive\"}");
        call(
                "PATCH /lots/{lot}/cells",
                "/lots/crate/cells",
                "{\"cell_id\":\"0002\",\"new_cell_id\":\"0001\",\"rejection\":\"dented\",\"operator\":\"day shift\"}");
        call("POST /lots/{lot}/tests", "/lots/crate/tests", "{\"cell_id\":\"e\",\"temperature_c\":20}");
        call("POST /lots/{lot}/estimates", "/lots/crate/estimates", "");
        call("DELETE /lots/{lot}/estimates", "/lots/crate/estimates", "");
        LotCapacity.record(
                service.store.lots(), service.store.lots().get("crate"), Map.of("e", new Estimate.Given(4.5, 0.1)));
        call("GET /lots", "/lots", "");
        call("GET /lots/{lot}", "/lots/crate", "");
        call("GET /lots/{lot}/cells", "/lots/crate/cells", "");
        call("GET /lots/{lot}/history", "/lots/crate/history", "");
        call("GET /hands-free", "/hands-free", "");
        call("POST /hands-free/start", "/hands-free/start", "{\"lot\":\"crate\",\"temperature_c\":20}");
        call("POST /hands-free/scan", "/hands-free/scan", "{\"cell_id\":\"a\"}");
        service.send("PUT", "/station/simulator", "{\"sim_fault\":\"no_cell\"}");
        await().until(() ->
                service.get("/hands-free").json().path("phase").asText().equals("waiting"));
        service.send("PUT", "/station/simulator", "{\"sim_fault\":\"none\"}");
        await().until(() -> call("GET /hands-free", "/hands-free", "").has("question"));
        call("POST /hands-free/answer", "/hands-free/answer", "{\"question\":1,\"cell_id\":\"b\"}");
        call("POST /hands-free/skip", "/hands-free/skip", "");
        call("POST /hands-free/stop", "/hands-free/stop", "");
    }

    private List<String> documented() {
        return document.path("paths").properties().stream()
                .flatMap(path -> path.getValue().properties().stream()
                        .filter(operation -> !operation.getKey().equals("parameters"))
                        .map(operation -> operation.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey()))
                .toList();
    }

    private JsonNode call(String route, String path, String body) {
        called.add(route);
        String[] parts = route.split(" ", 2);
        var answer = service.send(parts[0], path, body);
        JsonNode operation = document.path("paths").path(parts[1]).path(parts[0].toLowerCase(Locale.ROOT));
        assertFits(
                answer.json(),
                operation.at("/responses/" + answer.status() + "/content/application~1json/schema"),
                route);
        return answer.json();
    }

    /** Follows a reference, and joins the objects of an allOf into one. */
    private JsonNode resolved(JsonNode schema) {
        if (schema.has("$ref")) {
            return resolved(document.at(schema.get("$ref").asText().substring(1)));
        }
        if (!schema.has("allOf")) {
            return schema;
        }
        ObjectNode joined = Json.object().put("type", "object");
        for (JsonNode part : schema.get("allOf")) {
            joined.withObjectProperty("properties")
                    .setAll((ObjectNode) resolved(part).get("properties"));
            resolved(part).path("required").forEach(joined.withArrayProperty("required")::add);
        }
        return joined;
    }

    /** Stricter than JSON Schema in one way: a field that the document does not name is a failure. */
    private void assertFits(JsonNode value, JsonNode given, String where) {
        JsonNode schema = resolved(given);
        assertThat(schema.has("type")).as(where + " is documented").isTrue();
        String type = schema.get("type").asText();
        assertThat(
                        type.equals("integer")
                                ? value.isIntegralNumber()
                                : Names.of(value.getNodeType()).equals(type))
                .as(where + " is of type " + type)
                .isTrue();
        if (schema.has("enum")) {
            assertThat(schema.get("enum")).as(where).contains(value);
        }
        schema.path("required")
                .forEach(name -> assertThat(value.has(name.asText()))
                        .as(where + " has " + name)
                        .isTrue());
        value.properties()
                .forEach(field -> assertFits(
                        field.getValue(),
                        schema.has("properties")
                                ? schema.get("properties").path(field.getKey())
                                : schema.path("additionalProperties"),
                        where + "." + field.getKey()));
        if (value.isArray()) {
            value.forEach(item -> assertFits(item, schema.path("items"), where + "[]"));
        }
    }
}
