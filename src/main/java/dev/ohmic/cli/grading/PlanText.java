package dev.ohmic.cli.grading;

import dev.ohmic.cli.common.TextTable;
import dev.ohmic.station.CellId;
import dev.ohmic.station.Quantities;
import dev.ohmic.station.grading.CellType;
import dev.ohmic.station.matching.Candidate;
import dev.ohmic.station.matching.Group;
import dev.ohmic.station.matching.Joining;
import dev.ohmic.station.matching.Pack;
import dev.ohmic.station.matching.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A pack plan for people. */
final class PlanText {
    /** Before a sum of lower bounds. */
    static final String AT_LEAST = "est. at least ";

    private PlanText() {}

    /** A row for each group, and then one for each cell if there is more to say of any than its readings. */
    static String groups(Plan plan) {
        String label = plan.basis().resistance().label();
        Map<CellId, Double> targetsV = plan.chargeFirst();
        List<List<String>> groups = new ArrayList<>();
        List<List<String>> cells = new ArrayList<>();
        for (Group group : plan.pack().groups()) {
            String number = String.valueOf(groups.size() + 1);
            groups.add(List.of(
                    number,
                    capacity(group.capacityAh(), !group.estimated().isEmpty()),
                    Quantities.resistance(group.rsOhm(), null),
                    Joining.of(group, plan.basis())
                            .map(joining ->
                                    figure("%.3f V apart, ", joining.gapV()) + figure("%.1f A", joining.currentA()))
                            .orElse(""),
                    group.cells().stream().map(cell -> cell.id().text()).collect(Collectors.joining(", "))));
            group.cells().forEach(cell -> cells.add(cell(number, cell, targetsV.get(cell.id()))));
        }
        boolean detailed = plan.pack().cells().stream()
                .anyMatch(cell -> cell.voltageV() != null
                        || cell.estimate() != null
                        || cell.note() != null
                        || !cell.marks().isEmpty());
        return table(groups, "Group", "Capacity", label, "On joining", "Cells")
                + (detailed
                        ? table(
                                cells,
                                "Group",
                                "Cell",
                                "Capacity",
                                "Estimated capacity",
                                label,
                                "Voltage",
                                "Charge first to",
                                "Marks",
                                "Note")
                        : "");
    }

    private static List<String> cell(String group, Candidate cell, @Nullable Double targetV) {
        return List.of(
                group,
                cell.id().text(),
                cell.estimate() == null ? capacity(cell.capacityAh(), false) : "",
                Quantities.estimate(cell.estimate()),
                Quantities.resistance(cell.rsOhm(), null),
                figure("%.3f V", cell.voltageV()),
                targetV == null ? "" : Quantities.voltage(targetV),
                String.join("; ", cell.marks()),
                note(cell.note()));
    }

    /** The cells left out, the pack's figures beside those of sort-and-deal, and its volts and watt-hours. */
    static String summary(Plan plan) {
        String label = plan.basis().resistance().label();
        List<List<String>> leftOut = Stream.concat(
                        plan.basis().excluded().stream()
                                .map(cell -> List.of(cell.id().text(), cell.message(), note(cell.note()))),
                        plan.leftOut().stream()
                                .map(spare -> List.of(
                                        spare.cell().id().text(),
                                        spare.message(),
                                        note(spare.cell().note()))))
                .toList();
        return table(leftOut, "Left out", "Why", "Note")
                + table(
                        List.of(
                                row(
                                        plan,
                                        "Capacity spread across groups",
                                        pack -> (pack.isEstimated() && pack.capacitySpread() != null ? "est. " : "")
                                                + percent(pack.capacitySpread())),
                                row(plan, label + " spread across groups", pack -> percent(pack.rsSpread())),
                                row(
                                        plan,
                                        "Widest " + label + " spread inside a group",
                                        pack -> percent(pack.rsSpreadInGroup())),
                                row(plan, "Pack capacity", pack -> capacity(pack.capacityAh(), pack.isEstimated())),
                                row(
                                        plan,
                                        "Pack " + label + ", cells alone",
                                        pack -> Quantities.resistance(pack.rsOhm(), null))),
                        plan.layout() + (plan.simulated() ? ", simulated" : ""),
                        "Matched",
                        "Sort and deal")
                + rating(plan);
    }

    private static String rating(Plan plan) {
        CellType type = plan.basis().type();
        String nominal = type == null
                ? "For the pack's volts and watt-hours, give --chemistry."
                : figure("Nominal %.1f V", plan.nominalV())
                        + (plan.energyWh() == null
                                ? ""
                                : figure(
                                        " and " + (plan.pack().isEstimated() ? AT_LEAST : "") + "%.1f Wh",
                                        plan.energyWh()))
                        + (plan.basis().typeAssumed()
                                ? ", assuming " + type.label() + " from the voltages; --chemistry settles it."
                                : ", as " + type.label() + ".");
        return nominal
                + (plan.voltageV() == null
                        ? " Measure every cell's voltage before joining any."
                        : figure(" As the cells were measured, it gives %.2f V.", plan.voltageV()));
    }

    /** Without the columns that are empty, and with a blank line after it. */
    static String table(List<List<String>> rows, String... headings) {
        int[] filled = IntStream.range(0, headings.length)
                .filter(column -> rows.stream().anyMatch(row -> !row.get(column).isEmpty()))
                .toArray();
        return rows.isEmpty()
                ? ""
                : TextTable.align(Stream.concat(Stream.of(List.of(headings)), rows.stream())
                                .map(row ->
                                        IntStream.of(filled).mapToObj(row::get).toList())
                                .toList())
                        + "\n\n";
    }

    private static List<String> row(Plan plan, String name, Function<Pack, String> figure) {
        return List.of(name, figure.apply(plan.pack()), figure.apply(plan.sortAndDeal()));
    }

    static String note(@Nullable String note) {
        return Objects.requireNonNullElse(note, "").replaceAll("\\R", " ");
    }

    static String capacity(@Nullable Double ah, boolean estimated) {
        return figure((estimated ? AT_LEAST : "") + "%.3f Ah", ah);
    }

    private static String percent(@Nullable Double share) {
        return figure("%.2f %%", share == null ? null : 100 * share);
    }

    static String figure(String format, @Nullable Double value) {
        return value == null ? "unknown" : String.format(Locale.ROOT, format, value);
    }
}
