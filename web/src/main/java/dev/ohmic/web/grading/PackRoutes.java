package dev.ohmic.web.grading;

import dev.ohmic.reports.internal.packs.CellTable;
import dev.ohmic.station.matching.LotStock;
import dev.ohmic.station.matching.MatchException;
import dev.ohmic.station.matching.Matching;
import dev.ohmic.station.matching.PackLayout;
import dev.ohmic.station.matching.Plan;
import dev.ohmic.station.matching.PlanCsv;
import dev.ohmic.station.matching.PlanJson;
import dev.ohmic.station.matching.Stock;
import dev.ohmic.station.store.LotStore;
import dev.ohmic.web.http.Json;
import dev.ohmic.web.http.Problems;
import dev.ohmic.web.http.RequestQueue;
import dev.ohmic.web.http.Requests;
import dev.ohmic.web.http.Routes;
import io.javalin.config.RoutesConfig;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import java.io.IOException;
import java.util.List;

/** Plans packs. Nothing is stored: the same cells give the same plan again. */
public final class PackRoutes implements Routes {
    private static final List<String> PARAMETERS =
            List.of("series", "parallel", "max_rs_spread", "rs_only", "lot", "grade");

    /** A search keeps a core busy for seconds, and a measurement may need the other. */
    private final RequestQueue queue = new RequestQueue("Other packs are being planned. Try again in a moment.");

    private final LotStore lots;

    public PackRoutes(LotStore lots) {
        this.lots = lots;
    }

    @Override
    public void addTo(RoutesConfig routes) {
        routes.post(API + "/packs", queue.around(this::plan));
    }

    private void plan(Context context) throws IOException {
        Requests.allowOnly(context, PARAMETERS);
        PackLayout layout = Problems.fromClient(() -> layout(context));
        try {
            Plan plan = Matching.plan(stock(context), layout);
            // The picking list comes with the plan, so the two agree even if a lot changes afterwards.
            Json.send(context, PlanJson.toJson(plan).put("csv", PlanCsv.of(plan)));
        } catch (MatchException e) {
            throw new HttpResponseException(422, String.valueOf(e.getMessage()));
        }
    }

    private Stock stock(Context context) throws IOException {
        byte[] file = Requests.body(context);
        String name = context.queryParam("lot");
        List<String> grades = context.queryParams("grade");
        if (name == null ? file.length == 0 || !grades.isEmpty() : file.length > 0) {
            throw new BadRequestResponse("Send either a file of cells or the name of a 'lot'. Only a lot has grades.");
        }
        if (name == null) {
            return CellTable.read(file);
        }
        return LotStock.of(
                Problems.fromClient(() -> lots.find(name))
                        .orElseThrow(() ->
                                new HttpResponseException(404, "There is no lot '" + name + "'. Check its name.")),
                grades);
    }

    private static PackLayout layout(Context context) {
        return new PackLayout(
                Integer.parseInt(given(context, "series", "\\d{1,9}", "a whole number")),
                Integer.parseInt(given(context, "parallel", "\\d{1,9}", "a whole number")),
                context.queryParam("max_rs_spread") == null
                        ? null
                        : Double.valueOf(
                                given(context, "max_rs_spread", "\\d*\\.?\\d+(e-?\\d+)?", "a share such as 0.1")),
                context.queryParam("rs_only") != null
                        && Boolean.parseBoolean(given(context, "rs_only", "true|false", "true or false")));
    }

    private static String given(Context context, String name, String pattern, String what) {
        String text = context.queryParam(name);
        if (text == null || text.length() > 40 || !text.matches(pattern)) {
            throw new BadRequestResponse("Give '" + name + "' as " + what + ".");
        }
        return text;
    }
}
