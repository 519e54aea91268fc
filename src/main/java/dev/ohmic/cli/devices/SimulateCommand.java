package dev.ohmic.cli.devices;

import dev.ohmic.cli.common.ExitStatus;
import dev.ohmic.cli.common.StopSignal;
import dev.ohmic.cli.common.Terminal;
import dev.ohmic.cli.common.UsageException;
import dev.ohmic.instrument.sim.PseudoTerminalServer;
import dev.ohmic.instrument.sim.SimulatorSettings;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "simulate",
        description = "Serve the simulator on a pseudo-terminal, and print its path.",
        abbreviateSynopsis = true,
        sortOptions = false)
public final class SimulateCommand implements Callable<Integer> {
    @Mixin
    SimulatorOptions simulator = new SimulatorOptions();

    @Mixin
    MainsOption mains = new MainsOption();

    @Option(
            names = "--capacities",
            arity = "1..*",
            paramLabel = "ID",
            description = "Instead, act as a capacity tester: print a CSV for these cells of the simulated crate.")
    @Nullable
    List<String> cellIds;

    private final Terminal terminal;

    public SimulateCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        if (cellIds != null) {
            String cell = simulator.cell;
            if (cell != null && !cell.equalsIgnoreCase("crate")) {
                throw new UsageException("Only the cells of the crate have capacities. Leave out --sim-cell.");
            }
            terminal.print(CapacityTester.csv(cellIds));
            return ExitStatus.DONE;
        }
        SimulatorSettings settings = mains.applyTo(simulator.settings());
        try (PseudoTerminalServer server = PseudoTerminalServer.start(settings);
                StopSignal stop = new StopSignal(server::close)) {
            terminal.print(server.path());
            terminal.note(
                    "A SIMULATED device is on that port until Ctrl-C. Try: ohmic measure --device " + server.path());
            if (settings.bench().drawsFlaws()) {
                terminal.note("The rough bench of --seed " + settings.seed() + " has: "
                        + server.simulator().flaws() + ".");
            }
            terminal.note(SimulatorConsole.HELP + (simulator.board ? " " + SimulatorConsole.BOARD_HELP : ""));
            new SimulatorConsole(server.simulator(), terminal).start();
            server.awaitEnd();
            if (!stop.requested()) {
                terminal.note("The simulated device has been unplugged.");
            }
        }
        return ExitStatus.DONE;
    }
}
