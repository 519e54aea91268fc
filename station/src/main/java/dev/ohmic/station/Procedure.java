package dev.ohmic.station;

import dev.ohmic.dsp.Burst;
import dev.ohmic.dsp.CausalCurve;
import dev.ohmic.dsp.Crossing;
import dev.ohmic.dsp.CrossingMethod;
import dev.ohmic.dsp.Spectrum;
import dev.ohmic.instrument.Analyser;
import dev.ohmic.instrument.DeviceException;
import dev.ohmic.instrument.Instrument;
import dev.ohmic.instrument.Meter;
import dev.ohmic.instrument.Terminals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One measurement from first contact to outcome. Whatever goes wrong becomes a status. */
final class Procedure {
    /** No one steady cell gives points that lie this many times their noise from a causal curve. */
    private static final double LARGEST_MISFIT = 2.4;

    private final Connection connection;
    private final CalibrationShelf shelf;
    private final Settings settings;
    private final BooleanSupplier cancelled;
    private final CrossingMethod crossingMethod;
    private CalibrationShelf.@Nullable InUse calibration;
    private @Nullable Run run;
    private @Nullable MeterProcedure metering;
    private @Nullable Double voltageV;

    Procedure(Connection connection, CalibrationShelf shelf, Settings settings, BooleanSupplier cancelled) {
        this.connection = connection;
        this.shelf = shelf;
        this.settings = settings;
        this.cancelled = cancelled;
        this.crossingMethod = settings.method() == Method.CLASSIC ? CrossingMethod.CHORD : CrossingMethod.CAUSAL_FIT;
    }

    Outcome run() {
        try {
            if (cancelled.getAsBoolean()) {
                throw new CancellationException();
            }
            Instrument device = connection.open();
            if (device instanceof Meter meter) {
                metering = new MeterProcedure(meter, settings, cancelled);
                return metering.run();
            }
            return measure((Analyser) device);
        } catch (RunFailure failure) {
            if (failure.status() == Status.BAD_CONTACT) {
                connection.forgetMains();
            }
            return failed(failure.status(), failure.advice());
        } catch (CancellationException stopped) {
            return failed(
                    Status.CANCELLED,
                    metering == null
                            ? "The run was cancelled and the current is off; measure again when ready."
                            : "The run was cancelled; the meter finishes any reading that it has begun.");
        } catch (DeviceException failure) {
            connection.lost(failure);
            return failed(Status.DEVICE_ERROR, String.valueOf(failure.getMessage()));
        }
    }

    List<Burst> bursts() {
        return run == null ? List.of() : run.bursts();
    }

    @Nullable
    String calibrationId() {
        return calibration == null ? null : calibration.id();
    }

    private Outcome measure(Analyser analyser) {
        CalibrationShelf.InUse inUse = shelf.inUse(connection, analyser, settings.fixture());
        calibration = inUse;
        Terminals before = analyser.sense();
        KelvinChecks.requireContact(before);
        voltageV = before.senseV();
        KelvinChecks.requireSafeVoltage(before, analyser.limits(), settings);
        RestWatch rest = new RestWatch(analyser, before.senseV(), cancelled);

        Run started = new Run(
                analyser,
                inUse.corrector(),
                connection.mainsHz(analyser, settings, cancelled),
                before.forceV(),
                cancelled);
        run = started;
        double probeOhm = started.probeOhm();
        voltageV = rest.awaitRestV();
        StoppedBy stoppedBy = null;
        switch (settings.method()) {
            case ADAPTIVE -> stoppedBy = AdaptiveMethod.measure(started, settings, probeOhm);
            case CLASSIC -> FixedMethods.classic(started, probeOhm);
            case SWEEP -> FixedMethods.sweep(started, probeOhm);
        }
        started.settleDoubt(settings.timeLimitS() - started.excitationS());
        KelvinChecks.requireStillInContact(analyser.sense());
        return conclude(started, inUse, stoppedBy);
    }

    private Outcome conclude(Run finished, CalibrationShelf.InUse inUse, @Nullable StoppedBy stoppedBy) {
        Spectrum spectrum = finished.spectrum();
        CausalCurve curve = new CausalCurve(spectrum);
        if (settings.method() == Method.ADAPTIVE && curve.misfit() > LARGEST_MISFIT) {
            throw new RunFailure(
                    Status.BAD_CONTACT,
                    "The impedance changed between one burst and the next; hold the probes still and measure again.");
        }
        Crossing crossing = crossingMethod.find(spectrum);
        Double r1kHzOhm = spectrum.r1kHzOhm().orElse(null);
        if (!(crossing instanceof Crossing.Found found)) {
            return new Outcome(
                    Status.NO_CROSSING,
                    whyNoCrossing(crossing, spectrum, stoppedBy),
                    crossing,
                    crossingMethod,
                    r1kHzOhm,
                    voltageV,
                    finished.excitationS(),
                    spectrum,
                    inUse.warnings());
        }
        if (found.rsOhm() <= 0) {
            throw new RunFailure(
                    Status.BAD_CONTACT,
                    "The resistance reads below zero; put the sense probes on the cell's own terminals, and calibrate again.");
        }
        double calibrationOhm = inUse.uncertaintyOhm(
                finished.lastRange(), found.frequencyHz(), found.rsOhm(), curve.slopeAt(found.frequencyHz()));
        double uncertaintyOhm = Math.hypot(Objects.requireNonNull(found.uncertaintyOhm()), calibrationOhm);
        String message = stoppedBy == StoppedBy.TIME_LIMIT
                ? "The time limit ran out before the precision asked for; allow more time for a narrower interval."
                : stoppedBy == StoppedBy.PRECISION ? "Measured to the precision asked for." : "Measured.";
        return new Outcome(
                Status.OK,
                message,
                new Crossing.Found(found.rsOhm(), found.frequencyHz(), uncertaintyOhm),
                crossingMethod,
                r1kHzOhm,
                voltageV,
                finished.excitationS(),
                spectrum,
                inUse.warnings(),
                stoppedBy);
    }

    private String whyNoCrossing(Crossing side, Spectrum spectrum, @Nullable StoppedBy stoppedBy) {
        boolean below = side == Crossing.Outside.BELOW;
        double edgeHz =
                spectrum.points().get(below ? 0 : spectrum.points().size() - 1).frequencyHz();
        String edge = edgeHz < 1000
                ? Math.round(edgeHz) + " Hz"
                : new BigDecimal(edgeHz / 1000, new MathContext(2)).toPlainString() + " kHz";
        String cure = settings.method() == Method.CLASSIC
                ? "use the adaptive method, which looks from 10 Hz to 10 kHz"
                : stoppedBy == StoppedBy.TIME_LIMIT
                        ? "allow more time"
                        : "check that it is a cell, or compare R at 1 kHz instead";
        return "Any crossing lies " + (below ? "below " : "above ") + edge
                + ", outside the band measured, so there is no Rs; " + cure + ".";
    }

    private Outcome failed(Status status, String advice) {
        return new Outcome(
                status,
                advice,
                null,
                crossingMethod,
                null,
                metering == null ? voltageV : metering.voltageV(),
                metering != null ? metering.excitationS() : run == null ? 0 : run.excitationS(),
                Spectrum.EMPTY,
                List.of());
    }
}
