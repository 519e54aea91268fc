package dev.ohmic.cli.devices;

import dev.ohmic.cli.common.UsageException;
import dev.ohmic.instrument.sim.SimulatorSettings;
import dev.ohmic.station.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --mains}: the hum that the simulator adds. A run records it, and goes by what it hears. */
public final class MainsOption {
    @Option(
            names = "--mains",
            paramLabel = "50|60",
            description = "The simulator's mains in Hz. A device's are found by listening.")
    @Nullable
    Integer hz;

    public Settings applyTo(Settings settings) {
        return UsageException.blaming("--mains", () -> settings.withMainsHz(hz));
    }

    public SimulatorSettings applyTo(SimulatorSettings simulator) {
        Integer checkedHz = applyTo(Settings.DEFAULT).mainsHz();
        return checkedHz == null ? simulator : simulator.withMainsHz(checkedHz);
    }
}
