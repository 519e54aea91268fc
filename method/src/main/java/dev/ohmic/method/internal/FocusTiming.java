package dev.ohmic.method.internal;

import dev.ohmic.dsp.NoiseModel;
import dev.ohmic.instrument.Limits;
import dev.ohmic.instrument.Timing;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.util.ArithmeticUtils;

/** Lays out a burst with all the current in one tone: near the wanted frequency and length, quiet, and light on the wire. */
final class FocusTiming {
    private static final int USUAL_POINTS = 130;
    private static final int MOST_POINTS = 290;

    /** Longer blocks would average a contact's chatter away. */
    private static final double BLOCK_S = 0.0055;

    /** A tone that is this share off its target leans so much on the curve's slope that it takes twice as long. */
    private static final double DOUBLING_MISTUNE = 0.03;

    /** So many of the layouts that fit best are tried against the bench's lines. */
    private static final int SHORTLIST = 30;

    private record Layout(int cycles, Timing timing, double hz, double captureS, double cost) {}

    private FocusTiming() {}

    static Stimulus plan(FocusTarget target, double settleS, NoiseModel noise, Limits limits) {
        int rateHz = limits.sampleRateHz();
        List<Layout> layouts = new ArrayList<>();
        for (int cycles = 1; cycles <= 9; cycles++) {
            // Whole cycles and points with no common factor let no harmonic below the tenth fold onto the tone.
            for (int points = Math.max(Stimulus.MOST_PROBE_POINTS + 1, 4 * cycles);
                    points <= 10 * cycles + 22;
                    points++) {
                if (ArithmeticUtils.gcd(cycles, points) == 1) {
                    layouts.add(layout(target, cycles, points, (int) (settleS * rateHz), rateHz));
                }
            }
        }
        Layout best = layouts.stream()
                .filter(layout -> layout.hz() <= limits.maxToneHz())
                .sorted(Comparator.comparingDouble(Layout::cost))
                .limit(SHORTLIST)
                .min(Comparator.comparingDouble(layout -> layout.cost()
                        + 2
                                * Math.log(Math.sqrt(layout.captureS())
                                        * noise.toneNoiseV(
                                                layout.hz(),
                                                layout.captureS(),
                                                (double) rateHz
                                                        / layout.timing().decimation()))))
                .orElseThrow();
        return Stimulus.focus(best.cycles(), best.timing());
    }

    /** Its cost is roughly the share of the run's time that it wastes. */
    private static Layout layout(FocusTarget target, int cycles, int points, int settleSamples, int rateHz) {
        int decimation = (int) Math.max(1, Math.round(cycles * rateHz / target.frequencyHz() / points));
        double periodS = (double) decimation * points / rateHz;
        double periods = Math.max(1, target.captureS() / periodS);
        int repeats = (int) Math.max(Math.round(BLOCK_S / periodS), Math.ceil(periods / (MOST_POINTS / points)));
        int blocks = (int) Math.max(1, Math.round(periods / repeats));
        double hz = cycles / periodS;
        double captureS = periodS * repeats * blocks;
        double angle = Math.PI * hz / rateHz;
        double summingGain = Math.sin(decimation * angle) / (decimation * Math.sin(angle));
        double lengthOff = captureS / target.captureS() - 1;
        double cost = Math.pow((hz / target.frequencyHz() - 1) / DOUBLING_MISTUNE, 2)
                + Math.max(lengthOff, -3 * lengthOff)
                + 2 * (1 - summingGain)
                + 0.2 * Math.abs(Math.log((double) points * blocks / USUAL_POINTS))
                + (repeats > 1 ? 0.2 * Math.max(0, Math.log(periodS * repeats / BLOCK_S)) : 0);
        return new Layout(cycles, new Timing(settleSamples, decimation, points, repeats, blocks), hz, captureS, cost);
    }
}
