package dev.ohmic.station;

import dev.ohmic.dsp.Burst;
import dev.ohmic.dsp.Crossing;
import dev.ohmic.dsp.CrossingMethod;
import dev.ohmic.dsp.Spectrum;
import dev.ohmic.instrument.Analyser;
import dev.ohmic.instrument.DeviceException;
import dev.ohmic.instrument.Instrument;
import dev.ohmic.instrument.Meter;
import dev.ohmic.method.internal.AnalyserProcedure;
import dev.ohmic.method.internal.BenchMemory;
import dev.ohmic.method.internal.MeterProcedure;
import dev.ohmic.method.internal.Procedure;
import dev.ohmic.method.internal.ReplayProcedure;
import dev.ohmic.method.internal.RunFailure;
import dev.ohmic.method.internal.RunRequest;
import dev.ohmic.method.internal.RunResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One try at measuring: picks the procedure for the device, and makes an outcome of whatever comes of it. */
final class MeasurementAttempt {
    /** About how far the leads' coupling changes when they are laid down again by hand. */
    private static final double LEAD_SHIFT_NH = 10;

    /** Such a shift is warned of when it would move Rs by this share, and by several intervals. */
    private static final double TELLING_SHARE = 0.003;

    private static final double TELLING_INTERVALS = 3;

    private final DeviceConnection connection;
    private final CalibrationSelector selector;
    private final BooleanSupplier cancelled;
    private Settings settings;
    private CalibrationSelector.@Nullable InUse calibration;
    private @Nullable Procedure procedure;

    MeasurementAttempt(
            DeviceConnection connection, CalibrationSelector selector, Settings settings, BooleanSupplier cancelled) {
        this.connection = connection;
        this.selector = selector;
        this.settings = settings;
        this.cancelled = cancelled;
    }

    Outcome run() {
        try {
            if (cancelled.getAsBoolean()) {
                throw new CancellationException();
            }
            Procedure chosen = procedureFor(connection.open());
            procedure = chosen;
            return outcome(chosen, chosen.run());
        } catch (RunFailure failure) {
            return failed(Status.valueOf(failure.kind().name()), failure.advice());
        } catch (CancellationException stopped) {
            return failed(Status.CANCELLED, procedure == null ? Procedure.CANCELLED : procedure.cancelledAdvice());
        } catch (DeviceException failure) {
            connection.lost(failure);
            return failed(Status.DEVICE_ERROR, String.valueOf(failure.getMessage()));
        }
    }

    /** Those asked for, but with a recording's own method. */
    Settings settings() {
        return settings;
    }

    List<Burst> bursts() {
        return procedure == null ? List.of() : procedure.bursts();
    }

    @Nullable
    String calibrationId() {
        return calibration == null ? null : calibration.id();
    }

    private Procedure procedureFor(Instrument device) {
        RunRequest request = settings.request();
        if (device instanceof Meter meter) {
            return new MeterProcedure(meter, request, cancelled);
        }
        Analyser analyser = (Analyser) device;
        CalibrationSelector.InUse inUse = selector.inUse(connection, analyser, settings.fixture());
        calibration = inUse;
        BenchMemory memory = connection.memoryOf(analyser);
        int ranges = inUse.ranges();
        return connection.isReplay()
                ? new ReplayProcedure(memory, inUse.corrector(), ranges, request, connection::nextRecorded, cancelled)
                : new AnalyserProcedure(memory, inUse.corrector(), ranges, request, cancelled);
    }

    private Outcome outcome(Procedure finished, RunResult finding) {
        settings = settings.withMethod(Method.valueOf(finding.strategy().name()));
        List<String> warnings = new ArrayList<>(calibration == null ? List.of() : calibration.warnings());
        warnings.addAll(finding.warnings());
        Crossing crossing = finding.crossing();
        Double ohmPerNh = null;
        StoppedBy stoppedBy = null;
        if (crossing instanceof Crossing.Found found) {
            // More inductance lifts the curve, so it meets the axis where it was capacitive by as much.
            ohmPerNh = -finding.slope() * 2 * Math.PI * found.frequencyHz() * 1e-9;
            if (calibration != null) {
                double intervalOhm = Math.hypot(
                        Objects.requireNonNull(found.uncertaintyOhm()),
                        calibration.uncertaintyOhm(
                                finding.range(), found.frequencyHz(), found.rsOhm(), finding.slope()));
                crossing = new Crossing.Found(found.rsOhm(), found.frequencyHz(), intervalOhm);
                leadWarning(found.rsOhm(), intervalOhm, Math.abs(ohmPerNh)).ifPresent(warnings::add);
                if (settings.method() == Method.ADAPTIVE) {
                    stoppedBy = finding.outOfTime() ? StoppedBy.TIME_LIMIT : StoppedBy.PRECISION;
                }
            }
        }
        return new Outcome(
                crossing instanceof Crossing.Outside ? Status.NO_CROSSING : Status.OK,
                finding.message(),
                crossing,
                finding.crossingMethod(),
                finding.r1kHzOhm(),
                finished.voltageV(),
                finished.excitationS(),
                finding.spectrum(),
                warnings,
                stoppedBy,
                ohmPerNh);
    }

    private static Optional<String> leadWarning(double rsOhm, double intervalOhm, double ohmPerNh) {
        if (LEAD_SHIFT_NH * ohmPerNh < Math.max(TELLING_SHARE * rsOhm, TELLING_INTERVALS * intervalOhm)) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "Each nanohenry by which the leads have moved since calibration shifts this Rs by %.3f %%, which the"
                        + " interval does not cover; fix the leads in place, and run `ohmic verify` after moving them.",
                100 * ohmPerNh / rsOhm));
    }

    private Outcome failed(Status status, String advice) {
        return new Outcome(
                status,
                advice,
                null,
                settings.method() == Method.CLASSIC ? CrossingMethod.CHORD : CrossingMethod.CAUSAL_FIT,
                null,
                procedure == null ? null : procedure.voltageV(),
                procedure == null ? 0 : procedure.excitationS(),
                Spectrum.EMPTY,
                List.of());
    }
}
