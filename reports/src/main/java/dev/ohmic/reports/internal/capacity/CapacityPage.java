package dev.ohmic.reports.internal.capacity;

import static j2html.TagCreator.*;

import dev.ohmic.dsp.internal.capacity.Validation;
import dev.ohmic.reports.internal.lots.Axis;
import dev.ohmic.reports.internal.lots.Chart;
import dev.ohmic.reports.internal.lots.PrintablePage;
import j2html.tags.DomContent;
import java.util.List;
import java.util.stream.DoubleStream;

/** A printable page of estimates, under the trial that shows how good they are. */
public final class CapacityPage {
    private CapacityPage() {}

    public static String html(CapacityReport report) {
        Validation validation = report.learning().validation();
        return PrintablePage.render(
                "Estimated capacity" + (report.simulated() ? " (simulated)" : ""),
                "report",
                h1("Estimated capacity"),
                iff(
                        report.simulated(),
                        p("SIMULATED. These figures describe no real cell.").withClass("warning")),
                p(CapacityWording.outcome(report)),
                each(report.learning().warnings(), warning -> p(warning).withClass("warning")),
                each(CapacityWording.next(report), line -> p(line)),
                validation == null ? each() : trial(validation),
                h2("Cells"),
                grid(CapacityWording.cells(report)));
    }

    private static DomContent trial(Validation validation) {
        Axis measured = Axis.around(validation.trials().stream().mapToDouble(Validation.Trial::measuredAh));
        Axis estimated = Axis.around(DoubleStream.concat(
                DoubleStream.of(measured.low(), measured.high()),
                validation.trials().stream()
                        .flatMapToDouble(
                                trial -> DoubleStream.of(trial.estimate().lowerBoundAh(), upperAh(trial)))));
        Chart chart = new Chart(measured, "Measured (Ah)", estimated, "Estimated when left out (Ah)");
        chart.segment("limit", measured.low(), measured.low(), measured.high(), measured.high());
        for (Validation.Trial trial : validation.trials()) {
            chart.segment(
                    "axis", trial.measuredAh(), trial.estimate().lowerBoundAh(), trial.measuredAh(), upperAh(trial));
        }
        validation
                .trials()
                .forEach(trial -> chart.dot(
                        "grade-1", trial.measuredAh(), trial.estimate().capacityAh()));
        return section(
                h2("How good the estimates are"),
                grid(CapacityWording.errors(validation)),
                chart.svg(),
                p("Each measured cell as estimated from the others, with its 95 % interval. On the dashed line it is exact.")
                        .withClass("aside"));
    }

    private static double upperAh(Validation.Trial trial) {
        return trial.estimate().capacityAh() + trial.estimate().uncertaintyAh();
    }

    private static DomContent grid(List<List<String>> rows) {
        return table(
                thead(tr(each(rows.get(0), heading -> th(heading)))),
                tbody(each(rows.subList(1, rows.size()), row -> tr(each(row, text -> td(bdi(text)))))));
    }
}
