package dev.ohmic.method.internal;

import dev.ohmic.calibration.Corrector;
import dev.ohmic.dsp.Burst;
import dev.ohmic.dsp.Crossing;
import dev.ohmic.instrument.Analyser;
import dev.ohmic.instrument.Terminals;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One measurement with an analyser, from first contact to finding. */
public class AnalyserProcedure implements Procedure {
    /** What the methods with no time limit to set may spend on a doubt about the contacts. */
    private static final double CONTACT_TIME_S = 0.7;

    final BenchMemory memory;
    final Analyser analyser;
    final RunRequest request;
    final BooleanSupplier cancelled;
    private final Corrector corrector;
    final int ranges;
    private @Nullable BurstSequence run;
    private double thermistorOhm;

    @Nullable
    Double voltageV;

    /** It may use the first {@code ranges} of the device's voltage ranges, which are those that the corrector knows. */
    public AnalyserProcedure(
            BenchMemory memory, Corrector corrector, int ranges, RunRequest request, BooleanSupplier cancelled) {
        this.memory = memory;
        this.analyser = memory.analyser();
        this.corrector = corrector;
        this.ranges = ranges;
        this.request = request;
        this.cancelled = cancelled;
    }

    @Override
    public RunResult run() {
        RestWatch lastRest = memory.lastRest;
        memory.lastRest = null;
        Terminals before = analyser.sense();
        BurstSequence started = begin(before);
        RestWatch rest = new RestWatch(analyser, before.senseV(), cancelled);
        LineWatch lines = new LineWatch(started);
        try {
            lines.listenIfStale();
            RunResult finding;
            try {
                finding = measure(started, lines, rest, lastRest);
            } catch (RunFailure failure) {
                // Hum that has grown since it was heard can clip a narrow range.
                if (failure.kind() != RunFailure.Kind.OVERLOAD || !lines.listenAgain()) {
                    throw failure;
                }
                finding = measure(started, lines, rest, null);
            }
            memory.lastRest = rest;
            return finding;
        } catch (RunFailure failure) {
            if (failure.kind() == RunFailure.Kind.OVERLOAD) {
                // A floating sense lead clips too, and calls for other advice.
                KelvinChecks.requireStillInContact(analyser.sense());
            }
            throw failure;
        }
    }

    /** Checks the cell before any current flows. */
    final BurstSequence begin(Terminals before) {
        KelvinChecks.requireContact(before);
        voltageV = before.senseV();
        thermistorOhm = before.thermistorOhm();
        KelvinChecks.requireSafeVoltage(before, analyser.limits(), request);
        run = new BurstSequence(memory.listener, corrector, ranges, before.forceV(), request, cancelled);
        return run;
    }

    private RunResult measure(BurstSequence started, LineWatch lines, RestWatch rest, @Nullable RestWatch lastRest) {
        return switch (request.strategy()) {
            case ADAPTIVE -> measureAdaptively(started, lines, rest, lastRest);
            case QUICK -> measureQuickly(started, lines, rest);
            case CLASSIC, SWEEP -> measureWithFixedTones(started, lines, rest);
        };
    }

    private RunResult measureAdaptively(
            BurstSequence started, LineWatch lines, RestWatch rest, @Nullable RestWatch lastRest) {
        AdaptiveMethod.LastCell last = memory.lastCell;
        if (last != null) {
            // Now, since after a burst the quietest range would have to recover first.
            lines.isQuietAt(last.crossingHz(), last.signalV() * request.precision());
        }
        double probeOhm = ImpedanceProbe.ohm(started);
        if (last == null || lastRest == null || !rest.agreesWith(lastRest)) {
            voltageV = rest.awaitRestV();
        }
        AdaptiveMethod method = new AdaptiveMethod(started, request, lines, probeOhm);
        boolean like = last != null && method.provesLike(last);
        if (!like) {
            method.survey();
        }
        boolean outOfTime = method.finish();
        // An open lead cannot answer like the last cell, and one that opens later makes the bursts disagree.
        if (!like) {
            KelvinChecks.requireStillInContact(analyser.sense());
        }
        RunResult finding = RsEstimator.of(started, request.strategy(), outOfTime);
        memory.lastCell = finding.crossing() instanceof Crossing.Found found ? method.remembered(found) : null;
        return finding;
    }

    private RunResult measureQuickly(BurstSequence started, LineWatch lines, RestWatch rest) {
        double probeOhm = ImpedanceProbe.ohm(started);
        voltageV = rest.awaitRestV();
        AdaptiveMethod method =
                new AdaptiveMethod(started, request, lines, ImpedanceProbe.closerOhm(started, probeOhm));
        method.surveySpectrum();
        boolean outOfTime = method.finish();
        method.settleDoubt(CONTACT_TIME_S);
        KelvinChecks.requireStillInContact(analyser.sense());
        return RsEstimator.of(started, request.strategy(), outOfTime);
    }

    private RunResult measureWithFixedTones(BurstSequence started, LineWatch lines, RestWatch rest) {
        double probeOhm = ImpedanceProbe.ohm(started);
        voltageV = rest.awaitRestV();
        if (request.strategy() == RunRequest.Strategy.CLASSIC) {
            FixedMethods.classic(started, probeOhm);
        } else {
            FixedMethods.sweep(started, probeOhm);
        }
        lines.lookIntoSurprises();
        new ContactWatch(started).settle(request.strategy(), started.excitationS() + CONTACT_TIME_S);
        KelvinChecks.requireStillInContact(analyser.sense());
        return RsEstimator.of(started, request.strategy(), false);
    }

    @Override
    public @Nullable Double voltageV() {
        return voltageV;
    }

    @Override
    public double thermistorOhm() {
        return thermistorOhm;
    }

    @Override
    public double excitationS() {
        return run == null ? 0 : run.excitationS();
    }

    @Override
    public List<Burst> bursts() {
        return run == null ? List.of() : run.bursts();
    }
}
