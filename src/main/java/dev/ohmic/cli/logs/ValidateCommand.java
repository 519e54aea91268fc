package dev.ohmic.cli.logs;

import dev.ohmic.analysis.model.NamedLog;
import dev.ohmic.analysis.model.TheveninModel;
import dev.ohmic.analysis.model.Validation;
import dev.ohmic.cli.common.CommandException;
import dev.ohmic.cli.common.ExitStatus;
import dev.ohmic.cli.common.JsonOption;
import dev.ohmic.cli.common.Terminal;
import dev.ohmic.cli.common.TerminalText;
import dev.ohmic.formats.FormatException;
import dev.ohmic.formats.models.ModelJson;
import dev.ohmic.formats.models.ModelReader;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "validate",
        description = {
            "Run a model on the current of another log, open loop, and compare the voltages.",
            "Unless given, the capacity is the model's, and the initial SOC is read off its OCV."
        },
        abbreviateSynopsis = true,
        sortOptions = false)
public final class ValidateCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "MODEL", description = "A model from 'ohmic fit -o'.")
    Path modelFile = Path.of("");

    @Parameters(index = "1", paramLabel = "FILE", description = "A cycler log, such as a drive cycle.")
    String file = "";

    @Mixin
    CyclerLogOptions logOptions = new CyclerLogOptions();

    @Mixin
    JsonOption json = new JsonOption();

    private final Terminal terminal;

    public ValidateCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        logOptions.options();
        TheveninModel model = model();
        Validation validation = Validation.of(
                new TheveninModel(logOptions.capacityAh().orElse(model.capacityAh()), model.tables()),
                new NamedLog(TerminalText.printable(file), logOptions.read(file, terminal)),
                logOptions.initialSoc(),
                ModelText.progress("Running", terminal));
        validation.warnings().forEach(warning -> terminal.note("Warning: " + warning));
        terminal.print(json.wanted ? ModelJson.of(validation) : ModelText.of(validation));
        return ExitStatus.DONE;
    }

    private TheveninModel model() {
        try {
            return ModelReader.read(modelFile);
        } catch (FormatException e) {
            throw new CommandException(TerminalText.printable(modelFile + ": " + e.getMessage()), e);
        }
    }
}
