package dev.ohmic.cli.measurements;

import dev.ohmic.cli.common.EnumChoices;
import dev.ohmic.cli.common.UsageException;
import dev.ohmic.cli.devices.DeviceOptions;
import dev.ohmic.station.DeviceChoice;
import dev.ohmic.station.Method;
import dev.ohmic.station.Settings;
import java.math.BigDecimal;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How to measure and with which device, the same on every command that measures cells. */
public final class SettingsOptions {
    @Option(
            names = "--method",
            paramLabel = "NAME",
            converter = Methods.class,
            completionCandidates = Methods.class,
            description = "How to excite the cell: ${COMPLETION-CANDIDATES}. Default: adaptive.")
    Method method = Settings.DEFAULT.method();

    @Option(
            names = "--precision",
            paramLabel = "PERCENT",
            description = "The 95 %% interval that an adaptive run works towards. Default: ${DEFAULT-VALUE}.")
    BigDecimal precisionPercent =
            BigDecimal.valueOf(Settings.DEFAULT.precision()).movePointRight(2).stripTrailingZeros();

    @Option(
            names = "--time-limit",
            paramLabel = "S",
            description = "The most seconds of current in an adaptive run. Default: ${DEFAULT-VALUE}.")
    double timeLimitS = Settings.DEFAULT.timeLimitS();

    @Mixin
    public SetupOptions setup = new SetupOptions();

    @Mixin
    public DeviceOptions device = new DeviceOptions();

    public Settings settings() {
        Settings precise = UsageException.blaming(
                "--precision", () -> setup.settings().withPrecision(precisionPercent.doubleValue() / 100));
        return UsageException.blaming("--time-limit", () -> precise.withTimeLimitS(timeLimitS))
                .withMethod(method);
    }

    public DeviceChoice choice() {
        return setup.choice(device);
    }

    static final class Methods extends EnumChoices<Method> {
        Methods() {
            super(Method.class);
        }
    }
}
