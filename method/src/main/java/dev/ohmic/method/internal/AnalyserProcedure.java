package dev.ohmic.method.internal;

import dev.ohmic.calibration.Corrector;
import dev.ohmic.dsp.Burst;
import dev.ohmic.dsp.CausalCurve;
import dev.ohmic.dsp.Crossing;
import dev.ohmic.instrument.Analyser;
import dev.ohmic.instrument.Terminals;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One measurement with an analyser, from first contact to finding. */
public class AnalyserProcedure implements Procedure {
    /** What the fixed methods may spend on a doubt about the contacts. */
    private static final double CONTACT_TIME_S = 0.7;

    final BenchMemory memory;
    final Analyser analyser;
    final Request request;
    final BooleanSupplier cancelled;
    private final Corrector corrector;
    final int ranges;
    private @Nullable Run run;

    @Nullable
    Double voltageV;

    /** It may use the first {@code ranges} of the device's voltage ranges, which are those that the corrector knows. */
    public AnalyserProcedure(
            BenchMemory memory, Corrector corrector, int ranges, Request request, BooleanSupplier cancelled) {
        this.memory = memory;
        this.analyser = memory.analyser();
        this.corrector = corrector;
        this.ranges = ranges;
        this.request = request;
        this.cancelled = cancelled;
    }

    @Override
    public Finding run() {
        RestWatch lastRest = memory.lastRest;
        memory.lastRest = null;
        Terminals before = analyser.sense();
        Run started = begin(before);
        RestWatch rest = new RestWatch(analyser, before.senseV(), cancelled);
        LineWatch lines = new LineWatch(started);
        try {
            lines.listenIfStale();
            Finding finding;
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
    final Run begin(Terminals before) {
        KelvinChecks.requireContact(before);
        voltageV = before.senseV();
        KelvinChecks.requireSafeVoltage(before, analyser.limits(), request);
        run = new Run(memory.listener, corrector, ranges, before.forceV(), request, cancelled);
        return run;
    }

    private Finding measure(Run started, LineWatch lines, RestWatch rest, @Nullable RestWatch lastRest) {
        AdaptiveMethod.LastCell last = request.strategy() == Request.Strategy.ADAPTIVE ? memory.lastCell : null;
        if (last != null) {
            // Now, since after a burst the quietest range would have to recover first.
            lines.isQuietAt(last.crossingHz(), last.signalV() * request.precision());
        }
        double probeOhm = Probe.ohm(started);
        if (last == null || lastRest == null || !rest.agreesWith(lastRest)) {
            voltageV = rest.awaitRestV();
        }
        ContactWatch contacts = new ContactWatch(started);
        boolean like = false;
        boolean outOfTime = false;
        switch (request.strategy()) {
            case ADAPTIVE -> {
                AdaptiveMethod method = new AdaptiveMethod(started, request, contacts, lines, probeOhm);
                like = last != null && method.provesLike(last);
                if (!like) {
                    method.survey();
                }
                outOfTime = method.refine();
            }
            case CLASSIC -> FixedMethods.classic(started, probeOhm);
            case SWEEP -> FixedMethods.sweep(started, probeOhm);
        }
        if (request.strategy() != Request.Strategy.ADAPTIVE) {
            lines.lookIntoSurprises();
        }
        CausalCurve curve = started.fit().curve();
        contacts.settle(
                started.range(),
                hz -> curve.at(hz).norm(),
                Conclusion.intervalOhm(started, request.strategy()),
                request.strategy() == Request.Strategy.ADAPTIVE
                        ? request.timeLimitS()
                        : started.excitationS() + CONTACT_TIME_S);
        // An open lead cannot answer like the last cell, and one that opens later makes the bursts disagree.
        if (!like) {
            KelvinChecks.requireStillInContact(analyser.sense());
        }
        Finding finding = Conclusion.of(started, request.strategy(), outOfTime);
        if (request.strategy() == Request.Strategy.ADAPTIVE) {
            List<Shot> shots = started.counted();
            memory.lastCell = finding.crossing() instanceof Crossing.Found found
                    ? new AdaptiveMethod.LastCell(
                            probeOhm,
                            found.frequencyHz(),
                            found.rsOhm(),
                            found.rsOhm()
                                    * shots.get(shots.size() - 1).excitation().biasA())
                    : null;
        }
        return finding;
    }

    @Override
    public @Nullable Double voltageV() {
        return voltageV;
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
