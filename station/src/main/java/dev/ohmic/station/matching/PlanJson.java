package dev.ohmic.station.matching;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ohmic.station.CellId;
import dev.ohmic.station.Names;
import dev.ohmic.station.grading.CellType;
import dev.ohmic.station.grading.EntryJson;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A plan as scripts and the panel see it. Spreads are shares, and an absent value is left out. The names of resistances
 * begin with {@code rs} or {@code r_1khz}, whichever they are.
 */
public final class PlanJson {
    private final Plan plan;
    private final String resistance;
    private final Map<CellId, Double> targetsV;

    private PlanJson(Plan plan) {
        this.plan = plan;
        resistance = Names.of(plan.basis().resistance());
        targetsV = plan.chargeFirst();
    }

    public static ObjectNode toJson(Plan plan) {
        return new PlanJson(plan).whole();
    }

    /** One object a parallel group. */
    public static List<ObjectNode> groups(Plan plan) {
        return new PlanJson(plan).groups();
    }

    /** A sum with an estimate in it never goes by the name of a measured one. */
    static String capacityField(boolean estimated) {
        return estimated ? "estimated_capacity_lower_bound_ah" : "capacity_ah";
    }

    static String energyField(boolean estimated) {
        return estimated ? "estimated_energy_lower_bound_wh" : "energy_wh";
    }

    private ObjectNode whole() {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("series", plan.layout().series())
                .put("parallel", plan.layout().parallel())
                .put("by_capacity", plan.byCapacity())
                .put("matched_by", resistance)
                .put("simulated", plan.simulated())
                .put("fingerprint", plan.fingerprint());
        putKnown(json, "max_rs_spread", plan.layout().maxRsSpread());
        CellType type = plan.basis().type();
        if (type != null) {
            json.put("chemistry", Names.of(type.chemistry()))
                    .put("cells_in_series", type.cellsInSeries())
                    .put("type_label", type.label())
                    .put("type_assumed", plan.basis().typeAssumed());
        }
        putKnown(json, "nominal_v", plan.nominalV());
        putKnown(json, energyField(plan.pack().isEstimated()), plan.energyWh());
        putKnown(json, "voltage_v", plan.voltageV());
        figures(json.putObject("matched"), plan.pack());
        figures(json.putObject("sort_and_deal"), plan.sortAndDeal());
        json.putArray("groups").addAll(groups());
        ArrayNode cells = json.putArray("cells");
        plan.pack().cells().forEach(cell -> cell(cells.addObject(), cell));
        ArrayNode leftOut = json.putArray("left_out");
        plan.leftOut()
                .forEach(spare -> cell(leftOut.addObject(), spare.cell())
                        .put("reason", Names.of(spare.reason()))
                        .put("message", spare.message()));
        ArrayNode excluded = json.putArray("excluded");
        plan.basis()
                .excluded()
                .forEach(cell -> named(excluded.addObject(), cell.id(), cell.note())
                        .put("reason", Names.of(cell.reason()))
                        .put("message", cell.message())
                        .put("can_be_allowed", cell.reason().canBeAllowed()));
        plan.warnings().forEach(json.putArray("warnings")::add);
        return json;
    }

    private List<ObjectNode> groups() {
        List<ObjectNode> objects = new ArrayList<>();
        for (Group group : plan.pack().groups()) {
            ObjectNode json = JsonNodeFactory.instance.objectNode().put("group", objects.size() + 1);
            ArrayNode ids = json.putArray("cells");
            group.cells().forEach(cell -> ids.add(cell.id().text()));
            putKnown(json, capacityField(!group.estimated().isEmpty()), group.capacityAh());
            group.estimated().stream().map(CellId::text).forEach(json.putArray("estimated_cells")::add);
            json.put(resistance + "_ohm", group.rsOhm())
                    .put(resistance + "_spread_in_group", group.rsSpread())
                    .put("simulated", plan.simulated());
            Joining.of(group, plan.basis())
                    .ifPresent(joining -> json.put("voltage_v", joining.voltageV())
                            .put("voltage_gap_v", joining.gapV())
                            .put("joining_current_a", joining.currentA()));
            ArrayNode low = json.putArray("charge_first");
            group.cells().stream()
                    .map(Candidate::id)
                    .filter(targetsV::containsKey)
                    .forEach(id -> low.add(id.text()));
            ArrayNode details = json.putArray("cell_details");
            group.cells().forEach(cell -> cell(details.addObject(), cell));
            objects.add(json);
        }
        return objects;
    }

    private void figures(ObjectNode json, Pack pack) {
        putKnown(json, capacityField(pack.isEstimated()), pack.capacityAh());
        putKnown(json, pack.isEstimated() ? "estimated_capacity_spread" : "capacity_spread", pack.capacitySpread());
        json.put(resistance + "_ohm", pack.rsOhm())
                .put(resistance + "_spread", pack.rsSpread())
                .put(resistance + "_spread_in_group", pack.rsSpreadInGroup());
    }

    private ObjectNode cell(ObjectNode json, Candidate cell) {
        named(json, cell.id(), cell.note()).put(resistance + "_ohm", cell.rsOhm());
        putKnown(json, "capacity_ah", cell.capacityAh());
        EntryJson.putEstimate(json, cell.estimate());
        putKnown(json, "voltage_v", cell.voltageV());
        putKnown(json, "charge_to_v", targetsV.get(cell.id()));
        cell.marks().forEach(json.putArray("marks")::add);
        return json;
    }

    private static ObjectNode named(ObjectNode json, CellId id, @Nullable String note) {
        json.put("cell_id", id.text());
        return note == null ? json : json.put("note", note);
    }

    private static void putKnown(ObjectNode json, String name, @Nullable Double value) {
        if (value != null) {
            json.put(name, value);
        }
    }
}
