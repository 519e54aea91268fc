package dev.ohmic.cli.files;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ohmic.cli.common.ExitStatus;
import dev.ohmic.cli.common.Terminal;
import dev.ohmic.cli.common.TerminalText;
import dev.ohmic.cli.common.UsageException;
import dev.ohmic.formats.FormatException;
import dev.ohmic.reports.internal.files.FileResult;
import dev.ohmic.reports.internal.files.FileResultJson;
import dev.ohmic.reports.internal.files.SpectrumFit;
import dev.ohmic.station.store.Store;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Fits spectra and prints them. One that fails does not stop the rest. */
final class FitBatch {
    private final FitOptions options;

    FitBatch(FitOptions options) {
        this.options = options;
    }

    static boolean worked(JsonNode fit) {
        return fit.path("status").asText().equals("ok");
    }

    static int exitStatus(List<ObjectNode> fits) {
        return fits.stream().allMatch(FitBatch::worked) ? ExitStatus.DONE : ExitStatus.FAILED;
    }

    /** Prints each fit as it comes, and gives them all. Their points take much memory, and go unless they are wanted. */
    List<ObjectNode> run(
            Terminal terminal,
            SpectrumFit model,
            BiFunction<String, JsonNode, String> text,
            Function<List<ObjectNode>, String> table,
            boolean keepPoints) {
        if (options.csv && options.json.wanted) {
            throw new UsageException("Give --csv or --json, not both.");
        }
        Function<String, List<FileResult>> reader = options.reading.reader();
        BatchProgress progress = BatchProgress.of(options.sources.size(), terminal.err());
        List<ObjectNode> all = new ArrayList<>();
        BiConsumer<String, ObjectNode> done = (name, fit) -> {
            progress.clear();
            if (options.json.wanted) {
                terminal.print(fit);
            } else if (!options.csv && worked(fit)) {
                terminal.print(text.apply(name, fit));
            }
            warn(terminal, name, fit);
            all.add(keepPoints ? fit : fit.without(List.of("spectrum", "fitted", "residuals")));
        };
        for (String source : options.sources) {
            if (isId(source)) {
                done.accept(source, fromStore(source, model, terminal));
            } else {
                fromFile(source, model, reader, done);
            }
            progress.advance();
        }
        if (options.csv) {
            terminal.print(table.apply(all).stripTrailing());
        }
        long failed = all.stream().filter(fit -> !worked(fit)).count();
        if (all.size() > 1 && failed > 0) {
            terminal.complain("Nothing was fitted to " + failed + " of " + all.size() + ".");
        }
        return all;
    }

    private static boolean isId(String source) {
        return source.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}") && !Files.exists(Path.of(source));
    }

    private ObjectNode fromStore(String id, SpectrumFit model, Terminal terminal) {
        try (Store store = options.storage.open(terminal)) {
            return store.measurements()
                    .find(id)
                    .map(model::toJson)
                    .orElseGet(() -> FileResultJson.unreadable(
                            id, "No measurement or file has this name. See 'ohmic results'."));
        }
    }

    private void fromFile(
            String file,
            SpectrumFit model,
            Function<String, List<FileResult>> reader,
            BiConsumer<String, ObjectNode> done) {
        try {
            List<FileResult> results = reader.apply(file);
            boolean several = options.index == null && results.size() > 1;
            model.toJson(file, results, options.index, "--index")
                    .forEach(fit -> done.accept(several ? file + " #" + fit.get("index") : file, fit));
        } catch (FormatException | IllegalArgumentException e) {
            done.accept(file, FileResultJson.unreadable(file, String.valueOf(e.getMessage())));
        }
    }

    private static void warn(Terminal terminal, String name, JsonNode fit) {
        if (fit.has("message")) {
            terminal.complain(
                    TerminalText.printable(name + ": " + fit.get("message").asText()));
        }
        fit.path("warnings")
                .forEach(warning -> terminal.complain(TerminalText.printable(name + ": Warning: " + warning.asText())));
    }
}
