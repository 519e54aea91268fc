package dev.ohmic.cli.measurements;

import dev.ohmic.cli.common.UsageException;
import dev.ohmic.cli.devices.DeviceOptions;
import dev.ohmic.cli.devices.MainsOption;
import dev.ohmic.station.DeviceChoice;
import dev.ohmic.station.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What measuring and calibrating both need to know about the bench. */
public final class SetupOptions {
    @Option(
            names = "--fixture",
            paramLabel = "NAME",
            description = "The leads and probes in use; each has its own calibration. Default: default.")
    String fixture = "default";

    @Option(names = "--min-voltage", paramLabel = "V", description = "Draw no current from a cell below this.")
    @Nullable
    Double minV;

    @Option(names = "--max-voltage", paramLabel = "V", description = "Draw no current from a cell above this.")
    @Nullable
    Double maxV;

    @Mixin
    public MainsOption mains = new MainsOption();

    public Settings settings() {
        Settings named = UsageException.blaming(
                "--fixture", () -> Settings.DEFAULT.withFixture(UsageException.legible("--fixture", fixture)));
        return mains.applyTo(
                UsageException.blaming("--min-voltage, --max-voltage", () -> named.withCellWindowV(minV, maxV)));
    }

    /** The device chosen. The simulator's hum follows {@code --mains}. */
    public DeviceChoice choice(DeviceOptions device) {
        return device.choice(mains::applyTo);
    }
}
