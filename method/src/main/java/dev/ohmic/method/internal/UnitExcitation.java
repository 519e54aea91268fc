package dev.ohmic.method.internal;

import dev.ohmic.dsp.Burst;
import dev.ohmic.dsp.Capture;
import dev.ohmic.dsp.Multisine;
import dev.ohmic.dsp.NoiseModel;
import dev.ohmic.instrument.Excitation;
import dev.ohmic.instrument.Limits;
import dev.ohmic.instrument.Timing;
import java.util.List;

/** An excitation before its current is chosen: the shape's peak is 1. */
record UnitExcitation(Purpose purpose, String label, Multisine shape, Timing timing) {
    /** A lone tone with so few points a cycle lets the sink's harmonics fold onto it, so it never counts as a point. */
    static final int MOST_PROBE_POINTS = 10;

    enum Purpose {
        /** Sizes the cell, or watches the contacts. It has no part in the spectrum. */
        PROBE,
        /** Several tones that show the curve. */
        SURVEY,
        /** The paper's ten fixed tones. */
        CLASSIC,
        /** All the current in one tone, near the crossing. */
        FOCUS
    }

    static UnitExcitation probe(Timing timing) {
        return new UnitExcitation(Purpose.PROBE, Burst.PROBE, fromTrough(1), timing);
    }

    static UnitExcitation focus(int cycles, Timing timing) {
        return new UnitExcitation(Purpose.FOCUS, "focus", fromTrough(cycles), timing);
    }

    /** What a recorded excitation was for, which its shape tells in the recordings of every release. */
    static UnitExcitation of(Excitation recorded) {
        Multisine tones = recorded.multisineA();
        Timing timing = recorded.timing();
        if (tones.tones().size() > 1) {
            boolean classic =
                    tones.tones().size() == MultisineBand.CLASSIC.cycles().size();
            return new UnitExcitation(classic ? Purpose.CLASSIC : Purpose.SURVEY, "multisine", tones, timing);
        }
        return timing.periodPoints() <= MOST_PROBE_POINTS && tones.highestCycles() == 1
                ? probe(timing)
                : focus(tones.highestCycles(), timing);
    }

    /** About the noise that a tone will have in a capture with this timing. */
    static double noiseV(NoiseModel noise, double hz, Timing timing, Limits limits) {
        double rateHz = limits.sampleRateHz();
        return noise.toneNoiseV(
                hz,
                rateHz / timing.decimation(),
                new Capture.Folding(timing.repeats(), (double) timing.periodSamples() / rateHz),
                timing.blocks());
    }

    /** One tone that starts where the sink is still off, so that the current does not jump. */
    static Multisine fromTrough(int cycles) {
        return new Multisine(List.of(new Multisine.Tone(cycles, 1, -Math.PI / 2)));
    }
}
