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

    /** Below this share of the range, a coarse converter's steps show unless a period has many samples to average them. */
    private static final double COARSE_SHARE = 0.08;

    private record Layout(int cycles, Timing timing, double hz, double captureS, double cost) {}

    private FocusTiming() {}

    static UnitExcitation plan(FocusTarget target, double settleS, double peakA, NoiseModel noise, Limits limits) {
        int rateHz = limits.sampleRateHz();
        List<Layout> layouts = new ArrayList<>();
        double coarseness = Math.pow(COARSE_SHARE * limits.currentFullScaleA() / peakA, 2);
        double allCycles = target.captureS() * target.frequencyHz();
        for (int cycles = 1; cycles <= Math.max(9, Math.min(MOST_POINTS / 4.0, allCycles)); cycles += 1 + cycles / 9) {
            int mostPoints = Math.min(MOST_POINTS, 10 * cycles + 22);
            for (int points = Math.max(UnitExcitation.MOST_PROBE_POINTS + 1, 4 * cycles);
                    points <= mostPoints;
                    points++) {
                // Whole cycles and points with no common factor let no harmonic below the tenth fold onto the tone.
                if (ArithmeticUtils.gcd(cycles, points) == 1) {
                    layouts.add(layout(target, cycles, points, coarseness, (int) (settleS * rateHz), rateHz));
                }
            }
        }
        layouts.removeIf(layout -> layout.hz() > limits.maxToneHz());
        layouts.sort(Comparator.comparingDouble(Layout::cost));
        Layout best = layouts.get(0);
        double bestCost = Double.POSITIVE_INFINITY;
        // Lines can only add to a layout's cost, so on a quiet bench few are tried.
        for (int index = 0; index < layouts.size() && layouts.get(index).cost() < bestCost; index++) {
            Layout layout = layouts.get(index);
            double floorV = noise.densityVPerRootHz(layout.hz()) / Math.sqrt(layout.captureS());
            double cost = layout.cost()
                    + 2 * Math.log(UnitExcitation.noiseV(noise, layout.hz(), layout.timing(), limits) / floorV);
            if (cost < bestCost) {
                best = layout;
                bestCost = cost;
            }
        }
        return UnitExcitation.focus(best.cycles(), best.timing());
    }

    /** Its cost is roughly the share of the run's time that it wastes. */
    private static Layout layout(
            FocusTarget target, int cycles, int points, double coarseness, int settleSamples, int rateHz) {
        int decimation = (int) Math.max(1, Math.round(cycles * rateHz / target.frequencyHz() / points));
        double periodS = (double) decimation * points / rateHz;
        double periods = Math.max(1, target.captureS() / periodS);
        int repeats = (int)
                Math.max(Math.rint(BLOCK_S / periodS), Math.ceil(periods / Math.floor((double) MOST_POINTS / points)));
        int blocks = (int) Math.max(1, Math.round(periods / repeats));
        double hz = cycles / periodS;
        double captureS = periodS * repeats * blocks;
        double angle = Math.PI * hz / rateHz;
        double summingGain = Math.sin(decimation * angle) / (decimation * Math.sin(angle));
        double lengthOff = captureS / target.captureS() - 1;
        double cost = Math.pow((hz / target.frequencyHz() - 1) / DOUBLING_MISTUNE, 2)
                + Math.max(lengthOff, -3 * lengthOff)
                + 2 * (1 - summingGain)
                + coarseness * ArithmeticUtils.gcd(cycles, decimation) / (decimation * points)
                + 0.2 * Math.abs(Math.log((double) points * blocks / USUAL_POINTS))
                + (repeats > 1 ? 0.2 * Math.max(0, Math.log(periodS * repeats / BLOCK_S)) : 0);
        return new Layout(cycles, new Timing(settleSamples, decimation, points, repeats, blocks), hz, captureS, cost);
    }
}
