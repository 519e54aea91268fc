package dev.ohmic.method.internal;

import dev.ohmic.dsp.Burst;
import dev.ohmic.dsp.Capture;
import dev.ohmic.dsp.Correction;
import dev.ohmic.dsp.Demodulation;
import dev.ohmic.dsp.NoiseModel;
import dev.ohmic.dsp.WeightedLockIn;
import dev.ohmic.instrument.Response;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what is known of the bench fresh during one run. A line that has come since the last listening would pass for
 * the cell if a tone sat on it, so each run glances at its tone's frequency with no current. When that or a burst shows
 * something new, the bench is heard again.
 */
final class LineWatch {
    /** Noise alone puts a phasor this many standard deviations from zero once in 400 glances. */
    private static final double LINE_SIGMAS = 3.46;

    private static final double SURPRISE_SIGMAS = 3.5;
    private static final double SHORTEST_GLANCE_S = 0.006;
    private static final double LONGEST_GLANCE_S = 0.07;
    private static final int FEWEST_CYCLES = 3;

    /** A line of this share of the goal's interval is the least that could make a reading wrong. */
    private static final double HARMFUL_SHARE = 0.4;

    private record Glance(int range, Capture capture) {}

    private final BurstSequence run;
    private final NoiseListener listener;
    private boolean listened;
    private @Nullable Glance glance;

    LineWatch(BurstSequence run) {
        this.run = run;
        this.listener = run.listener();
    }

    void listenIfStale() {
        if (listener.isStale()) {
            listenAgain();
        }
    }

    /** Hears the bench unless this run has already, and tells whether it did. */
    boolean listenAgain() {
        if (listened) {
            return false;
        }
        listened = true;
        listener.listen(false, run.cancelled());
        run.reconsider();
        return true;
    }

    void lookIntoSurprises() {
        double sigmas = surpriseSigmas();
        if ((sigmas > SURPRISE_SIGMAS + listener.usualSurpriseSigmas()
                        || run.fit().curve().misfit() > CellFit.STRAINED_MISFIT)
                && listenAgain()) {
            // Noise that comes only with the current cannot be heard, and must not cost every run a listening.
            listener.expectSurprise(surpriseSigmas());
        }
    }

    private double surpriseSigmas() {
        return run.counted().stream()
                .filter(played -> played.isFor(UnitExcitation.Purpose.FOCUS))
                .mapToDouble(DemodulatedBurst::surpriseSigmas)
                .max()
                .orElse(0);
    }

    /**
     * False if there was something new at this frequency, in which case the bench has been heard again.
     *
     * @param goalV the interval that the run works towards, as a voltage
     */
    boolean isQuietAt(double hz, double goalV) {
        if (listened) {
            return true;
        }
        BenchNoise noise = listener.noise().orElseThrow();
        int range = noise.usableRanges() - 1;
        NoiseModel model = noise.on(range, 0);
        double lengthS = Math.max(SHORTEST_GLANCE_S, FEWEST_CYCLES / hz);
        while (lengthS < LONGEST_GLANCE_S && model.toneNoiseV(hz, lengthS) > HARMFUL_SHARE * goalV) {
            lengthS *= 1.3;
        }
        Glance seen = glance;
        if (seen == null
                || seen.capture().spanS() < 0.6 * lengthS
                || hz * (seen.capture().timeS(1) - seen.capture().timeS(0)) > 0.4) {
            Response response = listener.glance(range, hz, lengthS, run.cancelled());
            if (response.clipped()) {
                return !listenAgain();
            }
            seen = new Glance(range, response.capture());
            glance = seen;
        }
        WeightedLockIn lockIn = new WeightedLockIn(new Burst(
                "glance",
                seen.capture(),
                List.of(Correction.none(hz)),
                listener.nominalMainsHz(),
                noise.on(seen.range(), 0)));
        Demodulation.Tone tone = lockIn.demodulation().tones().get(0);
        return (tone.voltageV().norm() < LINE_SIGMAS * tone.noiseV() && lockIn.surpriseSigmas() < SURPRISE_SIGMAS)
                || !listenAgain();
    }
}
