package dev.ohmic.reports.internal.lots;

import static j2html.TagCreator.*;

import dev.ohmic.station.grading.Bound;
import dev.ohmic.station.grading.Grade;
import dev.ohmic.station.grading.GradedCell;
import dev.ohmic.station.grading.Lot;
import dev.ohmic.station.grading.LotSummary;
import dev.ohmic.station.grading.Profile;
import dev.ohmic.station.grading.Quantity;
import j2html.tags.DomContent;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The report's two figures. Each is left out when the lot has nothing to draw in it. */
final class LotCharts {
    private static final int COLOURS = 6;

    private LotCharts() {}

    static DomContent histogram(Lot lot, LotSummary summary) {
        LotSummary.Histogram bars = summary.histogram();
        if (bars == null) {
            return each();
        }
        double start = 1e3 * bars.startOhm();
        double width = 1e3 * bars.widthOhm();
        Axis across = Axis.covering(start, start + width * bars.counts().size(), width);
        // The headroom is for the limits' labels.
        Axis up = Axis.covering(0, 1.2 * Collections.max(bars.counts()), 1);
        Chart chart = new Chart(across, LotWording.quantity(lot, bars) + " (mΩ)", up, "Cells");
        for (int bar = 0; bar < bars.counts().size(); bar++) {
            chart.bar(
                    start + bar * width,
                    start + (bar + 1) * width,
                    bars.counts().get(bar));
        }
        drawLimits(chart, lot, bars.quantity());
        return section(
                h2("Distribution"),
                chart.svg(),
                iff(
                        bars.below() + bars.above() > 0,
                        p("Cells too far out to draw: " + bars.below() + " below and " + bars.above() + " above.")
                                .withClass("aside")));
    }

    static DomContent againstCapacity(Lot lot) {
        List<GradedCell> cells = lot.gradedCells().stream()
                .filter(cell -> cell.capacityAh() != null)
                .toList();
        if (cells.isEmpty()) {
            return each();
        }
        ToDoubleFunction<GradedCell> capacityAh = cell -> Objects.requireNonNull(cell.capacityAh());
        Chart chart = new Chart(
                Axis.around(cells.stream().mapToDouble(cell -> 1e3 * cell.rsOhm())),
                LotWording.gradedRs(lot) + " (mΩ)",
                Axis.around(cells.stream().mapToDouble(capacityAh)),
                "Capacity (Ah)");
        drawLimits(chart, lot, Quantity.RS);
        cells.forEach(cell -> chart.dot(style(lot, cell.grade()), 1e3 * cell.rsOhm(), capacityAh.applyAsDouble(cell)));
        return section(
                h2("Rs against capacity"),
                chart.svg(),
                p("One dot for each graded cell with a known capacity, in its grade's colour. The capacities were"
                                + " imported. Rs is a screen, not a capacity test.")
                        .withClass("aside"));
    }

    /** The stylesheet's class for a grade's colour. */
    static String style(Lot lot, Grade grade) {
        return grade.isReject()
                ? "reject"
                : "grade-" + Math.floorMod(lot.profile().profile().grades().indexOf(grade), COLOURS);
    }

    private static void drawLimits(Chart chart, Lot lot, Quantity quantity) {
        for (Profile.Rule rule : lot.profile().profile().rules()) {
            for (Bound bound : rule.bounds()) {
                if (bound.quantity() == quantity) {
                    drawLimit(chart, rule.grade().name() + " ≥ ", bound.min());
                    drawLimit(chart, rule.grade().name() + " ≤ ", bound.max());
                }
            }
        }
    }

    private static void drawLimit(Chart chart, String words, @Nullable Double ohm) {
        if (ohm != null) {
            chart.limit(1e3 * ohm, words + LotWording.plain(1e3 * ohm, 6));
        }
    }
}
