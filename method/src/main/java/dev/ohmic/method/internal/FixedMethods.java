package dev.ohmic.method.internal;

import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.dsp.NoiseModel;
import java.util.List;

/** The methods whose tones do not depend on the cell. Each is given the probe's bound on the modulus. */
final class FixedMethods {
    private FixedMethods() {}

    /** Sheraz and Choi's excitation. Every tone sits on a mains harmonic, so current counts for more than a quiet range. */
    static void classic(BurstSequence run, double probeOhm) {
        double ohm = 1.35 * ImpedanceProbe.closerOhm(run, probeOhm);
        run.play(
                MultisineBand.CLASSIC.on(run.limits()),
                run.drive().strongestRange(ohm),
                settled(run, ohm, MultisineBand.CLASSIC));
    }

    static void sweep(BurstSequence run, double probeOhm) {
        double ohm = ImpedanceProbe.closerOhm(run, probeOhm);
        int range = run.drive().quietestRange(ohm);
        sweep(run, ohm, range, clear(run, ohm, range, MultisineBand.SWEEP));
    }

    static void quick(BurstSequence run, double closerOhm, int range) {
        descend(run, 1.35 * closerOhm, range, clear(run, closerOhm, range, MultisineBand.QUICK));
    }

    private static List<MultisineBand> clear(BurstSequence run, double ohm, int range, List<MultisineBand> bands) {
        NoiseModel noise = run.drive().noise().on(range, ohm);
        return bands.stream().map(band -> band.clearOf(noise, run.limits())).toList();
    }

    static void sweep(BurstSequence run, double probeOhm, int range, List<MultisineBand> bands) {
        // Leads of up to 500 nH can outweigh a small cell at 10 kHz.
        descend(run, probeOhm + Math.min(4 * probeOhm, 10e-3), range, bands);
    }

    private static void descend(BurstSequence run, double firstOhm, int range, List<MultisineBand> bands) {
        double ohm = firstOhm;
        for (MultisineBand band : bands) {
            DemodulatedBurst played = run.play(band.on(run.limits()), range, settled(run, ohm, band));
            ohm = modulusADecadeBelow(played.points().get(0));
        }
    }

    /** These bands wait for the bias step to pass, which it does only through an AC coupling. */
    static DriveLevel.Load settled(BurstSequence run, double ohm, MultisineBand band) {
        return new DriveLevel.Load(ohm, Math.max(0.1 * ohm, run.likelyStepOhm(ohm, band.settleS())));
    }

    /** A generous guess: capacitive reactance warns of an arc whose resistance is still to come. */
    static double modulusADecadeBelow(ImpedancePoint point) {
        return ImpedanceProbe.boundOhm(point) + 4 * Math.max(0, -point.imOhm());
    }
}
