package dev.ohmic.reports.internal.lots;

import static j2html.TagCreator.*;

import dev.ohmic.station.grading.Lot;
import dev.ohmic.station.grading.LotSummary;
import dev.ohmic.station.grading.Mark;
import dev.ohmic.station.store.Store;
import j2html.tags.DomContent;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A lot on paper: its figures, what they rest on, and every cell. */
final class LotReport {
    private static final Set<String> FIGURES =
            Set.of("Rs", "Corrected", "Temperature", "Voltage", "Capacity", "Estimated capacity", "Self-discharge");

    private LotReport() {}

    static String html(Lot lot, Store store) {
        LotSummary summary = lot.summary();
        boolean simulated = LotWording.isSimulated(lot);
        return PrintablePage.render(
                "Lot " + lot.name() + (simulated ? " (simulated)" : ""),
                "report",
                h1(text("Lot "), bdi(lot.name())),
                p("Begun " + PrintablePage.time(lot.heading().createdAt()) + ". Reported by Ohmic "
                                + PrintablePage.time(Instant.now()) + ".")
                        .withClass("aside"),
                iff(
                        simulated,
                        p("SIMULATED. These readings come from the simulator, and describe no real cell.")
                                .withClass("warning")),
                table(each(LotWording.facts(lot, summary), fact -> tr(td(fact.get(0)), td(bdi(fact.get(1)))))),
                section(h2("Grades"), grades(lot, summary)),
                LotCharts.histogram(lot, summary),
                LotCharts.againstCapacity(lot),
                section(h2("Calibration"), CalibrationTable.of(lot, store)),
                section(h2("Profile"), pre(lot.profile().toml().strip())),
                h2("Cells"),
                p("Each cell's newest test. Rs is as measured, with its 95 % uncertainty where that is known.")
                        .withClass("aside lead"),
                cells(lot),
                doubts(lot));
    }

    /** One line for all the cells that a mark says the same of. */
    private static DomContent doubts(Lot lot) {
        Map<Mark, List<String>> cells = new LinkedHashMap<>();
        lot.cells()
                .forEach(cell -> cell.marks()
                        .forEach(mark -> cells.computeIfAbsent(mark, key -> new ArrayList<>())
                                .add(cell.id().text())));
        return cells.isEmpty()
                ? text("")
                : section(
                        h2("Marks"),
                        table(each(
                                cells.entrySet(),
                                each -> tr(
                                        td(bdi(
                                                each.getValue().size() == 1
                                                        ? each.getValue().get(0)
                                                        : each.getValue().size() + " cells")),
                                        td(each.getKey().kind().label()),
                                        td(bdi(each.getKey().message()))))));
    }

    private static DomContent grades(Lot lot, LotSummary summary) {
        return table(
                thead(tr(
                        th("Grade"),
                        th("Cells").withClass("number"),
                        th("Share").withClass("number"))),
                tbody(each(
                        summary.counts(),
                        count -> tr(
                                td(bdi(count.grade().name()))
                                        .withClass("swatch " + LotCharts.style(lot, count.grade())),
                                td(String.valueOf(count.cells())).withClass("number"),
                                td(summary.graded() == 0
                                                ? ""
                                                : LotWording.share((double) count.cells() / summary.graded()))
                                        .withClass("number")))));
    }

    private static DomContent cells(Lot lot) {
        List<List<String>> rows = LotWording.cells(lot);
        List<String> headings = rows.get(0);
        return table(
                thead(tr(each(headings, heading -> th(heading).withCondClass(FIGURES.contains(heading), "number")))),
                tbody(each(
                        rows.subList(1, rows.size()),
                        row -> tr(each(
                                row,
                                (column, value) -> FIGURES.contains(headings.get(column))
                                        ? td(value).withClass("number")
                                        : td(bdi(value)))))));
    }
}
