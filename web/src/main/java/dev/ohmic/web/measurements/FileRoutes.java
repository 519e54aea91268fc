package dev.ohmic.web.measurements;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ohmic.dsp.Burst;
import dev.ohmic.dsp.Capture;
import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.formats.impedance.Dataset;
import dev.ohmic.formats.impedance.ImpedanceFiles;
import dev.ohmic.formats.impedance.ReadOptions;
import dev.ohmic.reports.internal.files.ExportFormat;
import dev.ohmic.reports.internal.files.FileAnalysis;
import dev.ohmic.reports.internal.files.FileResult;
import dev.ohmic.reports.internal.files.FileResultJson;
import dev.ohmic.station.Measurement;
import dev.ohmic.station.Names;
import dev.ohmic.station.store.MeasurementStore;
import dev.ohmic.web.files.PreviewRoutes;
import dev.ohmic.web.http.Json;
import dev.ohmic.web.http.Problems;
import dev.ohmic.web.http.RequestQueue;
import dev.ohmic.web.http.Requests;
import dev.ohmic.web.http.Routes;
import io.javalin.config.RoutesConfig;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Uploads and downloads. A file arrives as bytes and is not kept; no route opens a path. */
public final class FileRoutes implements Routes {
    private static final int PLOTTED_SAMPLES = 10_000;

    private final MeasurementStore store;
    /** A large file takes hundreds of megabytes to read, so uploads take turns. */
    private final RequestQueue queue = new RequestQueue("Other files are being read. Try again in a moment.");

    public FileRoutes(MeasurementStore store) {
        this.store = store;
    }

    @Override
    public void addTo(RoutesConfig routes) {
        new PreviewRoutes(queue).addTo(routes);
        new FitRoutes(store, queue).addTo(routes);
        routes.post(API + "/files", queue.around(FileRoutes::analyse));
        routes.post(API + "/files/export", queue.around(FileRoutes::convert));
        routes.get(API + "/measurements/{id}/export", context -> {
            ExportFormat format = format(context);
            Measurement measurement = MeasurementRoutes.named(context, store);
            List<Burst> bursts = store.bursts(measurement.id());
            download(
                    context,
                    "ohmic-" + measurement.id(),
                    format,
                    Problems.fromClient(() -> format.write(measurement, bursts)));
        });
    }

    private static void analyse(Context context) throws IOException {
        List<FileResult> results = read(context, "name");
        String name = Objects.requireNonNullElse(context.queryParam("name"), "upload");
        ObjectNode json = Json.object();
        ArrayNode list = json.putArray("results");
        for (FileResult result : results) {
            ObjectNode entry = FileResultJson.toJson(name, list.size() + 1, result);
            if (result.dataset() instanceof Dataset.Samples samples) {
                List<Double> tonesHz = result.outcome().spectrum().points().stream()
                        .map(ImpedancePoint::frequencyHz)
                        .toList();
                entry.putArray("bursts").add(excerpt("file", samples.capture(), tonesHz));
            } else if (result.dataset() instanceof Dataset.Recording recording) {
                ArrayNode bursts = entry.putArray("bursts");
                recording
                        .bursts()
                        .forEach(burst -> bursts.add(excerpt(burst.label(), burst.capture(), burst.frequenciesHz())));
            }
            list.add(entry);
        }
        Json.send(context, json);
    }

    private static ObjectNode excerpt(String label, Capture capture, List<Double> tonesHz) {
        return CaptureRoutes.samples(label, capture, tonesHz, Math.min(capture.size(), PLOTTED_SAMPLES))
                .put("total_samples", capture.size());
    }

    private static void convert(Context context) throws IOException {
        ExportFormat format = format(context);
        Integer index = index(context);
        List<FileResult> results = read(context, "format", "index");
        download(
                context,
                "ohmic",
                format,
                Problems.fromClient(() -> format.write(FileResult.chosen(results, index, "'index'"))));
    }

    static @Nullable Integer index(Context context) {
        String index = context.queryParam("index");
        if (index != null && !index.matches("\\d{1,9}")) {
            throw new BadRequestResponse("The index must be a whole number, from 1.");
        }
        return index == null ? null : Integer.valueOf(index);
    }

    static List<FileResult> read(Context context, String... ownParameters) throws IOException {
        List<String> known = Stream.concat(
                        Stream.of(ownParameters), Stream.of("columns", "part", "tones_hz", "sample_rate_hz"))
                .toList();
        Requests.allowOnly(context, known);
        ReadOptions options = Problems.fromClient(() -> options(context).withPart(context.queryParam("part")));
        String tones = context.queryParam("tones_hz");
        List<Double> tonesHz = tones == null ? List.of() : Problems.fromClient(() -> FileAnalysis.tonesHz(tones));
        return FileAnalysis.of(ImpedanceFiles.read(Requests.body(context), options), tonesHz);
    }

    private static ReadOptions options(Context context) {
        String columns = context.queryParam("columns");
        String rate = context.queryParam("sample_rate_hz");
        ReadOptions options = columns == null ? ReadOptions.NONE : ReadOptions.NONE.withColumns(columns);
        return rate == null ? options : options.withSampleRate(FileAnalysis.hertz(rate));
    }

    private static ExportFormat format(Context context) {
        String name = context.queryParam("format");
        return name == null
                ? ExportFormat.SPECTRUM
                : Problems.fromClient(() -> Names.parse(ExportFormat.class, name.replace('-', '_')));
    }

    private static void download(Context context, String stem, ExportFormat format, String csv) {
        context.contentType("text/csv; charset=utf-8")
                .header("Content-Disposition", "attachment; filename=\"" + stem + "-" + Names.of(format) + ".csv\"")
                .result(csv.getBytes(StandardCharsets.UTF_8));
    }
}
