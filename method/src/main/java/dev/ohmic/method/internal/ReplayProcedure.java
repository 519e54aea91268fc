package dev.ohmic.method.internal;

import dev.ohmic.calibration.Corrector;
import dev.ohmic.dsp.Crossing;
import dev.ohmic.dsp.CrossingMethod;
import dev.ohmic.instrument.DeviceException;
import dev.ohmic.instrument.Terminals;
import dev.ohmic.instrument.internal.RecordedRequest;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * One measurement that asks for whatever a recording asked for, and judges the answers as a live run does. So a
 * recording gives its result even where today's method would choose other bursts.
 */
public final class ReplayProcedure extends AnalyserProcedure {
    private static final double USED_UP_SHARE = 0.6;

    private final Supplier<RecordedRequest> upcoming;

    public ReplayProcedure(
            BenchMemory memory,
            Corrector corrector,
            int ranges,
            RunRequest request,
            Supplier<RecordedRequest> upcoming,
            BooleanSupplier cancelled) {
        super(memory, corrector, ranges, request, cancelled);
        this.upcoming = upcoming;
    }

    @Override
    public RunResult run() {
        while (true) {
            // A service checks its device and listens between runs.
            while (upcoming.get() instanceof RecordedRequest.Ping) {
                analyser.ping();
            }
            BurstSequence run = begin(analyser.sense());
            Optional<RunResult> finding = follow(run);
            if (finding.isPresent()) {
                return finding.get();
            }
        }
    }

    /** Nothing if no current was asked for before the next run began. */
    private Optional<RunResult> follow(BurstSequence run) {
        boolean excited = false;
        boolean clipped = false;
        boolean endsInSilence = false;
        int readingsSinceBurst = 0;
        Double restV = voltageV;
        while (true) {
            RecordedRequest next = upcoming.get();
            if (next instanceof RecordedRequest.Play play && NoiseListener.drawsNoCurrent(play.excitation())) {
                memory.listener.follow(play.excitation(), cancelled);
                endsInSilence = true;
                continue;
            }
            if (memory.listener.conclude()) {
                run.reconsider();
            }
            if (next instanceof RecordedRequest.Play play) {
                if (play.excitation().range() >= ranges) {
                    throw new DeviceException(
                            "The recording uses a voltage range that this calibration lacks; replay it with the calibration that made it.");
                }
                voltageV = restV;
                clipped = run.take(UnitExcitation.of(play.excitation()), play.excitation())
                        .isEmpty();
                if (!clipped
                        && run.playedBursts()
                                .get(run.playedBursts().size() - 1)
                                .points()
                                .isEmpty()
                        && !run.counted().isEmpty()) {
                    throw KelvinChecks.currentBrokeOff();
                }
                excited = true;
                endsInSilence = false;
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
                throw BurstSequence.clipping();
            } else if (endsInSilence && ContactWatch.isCertain(run.playedBursts())) {
                throw ContactWatch.contactMoved();
            } else {
                return Optional.of(conclude(run, readingsSinceBurst));
            }
        }
    }

    private RunResult conclude(BurstSequence run, int readingsSinceBurst) {
        if (run.counted().isEmpty() && readingsSinceBurst > 1) {
            throw RestWatch.stillMoving("");
        }
        DemodulatedBurst last = run.playedBursts().get(run.playedBursts().size() - 1);
        // As in a live run, only a probe must arrive in strength: a high tone may droop in the sink and the converter.
        boolean weak = last.isFor(UnitExcitation.Purpose.PROBE) && last.deliveredShare() < ImpedanceProbe.LEAST_SHARE;
        if (readingsSinceBurst == 0 && (run.currentFailed(last) || weak)) {
            throw KelvinChecks.currentBrokeOff();
        }
        // Release 0.1.0 did not listen, and ended every run whose contacts it had accepted with a DC reading.
        if (run.counted().isEmpty() || (memory.listener.noise().isEmpty() && readingsSinceBurst == 0)) {
            throw new RunFailure(
                    RunFailure.Kind.BAD_CONTACT,
                    "The recorded run was refused for its contacts, or the recording is cut short; measure the cell again.");
        }
        RunRequest.Strategy strategy = strategyOf(run);
        double rsOhm =
                run.fit().curve().crossing(CrossingMethod.REACH) instanceof Crossing.Found found ? found.rsOhm() : 0;
        double intervalOhm = RsEstimator.intervalOhm(run, strategy);
        boolean precise = intervalOhm <= request.precision() * rsOhm;
        // Only a run on a like cell ends without a DC reading, and only once it is done or out of time.
        boolean done = precise && new ContactWatch(run).isClear(intervalOhm);
        if (readingsSinceBurst == 0
                && (strategy != RunRequest.Strategy.ADAPTIVE
                        || !(done || run.excitationS() > USED_UP_SHARE * request.timeLimitS()))) {
            throw new CancellationException();
        }
        return RsEstimator.of(run, strategy, strategy.focuses() && !precise);
    }

    @Override
    public String cancelledAdvice() {
        return "The recorded run was cancelled or cut short, or was made with another precision or time limit; replay it with its own settings.";
    }

    private static RunRequest.Strategy strategyOf(BurstSequence run) {
        if (run.counted().get(0).isFor(UnitExcitation.Purpose.CLASSIC)) {
            return RunRequest.Strategy.CLASSIC;
        }
        if (run.fit().spectrum().points().stream().anyMatch(point -> point.frequencyHz() < 2)) {
            return RunRequest.Strategy.SWEEP;
        }
        // The lowest survey goes as low, but with three tones.
        return run.counted().stream()
                        .anyMatch(played -> played.points().size() > 3
                                && played.points().get(0).frequencyHz() < 12)
                ? RunRequest.Strategy.QUICK
                : RunRequest.Strategy.ADAPTIVE;
    }
}
