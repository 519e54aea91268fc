package dev.ohmic.cli.grading;

import dev.ohmic.cli.common.CommandException;
import dev.ohmic.cli.common.ExitStatus;
import dev.ohmic.cli.common.FileOptions;
import dev.ohmic.cli.common.JsonOption;
import dev.ohmic.cli.common.OutputFile;
import dev.ohmic.cli.common.StoreOptions;
import dev.ohmic.cli.common.Terminal;
import dev.ohmic.cli.common.TerminalText;
import dev.ohmic.cli.common.TextTable;
import dev.ohmic.cli.common.UsageException;
import dev.ohmic.dsp.internal.capacity.Validation;
import dev.ohmic.formats.FormatException;
import dev.ohmic.formats.table.Rows;
import dev.ohmic.reports.internal.capacity.CapacityJson;
import dev.ohmic.reports.internal.capacity.CapacityPage;
import dev.ohmic.reports.internal.capacity.CapacityReport;
import dev.ohmic.reports.internal.capacity.CapacityWording;
import dev.ohmic.reports.internal.capacity.SavedModel;
import dev.ohmic.reports.internal.lots.KnownCapacities;
import dev.ohmic.reports.internal.lots.LotCapacity;
import dev.ohmic.station.grading.Lot;
import dev.ohmic.station.store.Store;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "capacity",
        description = "Estimate capacity from spectra, learning from the cells whose capacity was measured.",
        abbreviateSynopsis = true,
        sortOptions = false)
public final class CapacityCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "A cell's spectrum. The file's name is the cell's id.")
    List<String> files = new ArrayList<>();

    @Option(
            names = "--known",
            paramLabel = "CSV",
            description = "Measured capacities of some of the files' cells: cell_id and capacity_ah.")
    @Nullable
    Path known;

    @Option(
            names = "--lot",
            paramLabel = "NAME",
            description = "Take this lot's spectra and capacities, and keep the estimates in it.")
    @Nullable
    String lot;

    @Option(names = "--dry-run", description = "Leave the lot as it is.")
    boolean dryRun;

    @Option(names = "--clear", description = "Only remove the lot's estimates.")
    boolean clear;

    @Option(
            names = "--model",
            paramLabel = "MODEL",
            description = "Use a saved model. Measured capacities then check it.")
    @Nullable
    Path model;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "MODEL",
            description = "Save the model, for the next crate of this type.")
    @Nullable
    Path output;

    @Option(
            names = "--plot",
            paramLabel = "FILE.html",
            description = "Write a page that plots how good the estimates are.")
    @Nullable
    Path plot;

    @Option(
            names = "--next",
            paramLabel = "N",
            description = "How many cells to suggest for a capacity test. Default: 3, or as many as are lacking.")
    @Nullable
    Integer next;

    @Option(names = "--csv", description = "Print a table for a spreadsheet.")
    boolean csv;

    @Mixin
    JsonOption json = new JsonOption();

    @Mixin
    FileOptions options = new FileOptions();

    @Mixin
    OperatorOption operator = new OperatorOption();

    @Mixin
    StoreOptions storage = new StoreOptions();

    private final Terminal terminal;

    public CapacityCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        checkUsage();
        SavedModel saved = model == null ? null : read(model, CapacityCommand::savedModel);
        try {
            return lot == null ? ofFiles(saved) : ofLot(lot, saved);
        } catch (FormatException e) {
            throw new CommandException(String.valueOf(e.getMessage()), e);
        }
    }

    private void checkUsage() {
        if (files.isEmpty() == (lot == null)) {
            throw new UsageException("Give either spectra, with --known or --model, or --lot NAME.");
        }
        if (lot != null && (known != null || options.given())) {
            throw new UsageException(
                    "A lot has its own spectra and capacities. Add capacities with 'ohmic lots import'.");
        }
        if ((clear || dryRun) && (lot == null || (clear && dryRun))) {
            throw new UsageException("--clear and --dry-run need --lot, and do not go together.");
        }
        if (csv && json.wanted) {
            throw new UsageException("Give --csv or --json, not both.");
        }
        if (next != null) {
            UsageException.inRange("--next", next, 0, CapacityReport.MOST_SUGGESTED);
        }
    }

    private int ofFiles(@Nullable SavedModel saved) {
        KnownCapacities measured = known == null
                ? new KnownCapacities(Map.of(), List.of())
                : read(known, path -> KnownCapacities.read(Rows.open(path)));
        measured.warnings().forEach(warning -> warn(known + ": " + warning));
        FileSpecimens batch = new FileSpecimens(terminal, files, options.reader(), measured.capacitiesAh());
        if (json.wanted) {
            batch.failures.forEach(terminal::print);
        }
        if (batch.specimens.isEmpty()) {
            return ExitStatus.FAILED;
        }
        CapacityReport report = CapacityReport.of(batch.specimens, batch.simulated, saved, next);
        return print(report) && batch.failures.isEmpty() ? ExitStatus.DONE : ExitStatus.FAILED;
    }

    private int ofLot(String name, @Nullable SavedModel saved) {
        try (Store store = storage.open(terminal)) {
            Lot cells = UsageException.blaming("--lot", () -> store.lots().get(name));
            if (clear) {
                LotCapacity.record(operator.signing(store), cells, Map.of());
                terminal.note("The lot has no estimates now.");
                return ExitStatus.DONE;
            }
            CapacityReport report = CapacityReport.of(store, cells, saved, next);
            boolean usable = print(report);
            if (report.isConclusive() && !dryRun) {
                LotCapacity.record(operator.signing(store), cells, report.estimates());
                terminal.note(
                        usable
                                ? "They are kept in the lot. Grades and packs use them only when asked."
                                : "The lot has no estimates now.");
            }
            return usable ? ExitStatus.DONE : ExitStatus.FAILED;
        }
    }

    /** Tells whether there is a model. */
    private boolean print(CapacityReport report) {
        if (report.simulated()) {
            terminal.note("SIMULATED. These figures describe no real cell.");
        }
        Validation validation = report.learning().validation();
        if (validation != null) {
            terminal.note(TextTable.align(CapacityWording.errors(validation)) + "\n");
        }
        if (json.wanted) {
            report.cells().forEach(cell -> terminal.print(CapacityJson.line(report, cell)));
        } else if (csv) {
            terminal.print(CapacityJson.csv(report).stripTrailing());
        } else if (report.learning().model() != null) {
            terminal.print(TextTable.align(CapacityWording.cells(report)) + "\n");
        }
        report.learning().warnings().forEach(this::warn);
        terminal.note(TerminalText.printable(CapacityWording.outcome(report)));
        CapacityWording.next(report).forEach(line -> terminal.note(TerminalText.printable(line)));
        if (plot != null) {
            OutputFile.save(plot, CapacityPage.html(report));
        }
        Path file = output;
        if (file != null) {
            SavedModel.of(report)
                    .ifPresentOrElse(
                            saved -> OutputFile.save(file, saved.toText()),
                            () -> terminal.complain("No model was saved."));
        }
        return report.learning().model() != null;
    }

    private void warn(String warning) {
        terminal.complain(TerminalText.printable("Warning: " + warning));
    }

    private static SavedModel savedModel(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return SavedModel.read(in.readNBytes(SavedModel.MAX_BYTES + 1));
        } catch (IOException e) {
            throw Rows.unreadable(e);
        }
    }

    private static <T> T read(Path file, Function<Path, T> reader) {
        try {
            return reader.apply(file);
        } catch (FormatException e) {
            throw new CommandException(TerminalText.printable(file + ": " + e.getMessage()), e);
        }
    }
}
