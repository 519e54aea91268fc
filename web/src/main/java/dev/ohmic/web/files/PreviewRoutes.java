package dev.ohmic.web.files;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ohmic.formats.impedance.ImpedancePreview;
import dev.ohmic.formats.logs.LogPreview;
import dev.ohmic.formats.table.internal.Preview;
import dev.ohmic.station.Names;
import dev.ohmic.web.http.Json;
import dev.ohmic.web.http.RequestQueue;
import dev.ohmic.web.http.Requests;
import dev.ohmic.web.http.Routes;
import io.javalin.config.RoutesConfig;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import java.io.IOException;
import java.util.List;
import java.util.Objects;

/** Says what a file is, and shows its first rows. Nothing is kept. */
public final class PreviewRoutes implements Routes {
    private final RequestQueue queue;

    public PreviewRoutes(RequestQueue queue) {
        this.queue = queue;
    }

    @Override
    public void addTo(RoutesConfig routes) {
        routes.post(API + "/files/kind", queue.around(PreviewRoutes::kind));
        routes.post(API + "/files/preview", queue.around(PreviewRoutes::preview));
    }

    private static void kind(Context context) throws IOException {
        Requests.allowOnly(context, List.of());
        byte[] content = Requests.body(context);
        ObjectNode json = Json.object();
        Recogniser.kinds(content).stream().map(Names::of).forEach(json.putArray("kinds")::add);
        Json.send(context, json.put("layout", Recogniser.layout(content)));
    }

    private static void preview(Context context) throws IOException {
        Requests.allowOnly(context, List.of("reader", "part"));
        String reader = Objects.requireNonNullElse(context.queryParam("reader"), "impedance");
        if (!reader.matches("impedance|log")) {
            throw new BadRequestResponse("Give 'reader' as impedance or log.");
        }
        byte[] content = Requests.body(context);
        String part = context.queryParam("part");
        Preview preview = (reader.equals("log") ? LogPreview.of(content, part) : ImpedancePreview.of(content, part))
                .orElseThrow(() -> new HttpResponseException(422, "The file has no rows to show."));
        ObjectNode json = Json.object().put("layout", preview.layout());
        if (preview.sheet() != null) {
            json.put("sheet", preview.sheet());
        }
        preview.parts().forEach(json.putArray("parts")::add);
        preview.title().forEach(json.putArray("title")::add);
        ArrayNode columns = json.putArray("columns");
        for (Preview.Column column : preview.columns()) {
            ObjectNode units = columns.addObject()
                    .put("heading", column.heading())
                    .put("role", column.role())
                    .putObject("units");
            column.units().forEach((quantity, unit) -> units.put(Names.of(quantity), unit));
        }
        ArrayNode rows = json.putArray("rows");
        preview.rows().forEach(cells -> cells.forEach(rows.addArray()::add));
        ArrayNode rivals = json.putArray("rivals");
        for (Preview.Rival rival : preview.rivals()) {
            rival.columns()
                    .forEach(rivals.addObject().put("sheet", rival.sheet()).putArray("columns")::add);
        }
        Json.send(context, json);
    }
}
