package dev.ohmic.cli.grading;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ohmic.cli.common.Terminal;
import dev.ohmic.cli.common.TerminalText;
import dev.ohmic.station.matching.SavedPackJson;
import dev.ohmic.station.store.LotStore.SavedPack;
import java.util.List;
import java.util.stream.Collectors;

/** Saved packs on a terminal. */
record PackPrinter(Terminal terminal, boolean json) {
    void print(List<SavedPack> saved, boolean withCells) {
        List<JsonNode> packs = saved.stream()
                .<JsonNode>map(pack -> SavedPackJson.toJson(pack.name(), pack.lot()))
                .toList();
        if (json) {
            packs.forEach(terminal::print);
            return;
        }
        String text = PlanText.table(
                packs.stream().map(PackPrinter::row).toList(),
                "Pack",
                "Lot",
                "Layout",
                "Capacity",
                "Nominal",
                "Energy",
                "Cell type");
        terminal.print((withCells ? text + groups(packs.get(0)) : text).stripTrailing());
        packs.forEach(pack -> pack.get("warnings")
                .forEach(warning ->
                        terminal.note(TerminalText.printable(pack.get("name").asText() + ": " + warning.asText()))));
    }

    private static List<String> row(JsonNode pack) {
        return List.of(
                pack.get("name").asText(),
                pack.get("lot").asText(),
                pack.get("series") + "s" + pack.get("parallel") + "p"
                        + (pack.get("simulated").asBoolean() ? ", simulated" : ""),
                figure("%.3f Ah", pack.path("capacity_ah"))
                        + figure(PlanText.AT_LEAST + "%.3f Ah", pack.path("estimated_capacity_lower_bound_ah")),
                figure("%.1f V", pack.path("nominal_v")),
                figure("%.1f Wh", pack.path("energy_wh"))
                        + figure(PlanText.AT_LEAST + "%.1f Wh", pack.path("estimated_energy_lower_bound_wh")),
                pack.path("type_label").asText() + (pack.path("type_assumed").asBoolean() ? ", assumed" : ""));
    }

    private static String figure(String format, JsonNode value) {
        return value.isNumber() ? PlanText.figure(format, value.asDouble()) : "";
    }

    private static String groups(JsonNode pack) {
        return PlanText.table(
                pack.get("groups")
                        .valueStream()
                        .map(group -> List.of(
                                group.get("group").asText(),
                                ids(group.get("cells")),
                                ids(group.get("estimated_cells"))))
                        .toList(),
                "Group",
                "Cells",
                "Matched by an estimate");
    }

    private static String ids(JsonNode cells) {
        return cells.valueStream().map(JsonNode::asText).collect(Collectors.joining(", "));
    }
}
