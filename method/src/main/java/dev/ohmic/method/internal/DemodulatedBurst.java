package dev.ohmic.method.internal;

import dev.ohmic.dsp.Burst;
import dev.ohmic.dsp.Capture;
import dev.ohmic.dsp.CausalCurve;
import dev.ohmic.dsp.Chatter;
import dev.ohmic.dsp.Demodulation;
import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.dsp.NoiseModel;
import dev.ohmic.dsp.Spectrum;
import dev.ohmic.dsp.WeightedLockIn;
import dev.ohmic.instrument.Excitation;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * One burst that did not clip, and what the lock-in makes of it.
 *
 * @param points its tones, corrected
 * @param surpriseSigmas how far its noise exceeds what was heard on the bench
 */
record DemodulatedBurst(
        UnitExcitation unitExcitation,
        Excitation excitation,
        Burst burst,
        Demodulation fit,
        List<ImpedancePoint> points,
        Chatter chatter,
        double surpriseSigmas) {

    static DemodulatedBurst of(UnitExcitation unitExcitation, Excitation excitation, Burst burst) {
        WeightedLockIn lockIn = burst.noise() == null ? null : new WeightedLockIn(burst);
        Demodulation fit = lockIn == null ? Demodulation.of(burst) : lockIn.demodulation();
        boolean dead = fit.tones().stream().anyMatch(tone -> tone.currentA().norm() == 0);
        return new DemodulatedBurst(
                unitExcitation,
                excitation,
                burst,
                fit,
                dead ? List.of() : fit.corrected(burst.tones()),
                lockIn == null || dead ? Chatter.NO_EVIDENCE : lockIn.chatter(),
                lockIn == null ? 0 : lockIn.surpriseSigmas());
    }

    static Spectrum spectrumOf(List<DemodulatedBurst> playedBursts) {
        return new Spectrum(
                playedBursts.stream().flatMap(played -> played.points.stream()).toList());
    }

    /** Judged again with a line on one tone, amply strong to explain that tone's distance from a curve. */
    DemodulatedBurst withLineOn(int tone, CausalCurve curve) {
        ImpedancePoint point = points.get(tone);
        double strayV = point.ohm().subtract(curve.at(point.frequencyHz())).norm()
                * fit.tones().get(tone).currentA().norm();
        NoiseModel heard = Objects.requireNonNull(burst.noise());
        List<NoiseModel.Line> lines = new ArrayList<>(heard.lines());
        lines.add(new NoiseModel.Line(point.frequencyHz(), 3 * strayV, 0.1 / captureS()));
        return of(
                unitExcitation,
                excitation,
                new Burst(
                        burst.label(),
                        burst.capture(),
                        burst.tones(),
                        burst.mainsHz(),
                        new NoiseModel(heard.floor(), lines)));
    }

    /** The burst, marked as having no part in the spectrum. */
    Burst asProbe() {
        return new Burst(Burst.PROBE, burst.capture(), burst.tones(), burst.mainsHz(), burst.noise());
    }

    boolean isFor(UnitExcitation.Purpose purpose) {
        return unitExcitation.purpose() == purpose;
    }

    double captureS() {
        Capture capture = burst.capture();
        return capture.size()
                * (capture.timeS(1) - capture.timeS(0))
                * capture.folding().repeats();
    }

    /** The current in the weakest tone, as a share of what was asked for. */
    double deliveredShare() {
        return fit.tones().stream()
                        .mapToDouble(tone -> tone.currentA().norm())
                        .min()
                        .orElseThrow()
                / excitation.multisineA().tones().get(0).amplitude();
    }

    /** What the bias step added to the voltage from this time on, per ampere. */
    double stepOhm(double sinceS) {
        return 1.03 * fit.baselinePeakV(sinceS) / excitation.biasA();
    }
}
