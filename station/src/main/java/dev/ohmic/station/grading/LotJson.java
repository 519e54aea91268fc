package dev.ohmic.station.grading;

import static dev.ohmic.station.JsonFields.putNumber;
import static dev.ohmic.station.JsonFields.putText;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ohmic.station.Names;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The one JSON form of profiles, lots and their cells, for the CLI and the API alike. */
public final class LotJson {
    private LotJson() {}

    public static ObjectNode toJson(ProfileVersion saved) {
        return toJson(saved.profile()).put("version", saved.version()).put("toml", saved.toml());
    }

    public static ObjectNode toJson(Profile profile) {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("name", profile.name())
                .put("require_calibration", profile.requiresCalibration())
                .put("estimated_capacity", profile.estimates().word());
        ArrayNode grades = json.putArray("grades");
        for (Profile.Rule rule : profile.rules()) {
            ObjectNode grade = grades.addObject().put("name", rule.grade().name());
            for (Bound bound : rule.bounds()) {
                putNumber(grade, "min_" + bound.quantity().jsonKey, bound.min());
                putNumber(grade, "max_" + bound.quantity().jsonKey, bound.max());
            }
        }
        Profile.TemperatureCorrection correction = profile.temperature();
        if (correction != null) {
            json.putObject("temperature")
                    .put("reference_c", correction.referenceC())
                    .put("coefficient_percent_per_c", correction.percentPerC());
        }
        return json;
    }

    public static ObjectNode toJson(LotHeading heading) {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("name", heading.name())
                .put("created_at", heading.createdAt().toString())
                .put("archived", heading.archived());
        return heading.simulated() == null ? json : json.put("simulated", heading.simulated());
    }

    /** The heading, the profile and the summary, without the cells. */
    public static ObjectNode toJson(Lot lot) {
        return toJson(lot, lot.lastTest());
    }

    /** The same for one device, whose own newest test is {@code last}. */
    public static ObjectNode toJson(Lot lot, String device) {
        return toJson(lot, lot.lastTestOn(device));
    }

    private static ObjectNode toJson(Lot lot, Optional<LotCell.Test> last) {
        ObjectNode json = toJson(lot.heading());
        json.set("profile", toJson(lot.profile()));
        putCellType(json, lot.cellType().orElse(null));
        putSettings(json, lot.settings());
        lot.conflicts().forEach(json.putArray("conflicts")::add);
        json.set("summary", toJson(lot.summary()));
        last.flatMap(test -> lot.cellWithTest(test.id()).filter(cell -> test.equals(cell.test())))
                .ifPresent(cell -> json.set("last", toJson(cell)));
        return json;
    }

    static void putCellType(ObjectNode json, @Nullable CellType type) {
        if (type != null) {
            ObjectNode fields = json.putObject("cell_type")
                    .put("chemistry", Names.of(type.chemistry()))
                    .put("cells_in_series", type.cellsInSeries())
                    .put("label", type.label());
            putText(fields, "model", type.model());
        }
    }

    static void putSettings(ObjectNode json, LotSettings settings) {
        ObjectNode fields = json.putObject("settings");
        putText(fields, "method", settings.method() == null ? null : Names.of(settings.method()));
        putNumber(fields, "precision", settings.precision());
        putNumber(fields, "time_limit_s", settings.timeLimitS());
        putNumber(fields, "min_cell_v", settings.minCellV());
        putNumber(fields, "max_cell_v", settings.maxCellV());
        putText(json, "number_prefix", settings.numberPrefix());
    }

    /** Adds what a cell's record tells beyond the test that counts. */
    public static void putRecord(ObjectNode json, LotCell cell) {
        putNumber(json, "capacity_ah", cell.capacityAh());
        EntryJson.putEstimate(json, cell.estimate());
        putText(json, "note", cell.note());
        putNumber(json, "self_discharge_mv_per_day", cell.selfDischargeMvPerDay());
        putText(json, "rejection", cell.rejection());
        EntryJson.putPack(json, cell.pack());
        if (cell.earlier() != null) {
            putTest(json.putObject("earlier"), cell.earlier());
        }
        ArrayNode marks = json.putArray("marks");
        cell.marks().forEach(mark -> putKind(marks, mark.kind()).put("message", mark.message()));
    }

    private static ObjectNode putKind(ArrayNode marks, Mark.Kind kind) {
        return marks.addObject().put("kind", Names.of(kind)).put("label", kind.label());
    }

    private static void putTest(ObjectNode json, LotCell.Test test) {
        EntryJson.putTest(
                json.put("test_id", test.id()).put("tested_at", test.at().toString()), test.tested(), test.grading());
    }

    public static ObjectNode toJson(LotCell cell) {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("cell_id", cell.id().text())
                .put("tests", cell.tests());
        LotCell.Test test = cell.test();
        if (test != null) {
            putTest(json, test);
        } else {
            cell.verdict().ifPresent(verdict -> EntryJson.putVerdict(json, verdict));
        }
        putRecord(json, cell);
        return json;
    }

    public static ObjectNode toJson(LotSummary summary) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        ArrayNode counts = json.putArray("counts");
        summary.counts()
                .forEach(count ->
                        counts.addObject().put("grade", count.grade().name()).put("cells", count.cells()));
        json.put("graded", summary.graded())
                .put("ungraded", summary.ungraded())
                .put("untested", summary.untested())
                .put("borderline", summary.borderline())
                .put("with_capacity", summary.withCapacity());
        putNumber(json, "yield", summary.yieldShare());
        putNumber(json, "cells_per_hour", summary.cellsPerHour());
        putNumber(json, "rank_correlation", summary.rankCorrelation());
        ArrayNode marks = json.putArray("marks");
        summary.marks().forEach((kind, cells) -> putKind(marks, kind).put("cells", cells));
        ArrayNode outliers = json.putArray("outliers");
        summary.outliers().forEach(id -> outliers.add(id.text()));
        LotSummary.Histogram histogram = summary.histogram();
        if (histogram != null) {
            ObjectNode bars = json.putObject("histogram")
                    .put("quantity", histogram.quantity().jsonKey)
                    .put("start_ohm", histogram.startOhm())
                    .put("width_ohm", histogram.widthOhm())
                    .put("median_ohm", histogram.medianOhm())
                    .put("below", histogram.below())
                    .put("above", histogram.above());
            histogram.counts().forEach(bars.putArray("counts")::add);
            histogram.limitsOhm().forEach(bars.putArray("limits_ohm")::add);
        }
        return json;
    }
}
