package dev.ohmic.web.measurements;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ohmic.reports.internal.circuits.CircuitReport;
import dev.ohmic.reports.internal.files.FileResult;
import dev.ohmic.reports.internal.files.SpectrumFit;
import dev.ohmic.reports.internal.relaxation.RelaxationReport;
import dev.ohmic.station.store.MeasurementStore;
import dev.ohmic.web.http.Json;
import dev.ohmic.web.http.Problems;
import dev.ohmic.web.http.RequestQueue;
import dev.ohmic.web.http.Requests;
import dev.ohmic.web.http.Routes;
import io.javalin.config.RoutesConfig;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** Circuits and relaxation times, of uploaded files and of stored measurements. */
final class FitRoutes implements Routes {
    private static final ObjectMapper MAPPER = new ObjectMapper();

    private final MeasurementStore store;
    private final RequestQueue queue;

    FitRoutes(MeasurementStore store, RequestQueue queue) {
        this.store = store;
        this.queue = queue;
    }

    @Override
    public void addTo(RoutesConfig routes) {
        routes.post(
                API + "/files/circuit",
                queue.around(context -> fitFile(context, circuit(context), "name", "index", "circuit")));
        routes.post(
                API + "/files/relaxation",
                queue.around(context -> fitFile(context, new RelaxationReport(), "name", "index")));
        routes.get(API + "/measurements/{id}/circuit", queue.around(context -> {
            Requests.allowOnly(context, List.of("circuit"));
            Json.send(context, circuit(context).toJson(MeasurementRoutes.named(context, store)));
        }));
        routes.get(
                API + "/measurements/{id}/relaxation",
                queue.around(context ->
                        Json.send(context, new RelaxationReport().toJson(MeasurementRoutes.named(context, store)))));
        routes.post(API + "/tables/{table}", queue.around(FitRoutes::table));
    }

    private static SpectrumFit circuit(Context context) {
        return Problems.fromClient(() -> new CircuitReport(context.queryParam("circuit")));
    }

    private static void fitFile(Context context, SpectrumFit fit, String... parameters) throws IOException {
        Integer index = FileRoutes.index(context);
        List<FileResult> results = FileRoutes.read(context, parameters);
        String name = Objects.requireNonNullElse(context.queryParam("name"), "upload");
        ObjectNode json = Json.object();
        Problems.fromClient(() -> fit.toJson(name, results, index, "'index'")).forEach(json.putArray("results")::add);
        Json.send(context, json);
    }

    /** A batch is many requests, and none is kept, so the client brings the answers back for their table. */
    private static void table(Context context) throws IOException {
        String name = context.pathParam("table");
        Function<List<ObjectNode>, String> table = switch (name) {
            case "circuits" -> CircuitReport::csv;
            case "peaks" -> RelaxationReport::peaksCsv;
            case "distributions" -> RelaxationReport::distributionsCsv;
            default -> throw new NotFoundResponse("The tables are circuits, peaks and distributions.");
        };
        context.result(table.apply(fits(context)).getBytes(StandardCharsets.UTF_8))
                .contentType("text/csv; charset=utf-8")
                .header("Content-Disposition", "attachment; filename=\"ohmic-" + name + ".csv\"");
    }

    private static List<ObjectNode> fits(Context context) throws IOException {
        String cure = "Send {\"results\": [...]} as JSON, with the objects that the fits answered with.";
        try {
            JsonNode results = MAPPER.readTree(Requests.body(context)).path("results");
            if (!results.isArray() || !results.valueStream().allMatch(JsonNode::isObject)) {
                throw new BadRequestResponse(cure);
            }
            return results.valueStream().map(ObjectNode.class::cast).toList();
        } catch (JacksonException e) {
            throw new BadRequestResponse(cure);
        }
    }
}
