package dev.ohmic.cli.files;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ohmic.cli.common.OutputFile;
import dev.ohmic.cli.common.Terminal;
import dev.ohmic.cli.common.TerminalText;
import dev.ohmic.cli.common.UsageException;
import dev.ohmic.reports.internal.circuits.CircuitPlot;
import dev.ohmic.reports.internal.circuits.CircuitReport;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "circuit",
        description = "Fit an equivalent circuit to spectra, with no starting guesses.",
        abbreviateSynopsis = true,
        sortOptions = false)
public final class CircuitCommand implements Callable<Integer> {
    @Option(
            names = "--circuit",
            paramLabel = "TEXT",
            description = "In impedance.py's notation and in quotes, such as 'L0-R0-p(R1,CPE1)-W1'. Elements: R, C,"
                    + " CPE, L, La, W, Wo, Ws, G. Default: the simplest battery circuit that the data support.")
    @Nullable
    String circuit;

    @Option(names = "--plot", paramLabel = "FILE", description = "A new SVG file, for each fit and its residuals.")
    @Nullable
    Path plot;

    @Mixin
    FitOptions batch = new FitOptions();

    private final Terminal terminal;

    public CircuitCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        List<ObjectNode> all =
                new FitBatch(batch).run(terminal, report(), CircuitText::of, CircuitReport::csv, plot != null);
        List<ObjectNode> fitted = all.stream().filter(FitBatch::worked).toList();
        if (fitted.stream().map(fit -> fit.get("circuit")).distinct().count() > 1) {
            terminal.complain("Warning: The spectra got different circuits, so their values do not compare."
                    + " To compare them, name one with --circuit.");
        }
        if (plot != null && !fitted.isEmpty()) {
            OutputFile.save(plot, CircuitPlot.svg(fitted));
        }
        return FitBatch.exitStatus(all);
    }

    private CircuitReport report() {
        try {
            return new CircuitReport(circuit);
        } catch (IllegalArgumentException e) {
            throw new UsageException(TerminalText.printable("--circuit: " + e.getMessage()));
        }
    }
}
