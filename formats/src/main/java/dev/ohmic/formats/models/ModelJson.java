package dev.ohmic.formats.models;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ohmic.analysis.model.Branch;
import dev.ohmic.analysis.model.Estimate;
import dev.ohmic.analysis.model.ParameterPoint;
import dev.ohmic.analysis.model.ParameterTable;
import dev.ohmic.analysis.model.TheveninModel;
import dev.ohmic.analysis.model.Validation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The model file, and the objects that the command line and the API print. docs/analysing/models.md gives the fields.
 */
public final class ModelJson {
    static final String FORMAT = "ohmic-thevenin";
    static final int VERSION = 1;

    private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

    private ModelJson() {}

    /** The whole file. {@link ModelReader} reads it back. */
    public static ObjectNode of(TheveninModel model) {
        ObjectNode root =
                JSON.objectNode().put("format", FORMAT).put("version", VERSION).put("capacity_ah", model.capacityAh());
        ArrayNode tables = root.putArray("tables");
        for (ParameterTable table : model.tables()) {
            ObjectNode node = tables.addObject();
            table.temperatureC().ifPresent(value -> node.put("temperature_c", value));
            node.putObject("fitted_range")
                    .put("lowest_soc", table.range().lowestSoc())
                    .put("highest_soc", table.range().highestSoc())
                    .put("lowest_current_a", table.range().lowestCurrentA())
                    .put("highest_current_a", table.range().highestCurrentA());
            ArrayNode points = node.putArray("points");
            table.points().forEach(point -> fill(points.addObject(), point));
            ObjectNode ocv = node.putObject("ocv");
            Arrays.stream(table.ocvV().socs()).forEach(ocv.putArray("soc")::add);
            Arrays.stream(table.ocvV().values()).forEach(ocv.putArray("voltage_v")::add);
        }
        return root;
    }

    /** One object for each temperature and SOC. */
    public static List<ObjectNode> points(TheveninModel model) {
        List<ObjectNode> objects = new ArrayList<>();
        for (ParameterTable table : model.tables()) {
            for (ParameterPoint point : table.points()) {
                ObjectNode node = JSON.objectNode();
                table.temperatureC().ifPresent(value -> node.put("temperature_c", value));
                fill(node, point);
                point.soc().ifPresent(soc -> node.put("ocv_v", table.ocvV().at(soc)));
                objects.add(node);
            }
        }
        return objects;
    }

    public static ObjectNode of(Validation validation) {
        ObjectNode node = JSON.objectNode()
                .put("rmse_v", validation.rmseV())
                .put("mae_v", validation.maeV())
                .put("max_error_v", validation.maxErrorV())
                .put("samples", validation.samples())
                .put("initial_soc", validation.initialSoc());
        validation.warnings().forEach(node.putArray("warnings")::add);
        return node;
    }

    private static void fill(ObjectNode node, ParameterPoint point) {
        point.soc().ifPresent(soc -> node.put("soc", soc));
        put(node, "r0", "ohm", point.r0Ohm());
        ArrayNode branches = node.putArray("branches");
        for (Branch branch : point.branches()) {
            ObjectNode entry = branches.addObject();
            put(entry, "r", "ohm", branch.rOhm());
            put(entry, "c", "f", branch.cF());
        }
    }

    private static void put(ObjectNode node, String name, String unit, Estimate estimate) {
        node.put(name + "_" + unit, estimate.value());
        estimate.uncertainty().ifPresent(value -> node.put(name + "_uncertainty_" + unit, value));
    }
}
