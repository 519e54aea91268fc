package dev.ohmic.reports.internal.lots;

import static j2html.TagCreator.*;

import dev.ohmic.station.Quantities;
import dev.ohmic.station.grading.Grade;
import dev.ohmic.station.grading.Lot;
import dev.ohmic.station.grading.LotCell;
import dev.ohmic.station.matching.Damage;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A label for each cell of a lot, on A4 sheets. */
final class LabelSheets {
    private static final int PER_SHEET = 40;

    private LabelSheets() {}

    static String html(Lot lot) {
        List<LotCell> cells = lot.cells();
        List<DomContent> sheets = new ArrayList<>();
        for (int start = 0; start < cells.size(); start += PER_SHEET) {
            sheets.add(div(each(
                            cells.subList(start, Math.min(cells.size(), start + PER_SHEET)), cell -> label(lot, cell)))
                    .withClass("sheet"));
        }
        return PrintablePage.render(
                "Labels for lot " + lot.name(),
                "labels",
                cells.isEmpty()
                        ? p("This lot has no cells yet.")
                        : p("For A4 sheets of 40 labels, each 45.7 × 25.4 mm. Print at 100 %, with no margins.")
                                .withClass("screen aside"),
                each(sheets.stream()));
    }

    private static String warnings(LotCell cell) {
        return Stream.concat(
                        Optional.ofNullable(cell.note()).flatMap(Damage::namedIn).map(word -> "note: " + word).stream(),
                        cell.marks().stream().map(mark -> mark.kind().label()))
                .collect(Collectors.joining(", "));
    }

    private static DomContent label(Lot lot, LotCell cell) {
        List<String> lines = new ArrayList<>();
        LotCell.Test test = cell.test();
        if (test != null) {
            lines.add(LotWording.result(test.reading()));
        }
        lines.add(LotWording.capacity(cell.capacityAh()));
        return div(
                        QrCode.of(cell.id()),
                        div(
                                div(bdi(cell.id().text())).withClass("id"),
                                div(cell.grade().map(Grade::name).orElseGet(() -> LotWording.grade(cell)))
                                        .withClass("bin"),
                                div(warnings(cell)).withClass("marks"),
                                each(lines, line -> div(line)),
                                div(Quantities.estimate(cell.estimate())).withClass("estimate"),
                                // On so small a label, the warning matters more than the lot's name.
                                div(LotWording.isSimulated(lot) ? "SIMULATED" : lot.name())))
                .withClass("label");
    }
}
