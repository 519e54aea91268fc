package dev.ohmic.cli;

import dev.ohmic.instrument.sim.SimulatorSettings;
import dev.ohmic.station.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --mains}: the hum that the simulator adds. A run records it, and goes by what it hears. */
final class MainsOption {
    @Option(
            names = "--mains",
            paramLabel = "50|60",
            description = "The simulator's mains in Hz. A device's are found by listening.")
    @Nullable
    Integer hz;

    Settings applyTo(Settings settings) {
        return UsageException.blaming("--mains", () -> settings.withMainsHz(hz));
    }

    SimulatorSettings applyTo(SimulatorSettings simulator) {
        Integer checkedHz = applyTo(Settings.DEFAULT).mainsHz();
        return checkedHz == null ? simulator : simulator.withMainsHz(checkedHz);
    }
}
