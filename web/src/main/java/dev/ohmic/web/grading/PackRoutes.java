package dev.ohmic.web.grading;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ohmic.reports.internal.packs.CellTable;
import dev.ohmic.reports.internal.packs.PackBook;
import dev.ohmic.station.CellId;
import dev.ohmic.station.grading.Chemistry;
import dev.ohmic.station.grading.Labels;
import dev.ohmic.station.grading.LotJson;
import dev.ohmic.station.matching.LotStock;
import dev.ohmic.station.matching.MatchException;
import dev.ohmic.station.matching.PackLayout;
import dev.ohmic.station.matching.Plan;
import dev.ohmic.station.matching.PlanCsv;
import dev.ohmic.station.matching.PlanJson;
import dev.ohmic.station.matching.SavedPackJson;
import dev.ohmic.station.matching.Selection;
import dev.ohmic.station.matching.Supply;
import dev.ohmic.station.store.LotStore.SavedPack;
import dev.ohmic.station.store.Store;
import dev.ohmic.web.http.Json;
import dev.ohmic.web.http.JsonBody;
import dev.ohmic.web.http.Problems;
import dev.ohmic.web.http.RequestQueue;
import dev.ohmic.web.http.Requests;
import dev.ohmic.web.http.Routes;
import dev.ohmic.web.stations.EventRoutes;
import io.javalin.config.RoutesConfig;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Plans, saves and takes apart packs. The same cells give the same plan, so a save plans again. */
public final class PackRoutes implements Routes {
    private static final List<String> PARAMETERS = List.of(
            "series",
            "parallel",
            "max_rs_spread",
            "rs_only",
            "use_estimates",
            "lot",
            "grade",
            "chemistry",
            "cells_in_series",
            "allow",
            "save",
            "fingerprint",
            "operator");

    /** A search keeps a core busy for seconds, and a measurement may need the other. */
    private final RequestQueue queue = new RequestQueue("Other packs are being planned. Try again in a moment.");

    private final Store store;
    private final EventRoutes events;

    public PackRoutes(Store store, EventRoutes events) {
        this.store = store;
        this.events = events;
    }

    @Override
    public void addTo(RoutesConfig routes) {
        routes.get(API + "/packs", this::list);
        routes.post(API + "/packs", queue.around(this::plan));
        routes.post(API + "/packs/take-apart", this::takeApart);
    }

    private void list(Context context) {
        ObjectNode json = Json.object();
        ArrayNode packs = json.putArray("packs");
        store.lots().packs().forEach(pack -> packs.add(SavedPackJson.toJson(pack.name(), pack.lot())));
        Json.send(context, json);
    }

    /** The name is in the body, because a URL's path cannot hold every name. */
    private void takeApart(Context context) throws IOException {
        JsonBody body = JsonBody.read(context, "name", "lot", "operator");
        String name = body.text("name").orElseThrow(() -> new BadRequestResponse("Give the pack's 'name'."));
        PackBook book = book(body.text("operator").orElse(null));
        SavedPack pack =
                Problems.fromClient(() -> book.get(name, body.text("lot").orElse(null)));
        events.broadcast("lot", LotJson.toJson(book.takeApart(pack)));
        Json.send(context, SavedPackJson.toJson(pack.name(), pack.lot()));
    }

    private PackBook book(@Nullable String operator) {
        return new PackBook(Problems.fromClient(() -> store.lots().by(operator)), store.profiles());
    }

    private void plan(Context context) throws IOException {
        Requests.allowOnly(context, PARAMETERS);
        PackLayout layout = Problems.fromClient(() -> layout(context));
        Selection selection = Problems.fromClient(() -> selection(context));
        PackBook book = book(context.queryParam("operator"));
        try {
            Supply supply = supply(context);
            Plan plan = book.plan(supply, selection, layout);
            // The picking list comes with the plan, so the two agree even if a lot changes afterwards.
            ObjectNode json = PlanJson.toJson(plan).put("csv", PlanCsv.of(plan));
            String given = context.queryParam("save");
            if (given != null) {
                String name = Problems.fromClient(() -> Labels.checked("A pack's name", given));
                events.broadcast(
                        "lot", LotJson.toJson(book.save(plan, supply, name, context.queryParam("fingerprint"))));
                json.put("saved_as", name);
            }
            Json.send(context, json);
        } catch (MatchException e) {
            throw new HttpResponseException(422, String.valueOf(e.getMessage()));
        }
    }

    private Supply supply(Context context) throws IOException {
        byte[] file = Requests.body(context);
        String name = context.queryParam("lot");
        List<String> grades = context.queryParams("grade");
        if (name == null ? file.length == 0 : file.length > 0) {
            throw new BadRequestResponse("Send either a file of cells or the name of a 'lot'.");
        }
        if (name == null) {
            return CellTable.read(file);
        }
        return LotStock.supply(
                Problems.fromClient(() -> store.lots().find(name))
                        .orElseThrow(() ->
                                new HttpResponseException(404, "There is no lot '" + name + "'. Check its name.")),
                grades);
    }

    private static Selection selection(Context context) {
        String chemistry = context.queryParam("chemistry");
        return new Selection(
                context.queryParams("grade"),
                context.queryParams("allow").stream().map(CellId::new).collect(Collectors.toSet()),
                chemistry == null ? null : Chemistry.named(chemistry),
                context.queryParam("cells_in_series") == null
                        ? null
                        : Integer.valueOf(given(context, "cells_in_series", "\\d{1,9}", "a whole number")),
                flag(context, "use_estimates"));
    }

    private static PackLayout layout(Context context) {
        return new PackLayout(
                Integer.parseInt(given(context, "series", "\\d{1,9}", "a whole number")),
                Integer.parseInt(given(context, "parallel", "\\d{1,9}", "a whole number")),
                context.queryParam("max_rs_spread") == null
                        ? null
                        : Double.valueOf(
                                given(context, "max_rs_spread", "\\d*\\.?\\d+(e-?\\d+)?", "a share such as 0.1")),
                flag(context, "rs_only"));
    }

    private static boolean flag(Context context, String name) {
        return context.queryParam(name) != null
                && Boolean.parseBoolean(given(context, name, "true|false", "true or false"));
    }

    private static String given(Context context, String name, String pattern, String what) {
        String text = context.queryParam(name);
        if (text == null || text.length() > 40 || !text.matches(pattern)) {
            throw new BadRequestResponse("Give '" + name + "' as " + what + ".");
        }
        return text;
    }
}
