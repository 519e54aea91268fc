package dev.ohmic.cli;

import dev.ohmic.calibration.CalibrationException;
import dev.ohmic.cli.calibration.CalibrateCommand;
import dev.ohmic.cli.calibration.VerifyCommand;
import dev.ohmic.cli.common.CommandException;
import dev.ohmic.cli.common.ExitStatus;
import dev.ohmic.cli.common.Terminal;
import dev.ohmic.cli.common.UsageException;
import dev.ohmic.cli.devices.DevicesCommand;
import dev.ohmic.cli.devices.SimulateCommand;
import dev.ohmic.cli.doctor.DoctorCommand;
import dev.ohmic.cli.files.CircuitCommand;
import dev.ohmic.cli.files.DrtCommand;
import dev.ohmic.cli.files.ExportCommand;
import dev.ohmic.cli.files.RsCommand;
import dev.ohmic.cli.grading.CapacityCommand;
import dev.ohmic.cli.grading.GradeCommand;
import dev.ohmic.cli.grading.LotsCommand;
import dev.ohmic.cli.grading.MatchCommand;
import dev.ohmic.cli.grading.PacksCommand;
import dev.ohmic.cli.logs.FitCommand;
import dev.ohmic.cli.logs.HppcCommand;
import dev.ohmic.cli.logs.TrackCommand;
import dev.ohmic.cli.logs.ValidateCommand;
import dev.ohmic.cli.measurements.MeasureCommand;
import dev.ohmic.cli.measurements.ResultsCommand;
import dev.ohmic.cli.powerup.FirstPowerUpCommand;
import dev.ohmic.cli.service.BackupCommand;
import dev.ohmic.cli.service.ServeCommand;
import dev.ohmic.cli.service.StandingSettings;
import dev.ohmic.instrument.DeviceException;
import dev.ohmic.station.grading.LotException;
import dev.ohmic.station.internal.runtime.OutOfMemory;
import dev.ohmic.station.store.StoreException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExecutionException;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.RunLast;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point. Every command is constructed on every start, so none may do work before it is called. */
@Command(
        name = "ohmic",
        description = "Measures a battery's ohmic resistance, Rs, and says how sure it is.",
        synopsisSubcommandLabel = "COMMAND",
        footer = {
            "",
            "Start with 'ohmic serve'. With no --device, the device is simulated.",
            "Results are kept in $OHMIC_HOME, by default your user's data folder.",
            "Exit status: 0 done, 1 failed, 2 wrong usage."
        })
public final class Main {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    @Option(
            names = "--settings",
            paramLabel = "FILE",
            scope = ScopeType.INHERIT,
            description = "Standing settings. Default: ohmic.toml in the data folder.")
    @Nullable
    Path settingsFile;

    private Main() {}

    public static void main(String[] arguments) {
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> LoggerFactory.getLogger(Main.class)
                .error("{} stopped. {}", thread.getName(), OutOfMemory.explain(failure), failure));
        System.exit(run(Terminal.system(), arguments));
    }

    public static int run(Terminal terminal, String... arguments) {
        CommandLine cli = commandLine(terminal, arguments);
        if (arguments.length == 0) {
            cli.usage(terminal.err());
            return ExitStatus.WRONG_USAGE;
        }
        try {
            return cli.execute(arguments);
        } catch (OutOfMemoryError e) {
            terminal.complain(OutOfMemory.ADVICE);
            return ExitStatus.FAILED;
        }
    }

    /** The parser for these arguments. */
    public static CommandLine commandLine(Terminal terminal, String... arguments) {
        StandingSettings standing = new StandingSettings(terminal);
        CommandLine cli = new LazyCommandLine(new Main(), arguments)
                .addSubcommand(new ServeCommand(terminal))
                .addSubcommand(new MeasureCommand(terminal))
                .addSubcommand(new CalibrateCommand(terminal))
                .addSubcommand(new VerifyCommand(terminal))
                .addSubcommand(new GradeCommand(terminal))
                .addSubcommand(new LotsCommand(terminal))
                .addSubcommand(new CapacityCommand(terminal))
                .addSubcommand(new ResultsCommand(terminal))
                .addSubcommand(new MatchCommand(terminal))
                .addSubcommand(new PacksCommand(terminal))
                .addSubcommand(new RsCommand(terminal))
                .addSubcommand(new CircuitCommand(terminal))
                .addSubcommand(new DrtCommand(terminal))
                .addSubcommand(new ExportCommand(terminal))
                .addSubcommand(new FitCommand(terminal))
                .addSubcommand(new ValidateCommand(terminal))
                .addSubcommand(new HppcCommand(terminal))
                .addSubcommand(new TrackCommand(terminal))
                .addSubcommand(new BackupCommand(terminal))
                .addSubcommand(new DevicesCommand(terminal))
                .addSubcommand(new FirstPowerUpCommand(terminal))
                .addSubcommand(new SimulateCommand(terminal))
                .addSubcommand(new DoctorCommand(terminal, standing))
                .addSubcommand(new CompletionCommand(terminal))
                // A cell id may start with @.
                .setExpandAtFiles(false)
                .setOut(new PrintWriter(terminal.out()))
                .setErr(terminal.err())
                .setParameterExceptionHandler((failure, given) -> misspelt(terminal, failure))
                .setExecutionStrategy(typed -> execute(typed, standing))
                .setExecutionExceptionHandler(
                        (failure, command, parsed) -> failed(terminal, standing.explain(failure), command));
        String version = Main.class.getPackage().getImplementationVersion();
        cli.getCommandSpec().version("ohmic " + Objects.requireNonNullElse(version, "(not packaged)"));
        return cli;
    }

    private static int execute(ParseResult typed, StandingSettings standing) {
        Integer helped = CommandLine.executeHelpRequest(typed);
        if (helped != null) {
            return helped;
        }
        List<CommandLine> commands = typed.asCommandLineList();
        CommandLine command = commands.get(commands.size() - 1);
        ParseResult parsed = typed;
        try {
            parsed = standing.applyTo(typed, ((Main) typed.commandSpec().userObject()).settingsFile);
        } catch (UsageException e) {
            if (!(command.getCommand() instanceof DoctorCommand doctor)) {
                throw new ExecutionException(command, "Bad settings", e);
            }
            doctor.settingsProblem = e.getMessage();
        }
        return new RunLast().execute(parsed);
    }

    private static int misspelt(Terminal terminal, ParameterException failure) {
        terminal.complain(String.valueOf(failure.getMessage()));
        UnmatchedArgumentException.printSuggestions(failure, terminal.err());
        return pointToHelp(terminal, failure.getCommandLine());
    }

    private static int pointToHelp(Terminal terminal, CommandLine command) {
        terminal.note("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return ExitStatus.WRONG_USAGE;
    }

    private static int failed(Terminal terminal, Exception failure, CommandLine command) {
        String message = String.valueOf(failure.getMessage());
        if (failure instanceof UsageException) {
            terminal.complain(message);
            return pointToHelp(terminal, command);
        }
        if (OutOfMemory.caused(failure)) {
            terminal.complain(OutOfMemory.ADVICE);
        } else if (failure instanceof CommandException
                || failure instanceof CalibrationException
                || failure instanceof LotException
                || failure instanceof StoreException
                || failure instanceof DeviceException) {
            terminal.complain(message);
        } else if (failure instanceof UncheckedIOException) {
            // A reader such as head that has seen enough is no news to the user.
            if (!message.contains("Broken pipe")) {
                terminal.complain("Cannot read or write: " + message.replaceFirst("^[\\w.]+Exception: ", "") + ".");
            }
        } else {
            terminal.complain("A fault in Ohmic: " + failure + ". Set " + Terminal.DEBUG + "=1 for details to report.");
        }
        if (terminal.environment().containsKey(Terminal.DEBUG)) {
            failure.printStackTrace(terminal.err());
        }
        return ExitStatus.FAILED;
    }
}
