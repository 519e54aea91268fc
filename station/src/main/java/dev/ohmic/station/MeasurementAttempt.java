package dev.ohmic.station;

import dev.ohmic.calibration.ControlChart;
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
import dev.ohmic.method.internal.KelvinChecks;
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
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One try at measuring: picks the procedure for the device, and makes an outcome of whatever comes of it. */
final class MeasurementAttempt {
    /** About how far the leads' coupling changes when they are laid down again by hand. */
    private static final double LEAD_SHIFT_NH = 10;

    /** Such a shift is warned of when it would move Rs by this share, and by several intervals. */
    private static final double TELLING_SHARE = 0.003;

    private static final double TELLING_INTERVALS = 3;

    /** What an uncalibrated result allows for the gain. A calibration that leaves more in doubt is no better. */
    private static final double UNCALIBRATED_SHARE = 0.02;

    private final DeviceConnection connection;
    private final CalibrationSelector selector;
    private final BooleanSupplier cancelled;
    private final Consumer<String> activity;
    private final List<String> notes = new ArrayList<>();
    private Settings settings;
    private CalibrationSelector.@Nullable InUse calibration;
    private @Nullable Procedure procedure;

    MeasurementAttempt(
            DeviceConnection connection,
            CalibrationSelector selector,
            Settings settings,
            BooleanSupplier cancelled,
            Consumer<String> activity) {
        this.connection = connection;
        this.selector = selector;
        this.settings = settings;
        this.cancelled = cancelled;
        this.activity = activity;
    }

    Outcome run() {
        try {
            if (cancelled.getAsBoolean()) {
                throw new CancellationException();
            }
            Instrument device = connection.open();
            RunResult finding = measure(device);
            // Taken now, since the current of a calibration leaves the cell lower for minutes.
            Double restV = Objects.requireNonNull(procedure).voltageV();
            if (device instanceof Analyser analyser
                    && useOwnStandard(analyser, Objects.requireNonNull(restV), finding.spectrum())) {
                finding = measure(device);
            }
            return outcome(Objects.requireNonNull(procedure), finding, restV);
        } catch (RunFailure failure) {
            return failed(Status.valueOf(failure.kind().name()), failure.advice());
        } catch (CancellationException stopped) {
            return failed(Status.CANCELLED, procedure == null ? Procedure.CANCELLED : procedure.cancelledAdvice());
        } catch (DeviceException failure) {
            connection.lost(failure);
            return failed(Status.DEVICE_ERROR, String.valueOf(failure.getMessage()));
        }
    }

    private RunResult measure(Instrument device) {
        procedure = procedureFor(device);
        return procedure.run();
    }

    /** Calibrates or checks the gain if that is due, and tells whether there is a new calibration to measure again with. */
    private boolean useOwnStandard(Analyser analyser, double restV, Spectrum cell) {
        OwnStandardUpkeep upkeep = connection.upkeepOf(analyser).orElse(null);
        if (upkeep == null) {
            return false;
        }
        String id = calibrationId();
        ControlChart chart = Objects.requireNonNull(calibration).chart();
        if (upkeep.isDue(id) && chart == null) {
            activity.accept(
                    "The device is calibrating itself on its own standard. Keep the cell on the probes for about 20 s.");
            boolean saved = upkeep.calibrate(selector.log(), settings, cancelled);
            KelvinChecks.requireSameCell(analyser.sense(), restV, cell);
            if (saved) {
                notes.add("The device had no valid calibration for the fixture '" + settings.fixture()
                        + "', so it has just calibrated itself on its own standard.");
                return true;
            }
        } else if (upkeep.isDue(id) && chart != null) {
            activity.accept("The device is checking its gain. Keep the cell on the probes until the result comes.");
            upkeep.check(selector.log(), chart, settings, cancelled);
            KelvinChecks.requireSameCell(analyser.sense(), restV, cell);
            // What the check found holds for this run too, unless someone has calibrated meanwhile.
            CalibrationSelector.InUse checked = selector.inUse(connection, analyser, settings.fixture());
            calibration = Objects.equals(checked.id(), id) ? checked : calibration;
        }
        upkeep.trouble(id).ifPresent(notes::add);
        return false;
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

    private Outcome outcome(Procedure finished, RunResult finding, @Nullable Double restV) {
        settings = settings.withMethod(Method.valueOf(finding.strategy().name()));
        List<String> warnings = new ArrayList<>(notes);
        warnings.addAll(calibration == null ? List.of() : calibration.warnings());
        settings.thermistor().warning(finished.thermistorOhm()).ifPresent(warnings::add);
        warnings.addAll(finding.warnings());
        Crossing crossing = finding.crossing();
        Double ohmPerNh = null;
        StoppedBy stoppedBy = null;
        boolean needsShort = false;
        if (crossing instanceof Crossing.Found found) {
            // More inductance lifts the curve, so it meets the axis where it was capacitive by as much.
            ohmPerNh = -finding.slope() * 2 * Math.PI * found.frequencyHz() * 1e-9;
            if (calibration != null) {
                double intervalOhm = Math.hypot(
                        Objects.requireNonNull(found.uncertaintyOhm()),
                        calibration.uncertaintyOhm(
                                finding.range(), found.frequencyHz(), found.rsOhm(), finding.slope()));
                crossing = new Crossing.Found(found.rsOhm(), found.frequencyHz(), intervalOhm);
                ControlChart chart = calibration.chart();
                needsShort = chart != null
                        && !chart.calibration().hasShort()
                        && calibration
                                        .corrector()
                                        .uncertaintyOhm(
                                                finding.range(), found.frequencyHz(), found.rsOhm(), finding.slope())
                                > UNCALIBRATED_SHARE * found.rsOhm();
                leadWarning(found.rsOhm(), intervalOhm, Math.abs(ohmPerNh), chart)
                        .ifPresent(warnings::add);
                if (finding.strategy().focuses()) {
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
                restV,
                finished.excitationS(),
                finding.spectrum(),
                warnings,
                stoppedBy,
                ohmPerNh,
                settings.thermistor().temperatureC(finished.thermistorOhm()).orElse(null),
                needsShort);
    }

    private static Optional<String> leadWarning(
            double rsOhm, double intervalOhm, double ohmPerNh, @Nullable ControlChart chart) {
        if (LEAD_SHIFT_NH * ohmPerNh < Math.max(TELLING_SHARE * rsOhm, TELLING_INTERVALS * intervalOhm)) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "Each nanohenry by which the leads have moved since calibration shifts this Rs by %.3f %%, which the"
                        + " interval does not cover; fix the leads in place, and %s after moving them.",
                100 * ohmPerNh / rsOhm,
                chart != null && chart.calibration().standard().own()
                        ? "calibrate with the short"
                        : "run `ohmic verify`"));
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
