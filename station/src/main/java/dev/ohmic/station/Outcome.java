package dev.ohmic.station;

import dev.ohmic.dsp.Crossing;
import dev.ohmic.dsp.CrossingMethod;
import dev.ohmic.dsp.Spectrum;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a run found out about the cell.
 *
 * @param message one sentence for the operator: what happened and what to do
 * @param crossing found when the status is ok, unless the meter has no Rs; the side to look on when there is no crossing; else absent
 * @param crossingMethod how the crossing was read off the spectrum
 * @param excitationS all the time during which current flowed
 * @param rsOhmPerNh how far Rs moves when the leads gain a nanohenry that the calibration does not know of
 * @param temperatureC what the thermistor read as the run began
 * @param needsShort its calibration has no short, and the cell is so small that the leads may add some per cent
 */
public record Outcome(
        Status status,
        String message,
        @Nullable Crossing crossing,
        CrossingMethod crossingMethod,
        @Nullable Double r1kHzOhm,
        @Nullable Double voltageV,
        double excitationS,
        Spectrum spectrum,
        List<String> warnings,
        @Nullable StoppedBy stoppedBy,
        @Nullable Double rsOhmPerNh,
        @Nullable Double temperatureC,
        boolean needsShort) {
    /** An outcome with no temperature. */
    public Outcome(
            Status status,
            String message,
            @Nullable Crossing crossing,
            CrossingMethod crossingMethod,
            @Nullable Double r1kHzOhm,
            @Nullable Double voltageV,
            double excitationS,
            Spectrum spectrum,
            List<String> warnings,
            @Nullable StoppedBy stoppedBy,
            @Nullable Double rsOhmPerNh) {
        this(
                status,
                message,
                crossing,
                crossingMethod,
                r1kHzOhm,
                voltageV,
                excitationS,
                spectrum,
                warnings,
                stoppedBy,
                rsOhmPerNh,
                null,
                false);
    }

    /** An outcome that does not say how Rs depends on the leads. */
    public Outcome(
            Status status,
            String message,
            @Nullable Crossing crossing,
            CrossingMethod crossingMethod,
            @Nullable Double r1kHzOhm,
            @Nullable Double voltageV,
            double excitationS,
            Spectrum spectrum,
            List<String> warnings,
            @Nullable StoppedBy stoppedBy) {
        this(
                status,
                message,
                crossing,
                crossingMethod,
                r1kHzOhm,
                voltageV,
                excitationS,
                spectrum,
                warnings,
                stoppedBy,
                null);
    }

    /** The outcome of anything but an adaptive or quick run that gave an Rs. */
    public Outcome(
            Status status,
            String message,
            @Nullable Crossing crossing,
            CrossingMethod crossingMethod,
            @Nullable Double r1kHzOhm,
            @Nullable Double voltageV,
            double excitationS,
            Spectrum spectrum,
            List<String> warnings) {
        this(status, message, crossing, crossingMethod, r1kHzOhm, voltageV, excitationS, spectrum, warnings, null);
    }

    public Outcome {
        if (crossing instanceof Crossing.Found && status != Status.OK) {
            throw new IllegalArgumentException("Only a run that worked has an Rs.");
        }
        warnings = List.copyOf(warnings);
    }

    Outcome withWarning(String warning) {
        List<String> all = Stream.concat(Stream.of(warning), warnings.stream()).toList();
        return new Outcome(
                status,
                message,
                crossing,
                crossingMethod,
                r1kHzOhm,
                voltageV,
                excitationS,
                spectrum,
                all,
                stoppedBy,
                rsOhmPerNh,
                temperatureC,
                needsShort);
    }

    public Optional<Crossing.Found> rs() {
        return crossing instanceof Crossing.Found found ? Optional.of(found) : Optional.empty();
    }
}
