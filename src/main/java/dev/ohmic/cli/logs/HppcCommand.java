package dev.ohmic.cli.logs;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ohmic.analysis.CyclerLog;
import dev.ohmic.analysis.pulse.PulseFinder;
import dev.ohmic.cli.common.CommandException;
import dev.ohmic.cli.common.ExitStatus;
import dev.ohmic.cli.common.Terminal;
import dev.ohmic.cli.common.UsageException;
import dev.ohmic.cli.logs.RowFormat.Column;
import dev.ohmic.reports.internal.logs.PulseReport;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "hppc",
        description = "Find the pulses of a cycler log, with their DC resistances and power.",
        abbreviateSynopsis = true,
        sortOptions = false)
public final class HppcCommand implements Callable<Integer> {
    private static final List<Column> COLUMNS = List.of(
            new Column("start_s", "Start", "s", 9, 1, 1),
            new Column("duration_s", "Length", "s", 6, 1, 1),
            new Column("current_a", "Current", "A", 8, 1, 3),
            new Column("soc", "SOC", "%", 5, 100, 1),
            new Column("rest_voltage_v", "Rest", "V", 7, 1, 3),
            new Column("r_step_ohm", "Step", "mΩ", 7, 1e3, 3),
            new Column("r_edge_ohm", "Edge", "mΩ", 7, 1e3, 3),
            new Column("r_pulse_ohm", "Pulse", "mΩ", 7, 1e3, 3),
            new Column("r_corrected_ohm", "Corrected", "mΩ", 9, 1e3, 3),
            new Column("r_curved_ohm", "Curved", "mΩ", 7, 1e3, 3),
            new Column("power_w", "Power", "W", 7, 1, 1),
            Column.words("ending", "Ending"));

    @Parameters(paramLabel = "FILE", description = "A cycler log: text, xlsx or MATLAB. - is stdin.")
    String file = "";

    @Option(
            names = "--max-duration",
            paramLabel = "S",
            description = "Anything longer is a step between SOC levels. Default: 60.")
    double maxDurationS = PulseFinder.DEFAULT_MAX_DURATION_S;

    @Option(
            names = "--min-voltage",
            paramLabel = "V",
            description = "The limit for discharge power. Default: from the log.")
    @Nullable
    Double minVoltageV;

    @Option(
            names = "--max-voltage",
            paramLabel = "V",
            description = "The limit for charge power. Default: from the log.")
    @Nullable
    Double maxVoltageV;

    @Mixin
    CyclerLogOptions reading = new CyclerLogOptions();

    @Mixin
    RowFormat format = new RowFormat();

    private final Terminal terminal;

    public HppcCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Consumer<JsonNode> printer = format.printer(terminal, PulseReport.FIELDS, COLUMNS);
        PulseReport.Options options = UsageException.blaming(
                "--max-duration, --min-voltage or --max-voltage",
                () -> new PulseReport.Options(maxDurationS, given(minVoltageV), given(maxVoltageV)));
        CyclerLog log = reading.read(file, terminal);
        PulseReport report = PulseReport.of(log, reading.scale(log, terminal), options);
        if (report.rows().isEmpty()) {
            throw new CommandException(String.join(" ", report.notes()));
        }
        report.rows().forEach(printer);
        format.explain(terminal, report.notes());
        return ExitStatus.DONE;
    }

    private static OptionalDouble given(@Nullable Double value) {
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
    }
}
