package dev.ohmic.method.internal;

import dev.ohmic.dsp.CausalCurve;
import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.dsp.Spectrum;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The bursts that count, their points, and the one causal curve through them. */
record CellFit(List<DemodulatedBurst> playedBursts, Spectrum spectrum, CausalCurve curve) {
    /** Beyond this misfit, a tone may have met a line that was not there when the bench was heard. */
    static final double STRAINED_MISFIT = 1.7;

    private static final int MOST_LINES = 2;
    private static final int FEWEST_POINTS = 5;

    /** Leaving one point out must leave no more than this share of the misfit for that point to take the blame. */
    private static final double LEFT_SHARE = 0.6;

    private record Suspect(DemodulatedBurst played, int tone, CausalCurve others) {}

    static CellFit of(List<DemodulatedBurst> playedBursts) {
        Spectrum spectrum = DemodulatedBurst.spectrumOf(playedBursts);
        return new CellFit(playedBursts, spectrum, new CausalCurve(spectrum));
    }

    /** A moved contact shifts every point of a burst. A line spoils one, which then counts for little. */
    static CellFit despiteLines(List<DemodulatedBurst> playedBursts) {
        CellFit fit = of(playedBursts);
        for (int left = MOST_LINES; left > 0 && fit.curve.misfit() > STRAINED_MISFIT; left--) {
            fit = fit.withLineOnWildTone();
        }
        return fit;
    }

    private CellFit withLineOnWildTone() {
        if (spectrum.points().size() < FEWEST_POINTS) {
            return this;
        }
        return playedBursts.stream()
                .filter(played -> played.isFor(UnitExcitation.Purpose.SURVEY))
                .flatMap(played -> IntStream.range(0, played.points().size())
                        .mapToObj(tone -> new Suspect(
                                played, tone, curveWithout(played.points().get(tone)))))
                .min(Comparator.comparingDouble(suspect -> suspect.others.misfit()))
                .filter(wild -> wild.others.misfit() < LEFT_SHARE * curve.misfit())
                .map(wild -> of(playedBursts.stream()
                        .map(played -> played.equals(wild.played) ? played.withLineOn(wild.tone, wild.others) : played)
                        .toList()))
                .orElse(this);
    }

    private CausalCurve curveWithout(ImpedancePoint wild) {
        return new CausalCurve(new Spectrum(
                spectrum.points().stream().filter(point -> !point.equals(wild)).toList()));
    }
}
