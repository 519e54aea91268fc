package dev.ohmic.cli.logs;

import dev.ohmic.analysis.model.Fit;
import dev.ohmic.analysis.model.FitOptions;
import dev.ohmic.analysis.model.ModelException;
import dev.ohmic.analysis.model.ModelFitter;
import dev.ohmic.analysis.model.NamedLog;
import dev.ohmic.cli.common.CommandException;
import dev.ohmic.cli.common.EnumChoices;
import dev.ohmic.cli.common.ExitStatus;
import dev.ohmic.cli.common.JsonOption;
import dev.ohmic.cli.common.Terminal;
import dev.ohmic.cli.common.TerminalText;
import dev.ohmic.cli.common.UsageException;
import dev.ohmic.formats.logs.LogOptions;
import dev.ohmic.formats.models.ModelJson;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "fit",
        description = "Fit a Thevenin model to the pulses of cycler logs, one log for each temperature.",
        abbreviateSynopsis = true,
        sortOptions = false)
public final class FitCommand implements Callable<Integer> {
    @Parameters(arity = "1..*", paramLabel = "FILE", description = "An HPPC log.")
    List<String> files = new ArrayList<>();

    @Option(names = "--rc", paramLabel = "1|2|3", description = "RC branches. Default: 3.")
    int branches = FitOptions.DEFAULT.branches();

    @Option(names = "--constant", description = "One set of parameters for every state of charge.")
    boolean constant;

    @Option(
            names = "--r0",
            paramLabel = "fitted|edge",
            converter = Sources.class,
            description = "Fit R0, or take it from the pulses' edges. Default: fitted.")
    FitOptions.R0 r0 = FitOptions.DEFAULT.r0();

    @Option(
            names = "--ocv",
            paramLabel = "FILE",
            description = "A slow discharge from full, such as C/20. Default: the OCV comes from the rests.")
    @Nullable
    String ocvFile;

    @Option(
            names = "--temperatures",
            paramLabel = "CELSIUS",
            split = ",",
            description = "One for each log, in place of its own.")
    List<Double> temperaturesC = new ArrayList<>();

    @Option(
            names = "--max-duration",
            paramLabel = "S",
            description = "Anything longer is a step between SOC levels. Default: 60.")
    double maxPulseS = FitOptions.DEFAULT.maxPulseS();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "MODEL",
            description = "Write the model here. It replaces an earlier model, but no other file.")
    @Nullable
    Path output;

    @Option(
            names = "--export",
            paramLabel = "FOLDER",
            description = "Write tables for PyBaMM and PyBOP into a new or empty folder.")
    @Nullable
    Path exportFolder;

    @Mixin
    CyclerLogOptions logOptions = new CyclerLogOptions();

    @Mixin
    JsonOption json = new JsonOption();

    private final Terminal terminal;

    public FitCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        FitOptions options = UsageException.blaming(
                "--max-duration",
                () -> new FitOptions(
                        UsageException.inRange("--rc", branches, 1, FitOptions.MAX_BRANCHES),
                        constant,
                        r0,
                        logOptions.capacityAh(),
                        logOptions.initialSoc(),
                        maxPulseS));
        if (!temperaturesC.isEmpty() && temperaturesC.size() != files.size()) {
            throw new UsageException("--temperatures needs one value for each log, in the same order.");
        }
        ModelOutput destination = new ModelOutput(output, exportFolder);
        Fit fit = fit(options);
        terminal.note(ModelText.notes(fit));
        destination.write(fit.model(), terminal);
        if (json.wanted) {
            ModelJson.points(fit.model()).forEach(terminal::print);
        } else {
            terminal.print(ModelText.table(fit.model()));
        }
        return ExitStatus.DONE;
    }

    private Fit fit(FitOptions options) {
        List<NamedLog> logs = new ArrayList<>();
        for (String file : files) {
            logs.add(new NamedLog(
                    TerminalText.printable(file),
                    logOptions.read(file, terminal),
                    temperaturesC.isEmpty()
                            ? OptionalDouble.empty()
                            : OptionalDouble.of(temperaturesC.get(logs.size()))));
        }
        Optional<NamedLog> ocvLog = Optional.ofNullable(ocvFile)
                .map(file -> new NamedLog(
                        TerminalText.printable(file), CyclerLogOptions.read(file, LogOptions.NONE, terminal)));
        try {
            return ModelFitter.fit(logs, ocvLog, options, ModelText.progress("Fitting", terminal));
        } catch (ModelException e) {
            throw new CommandException(e.getMessage() + " See 'ohmic fit --help'.", e);
        }
    }

    static final class Sources extends EnumChoices<FitOptions.R0> {
        Sources() {
            super(FitOptions.R0.class);
        }
    }
}
