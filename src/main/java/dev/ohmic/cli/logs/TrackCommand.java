package dev.ohmic.cli.logs;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ohmic.analysis.SocEvidence;
import dev.ohmic.analysis.SocScale;
import dev.ohmic.analysis.track.Gates;
import dev.ohmic.analysis.track.Tracker;
import dev.ohmic.analysis.track.Window;
import dev.ohmic.cli.common.CommandException;
import dev.ohmic.cli.common.ExitStatus;
import dev.ohmic.cli.common.Terminal;
import dev.ohmic.cli.common.UsageException;
import dev.ohmic.cli.logs.RowFormat.Column;
import dev.ohmic.reports.internal.logs.TrackReport;
import java.io.File;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "track",
        description = "Follow a cell's resistance through driving data, window by window.",
        abbreviateSynopsis = true,
        sortOptions = false)
public final class TrackCommand implements Callable<Integer> {
    private static final List<Column> COLUMNS = List.of(
            new Column("start_s", "Start", "s", 9, 1, 1),
            new Column("soc", "SOC", "%", 5, 100, 1),
            new Column("temperature_c", "Temperature", "°C", 11, 1, 1),
            new Column("r_ohm", "Resistance", "mΩ", 10, 1e3, 3),
            new Column("correlation", "Correlation", "", 11, 1, 3),
            Column.words("reason", "Rejected for"));

    @Parameters(paramLabel = "FILE", description = "A cycler or vehicle log: text, xlsx or MATLAB. - is stdin.")
    String file = "";

    @Option(names = "--window", paramLabel = "S", description = "The length of a window. Default: 60.")
    double windowS = Gates.DEFAULT.windowS();

    @Option(
            names = "--min-correlation",
            paramLabel = "R",
            description = "The least correlation of voltage and current. Default: 0.86.")
    double minCorrelation = Gates.DEFAULT.minCorrelation();

    @Option(
            names = "--soc",
            paramLabel = "LO:HI",
            description = "Only windows that start in this range of SOC: 0.4:0.7, or 40:70.")
    @Nullable
    String soc;

    @Option(
            names = "--temperature",
            paramLabel = "LO:HI",
            description = "Only windows whose mean temperature, in °C, lies in this range.")
    @Nullable
    String temperature;

    @Option(
            names = "--baseline",
            paramLabel = "FILE",
            description = "Give the growth since this earlier log, which is read with the same options.")
    @Nullable
    String baseline;

    @Option(names = "--summary", description = "Print the summary alone.")
    boolean summaryOnly;

    @Mixin
    CyclerLogOptions reading = new CyclerLogOptions();

    @Mixin
    RowFormat format = new RowFormat();

    private final Terminal terminal;

    public TrackCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Consumer<JsonNode> printer = format.printer(terminal, TrackReport.FIELDS, COLUMNS);
        if (summaryOnly && format.csv) {
            throw new UsageException("The summary is not a table. Use --json with it.");
        }
        if (file.equals("-") && "-".equals(baseline)) {
            throw new UsageException("Only one of the two logs can come from stdin.");
        }
        Gates gates = gates();
        TrackReport report = new TrackReport(gates);
        if (baseline != null) {
            track(baseline, gates, report::addBaseline);
        }
        track(file, gates, window -> {
            ObjectNode row = report.add(window);
            if (!summaryOnly) {
                printer.accept(row);
            }
        });
        if (summaryOnly) {
            terminal.print(format.json.wanted ? report.summary() : String.join("\n", report.notes()));
        }
        if (!summaryOnly || format.json.wanted) {
            format.explain(terminal, report.notes());
        }
        return report.succeeded() ? ExitStatus.DONE : ExitStatus.FAILED;
    }

    private Gates gates() {
        Optional<Gates.Range> socRange =
                UsageException.blaming("--soc", () -> Optional.ofNullable(soc).map(Gates.Range::parseSoc));
        Optional<Gates.Range> temperatureRange = UsageException.blaming(
                "--temperature", () -> Optional.ofNullable(temperature).map(Gates.Range::parse));
        return UsageException.blaming(
                "--window or --min-correlation", () -> new Gates(windowS, minCorrelation, socRange, temperatureRange));
    }

    private void track(String log, Gates gates, Consumer<Window> sink) {
        AtomicBoolean hasTemperature = new AtomicBoolean();
        Tracker tracker = new Tracker(gates, scale(log), window -> {
            if (window.temperatureC().isPresent()) {
                hasTemperature.set(true);
            }
            sink.accept(window);
        });
        reading.stream(log, terminal, tracker);
        tracker.finish();
        if (temperature != null && !hasTemperature.get()) {
            throw new CommandException("The log has no temperature. Leave out --temperature.");
        }
    }

    /** Inferring the scale takes a pass of its own, so it is done only when the SOC is wanted. */
    private Optional<SocScale> scale(String log) {
        OptionalDouble capacityAh = reading.capacityAh();
        OptionalDouble initialSoc = reading.initialSoc();
        SocEvidence evidence = new SocEvidence();
        boolean given = capacityAh.isPresent() && initialSoc.isPresent();
        boolean wanted = soc != null || capacityAh.isPresent() || initialSoc.isPresent();
        // A pipe can be read only once. A missing file is left to the reader's message.
        File path = new File(log);
        if (wanted && !given && !log.equals("-") && (path.isFile() || !path.exists())) {
            // The notes on reading come with the second pass.
            PrintWriter silent = new PrintWriter(Writer.nullWriter());
            terminal.note("Reading the log once for its state of charge.");
            reading.stream(
                    log, new Terminal(terminal.in(), false, terminal.out(), silent, terminal.environment()), evidence);
        }
        Optional<SocScale> scale = evidence.scale(capacityAh, initialSoc);
        scale.ifPresent(known -> terminal.note(known.describe()));
        if (scale.isEmpty() && soc != null) {
            throw new CommandException(
                    "--soc needs the state of charge, which cannot be inferred from a pipe or from a log that"
                            + " never reaches full or empty. Give --capacity and --initial-soc.");
        }
        return scale;
    }
}
