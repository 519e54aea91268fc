package dev.ohmic.cli.grading;

import dev.ohmic.cli.common.TextTable;
import dev.ohmic.station.Quantities;
import dev.ohmic.station.matching.Group;
import dev.ohmic.station.matching.Pack;
import dev.ohmic.station.matching.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A pack plan for people. */
final class PlanText {
    private PlanText() {}

    static String groups(Plan plan) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Group", "Capacity", "Rs", "Cells"));
        for (Group group : plan.pack().groups()) {
            rows.add(List.of(
                    String.valueOf(rows.size()),
                    capacity(group.capacityAh()),
                    Quantities.resistance(group.rsOhm(), null),
                    group.cells().stream().map(cell -> cell.id().text()).collect(Collectors.joining(", "))));
        }
        return TextTable.align(rows);
    }

    /** The cells left out, and then the pack's figures beside those of sort-and-deal. */
    static String summary(Plan plan) {
        List<List<String>> leftOut = new ArrayList<>(List.of(List.of("Left out", "Why")));
        plan.leftOut().forEach(spare -> leftOut.add(List.of(spare.cell().id().text(), spare.message())));
        return (plan.leftOut().isEmpty() ? "" : TextTable.align(leftOut) + "\n\n")
                + TextTable.align(List.of(
                        List.of(plan.layout() + (plan.simulated() ? ", simulated" : ""), "Matched", "Sort and deal"),
                        row(plan, "Capacity spread across groups", pack -> percent(pack.capacitySpread())),
                        row(plan, "Rs spread across groups", pack -> percent(pack.rsSpread())),
                        row(plan, "Widest Rs spread inside a group", pack -> percent(pack.rsSpreadInGroup())),
                        row(plan, "Pack capacity", pack -> capacity(pack.capacityAh())),
                        row(plan, "Pack Rs, cells alone", pack -> Quantities.resistance(pack.rsOhm(), null))));
    }

    private static List<String> row(Plan plan, String name, Function<Pack, String> figure) {
        return List.of(name, figure.apply(plan.pack()), figure.apply(plan.sortAndDeal()));
    }

    private static String capacity(@Nullable Double ah) {
        return ah == null ? "unknown" : String.format(Locale.ROOT, "%.3f Ah", ah);
    }

    private static String percent(@Nullable Double share) {
        return share == null ? "unknown" : String.format(Locale.ROOT, "%.2f %%", 100 * share);
    }
}
