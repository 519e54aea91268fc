package dev.ohmic.method.internal;

import dev.ohmic.calibration.Corrector;
import dev.ohmic.dsp.Crossing;
import dev.ohmic.dsp.CrossingMethod;
import dev.ohmic.instrument.Terminals;
import dev.ohmic.instrument.internal.RecordedRequest;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * One measurement that asks for whatever a recording asked for, and judges the answers as a live run does. So a
 * recording gives its result even where today's method would choose other bursts.
 */
public final class ReplayProcedure extends AnalyserProcedure {
    private final Supplier<RecordedRequest> upcoming;

    public ReplayProcedure(
            BenchMemory memory,
            Corrector corrector,
            int ranges,
            Request request,
            Supplier<RecordedRequest> upcoming,
            BooleanSupplier cancelled) {
        super(memory, corrector, ranges, request, cancelled);
        this.upcoming = upcoming;
    }

    @Override
    public Finding run() {
        while (true) {
            // A service checks its device and listens between runs.
            while (upcoming.get() instanceof RecordedRequest.Ping) {
                analyser.ping();
            }
            Run run = begin(analyser.sense());
            Optional<Finding> finding = follow(run);
            if (finding.isPresent()) {
                return finding.get();
            }
        }
    }

    /** Nothing if no current was asked for before the next run began. */
    private Optional<Finding> follow(Run run) {
        boolean excited = false;
        boolean clipped = false;
        boolean endsInSilence = false;
        int readingsSinceBurst = 0;
        Double restV = voltageV;
        while (true) {
            RecordedRequest next = upcoming.get();
            if (next instanceof RecordedRequest.Play play && Listener.drawsNoCurrent(play.excitation())) {
                memory.listener.follow(play.excitation(), cancelled);
                endsInSilence = true;
                continue;
            }
            if (memory.listener.conclude()) {
                run.reconsider();
            }
            if (next instanceof RecordedRequest.Play play) {
                clipped = run.take(Stimulus.of(play.excitation()), play.excitation())
                        .isEmpty();
                excited = true;
                endsInSilence = false;
                voltageV = restV;
                readingsSinceBurst = 0;
            } else if (next instanceof RecordedRequest.Sense) {
                Terminals terminals = analyser.sense();
                KelvinChecks.requireStillInContact(terminals);
                restV = run.counted().isEmpty() ? (Double) terminals.senseV() : restV;
                readingsSinceBurst++;
                endsInSilence = false;
            } else if (!excited) {
                return Optional.empty();
            } else if (clipped) {
                throw Run.clipping();
            } else if (endsInSilence && ContactWatch.isCertain(run.shots())) {
                throw ContactWatch.contactMoved();
            } else {
                return Optional.of(conclude(run, readingsSinceBurst));
            }
        }
    }

    private Finding conclude(Run run, int readingsSinceBurst) {
        if (run.counted().isEmpty() && readingsSinceBurst > 1) {
            throw RestWatch.stillMoving("");
        }
        // Release 0.1.0 did not listen, and ended every run whose contacts it had accepted with a DC reading.
        if (run.counted().isEmpty() || (memory.listener.noise().isEmpty() && readingsSinceBurst == 0)) {
            throw new RunFailure(
                    RunFailure.Kind.BAD_CONTACT,
                    "The recorded run was refused for its contacts, or the recording is cut short; measure the cell again.");
        }
        Request.Strategy strategy = strategyOf(run);
        double rsOhm =
                run.fit().curve().crossing(CrossingMethod.REACH) instanceof Crossing.Found found ? found.rsOhm() : 0;
        return Conclusion.of(
                run,
                strategy,
                strategy == Request.Strategy.ADAPTIVE
                        && Conclusion.intervalOhm(run, strategy) > request.precision() * rsOhm);
    }

    private static Request.Strategy strategyOf(Run run) {
        if (run.isClassic()) {
            return Request.Strategy.CLASSIC;
        }
        return run.fit().spectrum().points().stream().anyMatch(point -> point.frequencyHz() < 2)
                ? Request.Strategy.SWEEP
                : Request.Strategy.ADAPTIVE;
    }
}
