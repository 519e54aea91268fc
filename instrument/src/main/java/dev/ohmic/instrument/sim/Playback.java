package dev.ohmic.instrument.sim;

import dev.ohmic.instrument.Timing;
import dev.ohmic.instrument.internal.Progress;
import dev.ohmic.instrument.internal.Start;
import dev.ohmic.instrument.internal.Wire;
import java.util.Optional;

/** One run inside the simulated device: it plays one period over and over, and sums the samples into blocks. */
final class Playback {
    private final Start start;
    private final Timing timing;
    private final double startedS;
    private final double[] periodA;
    private final int[] voltageSums;
    private final int[] currentSums;
    private int state = Progress.RUNNING;
    private int played;
    private int peakVoltageCode;
    private int peakCurrentCode;

    Playback(Start start, double startedS, Flaws flaws) {
        this.start = start;
        this.startedS = startedS;
        timing = start.excitation().timing();
        voltageSums = new int[timing.points()];
        currentSums = new int[timing.points()];
        periodA = Sink.periodA(start.excitation(), flaws);
    }

    void playUntil(double timeS, FrontEnd frontEnd) {
        long due = Math.min(timing.totalSamples(), (long) ((timeS - startedS) * FrontEnd.LIMITS.sampleRateHz()));
        for (; isRunning() && played < due; played++) {
            frontEnd.step(periodA[played % periodA.length], start.excitation().range());
            int captured = played - timing.settleSamples();
            if (captured >= 0) {
                int block = captured / periodA.length / timing.repeats();
                int point = block * timing.periodPoints() + captured % periodA.length / timing.decimation();
                voltageSums[point] += frontEnd.voltageCode();
                currentSums[point] += frontEnd.currentCode();
                peakVoltageCode = Math.max(peakVoltageCode, Math.abs(frontEnd.voltageCode()));
                peakCurrentCode = Math.max(peakCurrentCode, Math.abs(frontEnd.currentCode()));
            }
        }
        if (played == timing.totalSamples()) {
            end(Progress.DONE);
        }
    }

    void end(int reason) {
        if (isRunning()) {
            state = reason;
        }
    }

    int samplesWithCurrent() {
        return Sink.onlyListens(start.excitation()) ? 0 : played;
    }

    boolean isRunning() {
        return state == Progress.RUNNING;
    }

    Progress progress() {
        return new Progress(start.run(), state, played, peakVoltageCode, peakCurrentCode);
    }

    /** The body of the reply to READ, if this run has those points. */
    Optional<byte[]> read(long run, int first, int count) {
        if (run != start.run()
                || state != Progress.DONE
                || first + count > timing.points()
                || count > Wire.pointsPerRead(timing.samplesPerPoint())) {
            return Optional.empty();
        }
        int width = Wire.sumBytes(timing.samplesPerPoint());
        return Optional.of(Wire.body(body -> {
            for (int point = first; point < first + count; point++) {
                Wire.putSum(body, voltageSums[point], width);
                Wire.putSum(body, currentSums[point], width);
            }
        }));
    }
}
