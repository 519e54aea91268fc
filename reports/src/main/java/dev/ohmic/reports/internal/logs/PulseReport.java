package dev.ohmic.reports.internal.logs;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ohmic.analysis.CyclerLog;
import dev.ohmic.analysis.Sample;
import dev.ohmic.analysis.SocScale;
import dev.ohmic.analysis.pulse.PowerLimits;
import dev.ohmic.analysis.pulse.Pulse;
import dev.ohmic.analysis.pulse.PulseFinder;
import dev.ohmic.analysis.pulse.Pulses;
import dev.ohmic.analysis.pulse.Resistances;
import dev.ohmic.station.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A log's pulses as a table.
 *
 * @param rows one a pulse, with those of {@link #FIELDS} that it has
 * @param notes for people: what was found and left out, or why nothing was
 * @param mostlyIrregular whether the log looks like a drive cycle
 */
public record PulseReport(List<ObjectNode> rows, List<String> notes, boolean mostlyIrregular) {
    public static final List<String> FIELDS = List.of(
            "start_s",
            "duration_s",
            "current_a",
            "soc",
            "temperature_c",
            "rest_voltage_v",
            "end_voltage_v",
            "r_step_ohm",
            "r_edge_ohm",
            "r_pulse_ohm",
            "r_corrected_ohm",
            "r_curved_ohm",
            "power_w",
            "power_limit_v",
            "ending");

    /** The limits for pulse power come from the log where they are empty. */
    public record Options(double maxDurationS, OptionalDouble minVoltageV, OptionalDouble maxVoltageV) {
        public Options {
            if (!(maxDurationS > 0)) {
                throw new IllegalArgumentException("The longest pulse must last more than 0 s.");
            }
            if (!(minVoltageV.orElse(Double.MIN_VALUE) > 0
                    && minVoltageV.orElse(0) < maxVoltageV.orElse(1e6)
                    && maxVoltageV.orElse(0) <= 1e6)) {
                throw new IllegalArgumentException("The lowest voltage must be above 0, and below the highest.");
            }
        }
    }

    public static PulseReport of(CyclerLog log, Optional<SocScale> scale, Options options) {
        Pulses pulses = PulseFinder.find(log, options.maxDurationS());
        List<Pulse> found = pulses.found();
        boolean mostlyIrregular = pulses.mostlyIrregular();
        List<String> notes = new ArrayList<>(List.of(count(pulses, options)));
        if (mostlyIrregular) {
            notes.add(
                    "Most of the current is irregular, as in a drive cycle. Tracking ('ohmic track') suits such a log better.");
        }
        if (found.isEmpty()) {
            return new PulseReport(List.of(), notes, mostlyIrregular);
        }
        if (pulses.offsetA() != 0) {
            notes.add(String.format(
                    Locale.ROOT,
                    "The current reads %.3g A at rest. That was taken for the sensor's offset, and is left out of each pulse's current but not of the state of charge.",
                    pulses.offsetA()));
        }
        if (pulses.skewed() > 0) {
            notes.add(
                    "In " + pulses.skewed()
                            + " the voltage at an edge is out of step with the current, or is upset by a glitch or by switching. Those rows were not used.");
        }
        long limited = found.stream().filter(Pulse::metVoltageLimit).count();
        if (limited > 0) {
            notes.add(
                    limited
                            + " met a voltage limit, cut short or tapered: compare only their step resistance with the others'.");
        }
        PowerLimits limits = PowerLimits.of(log, found, options.minVoltageV(), options.maxVoltageV());
        for (boolean charging : new boolean[] {false, true}) {
            found.stream()
                    .filter(pulse -> pulse.charges() == charging)
                    .findFirst()
                    .ifPresent(pulse -> notes.add(powerNote(charging, limits.limitV(pulse), options)));
        }
        List<ObjectNode> rows =
                found.stream().map(pulse -> row(log, pulse, scale, limits)).toList();
        long negative = rows.stream().filter(row -> !row.has("r_pulse_ohm")).count();
        if (negative > 0) {
            notes.add(
                    "In " + negative
                            + " the voltage did not follow the current, so they lack resistances. Check the sign of the current.");
        }
        return new PulseReport(rows, notes, mostlyIrregular);
    }

    private static String powerNote(boolean charging, OptionalDouble limitV, Options options) {
        String power = charging ? "Charge power" : "Discharge power";
        boolean given = (charging ? options.maxVoltageV() : options.minVoltageV()).isPresent();
        return limitV.isEmpty()
                ? power + " needs the cell's "
                        + (charging ? "highest voltage (--max-voltage)." : "lowest voltage (--min-voltage).")
                : String.format(
                        Locale.ROOT,
                        "%s is worked out to %.3f V (%s).",
                        power,
                        limitV.getAsDouble(),
                        given ? "given" : "inferred: as far as the log goes");
    }

    private static String count(Pulses pulses, Options options) {
        int all = pulses.found().size();
        long charging = pulses.found().stream().filter(Pulse::charges).count();
        String longest = NumberRow.plain(options.maxDurationS());
        String leftOut = pulses.longSteps() + pulses.irregular() == 0
                ? ""
                : String.format(
                        Locale.ROOT,
                        " Left out: %d longer than %s s, %d not steady or not from rest.",
                        pulses.longSteps(),
                        longest,
                        pulses.irregular());
        if (all > 0) {
            return all + (all == 1 ? " pulse: " : " pulses: ") + (all - charging) + " discharge, " + charging
                    + " charge." + leftOut;
        }
        String none = "The log has no pulses: ";
        return switch (pulses.obstacle()) {
            case IDLE ->
                none
                        + "its voltage does not answer its current, which is only noise, as in an idle channel. Check that it is the right channel and the right columns.";
            case ONE_ROW_A_STEP ->
                none
                        + "it has one row for each step, so no pulse has both a known start and a known end. Export all the records, or log more often.";
            case NO_REST -> none + "its current never comes to rest, and a pulse starts from rest." + leftOut;
            case NONE ->
                leftOut.isEmpty()
                        ? "The log has no current, so it has no pulses."
                        : none + "steady currents that start from rest and last up to " + longest + " s." + leftOut
                                + tooLong(pulses);
        };
    }

    private static String tooLong(Pulses pulses) {
        return pulses.longSteps() <= pulses.irregular()
                ? ""
                : String.format(
                        Locale.ROOT,
                        " The shortest of the long ones lasts %.0f s. If that is a pulse, raise --max-duration; if it cannot have lasted so long, check the unit of time.",
                        pulses.shortestLongStepS());
    }

    private static ObjectNode row(CyclerLog log, Pulse pulse, Optional<SocScale> scale, PowerLimits limits) {
        Resistances ohms = Resistances.of(log, pulse);
        Sample rest = log.sample(pulse.restRow());
        OptionalDouble powerW = limits.powerW(pulse, rest.voltageV(), ohms.pulseOhm());
        NumberRow fields = new NumberRow()
                .time("start_s", pulse.startS())
                .time("duration_s", pulse.durationS())
                .number("current_a", pulse.currentA())
                .number(
                        "soc",
                        scale.stream()
                                .mapToDouble(known -> known.soc(rest.chargeAh()))
                                .findAny())
                .number("temperature_c", rest.temperatureC())
                .number("rest_voltage_v", rest.voltageV())
                .number("end_voltage_v", log.voltageV(pulse.lastRow()))
                .positive("r_step_ohm", ohms.stepOhm())
                .positive("r_edge_ohm", ohms.edgeOhm().orElse(0))
                .positive("r_pulse_ohm", ohms.pulseOhm())
                .number("r_corrected_ohm", ohms.correctedOhm())
                .number("r_curved_ohm", ohms.curvedOhm());
        powerW.ifPresent(watts -> fields.number("power_w", watts).number("power_limit_v", limits.limitV(pulse)));
        return fields.json().put("ending", Names.of(pulse.ending()));
    }
}
