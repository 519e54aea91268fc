package dev.ohmic.method.internal;

import dev.ohmic.dsp.CausalCurve;
import dev.ohmic.dsp.NoiseModel;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Where to put the next burst and for how long. Every candidate is tried out on the fitted curve, so one rule steps
 * aside from lines, straddles the crossing when the slope is in doubt, and spends little while the aim is still rough.
 */
record FocusTarget(double frequencyHz, double captureS) {
    private static final double SHORTEST_S = 0.02;
    private static final int FEWEST_CYCLES = 6;

    /** Over longer bursts the mains wander, and the points that the wire can carry get too sparse. */
    private static final double LONGEST_S = 0.6;

    /** The noise that a burst reports scatters by some per cent, so each is planned to beat its goal by this much. */
    private static final double MARGIN = 1.1;

    /** One burst may take this much longer than a perfectly aimed one would, before two are thought better. */
    private static final double PATIENCE = 1.4;

    /** The first of two bursts takes this share of the time that one would. */
    private static final double PILOT = 0.5;

    /** Lines count as told apart when they raise the noise by less than this factor. */
    private static final double RESOLVED = 1.4;

    /** What the bench can do near the crossing, given the peak current as the voltage channel sees it. */
    record Conditions(NoiseModel noise, double peakA, double highestHz) {
        double noiseOhm(double hz, double captureS) {
            return noise.toneNoiseV(hz, captureS) / peakA;
        }
    }

    private record Candidate(double hz, DoubleUnaryOperator intervalOhmGivenNoise) {}

    /** Nothing, if even the shortest useful burst is longer than {@code availableS}. */
    static Optional<FocusTarget> choose(
            CausalCurve curve,
            double crossingHz,
            double goalOhm,
            Conditions conditions,
            double leastS,
            double availableS) {
        double shortestS = Math.max(Math.max(SHORTEST_S, leastS), FEWEST_CYCLES / crossingHz);
        double longestS = Math.min(Math.max(LONGEST_S, shortestS), availableS);
        if (longestS < shortestS) {
            return Optional.empty();
        }
        CausalCurve.Outlook outlook = curve.outlook(crossingHz);
        List<Candidate> candidates = IntStream.rangeClosed(-14, 14)
                .mapToDouble(step -> Math.min(
                        conditions.highestHz(), crossingHz * Math.exp(0.004 * step + 0.0009 * step * Math.abs(step))))
                .mapToObj(hz -> new Candidate(hz, outlook.withPointAt(hz)))
                .toList();
        DoubleFunction<Candidate> best = captureS -> Collections.min(
                candidates, Comparator.comparingDouble(candidate -> intervalOhm(candidate, conditions, captureS)));

        double oneSecondOhm = conditions.noise().densityVPerRootHz(crossingHz) / conditions.peakA();
        double idealS = Math.pow(MARGIN * outlook.intervalPerNoise() * oneSecondOhm / goalOhm, 2);
        for (double captureS = shortestS;
                captureS <= Math.min(longestS, Math.max(shortestS, PATIENCE * idealS));
                captureS *= 1.05) {
            Candidate candidate = best.apply(captureS);
            if (MARGIN * intervalOhm(candidate, conditions, captureS) <= goalOhm) {
                return Optional.of(new FocusTarget(candidate.hz(), captureS));
            }
        }
        double captureS = Math.max(shortestS, Math.min(longestS, PILOT * idealS));
        // Among many lines, a burst is of no use until it is long enough to tell them from its tone.
        while (captureS < longestS
                && conditions.noiseOhm(best.apply(captureS).hz(), captureS) * Math.sqrt(captureS)
                        > RESOLVED * oneSecondOhm) {
            captureS = Math.min(longestS, 1.15 * captureS);
        }
        return Optional.of(new FocusTarget(best.apply(captureS).hz(), captureS));
    }

    private static double intervalOhm(Candidate candidate, Conditions conditions, double captureS) {
        return candidate.intervalOhmGivenNoise().applyAsDouble(conditions.noiseOhm(candidate.hz(), captureS));
    }
}
