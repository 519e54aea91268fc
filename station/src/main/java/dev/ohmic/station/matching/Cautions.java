package dev.ohmic.station.matching;

import dev.ohmic.station.Quantities;
import dev.ohmic.station.grading.CellType;
import dev.ohmic.station.grading.Chemistry;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.hipparchus.stat.descriptive.rank.Median;
import org.jspecify.annotations.Nullable;

/** What someone must know of the cells in a pack before welding them. */
final class Cautions {
    static final String ESTIMATED =
            "No estimate shows a cell to be safe. In the pack by the lower bound of an estimated capacity, not a measured one";

    private final Pack pack;
    private final Basis basis;
    private final List<String> warnings = new ArrayList<>();

    private Cautions(Pack pack, Basis basis) {
        this.pack = pack;
        this.basis = basis;
    }

    static List<String> of(Pack pack, Basis basis) {
        Cautions cautions = new Cautions(pack, basis);
        cautions.inParallel();
        cautions.inSeries();
        cautions.ofCells();
        return cautions.warnings;
    }

    private void inParallel() {
        List<String> groups = new ArrayList<>();
        List<Candidate> low = new ArrayList<>();
        boolean pastLfp = false;
        for (int index = 0; index < pack.groups().size(); index++) {
            Joining joining = Joining.ofKnown(pack.groups().get(index), basis).orElse(null);
            if (joining != null && !joining.low().isEmpty()) {
                low.addAll(joining.low());
                pastLfp |= joining.highestV() > Chemistry.LFP.fullV() * cellsInSeries();
                groups.add(String.format(
                        Locale.ROOT,
                        "group %d is %.3f V apart, and about %.1f A would flow on joining",
                        index + 1,
                        joining.gapV(),
                        joining.currentA()));
            }
        }
        if (!groups.isEmpty()) {
            warnings.add("Do not weld yet: the voltages differ. Of the cells in parallel, " + Excluded.few(groups, "; ")
                    + ". Charge first: "
                    + Excluded.cells(low.stream().map(Candidate::id).toList()) + "."
                    + (pastLfp && basis.typeAssumed()
                            ? " The chemistry is not stated, so read the labels: a low cell may be LFP, which must not"
                                    + " be charged this high or share the pack."
                            : "")
                    + (basis.typeAssumed() && cellsInSeries() > 1
                            ? " A low module may have fewer cells in series, and charging it this high could start a fire."
                            : ""));
        }
    }

    private void inSeries() {
        DoubleSummaryStatistics volts = pack.groups().stream()
                .flatMap(group -> Joining.ofKnown(group, basis).stream())
                .mapToDouble(Joining::highestV)
                .summaryStatistics();
        if (volts.getMax() - volts.getMin() > 2 * Joining.WIDEST_GAP_V * cellsInSeries()) {
            warnings.add("The groups' voltages will run from " + Quantities.voltage(volts.getMin()) + " to "
                    + Quantities.voltage(volts.getMax())
                    + ". Check that all are of one chemistry, and bring them level before joining them in series.");
        }
    }

    private void ofCells() {
        List<Candidate> used = pack.cells();
        UsualCapacity usual = new UsualCapacity(used.stream().<@Nullable Double>map(Candidate::countedAh));
        boolean anyVoltage = used.stream().anyMatch(cell -> cell.voltageV() != null);
        double medianOhm = new Median()
                .evaluate(used.stream().mapToDouble(Candidate::rsOhm).toArray());
        Map<String, List<String>> byWarning = new TreeMap<>();
        for (Candidate cell : used) {
            String id = cell.id().text();
            if (anyVoltage && cell.voltageV() == null) {
                add(byWarning, "Measure before joining, because no voltage is known", id);
            }
            if (cell.capacityAh() != null && usual.isFarBelow(cell.capacityAh())) {
                add(
                        byWarning,
                        "Worn out or mistyped, and spoiling the balance",
                        id + " (" + usual.compare(cell.capacityAh()) + ")");
            }
            if (cell.estimate() != null) {
                add(byWarning, ESTIMATED, id);
                if (usual.isFarBelow(cell.knownCapacityAh())) {
                    add(byWarning, "Worn out by its estimate, and spoiling the balance", id);
                }
            }
            if (cell.rsOhm() < medianOhm / 3) {
                add(byWarning, "Mistyped or of another kind, with under a third of the usual resistance", id);
            }
            if (cell.note() != null) {
                add(byWarning, "In the pack, with a note to read", id);
            }
            cell.marks().forEach(mark -> add(byWarning, "In the pack, and marked " + mark, id));
        }
        byWarning.forEach((warning, ids) -> warnings.add(warning + ": " + Excluded.cells(ids) + "."));
    }

    private static void add(Map<String, List<String>> byWarning, String warning, String cell) {
        byWarning.computeIfAbsent(warning, key -> new ArrayList<>()).add(cell);
    }

    private int cellsInSeries() {
        CellType type = basis.type();
        return type == null ? 1 : type.cellsInSeries();
    }
}
