package dev.ohmic.method.internal;

import dev.ohmic.dsp.CausalCurve;
import dev.ohmic.dsp.Crossing;
import dev.ohmic.dsp.CrossingMethod;
import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.dsp.Spectrum;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads Rs off a finished run. */
final class RsEstimator {
    /** No one steady cell gives points that lie this many times their noise from a causal curve. */
    private static final double LARGEST_MISFIT = 2.4;

    /** How far beyond the tones the curve still gives R at 1 kHz as well as a tone there would. */
    private static final double REACH_TO_1_KHZ = 1.3;

    private RsEstimator() {}

    private static Crossing crossing(BurstSequence run, RunRequest.Strategy strategy) {
        return strategy == RunRequest.Strategy.CLASSIC
                ? CrossingMethod.CHORD.find(run.fit().spectrum())
                : run.fit().curve().crossing(CrossingMethod.REACH);
    }

    /** From noise and interpolation alone, and 0 where there is no crossing. */
    static double intervalOhm(BurstSequence run, RunRequest.Strategy strategy) {
        return crossing(run, strategy) instanceof Crossing.Found found
                ? Objects.requireNonNull(found.uncertaintyOhm())
                : 0;
    }

    static RunResult of(BurstSequence run, RunRequest.Strategy strategy, boolean outOfTime) {
        Spectrum spectrum = run.fit().spectrum();
        CausalCurve curve = run.fit().curve();
        boolean adaptive = strategy.focuses();
        if (adaptive && curve.misfit() > LARGEST_MISFIT) {
            throw new RunFailure(
                    RunFailure.Kind.BAD_CONTACT,
                    "The impedance changed between one burst and the next; hold the probes still and measure again.");
        }
        CrossingMethod method =
                strategy == RunRequest.Strategy.CLASSIC ? CrossingMethod.CHORD : CrossingMethod.CAUSAL_FIT;
        Crossing crossing = crossing(run, strategy);
        Double r1kHzOhm = r1kHzOhm(spectrum, curve);
        List<String> warnings = new ArrayList<>();
        if (!(crossing instanceof Crossing.Found found)) {
            String why = whyNoCrossing(crossing, spectrum, strategy, outOfTime);
            return new RunResult(
                    strategy, spectrum, crossing, method, 0, r1kHzOhm, run.range(), outOfTime, why, warnings);
        }
        if (found.rsOhm() <= 0) {
            throw new RunFailure(
                    RunFailure.Kind.BAD_CONTACT,
                    "The resistance reads below zero; put the sense probes on the cell's own terminals, and calibrate again.");
        }
        double noiseOhm = Objects.requireNonNull(found.uncertaintyOhm());
        double intervalOhm = noiseOhm;
        if (run.listener().noise().isPresent()) {
            warnings.addAll(InterferenceAdvice.warnings(run, found));
            intervalOhm = ContactWatch.coveringOhm(run.playedBursts(), noiseOhm);
        }
        if (intervalOhm > noiseOhm) {
            warnings.add("The noise could hide a slightly loose contact, so the interval is wider; "
                    + moreTime(strategy) + ", or run `ohmic doctor`.");
        }
        // The chord's own allowance is far wider.
        double imageOhm = method == CrossingMethod.CHORD
                ? 0
                : ImageError.intervalOhm(run.fit(), run.limits().sampleRateHz());
        boolean cutShort = outOfTime || (adaptive && intervalOhm > noiseOhm);
        String message = !adaptive
                ? "Measured."
                : cutShort
                        ? "The time limit ran out before the precision asked for; " + moreTime(strategy)
                                + " for a narrower interval."
                        : "Measured to the precision asked for.";
        return new RunResult(
                strategy,
                spectrum,
                new Crossing.Found(found.rsOhm(), found.frequencyHz(), Math.hypot(intervalOhm, imageOhm)),
                method,
                curve.slopeAt(found.frequencyHz()),
                r1kHzOhm,
                run.range(),
                cutShort,
                message,
                warnings);
    }

    private static String moreTime(RunRequest.Strategy strategy) {
        return strategy == RunRequest.Strategy.QUICK ? "use the adaptive method" : "allow more time";
    }

    private static @Nullable Double r1kHzOhm(Spectrum spectrum, CausalCurve curve) {
        List<ImpedancePoint> points = spectrum.points();
        if (points.stream().anyMatch(point -> point.frequencyHz() == 1000)) {
            return spectrum.r1kHzOhm().orElse(null);
        }
        boolean reached = points.get(0).frequencyHz() < 1000 * REACH_TO_1_KHZ
                && points.get(points.size() - 1).frequencyHz() > 1000 / REACH_TO_1_KHZ;
        return reached ? curve.at(1000).getReal() : null;
    }

    private static String whyNoCrossing(
            Crossing side, Spectrum spectrum, RunRequest.Strategy strategy, boolean outOfTime) {
        boolean below = side == Crossing.Outside.BELOW;
        double edgeHz =
                spectrum.points().get(below ? 0 : spectrum.points().size() - 1).frequencyHz();
        String edge = edgeHz < 1000
                ? Math.round(edgeHz) + " Hz"
                : new BigDecimal(edgeHz / 1000, new MathContext(2)).toPlainString() + " kHz";
        String cure = strategy == RunRequest.Strategy.CLASSIC
                ? "use the adaptive method, which looks from 10 Hz to 10 kHz"
                : outOfTime ? moreTime(strategy) : "check that it is a cell, or compare R at 1 kHz instead";
        return "Any crossing lies " + (below ? "below " : "above ") + edge
                + ", outside the band measured, so there is no Rs; " + cure + ".";
    }
}
