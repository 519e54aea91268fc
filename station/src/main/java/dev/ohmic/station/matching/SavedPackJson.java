package dev.ohmic.station.matching;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ohmic.dsp.internal.capacity.Estimate;
import dev.ohmic.station.CellId;
import dev.ohmic.station.Quantities;
import dev.ohmic.station.grading.CellType;
import dev.ohmic.station.grading.Grade;
import dev.ohmic.station.grading.Lot;
import dev.ohmic.station.grading.LotCell;
import dev.ohmic.station.grading.PackPlace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A saved pack, with what its lot knows of its cells now. */
public final class SavedPackJson {
    private SavedPackJson() {}

    public static ObjectNode toJson(String name, Lot lot) {
        Map<Integer, List<LotCell>> groups = new TreeMap<>();
        for (LotCell cell : lot.cells().stream()
                .sorted(Comparator.comparing(LotCell::id, Candidate.ID_ORDER))
                .toList()) {
            PackPlace place = cell.pack();
            if (place != null && place.name().equals(name)) {
                groups.computeIfAbsent(place.group(), key -> new ArrayList<>()).add(cell);
            }
        }
        List<LotCell> cells = groups.values().stream().flatMap(List::stream).toList();
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("name", name)
                .put("lot", lot.name())
                .put("series", groups.size())
                .put(
                        "parallel",
                        groups.values().stream().mapToInt(List::size).max().orElse(0))
                .put("simulated", Boolean.TRUE.equals(lot.heading().simulated()));
        List<CellId> unmeasured = cells.stream()
                .filter(cell -> cell.capacityAh() == null && matchedBy(cell) != null)
                .map(LotCell::id)
                .toList();
        boolean estimated = !unmeasured.isEmpty();
        if (cells.stream().allMatch(cell -> countedAh(cell) != null)) {
            groups.values().stream()
                    .mapToDouble(group -> group.stream()
                            .mapToDouble(cell -> Objects.requireNonNull(countedAh(cell)))
                            .sum())
                    .min()
                    .ifPresent(ah -> json.put(PlanJson.capacityField(estimated), ah));
        }
        ArrayNode warnings = json.putArray("warnings");
        if (estimated) {
            warnings.add(Cautions.ESTIMATED + ": " + Excluded.cells(unmeasured) + ".");
        }
        try {
            rate(
                    json,
                    estimated,
                    cells.stream().map(cell -> LotStock.offer(lot, cell)).toList());
        } catch (MatchException e) {
            warnings.add(e.getMessage());
        }
        cells.forEach(cell -> warn(cell, warnings));
        // A lot with no reading holds the places of cells from files.
        cells.stream()
                .filter(cell -> cell.grade().isEmpty() && lot.heading().simulated() != null)
                .forEach(cell -> warnings.add("Cell " + cell.id() + " now has no grade. Test it again."));
        ArrayNode list = json.putArray("groups");
        groups.forEach((number, group) -> {
            ObjectNode fields = list.addObject().put("group", number);
            group.stream().map(cell -> cell.id().text()).forEach(fields.putArray("cells")::add);
            group.stream()
                    .filter(cell -> matchedBy(cell) != null)
                    .map(cell -> cell.id().text())
                    .forEach(fields.putArray("estimated_cells")::add);
        });
        return json;
    }

    private static Estimate.@Nullable Given matchedBy(LotCell cell) {
        return cell.pack() == null ? null : cell.pack().estimate();
    }

    private static @Nullable Double countedAh(LotCell cell) {
        Estimate.Given estimate = matchedBy(cell);
        return cell.capacityAh() != null || estimate == null
                ? cell.capacityAh()
                : Double.valueOf(estimate.lowerBoundAh());
    }

    private static void rate(ObjectNode json, boolean estimated, List<Offer> cells) {
        CellTypes.Settled settled = CellTypes.of(cells, Selection.of(List.of()));
        CellType type = settled.type();
        if (type != null) {
            double nominalV = type.nominalV() * json.get("series").asInt();
            json.put("type_label", type.label())
                    .put("type_assumed", settled.assumed())
                    .put("nominal_v", nominalV);
            JsonNode ah = json.get(PlanJson.capacityField(estimated));
            if (ah != null) {
                json.put(PlanJson.energyField(estimated), nominalV * ah.asDouble());
            }
        }
    }

    /** A cell can be rejected, measured, noted or marked after its pack was saved. */
    private static void warn(LotCell cell, ArrayNode warnings) {
        if (cell.grade().filter(Grade::isReject).isPresent()) {
            warnings.add("Cell " + cell.id() + " is now a reject. Take the pack apart, and match again.");
        }
        Estimate.Given estimate = matchedBy(cell);
        if (estimate != null && cell.capacityAh() != null && cell.capacityAh() < estimate.lowerBoundAh()) {
            warnings.add("Cell " + cell.id() + " has since measured " + cell.capacityAh() + " Ah, below the "
                    + Quantities.estimate(estimate) + " that it was matched by. Match again.");
        }
        if (cell.note() != null && Damage.namedIn(cell.note()).isPresent()) {
            warnings.add("Cell " + cell.id() + " is noted: " + cell.note());
        }
        cell.marks().stream()
                .filter(mark -> mark.kind().barsFromPacks())
                .forEach(mark -> warnings.add("Cell " + cell.id() + ": " + mark.message()));
    }
}
