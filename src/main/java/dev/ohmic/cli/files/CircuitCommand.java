package dev.ohmic.cli.files;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ohmic.cli.common.ExitStatus;
import dev.ohmic.cli.common.FileOptions;
import dev.ohmic.cli.common.JsonOption;
import dev.ohmic.cli.common.OutputFile;
import dev.ohmic.cli.common.StoreOptions;
import dev.ohmic.cli.common.Terminal;
import dev.ohmic.cli.common.TerminalText;
import dev.ohmic.cli.common.UsageException;
import dev.ohmic.formats.FormatException;
import dev.ohmic.reports.internal.circuits.CircuitPlot;
import dev.ohmic.reports.internal.circuits.CircuitReport;
import dev.ohmic.reports.internal.files.FileResult;
import dev.ohmic.reports.internal.files.FileResultJson;
import dev.ohmic.station.store.Store;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "circuit",
        description = "Fit an equivalent circuit to spectra, with no starting guesses.",
        abbreviateSynopsis = true,
        sortOptions = false)
public final class CircuitCommand implements Callable<Integer> {
    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "Any file that 'ohmic rs' reads, or the ID of a measurement from 'ohmic results'.")
    List<String> sources = new ArrayList<>();

    @Option(
            names = "--circuit",
            paramLabel = "TEXT",
            description = "In impedance.py's notation and in quotes, such as 'L0-R0-p(R1,CPE1)-W1'. Elements: R, C,"
                    + " CPE, L, La, W, Wo, Ws, G. Default: the simplest battery circuit that the data support.")
    @Nullable
    String circuit;

    @Option(names = "--index", paramLabel = "N", description = "Which of a file's spectra, from 1. Default: all.")
    @Nullable
    Integer index;

    @Option(names = "--plot", paramLabel = "FILE", description = "A new SVG file, for each fit and its residuals.")
    @Nullable
    Path plot;

    @Option(names = "--csv", description = "Print CSV: one row a spectrum.")
    boolean csv;

    @Mixin
    JsonOption json = new JsonOption();

    @Mixin
    FileOptions options = new FileOptions();

    @Mixin
    StoreOptions storage = new StoreOptions();

    private final Terminal terminal;

    public CircuitCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        checkUsage();
        Function<String, List<FileResult>> reader = options.reader();
        BatchProgress progress = BatchProgress.of(sources.size(), terminal.err());
        List<ObjectNode> all = new ArrayList<>();
        for (String source : sources) {
            List<ObjectNode> fits = isId(source) ? List.of(fromStore(source)) : fromFile(source, reader);
            progress.clear();
            for (ObjectNode fit : fits) {
                show(fits.size() == 1 ? source : source + " #" + fit.get("index"), fit);
                all.add(plot == null ? fit.without(List.of("spectrum", "fitted", "residuals")) : fit);
            }
            progress.advance();
        }
        if (csv) {
            terminal.print(CircuitReport.csv(all).stripTrailing());
        }
        List<ObjectNode> fitted = all.stream().filter(fit -> fit.has("parameters")).toList();
        if (plot != null && !fitted.isEmpty()) {
            OutputFile.save(plot, CircuitPlot.svg(fitted));
        }
        if (all.size() > 1 && fitted.size() < all.size()) {
            terminal.complain("No circuit was fitted to " + (all.size() - fitted.size()) + " of " + all.size() + ".");
        }
        return fitted.size() == all.size() ? ExitStatus.DONE : ExitStatus.FAILED;
    }

    private void checkUsage() {
        if (csv && json.wanted) {
            throw new UsageException("Give --csv or --json, not both.");
        }
        if (circuit != null) {
            try {
                CircuitReport.check(circuit);
            } catch (IllegalArgumentException e) {
                throw new UsageException(TerminalText.printable("--circuit: " + e.getMessage()));
            }
        }
    }

    private static boolean isId(String source) {
        return source.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}") && !Files.exists(Path.of(source));
    }

    private ObjectNode fromStore(String id) {
        try (Store store = storage.open(terminal)) {
            return store.measurements()
                    .find(id)
                    .map(measurement -> CircuitReport.toJson(measurement, circuit))
                    .orElseGet(() ->
                            FileResultJson.unreadable(id, "No measurement or file has this name. See 'ohmic results'."));
        }
    }

    private List<ObjectNode> fromFile(String file, Function<String, List<FileResult>> reader) {
        try {
            List<FileResult> results = reader.apply(file);
            if (index != null) {
                return List.of(CircuitReport.toJson(file, index, FileResult.chosen(results, index, "--index"), circuit));
            }
            return IntStream.range(0, results.size())
                    .mapToObj(each -> CircuitReport.toJson(file, each + 1, results.get(each), circuit))
                    .toList();
        } catch (FormatException | IllegalArgumentException e) {
            return List.of(FileResultJson.unreadable(file, String.valueOf(e.getMessage())));
        }
    }

    private void show(String name, ObjectNode fit) {
        if (json.wanted) {
            terminal.print(fit);
        } else if (!csv && fit.has("parameters")) {
            terminal.print(CircuitText.of(name, fit));
        }
        if (fit.has("message")) {
            complain(name, fit.get("message").asText());
        }
        fit.path("warnings").forEach(warning -> complain(name, "Warning: " + warning.asText()));
    }

    private void complain(String name, String message) {
        terminal.complain(TerminalText.printable(name + ": " + message));
    }
}
