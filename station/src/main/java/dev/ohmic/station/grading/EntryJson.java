package dev.ohmic.station.grading;

import static dev.ohmic.station.JsonFields.array;
import static dev.ohmic.station.JsonFields.flag;
import static dev.ohmic.station.JsonFields.integer;
import static dev.ohmic.station.JsonFields.number;
import static dev.ohmic.station.JsonFields.optionalNumber;
import static dev.ohmic.station.JsonFields.optionalText;
import static dev.ohmic.station.JsonFields.putNumber;
import static dev.ohmic.station.JsonFields.putText;
import static dev.ohmic.station.JsonFields.text;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ohmic.dsp.internal.capacity.Estimate;
import dev.ohmic.station.CellId;
import dev.ohmic.station.Method;
import dev.ohmic.station.Names;
import dev.ohmic.station.Status;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The one JSON form of a line of a lot's history: the store keeps it, and the CLI and the API show it. */
public final class EntryJson {
    private static final String ESTIMATE = "estimated_capacity_ah";
    private static final String ESTIMATE_UNCERTAINTY = "estimated_capacity_uncertainty_ah";

    private EntryJson() {}

    public static ObjectNode toJson(LotEntry entry) {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("id", entry.id())
                .put("at", entry.at().toString());
        LotEntry.Event event = entry.event();
        putText(json, "operator", entry.operator().orElse(null));
        if (event instanceof LotEntry.OfCell ofCell) {
            putCellEvent(json.put("cell_id", ofCell.cellId().text()), ofCell);
        } else if (event instanceof LotEntry.ProfileChosen chosen) {
            json.put("kind", "profile").put("profile", chosen.name()).put("profile_version", chosen.version());
        } else if (event instanceof LotEntry.Renamed renamed) {
            json.put("kind", "name").put("name", renamed.name());
        } else if (event instanceof LotEntry.Archived archived) {
            json.put("kind", "archive").put("archived", archived.archived());
        } else if (event instanceof LotEntry.TypeChosen chosen) {
            LotJson.putCellType(json.put("kind", "cell_type"), chosen.type());
        } else if (event instanceof LotEntry.SettingsChosen chosen) {
            LotJson.putSettings(json.put("kind", "settings"), chosen.settings());
        } else if (event instanceof LotEntry.Estimated estimated) {
            ArrayNode changes = json.put("kind", "estimates").putArray("estimates");
            for (LotEntry.Estimated.Change change : estimated.changes()) {
                putEstimate(
                        changes.addObject()
                                .put("cell_id", change.cellId().text())
                                .put("test_id", change.testId()),
                        change.estimate());
            }
        }
        LotEntry.Stamp stamp = entry.stamp();
        if (stamp != null) {
            stamp.follows().forEach(json.putArray("follows")::add);
            if (stamp.clockErrorMs() != 0) {
                json.put("clock_error_s", stamp.clockErrorMs() / 1e3);
            }
            putFlag(json, "lot_simulated", stamp.lotSimulated());
        }
        return json;
    }

    private static void putCellEvent(ObjectNode json, LotEntry.OfCell event) {
        if (event instanceof LotEntry.Tested tested) {
            putTest(json.put("kind", "test"), tested, tested.grading());
            putText(json, "measured_at", tested.measuredAt());
            putText(json, "reads_like", tested.readsLike());
        } else if (event instanceof LotEntry.Regraded again) {
            putGrading(json.put("kind", "regrade").put("test_id", again.testId()), again.grading());
        } else if (event instanceof LotEntry.Undone undone) {
            json.put("kind", "undo").put("test_id", undone.testId());
        } else if (event instanceof LotEntry.Noted noted) {
            putNumber(json.put("kind", "facts"), "capacity_ah", noted.facts().capacityAh());
            putText(json, "note", noted.facts().note());
        } else if (event instanceof LotEntry.CapacityCleared) {
            json.put("kind", "no_capacity");
        } else if (event instanceof LotEntry.Moved move) {
            move.entryIds()
                    .forEach(json.put("kind", "move")
                            .put("from", move.from().text())
                            .putArray("entry_ids")::add);
        } else if (event instanceof LotEntry.Rejected rejected) {
            putText(json.put("kind", "rejection"), "rejection", rejected.reason());
        } else if (event instanceof LotEntry.Confirmed) {
            json.put("kind", "confirm");
        } else if (event instanceof LotEntry.Packed packed) {
            putPack(json.put("kind", "pack"), packed.place());
        } else {
            json.put("kind", "number");
        }
    }

    /** Adds an estimate's two fields to an object. Neither ever goes without the other. */
    public static void putEstimate(ObjectNode json, Estimate.@Nullable Given estimate) {
        if (estimate != null) {
            json.put(ESTIMATE, estimate.capacityAh()).put(ESTIMATE_UNCERTAINTY, estimate.uncertaintyAh());
        }
    }

    static void putPack(ObjectNode json, @Nullable PackPlace place) {
        if (place != null) {
            json.put("pack", place.name()).put("pack_group", place.group());
            if (place.estimate() != null) {
                putEstimate(json.putObject("pack_estimate"), place.estimate());
            }
        }
    }

    private static void putFlag(ObjectNode json, String name, @Nullable Boolean value) {
        if (value != null) {
            json.put(name, value);
        }
    }

    static void putTest(ObjectNode json, LotEntry.Tested tested, Grading grading) {
        Reading reading = tested.reading();
        json.put("status", Names.of(reading.status()))
                .put("message", reading.message())
                .put("simulated", tested.simulated());
        putNumber(json, "rs_ohm", reading.rsOhm());
        putNumber(json, "rs_uncertainty_ohm", reading.rsUncertaintyOhm());
        putNumber(json, "r_1khz_ohm", reading.r1kHzOhm());
        putNumber(json, "voltage_v", reading.voltageV());
        putNumber(json, "temperature_c", reading.temperatureC());
        putText(json, "measurement_id", tested.measurementId());
        putText(json, "file", tested.file());
        putText(json, "tested_on", tested.device());
        putText(json, "tester", tested.tester());
        putFlag(json, "calibrated", reading.calibrated());
        putGrading(json, grading);
    }

    /** Adds a grading's fields to an object. With no grade there is no {@code borderline} either. */
    public static void putGrading(ObjectNode json, Grading grading) {
        putVerdict(json, grading.verdict());
        json.put("profile", grading.profileName()).put("profile_version", grading.profileVersion());
    }

    static void putVerdict(ObjectNode json, Verdict verdict) {
        Grade grade = verdict.grade();
        if (grade != null) {
            json.put("grade", grade.name()).put("borderline", verdict.borderline());
        }
        json.put("grade_reason", verdict.reason());
        putNumber(json, "rs_corrected_ohm", verdict.correctedRsOhm());
    }

    /** The inverse of {@link #toJson}, or an {@link IllegalArgumentException}. */
    public static LotEntry fromJson(JsonNode json) {
        LotEntry.Event event = switch (text(json, "kind")) {
            case "profile" -> new LotEntry.ProfileChosen(text(json, "profile"), integer(json, "profile_version"));
            case "test" ->
                new LotEntry.Tested(
                        cellId(json),
                        reading(json),
                        grading(json),
                        flag(json, "simulated"),
                        optionalText(json, "measurement_id"),
                        optionalText(json, "file"),
                        json.has("measured_at") ? Instant.parse(text(json, "measured_at")) : null,
                        optionalText(json, "tested_on"),
                        optionalText(json, "tester"),
                        optionalText(json, "reads_like"));
            case "regrade" -> new LotEntry.Regraded(cellId(json), text(json, "test_id"), grading(json));
            case "undo" -> new LotEntry.Undone(cellId(json), text(json, "test_id"));
            case "facts" ->
                new LotEntry.Noted(
                        new CellFacts(cellId(json), optionalNumber(json, "capacity_ah"), optionalText(json, "note")));
            case "number" -> new LotEntry.Numbered(cellId(json));
            case "no_capacity" -> new LotEntry.CapacityCleared(cellId(json));
            case "move" -> new LotEntry.Moved(cellId(json), new CellId(text(json, "from")), texts(json, "entry_ids"));
            case "rejection" -> new LotEntry.Rejected(cellId(json), optionalText(json, "rejection"));
            case "confirm" -> new LotEntry.Confirmed(cellId(json));
            case "pack" ->
                new LotEntry.Packed(
                        cellId(json),
                        json.has("pack")
                                ? new PackPlace(
                                        text(json, "pack"),
                                        integer(json, "pack_group"),
                                        estimate(json.path("pack_estimate")))
                                : null);
            case "estimates" -> estimated(array(json, "estimates"));
            case "name" -> new LotEntry.Renamed(text(json, "name"));
            case "archive" -> new LotEntry.Archived(flag(json, "archived"));
            case "cell_type" -> new LotEntry.TypeChosen(json.has("cell_type") ? cellType(json.get("cell_type")) : null);
            case "settings" ->
                new LotEntry.SettingsChosen(settings(json.path("settings"), optionalText(json, "number_prefix")));
            default -> throw new IllegalArgumentException("This kind of entry is unknown.");
        };
        return new LotEntry(
                text(json, "id"),
                Instant.parse(text(json, "at")),
                event,
                false,
                json.has("follows") ? stamp(json) : null);
    }

    private static LotEntry.Estimated estimated(JsonNode json) {
        List<LotEntry.Estimated.Change> changes = new ArrayList<>();
        json.forEach(each ->
                changes.add(new LotEntry.Estimated.Change(cellId(each), text(each, "test_id"), estimate(each))));
        return new LotEntry.Estimated(changes);
    }

    private static Estimate.@Nullable Given estimate(JsonNode json) {
        return json.has(ESTIMATE)
                ? new Estimate.Given(number(json, ESTIMATE), number(json, ESTIMATE_UNCERTAINTY))
                : null;
    }

    private static LotEntry.Stamp stamp(JsonNode json) {
        return new LotEntry.Stamp(
                optionalText(json, "operator"),
                texts(json, "follows"),
                Math.round(1e3 * Objects.requireNonNullElse(optionalNumber(json, "clock_error_s"), 0.0)),
                optionalFlag(json, "lot_simulated"));
    }

    private static CellType cellType(JsonNode json) {
        return new CellType(
                Names.parse(Chemistry.class, text(json, "chemistry")),
                integer(json, "cells_in_series"),
                optionalText(json, "model"));
    }

    private static LotSettings settings(JsonNode json, @Nullable String numberPrefix) {
        return new LotSettings(
                json.has("method") ? Names.parse(Method.class, text(json, "method")) : null,
                optionalNumber(json, "precision"),
                optionalNumber(json, "time_limit_s"),
                optionalNumber(json, "min_cell_v"),
                optionalNumber(json, "max_cell_v"),
                numberPrefix);
    }

    private static List<String> texts(JsonNode json, String name) {
        List<String> texts = new ArrayList<>();
        array(json, name).forEach(each -> texts.add(each.asText()));
        return texts;
    }

    private static @Nullable Boolean optionalFlag(JsonNode json, String name) {
        return json.has(name) ? flag(json, name) : null;
    }

    private static CellId cellId(JsonNode json) {
        return new CellId(text(json, "cell_id"));
    }

    private static Reading reading(JsonNode json) {
        return new Reading(
                Names.parse(Status.class, text(json, "status")),
                text(json, "message"),
                optionalNumber(json, "rs_ohm"),
                optionalNumber(json, "rs_uncertainty_ohm"),
                optionalNumber(json, "r_1khz_ohm"),
                optionalNumber(json, "voltage_v"),
                optionalNumber(json, "temperature_c"),
                optionalFlag(json, "calibrated"));
    }

    private static Grading grading(JsonNode json) {
        String grade = optionalText(json, "grade");
        return new Grading(
                text(json, "profile"),
                integer(json, "profile_version"),
                new Verdict(
                        grade == null ? null : new Grade(grade),
                        grade != null && flag(json, "borderline"),
                        text(json, "grade_reason"),
                        optionalNumber(json, "rs_corrected_ohm")));
    }
}
