package dev.ohmic.method.internal;

import dev.ohmic.dsp.NoiseModel;
import dev.ohmic.instrument.Excitation;
import dev.ohmic.instrument.Limits;
import dev.ohmic.instrument.Timing;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * Chooses the voltage range, and as much current as the cell, the range, the hum and the device allow.
 *
 * @param ranges how many may be used, from the widest
 * @param headroomA what the bias exceeds the peak by, to keep a sink that needs it away from zero current
 */
record DriveLevel(Limits limits, BenchNoise noise, int ranges, double maxBiasA, double headroomA) {
    /** The cell's AC answer stays under 20 mV, where it is still linear. */
    private static final double LINEAR_V = 18.5e-3;

    private static final double USABLE_SHARE = 0.96;

    /** A small current is more at the mercy of the converters' flaws, so a narrow range must be this much quieter. */
    private static final double WORTH_NARROWING = 1.5;

    /** After this long, the AC coupling passes little of the bias step. */
    private static final double SETTLED_S = 0.06;

    private static final double SETTLED_SHARE = 0.2;

    /**
     * What the cell is expected to do with each ampere.
     *
     * @param acOhm the largest modulus among the tones
     * @param stepOhm what the bias step still adds when the capture begins
     */
    record Load(double acOhm, double stepOhm) {}

    DriveLevel withHeadroom() {
        return new DriveLevel(limits, noise, ranges, maxBiasA, Math.min(0.03 * limits.maxCurrentA(), maxBiasA / 3));
    }

    double peakA(int range, Load load) {
        double stepOhm = mustSettle(range, load) ? SETTLED_SHARE * load.stepOhm : load.stepOhm;
        double roomV = Math.max(roomV(range) - headroomA * stepOhm, roomV(range) / 3);
        return Math.min(maxBiasA - headroomA, Math.min(LINEAR_V / load.acOhm, roomV / (load.acOhm + stepOhm)));
    }

    Excitation excitation(UnitExcitation unitExcitation, int range, double peakA, boolean settled) {
        Timing timing = unitExcitation.timing();
        int settleSamples = Math.max(timing.settleSamples(), settled ? (int) (SETTLED_S * limits.sampleRateHz()) : 0);
        return new Excitation(
                range,
                peakA + headroomA,
                unitExcitation.shape().times(peakA),
                new Timing(
                        settleSamples, timing.decimation(), timing.periodPoints(), timing.repeats(), timing.blocks()));
    }

    /** On a large cell, the headroom's own step would fill the range. */
    boolean mustSettle(int range, Load load) {
        return headroomA * load.stepOhm > roomV(range) / 3;
    }

    private double roomV(int range) {
        double fullScaleV = limits.ranges().get(range).fullScaleV();
        return Math.max(USABLE_SHARE * fullScaleV - noise.peakV(range), fullScaleV / 20);
    }

    /** For a burst of usual length among the usual crossings, lines included. */
    int quietestRange(double ohm) {
        DriveLevel plain = new DriveLevel(limits, noise, ranges, maxBiasA, 0);
        return best(
                range -> {
                    NoiseModel model = noise.on(range, ohm);
                    double noiseV = DoubleStream.of(170, 330, 570, 910, 1390)
                            .map(hz -> model.toneNoiseV(hz, 0.1))
                            .sorted()
                            .toArray()[2];
                    return plain.peakA(range, new Load(ohm, ohm / 2)) / noiseV;
                },
                WORTH_NARROWING);
    }

    /** The narrowest range that costs no current. */
    int strongestRange(double ohm) {
        return best(range -> peakA(range, new Load(ohm, 0)), 0.999);
    }

    private int best(IntToDoubleFunction merit, double margin) {
        int best = 0;
        for (int range = 1; range < Math.min(ranges, noise.usableRanges()); range++) {
            if (merit.applyAsDouble(range) > margin * merit.applyAsDouble(best)) {
                best = range;
            }
        }
        return best;
    }
}
