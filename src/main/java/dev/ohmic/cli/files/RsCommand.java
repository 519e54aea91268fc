package dev.ohmic.cli.files;

import dev.ohmic.cli.common.ExitStatus;
import dev.ohmic.cli.common.FileOptions;
import dev.ohmic.cli.common.JsonOption;
import dev.ohmic.cli.common.Terminal;
import dev.ohmic.cli.common.TerminalText;
import dev.ohmic.formats.FormatException;
import dev.ohmic.reports.internal.files.FileResult;
import dev.ohmic.reports.internal.files.FileResultJson;
import dev.ohmic.station.Outcome;
import dev.ohmic.station.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "rs",
        description = "Find Rs in EIS spectra and raw captures from other instruments.",
        abbreviateSynopsis = true,
        sortOptions = false)
public final class RsCommand implements Callable<Integer> {
    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "A spectrum or a capture. Its content tells its format.")
    List<String> files = new ArrayList<>();

    @Mixin
    FileOptions options = new FileOptions();

    @Mixin
    JsonOption json = new JsonOption();

    private final Terminal terminal;
    private boolean headed;

    public RsCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Function<String, List<FileResult>> reader = options.reader();
        BatchProgress progress = BatchProgress.of(files.size(), terminal.err());
        int good = 0;
        for (String file : files) {
            try {
                List<FileResult> results = reader.apply(file);
                progress.clear();
                print(file, results);
                warn(file, results);
                good += results.stream().allMatch(result -> result.outcome().status() == Status.OK) ? 1 : 0;
            } catch (FormatException e) {
                progress.clear();
                refuse(file, String.valueOf(e.getMessage()));
            }
            progress.advance();
        }
        if (files.size() > 1 && good < files.size()) {
            terminal.complain("Rs is missing from " + (files.size() - good) + " of " + files.size() + " files.");
        }
        return good == files.size() ? ExitStatus.DONE : ExitStatus.FAILED;
    }

    private void print(String file, List<FileResult> results) {
        for (int index = 0; index < results.size(); index++) {
            FileResult result = results.get(index);
            if (json.wanted) {
                terminal.print(FileResultJson.toJson(file, index + 1, result));
            } else if (files.size() == 1 && results.size() == 1) {
                terminal.print(FileText.summary(result));
            } else {
                if (!headed) {
                    terminal.print(FileText.HEADING);
                    headed = true;
                }
                terminal.print(FileText.line(name(file, results, index), result));
            }
        }
    }

    /** What holds for every sweep of a file is said once. */
    private void warn(String file, List<FileResult> results) {
        List<List<String>> remarks =
                results.stream().map(result -> remarks(result.outcome())).toList();
        List<String> common = new ArrayList<>(remarks.get(0));
        remarks.forEach(common::retainAll);
        common.forEach(remark -> complain(file, remark));
        for (int index = 0; index < results.size(); index++) {
            for (String remark : remarks.get(index)) {
                if (!common.contains(remark)) {
                    complain(name(file, results, index), remark);
                }
            }
        }
    }

    private static List<String> remarks(Outcome outcome) {
        return Stream.concat(
                        outcome.status() == Status.OK ? Stream.empty() : Stream.of(outcome.message()),
                        outcome.warnings().stream().map(warning -> "Warning: " + warning))
                .toList();
    }

    private static String name(String file, List<FileResult> results, int index) {
        return results.size() == 1 ? file : file + " #" + (index + 1);
    }

    private void refuse(String file, String message) {
        if (json.wanted) {
            terminal.print(FileResultJson.unreadable(file, message));
        }
        complain(file, message);
    }

    private void complain(String name, String message) {
        terminal.complain(TerminalText.printable(name + ": " + message));
    }
}
