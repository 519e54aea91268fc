package dev.ohmic.web.logs;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ohmic.analysis.model.Fit;
import dev.ohmic.analysis.model.FitOptions;
import dev.ohmic.analysis.model.ModelException;
import dev.ohmic.analysis.model.ModelFitter;
import dev.ohmic.analysis.model.NamedLog;
import dev.ohmic.analysis.model.TheveninModel;
import dev.ohmic.analysis.model.Validation;
import dev.ohmic.formats.models.ModelJson;
import dev.ohmic.formats.models.ModelReader;
import dev.ohmic.formats.models.PybammTables;
import dev.ohmic.reports.internal.logs.PlotSeries;
import dev.ohmic.reports.internal.logs.RowsCsv;
import dev.ohmic.station.Names;
import dev.ohmic.web.http.Json;
import dev.ohmic.web.http.Problems;
import dev.ohmic.web.http.RequestQueue;
import dev.ohmic.web.http.Requests;
import dev.ohmic.web.http.Routes;
import dev.ohmic.web.logs.HeldLogs.Held;
import io.javalin.config.RoutesConfig;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;

/** Fits models to uploaded logs, and runs a model on one. The client keeps the model. */
final class ModelRoutes implements Routes {
    private static final int MAX_LOGS = 16;

    private final HeldLogs logs;
    private final LogJobs jobs;
    private final RequestQueue queue;

    ModelRoutes(HeldLogs logs, LogJobs jobs, RequestQueue queue) {
        this.logs = logs;
        this.jobs = jobs;
        this.queue = queue;
    }

    @Override
    public void addTo(RoutesConfig routes) {
        routes.post(API + "/models", queue.around(this::fit));
        routes.post(API + "/logs/{id}/validation", queue.around(this::validate));
    }

    private void fit(Context context) {
        Requests.allowOnly(context, List.of("job", "logs", "ocv", "rc", "constant", "r0", "max_duration_s"));
        String[] ids =
                Objects.requireNonNullElse(context.queryParam("logs"), "").split(",", -1);
        if (ids[0].isEmpty() || ids.length > MAX_LOGS) {
            throw new BadRequestResponse("Give 'logs' as 1 to " + MAX_LOGS + " ids, with commas between them.");
        }
        List<Held> held = Stream.of(ids).map(logs::get).toList();
        FitOptions options = Problems.fromClient(() -> new FitOptions(
                Integer.parseInt(choice(context, "rc", String.valueOf(FitOptions.DEFAULT.branches()), "1|2|3")),
                Boolean.parseBoolean(choice(context, "constant", "false", "true|false")),
                Names.parse(FitOptions.R0.class, choice(context, "r0", "fitted", "fitted|edge")),
                agreed(held.stream().map(Held::capacityAh).filter(OptionalDouble::isPresent), "capacity"),
                agreed(held.stream().map(Held::initialSoc), "initial SOC"),
                LogRoutes.number(context, "max_duration_s").orElse(FitOptions.DEFAULT.maxPulseS())));
        Optional<NamedLog> ocv =
                Optional.ofNullable(context.queryParam("ocv")).map(logs::get).map(ModelRoutes::named);
        Json.send(
                context,
                run(
                        context,
                        job -> answer(ModelFitter.fit(
                                held.stream().map(ModelRoutes::named).toList(), ocv, options, job::advance))));
    }

    private static ObjectNode answer(Fit fit) {
        ObjectNode json = Json.object();
        List<ObjectNode> points = ModelJson.points(fit.model());
        json.putArray("points").addAll(points);
        ArrayNode notes = json.putArray("notes");
        fit.sources()
                .forEach(source -> notes.add(String.format(
                        Locale.ROOT,
                        "%s: pulses %d, fitted to %.2f mV rms. %s",
                        source.name(),
                        source.pulses(),
                        1000 * source.rmseV(),
                        source.scale().describe())));
        fit.warnings().forEach(json.putArray("warnings")::add);
        ArrayNode files = json.putArray("files");
        files.addObject()
                .put("name", "model.json")
                .put("text", ModelJson.of(fit.model()).toPrettyString());
        files.addObject().put("name", "model.csv").put("text", csv(points));
        PybammTables.of(fit.model())
                .forEach((name, text) -> files.addObject().put("name", name).put("text", text));
        return json;
    }

    /** Numbers each branch's fields, so that r_ohm of the first becomes r1_ohm. */
    private static String csv(List<ObjectNode> points) {
        List<ObjectNode> rows = new ArrayList<>();
        for (ObjectNode point : points) {
            ObjectNode row = point.deepCopy();
            JsonNode branches = row.remove("branches");
            for (int index = 0; index < branches.size(); index++) {
                for (Map.Entry<String, JsonNode> field : branches.get(index).properties()) {
                    row.set(field.getKey().replaceFirst("_", (index + 1) + "_"), field.getValue());
                }
            }
            rows.add(row);
        }
        return RowsCsv.of(
                rows.stream()
                        .flatMap(ObjectNode::propertyStream)
                        .map(Map.Entry::getKey)
                        .distinct()
                        .toList(),
                rows);
    }

    private void validate(Context context) throws IOException {
        Requests.allowOnly(context, List.of("job", "from_s", "to_s"));
        Held held = logs.get(context.pathParam("id"));
        TheveninModel given = ModelReader.read(Requests.body(context));
        TheveninModel model = new TheveninModel(held.capacityAh().orElse(given.capacityAh()), given.tables());
        Validation validation = run(context, job -> Validation.of(model, named(held), held.initialSoc(), job::advance));
        PlotSeries trace = new PlotSeries(held.log())
                .with("model_v", validation::modelV)
                .with("error_v", row -> validation.modelV(row) - held.log().voltageV(row));
        Json.send(context, ModelJson.of(validation).set("trace", LogRoutes.stretch(context, trace)));
    }

    private <T> T run(Context context, Function<LogJobs.Job, T> work) {
        try (LogJobs.Job job = jobs.start(context)) {
            return work.apply(job);
        } catch (ModelException e) {
            throw new HttpResponseException(422, String.valueOf(e.getMessage()));
        }
    }

    private static NamedLog named(Held held) {
        return new NamedLog(held.name(), held.log());
    }

    private static OptionalDouble agreed(Stream<OptionalDouble> given, String what) {
        List<OptionalDouble> values = given.distinct().toList();
        if (values.size() > 1) {
            throw new HttpResponseException(
                    422, "One fit takes one " + what + ". Give all its logs the same, or none.");
        }
        return values.isEmpty() ? OptionalDouble.empty() : values.get(0);
    }

    private static String choice(Context context, String name, String usual, String choices) {
        String text = Objects.requireNonNullElse(context.queryParam(name), usual);
        if (!text.matches(choices)) {
            throw new BadRequestResponse("Give '" + name + "' as " + choices.replace("|", " or ") + ".");
        }
        return text;
    }
}
