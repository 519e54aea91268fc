package dev.ohmic.cli.files;

import dev.ohmic.cli.common.TerminalText;
import dev.ohmic.cli.common.TextTable;
import dev.ohmic.cli.measurements.MeasurementText;
import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.dsp.KramersKronig;
import dev.ohmic.formats.impedance.Dataset;
import dev.ohmic.reports.internal.files.FileResult;
import dev.ohmic.station.Outcome;
import dev.ohmic.station.Quantities;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The results of files, for people. */
final class FileText {
    // Fixed widths let a batch print each line as soon as it has it.
    private static final String LAYOUT = "%-20s  %-9s  %-10s  %-6s  %s";
    static final String HEADING = LAYOUT.formatted("Rs", "Crossing", "R at 1 kHz", "K-K", "File");

    private FileText() {}

    static String summary(FileResult result) {
        Outcome outcome = result.outcome();
        List<List<String>> facts = MeasurementText.figures(outcome, mark(result));
        Optional.ofNullable(result.provenance().cellId()).ifPresent(cell -> facts.add(List.of("Cell", cell)));
        List<ImpedancePoint> points = outcome.spectrum().points();
        String lowest = Quantities.frequency(points.get(0).frequencyHz());
        String band = points.size() == 1
                ? "1 point at " + lowest
                : points.size() + " points from " + lowest + " to "
                        + Quantities.frequency(points.get(points.size() - 1).frequencyHz());
        facts.add(List.of("Read as", result.dataset().details().format() + ", " + band));
        KramersKronig causality = result.kramersKronig();
        facts.add(List.of(
                "Kramers-Kronig",
                causality == null
                        ? "not tested: the spectrum is too narrow"
                        : String.format(
                                Locale.ROOT,
                                "%s, worst residual %.2f %%",
                                verdict(causality),
                                100
                                        * Math.hypot(
                                                causality.worst().re(),
                                                causality.worst().im()))));
        // A spectrum's points can be seen in its file. Those of a capture are news.
        return TextTable.align(facts)
                + (result.dataset() instanceof Dataset.Sweep
                        ? ""
                        : "\n\n" + MeasurementText.spectrum(outcome.spectrum()));
    }

    static String line(String name, FileResult result) {
        Outcome outcome = result.outcome();
        Double r1kHzOhm = outcome.r1kHzOhm();
        KramersKronig causality = result.kramersKronig();
        return LAYOUT.formatted(
                        MeasurementText.result(outcome),
                        outcome.rs()
                                .map(rs -> Quantities.frequency(rs.frequencyHz()))
                                .orElse(""),
                        r1kHzOhm == null ? "" : Quantities.resistance(r1kHzOhm, null),
                        causality == null ? "" : verdict(causality),
                        TerminalText.printable(name) + "  " + mark(result))
                .stripTrailing();
    }

    private static String verdict(KramersKronig causality) {
        return causality.passed() ? "passed" : "FAILED";
    }

    private static String mark(FileResult result) {
        return result.provenance().simulated() ? "SIMULATED" : "";
    }
}
