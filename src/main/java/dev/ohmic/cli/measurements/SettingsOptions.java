package dev.ohmic.cli.measurements;

import dev.ohmic.cli.common.EnumChoices;
import dev.ohmic.cli.common.UsageException;
import dev.ohmic.cli.devices.DeviceOptions;
import dev.ohmic.station.DeviceChoice;
import dev.ohmic.station.Method;
import dev.ohmic.station.Settings;
import dev.ohmic.station.Thermistor;
import dev.ohmic.station.grading.LotSettings;
import java.math.BigDecimal;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;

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
            description = "The 95 %% interval that an adaptive or quick run works towards. Default: ${DEFAULT-VALUE}.")
    BigDecimal precisionPercent =
            BigDecimal.valueOf(Settings.DEFAULT.precision()).movePointRight(2).stripTrailingZeros();

    @Option(
            names = "--time-limit",
            paramLabel = "S",
            description = "The most seconds of current in an adaptive run. Default: ${DEFAULT-VALUE}.")
    double timeLimitS = Settings.DEFAULT.timeLimitS();

    @Option(
            names = "--thermistor-ohm",
            paramLabel = "OHM",
            description = "The thermistor's resistance at 25 °C. Default: ${DEFAULT-VALUE}.")
    int thermistorOhm = (int) Thermistor.DEFAULT.ohm();

    @Option(names = "--thermistor-b", paramLabel = "K", description = "Its B value. Default: ${DEFAULT-VALUE}.")
    int thermistorBetaK = (int) Thermistor.DEFAULT.betaK();

    @Mixin
    public SetupOptions setup = new SetupOptions();

    @Mixin
    public DeviceOptions device = new DeviceOptions();

    public Settings settings() {
        Settings precise = UsageException.blaming(
                "--precision", () -> setup.settings().withPrecision(precisionPercent.doubleValue() / 100));
        return UsageException.blaming("--time-limit", () -> precise.withTimeLimitS(timeLimitS))
                .withMethod(method)
                .withThermistor(UsageException.blaming(
                        "--thermistor-ohm, --thermistor-b", () -> new Thermistor(thermistorOhm, thermistorBetaK)));
    }

    /** Those of the settings that a lot can own, and that the command line itself gives. */
    public LotSettings given(ParseResult line) {
        Settings all = settings();
        return new LotSettings(
                line.hasMatchedOption("--method") ? all.method() : null,
                line.hasMatchedOption("--precision") ? all.precision() : null,
                line.hasMatchedOption("--time-limit") ? all.timeLimitS() : null,
                line.hasMatchedOption("--min-voltage") ? all.minCellV() : null,
                line.hasMatchedOption("--max-voltage") ? all.maxCellV() : null,
                null);
    }

    public DeviceChoice choice() {
        return setup.choice(device);
    }

    public static final class Methods extends EnumChoices<Method> {
        public Methods() {
            super(Method.class);
        }
    }
}
