package dev.ohmic.web.logs;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ohmic.analysis.CyclerLog;
import dev.ohmic.analysis.SocScale;
import dev.ohmic.analysis.pulse.PulseFinder;
import dev.ohmic.analysis.track.Gates;
import dev.ohmic.analysis.track.Tracker;
import dev.ohmic.analysis.track.Window;
import dev.ohmic.formats.logs.CurrentSign;
import dev.ohmic.formats.logs.CyclerLogs;
import dev.ohmic.formats.logs.LogFile;
import dev.ohmic.formats.logs.LogOptions;
import dev.ohmic.reports.internal.logs.PlotSeries;
import dev.ohmic.reports.internal.logs.PulseReport;
import dev.ohmic.reports.internal.logs.RowsCsv;
import dev.ohmic.reports.internal.logs.TrackReport;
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
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** Cycler logs: a log is uploaded once, and then asked for its plots, pulses and windows. */
public final class LogRoutes implements Routes {
    private static final int MAX_TABLE_ROWS = 50_000;

    private final HeldLogs logs = new HeldLogs();
    private final LogJobs jobs = new LogJobs();
    private final RequestQueue queue = new RequestQueue("Other logs are being analysed. Try again in a moment.");

    @Override
    public void addTo(RoutesConfig routes) {
        jobs.addTo(routes);
        new ModelRoutes(logs, jobs, queue).addTo(routes);
        routes.post(API + "/logs", context -> {
            // The job begins before the body has come, so that it can be followed and cancelled from the start.
            try (LogJobs.Job job = jobs.start(context)) {
                queue.around(arrived -> upload(arrived, job)).handle(context);
            }
        });
        routes.delete(
                API + "/logs/{id}",
                context -> Json.send(context, Json.object().put("removed", logs.remove(context.pathParam("id")))));
        routes.get(API + "/logs/{id}/trace", context -> {
            Requests.allowOnly(context, List.of("from_s", "to_s"));
            Json.send(
                    context,
                    stretch(
                            context,
                            new PlotSeries(logs.get(context.pathParam("id")).log())));
        });
        routes.get(API + "/logs/{id}/pulses", queue.around(this::pulses));
        routes.get(API + "/logs/{id}/windows", queue.around(this::windows));
    }

    private void upload(Context context, LogJobs.Job job) throws IOException {
        Requests.allowOnly(
                context,
                List.of(
                        "job",
                        "name",
                        "columns",
                        "part",
                        "current_sign",
                        "capacity_ah",
                        "initial_soc",
                        "temperature_c",
                        "sample_rate_hz"));
        LogOptions options = Problems.fromClient(() -> options(context));
        OptionalDouble capacityAh = number(context, "capacity_ah");
        OptionalDouble initialSoc = number(context, "initial_soc");
        if (capacityAh.orElse(1) <= 0 || initialSoc.orElse(0) < 0 || initialSoc.orElse(0) > 1) {
            throw new BadRequestResponse("The capacity must be above 0 Ah, and the initial SOC from 0 to 1.");
        }
        String name = Objects.requireNonNullElse(context.queryParam("name"), "upload");
        LogFile file = read(context, options, job);
        CyclerLog log = file.log();
        Optional<SocScale> scale = SocScale.of(log, capacityAh, initialSoc);
        ObjectNode json = Json.object()
                .put("id", logs.add(new Held(name, log, capacityAh, initialSoc, scale)))
                .put("rows", log.size())
                .put("start_s", log.timeS(0))
                .put("end_s", log.timeS(log.size() - 1));
        ArrayNode notes = json.putArray("notes");
        notes.add(scale.map(SocScale::describe)
                .orElse("The log does not show its SOC. Give the capacity and the initial SOC."));
        file.notes().choices().forEach(notes::add);
        file.notes().warnings().forEach(notes::add);
        Json.send(context, json);
    }

    private static LogFile read(Context context, LogOptions options, LogJobs.Job job) throws IOException {
        byte[] body = Requests.body(context);
        ByteArrayInputStream stream = new ByteArrayInputStream(body);
        return CyclerLogs.read(stream, options, (rows, share) -> {
            if (rows > HeldLogs.MAX_ROWS / 2) {
                throw new HttpResponseException(
                        413, "A log may have two million rows here. Use the command line for this one.");
            }
            job.advance(share.orElse(1 - (double) stream.available() / body.length));
            return true;
        });
    }

    private static LogOptions options(Context context) {
        String columns = context.queryParam("columns");
        String sign = context.queryParam("current_sign");
        OptionalDouble temperatureC = number(context, "temperature_c");
        LogOptions options = columns == null ? LogOptions.NONE : LogOptions.NONE.withColumns(columns);
        options = temperatureC.isEmpty() ? options : options.withTemperature(temperatureC.getAsDouble());
        String part = context.queryParam("part");
        options = part == null ? options : options.withPart(part);
        OptionalDouble rateHz = number(context, "sample_rate_hz");
        options = rateHz.isEmpty() ? options : options.withSampleRate(rateHz.getAsDouble());
        return sign == null ? options : options.withCurrentSign(CurrentSign.parse(sign));
    }

    private void pulses(Context context) {
        Requests.allowOnly(context, List.of("max_duration_s", "min_voltage_v", "max_voltage_v"));
        Held held = logs.get(context.pathParam("id"));
        PulseReport.Options options = Problems.fromClient(() -> new PulseReport.Options(
                number(context, "max_duration_s").orElse(PulseFinder.DEFAULT_MAX_DURATION_S),
                number(context, "min_voltage_v"),
                number(context, "max_voltage_v")));
        PulseReport report = PulseReport.of(held.log(), held.scale(), options);
        checkSize(report.rows().size());
        Json.send(
                context,
                table("pulses", PulseReport.FIELDS, report.rows(), report.notes())
                        .put("mostly_irregular", report.mostlyIrregular()));
    }

    private void windows(Context context) {
        Requests.allowOnly(context, List.of("window_s", "min_correlation", "soc", "temperature_c", "baseline"));
        Gates gates = Problems.fromClient(() -> new Gates(
                number(context, "window_s").orElse(Gates.DEFAULT.windowS()),
                number(context, "min_correlation").orElse(Gates.DEFAULT.minCorrelation()),
                Optional.ofNullable(context.queryParam("soc")).map(Gates.Range::parseSoc),
                Optional.ofNullable(context.queryParam("temperature_c")).map(Gates.Range::parse)));
        TrackReport report = new TrackReport(gates);
        String baseline = context.queryParam("baseline");
        if (baseline != null) {
            track(logs.get(baseline), gates, report::addBaseline);
        }
        List<ObjectNode> rows = new ArrayList<>();
        track(logs.get(context.pathParam("id")), gates, window -> {
            rows.add(report.add(window));
            checkSize(rows.size());
        });
        Json.send(
                context,
                table("windows", TrackReport.FIELDS, rows, report.notes()).set("summary", report.summary()));
    }

    private static void track(Held held, Gates gates, Consumer<Window> windows) {
        if (gates.soc().isPresent() && held.scale().isEmpty()) {
            throw new HttpResponseException(
                    422, "A log does not show its SOC. Read it again with its capacity and initial SOC.");
        }
        if (gates.temperatureC().isPresent() && !held.log().hasTemperature()) {
            throw new HttpResponseException(422, "A log has no temperature. Leave out that gate.");
        }
        Tracker tracker = new Tracker(gates, held.scale(), windows);
        held.log().forEach(tracker);
        tracker.finish();
    }

    private static void checkSize(int rows) {
        if (rows > MAX_TABLE_ROWS) {
            throw new HttpResponseException(422, "The table would have over 50,000 rows. Use the command line for it.");
        }
    }

    private static ObjectNode table(String name, List<String> fields, List<ObjectNode> rows, List<String> notes) {
        ObjectNode json = Json.object();
        json.putArray(name).addAll(rows);
        notes.forEach(json.putArray("notes")::add);
        return json.put("csv", RowsCsv.of(fields, rows));
    }

    static ObjectNode stretch(Context context, PlotSeries trace) {
        double fromS = number(context, "from_s").orElse(-Double.MAX_VALUE);
        double toS = number(context, "to_s").orElse(Double.MAX_VALUE);
        if (fromS > toS) {
            throw new BadRequestResponse("'from_s' must not be later than 'to_s'.");
        }
        return trace.between(fromS, toS);
    }

    static OptionalDouble number(Context context, String name) {
        String text = context.queryParam(name);
        if (text != null && !text.matches("-?(\\d{1,20}\\.?|\\d{0,20}\\.\\d{1,30})([eE][-+]?\\d{1,2})?")) {
            throw new BadRequestResponse("Give '" + name + "' as a number.");
        }
        return text == null ? OptionalDouble.empty() : OptionalDouble.of(Double.parseDouble(text));
    }
}
