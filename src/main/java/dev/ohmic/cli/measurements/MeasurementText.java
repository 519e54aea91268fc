package dev.ohmic.cli.measurements;

import dev.ohmic.cli.common.TerminalText;
import dev.ohmic.cli.common.TextTable;
import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.dsp.Spectrum;
import dev.ohmic.instrument.Identity;
import dev.ohmic.instrument.driver.Drivers;
import dev.ohmic.reports.internal.lots.LotWording;
import dev.ohmic.station.DeviceInfo;
import dev.ohmic.station.Measurement;
import dev.ohmic.station.Method;
import dev.ohmic.station.Names;
import dev.ohmic.station.Outcome;
import dev.ohmic.station.Quantities;
import dev.ohmic.station.Settings;
import dev.ohmic.station.Status;
import dev.ohmic.station.StoppedBy;
import dev.ohmic.station.grading.Reading;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/** Measurements for people. Every form says when a result is simulated or uncalibrated. */
public final class MeasurementText {
    private MeasurementText() {}

    static String summary(Measurement measurement) {
        return TextTable.align(facts(measurement));
    }

    /** All that is known of one run, but for its samples. */
    static String details(Measurement measurement) {
        Outcome outcome = measurement.outcome();
        List<List<String>> facts = facts(measurement);
        facts.add(List.of("Measured", TerminalText.LOCAL_TIME.format(measurement.measuredAt())));
        facts.add(List.of("Method", Names.of(measurement.settings().method())));
        facts.add(List.of("Device", device(measurement.device())));
        facts.add(List.of("Message", outcome.message()));
        outcome.warnings().forEach(warning -> facts.add(List.of("Warning", warning)));
        return TextTable.align(facts)
                + (outcome.spectrum().points().isEmpty() ? "" : "\n\n" + spectrum(outcome.spectrum()));
    }

    public static String spectrum(Spectrum spectrum) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("Frequency", "R", "X")));
        for (ImpedancePoint point : spectrum.points()) {
            rows.add(List.of(
                    Quantities.frequency(point.frequencyHz()),
                    Quantities.resistance(point.reOhm(), null),
                    Quantities.resistance(point.imOhm(), null) + noiseMark(point)));
        }
        return TextTable.align(rows);
    }

    /** A tone that met a line is printed to as many digits as the others, and must not pass for as good. */
    private static String noiseMark(ImpedancePoint point) {
        Double noiseOhm = point.noiseOhm();
        return noiseOhm == null || noiseOhm < 0.02 * point.modulusOhm()
                ? ""
                : "  (noise " + Quantities.resistance(noiseOhm, null) + ")";
    }

    static String table(List<Measurement> measurements) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("Id", "Measured", "Cell", "Rs", "Voltage", "")));
        measurements.forEach(measurement -> rows.add(row(measurement)));
        return TextTable.align(rows);
    }

    /** One run in a series. */
    static String line(Measurement measurement) {
        return String.join(
                "  ", row(measurement).stream().filter(cell -> !cell.isEmpty()).toList());
    }

    private static List<String> row(Measurement measurement) {
        Outcome outcome = measurement.outcome();
        Double voltageV = outcome.voltageV();
        return List.of(
                measurement.id(),
                TerminalText.LOCAL_TIME.format(measurement.measuredAt()),
                Objects.toString(measurement.cellId(), ""),
                result(outcome),
                voltageV == null ? "" : Quantities.voltage(voltageV),
                marks(measurement));
    }

    private static List<List<String>> facts(Measurement measurement) {
        Outcome outcome = measurement.outcome();
        List<List<String>> facts = figures(outcome, marks(measurement));
        Optional.ofNullable(outcome.rsOhmPerNh()).ifPresent(ohm -> facts.add(List.of("Leads", perNanohenry(ohm))));
        Optional.ofNullable(measurement.cellId()).ifPresent(cell -> facts.add(List.of("Cell", cell.text())));
        facts.add(List.of(
                "Time",
                Quantities.duration(measurement.elapsedS())
                        + (isMeter(measurement)
                                ? ""
                                : ", with current for " + Quantities.duration(outcome.excitationS()))));
        if (outcome.stoppedBy() != null) {
            facts.add(List.of("Stopped", stop(outcome.stoppedBy(), measurement.settings())));
        }
        Optional.ofNullable(measurement.calibrationId())
                .ifPresent(id -> facts.add(List.of(
                        "Calibration",
                        id + ", fixture " + measurement.settings().fixture())));
        facts.add(List.of("Id", measurement.id()));
        return facts;
    }

    /** Two digits, since it comes from the slope of a fitted curve. */
    private static String perNanohenry(double ohm) {
        BigDecimal microohm = BigDecimal.valueOf(ohm).movePointRight(6).round(new MathContext(2));
        return "Rs moves by " + (ohm > 0 ? "+" : "") + microohm.toPlainString() + " µΩ for each nH that they gain";
    }

    private static String stop(StoppedBy cause, Settings settings) {
        String precision = "the precision of " + Quantities.percent(settings.precision());
        String limit = settings.method() == Method.QUICK
                ? "quick method's own time limit"
                : "time limit of " + Quantities.duration(settings.timeLimitS());
        return cause == StoppedBy.PRECISION
                ? "on reaching " + precision + ", to which the calibration adds"
                : "at the " + limit + ", short of " + precision;
    }

    /** The rows that any spectrum has, in a list that may be added to. */
    public static List<List<String>> figures(Outcome outcome, String marks) {
        List<List<String>> facts = new ArrayList<>();
        String status = Names.of(outcome.status()) + (outcome.status() == Status.OK ? "; this meter has no Rs" : "");
        facts.add(
                outcome.rs().isPresent()
                        ? List.of("Rs", result(outcome) + "  " + marks)
                        : List.of("Status", status + "  " + marks));
        outcome.rs().ifPresent(rs -> facts.add(List.of("Crossing", Quantities.frequency(rs.frequencyHz()))));
        Optional.ofNullable(outcome.r1kHzOhm())
                .ifPresent(ohm -> facts.add(List.of("R at 1 kHz", Quantities.resistance(ohm, null))));
        Optional.ofNullable(outcome.voltageV())
                .ifPresent(volts -> facts.add(List.of("Voltage", Quantities.voltage(volts))));
        Optional.ofNullable(outcome.temperatureC())
                .ifPresent(celsius -> facts.add(List.of("Temperature", temperature(celsius))));
        return facts;
    }

    public static String temperature(double celsius) {
        return String.format(Locale.ROOT, "%.1f °C", celsius);
    }

    public static String result(Outcome outcome) {
        return LotWording.result(Reading.of(outcome, null));
    }

    private static boolean isMeter(Measurement measurement) {
        return !measurement.device().driver().equals(Drivers.OHMIC.name());
    }

    public static String marks(Measurement measurement) {
        List<String> marks = new ArrayList<>();
        if (measurement.device().simulated()) {
            marks.add("SIMULATED");
        }
        if (!measurement.calibrated()
                && !isMeter(measurement)
                && !measurement.outcome().spectrum().points().isEmpty()) {
            marks.add("uncalibrated");
        }
        if (measurement.outcome().stoppedBy() == StoppedBy.TIME_LIMIT) {
            marks.add("time limit");
        }
        return String.join(", ", marks);
    }

    private static String device(DeviceInfo device) {
        Identity identity = device.identity();
        return identity == null
                ? device.port()
                : device.port() + ": " + identity.model() + ", serial " + identity.serial() + ", firmware "
                        + identity.firmware();
    }
}
