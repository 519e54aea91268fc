package dev.ohmic.cli.files;

import dev.ohmic.cli.common.CommandException;
import dev.ohmic.cli.common.EnumChoices;
import dev.ohmic.cli.common.ExitStatus;
import dev.ohmic.cli.common.FileOptions;
import dev.ohmic.cli.common.OutputFile;
import dev.ohmic.cli.common.StoreOptions;
import dev.ohmic.cli.common.Terminal;
import dev.ohmic.cli.common.TerminalText;
import dev.ohmic.cli.common.UsageException;
import dev.ohmic.formats.FormatException;
import dev.ohmic.reports.internal.files.ExportFormat;
import dev.ohmic.reports.internal.files.FileResult;
import dev.ohmic.station.Measurement;
import dev.ohmic.station.store.Store;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description = "Write the spectrum or samples of a measurement, or a file's spectrum, as CSV.",
        abbreviateSynopsis = true,
        sortOptions = false)
public final class ExportCommand implements Callable<Integer> {
    @Parameters(arity = "0..1", paramLabel = "ID", description = "A measurement from 'ohmic results'.")
    @Nullable
    String id;

    @Option(
            names = "--format",
            paramLabel = "NAME",
            converter = Formats.class,
            completionCandidates = Formats.class,
            description = "${COMPLETION-CANDIDATES}. Default: the first.")
    ExportFormat format = ExportFormat.SPECTRUM;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "A new file to write. Default: stdout.")
    @Nullable
    Path output;

    @Option(names = "--file", paramLabel = "FILE", description = "In place of an ID: any file that 'ohmic rs' reads.")
    @Nullable
    String file;

    @Option(names = "--index", paramLabel = "N", description = "Which of the file's spectra, from 1.")
    @Nullable
    Integer index;

    @Mixin
    FileOptions options = new FileOptions();

    @Mixin
    StoreOptions storage = new StoreOptions();

    private final Terminal terminal;

    public ExportCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        String csv = csv();
        if (output == null) {
            terminal.print(csv.stripTrailing());
        } else {
            OutputFile.save(output, csv);
        }
        return ExitStatus.DONE;
    }

    private String csv() {
        try {
            if (file != null && id == null) {
                return fromFile(file);
            }
            if (id != null && file == null && index == null && !options.given()) {
                return fromStore(id);
            }
        } catch (IllegalArgumentException | FormatException e) {
            throw new CommandException(TerminalText.printable((file == null ? id : file) + ": " + e.getMessage()), e);
        }
        throw new UsageException("Give either a measurement's ID, or --file with the options for reading it.");
    }

    private String fromFile(String name) {
        FileResult result = FileResult.chosen(options.reader().apply(name), index, "--index");
        result.outcome()
                .warnings()
                .forEach(warning -> terminal.complain("Warning: " + TerminalText.printable(warning)));
        return format.write(result);
    }

    private String fromStore(String wanted) {
        try (Store store = storage.open(terminal)) {
            Measurement measurement = store.measurements()
                    .find(wanted)
                    .orElseThrow(() -> new CommandException("No measurement has the id '" + wanted
                            + "'. See 'ohmic results', or name a file with --file."));
            return format.write(measurement, store.measurements().bursts(wanted));
        }
    }

    static final class Formats extends EnumChoices<ExportFormat> {
        Formats() {
            super(ExportFormat.class);
        }
    }
}
