package dev.ohmic.method.internal;

import dev.ohmic.dsp.Multisine;
import dev.ohmic.dsp.NoiseModel;
import dev.ohmic.instrument.Limits;
import dev.ohmic.instrument.Timing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A Schroeder multisine over part of the spectrum.
 *
 * @param pointRateHz what the samples are summed down to; a rate above the device's keeps every sample
 * @param cycles those of each tone in one period
 */
record MultisineBand(
        String label, int pointRateHz, double periodS, double settleS, int repeats, int blocks, List<Integer> cycles) {
    private static final int EVERY_SAMPLE = Integer.MAX_VALUE;

    /** Every adaptive run on a new kind of cell begins with this one. */
    static final MultisineBand SURVEY = of("survey", 10_000, 0.025, 0.002, 1, 1, 200, 400, 640, 1000, 2200);

    /** Played in turn while the crossing lies lower still. */
    static final List<MultisineBand> LOW_SURVEYS = List.of(
            of("low survey", 2000, 0.1, 0.01, 1, 1, 40, 80, 140),
            of("lowest survey", 1000, 0.25, 0.05, 1, 1, 8, 16, 28));

    static final MultisineBand HIGH_SURVEY =
            of("high survey", EVERY_SAMPLE, 0.002, 0.002, 3, 2, 3500, 5000, 7000, 10_000);

    /** From the top down, so that each band tells how much current the next can take. */
    static final List<MultisineBand> SWEEP = List.of(
            of("1 to 10 kHz", EVERY_SAMPLE, 0.005, 0.1, 80, 1, 1200, 1600, 2200, 3000, 4000, 5400, 7400, 10_000),
            of("100 Hz to 1 kHz", 5000, 0.1, 0.1, 4, 1, 110, 160, 220, 290, 390, 530, 730, 1000),
            of("10 to 100 Hz", 500, 0.5, 0.1, 2, 1, 10, 14, 20, 28, 40, 56, 78),
            of("1 to 10 Hz", 125, 1, 0.48, 1, 2, 1, 2, 3, 5, 7));

    /** From the top down too. With under three cycles, the lowest tone is hard to tell from the bias step. */
    static final List<MultisineBand> QUICK = List.of(
            of("upper band", 5000, 0.05, 0.02, 3, 1, 140, 220, 460, 760, 1060, 1500),
            of("lower band", 500, 0.32, 0.06, 1, 1, 9.4, 22, 44, 85));

    /** The paper fixes these tones, so they stay on the mains' harmonics. */
    static final MultisineBand CLASSIC =
            of("multisine", 12_500, 0.01, 0.055, 30, 3, 100, 200, 300, 400, 500, 600, 700, 800, 900, 1000);

    /** A tone is moved only if that lowers the log of its noise by this much. */
    private static final double WORTH_MOVING = 0.2;

    private static final int MOST_POINTS = 500;
    private static final long MOST_CLASSIC_POINTS = 250;
    private static final double BRACKET_RATIO = 1.35;

    /** Lowering a peak takes about a millisecond, and a line measures like cells all day. */
    private static final Map<List<Integer>, Multisine> SHAPES = new ConcurrentHashMap<>();

    private static MultisineBand of(
            String label, int pointRateHz, double periodS, double settleS, int repeats, int blocks, double... tonesHz) {
        List<Integer> cycles = Arrays.stream(tonesHz)
                .mapToObj(hz -> (int) Math.round(hz * periodS))
                .distinct()
                .sorted()
                .toList();
        return new MultisineBand(label, pointRateHz, periodS, settleS, repeats, blocks, cycles);
    }

    /** A tone on either side of an expected crossing, and one at 1 kHz unless they enclose that too. */
    static MultisineBand bracket(double crossingHz, Limits limits) {
        DoubleUnaryOperator snapped = hz -> Math.abs(hz - 1000) < 100 ? 1000 : hz;
        double lowHz = snapped.applyAsDouble(crossingHz / BRACKET_RATIO);
        double highHz = Math.min(snapped.applyAsDouble(crossingHz * BRACKET_RATIO), limits.maxToneHz());
        double topHz = Math.max(highHz, 1000);
        double periodS = Math.max(0.008, Math.ceil(3e3 / lowHz) / 1e3);
        double thirdHz = highHz < 1000 || lowHz > 1000 ? 1000 : lowHz;
        int pointRateHz = topHz <= 1400 ? 5000 : topHz <= 3400 ? 10_000 : topHz <= 7000 ? 25_000 : EVERY_SAMPLE;
        return of("bracket", pointRateHz, periodS, 0.0012, 1, 1, lowHz, highHz, thirdHz);
    }

    /** The same tones, summed for several times as long. */
    MultisineBand longer(double factor) {
        return new MultisineBand(
                label, pointRateHz, periodS, settleS, (int) Math.max(1, Math.round(repeats * factor)), blocks, cycles);
    }

    /** Clear of the lines, and long enough for a middling tone to have this noise, as far as {@code mostS} allows. */
    MultisineBand quietEnough(NoiseModel noise, Limits limits, double wantedV, double mostS) {
        MultisineBand grown = this;
        MultisineBand band = clearOf(noise, limits);
        while (band.medianNoiseV(noise, limits) > wantedV
                && grown.doubled(limits).durationS() <= mostS) {
            grown = grown.doubled(limits);
            band = grown.clearOf(noise, limits);
        }
        return band;
    }

    boolean isSmall(Limits limits) {
        return timing(periodS, limits).points() <= MOST_POINTS;
    }

    /** A longer period tells lines apart, and leaves more places between them. Summing periods saves only points. */
    private MultisineBand doubled(Limits limits) {
        return 2 * timing(periodS, limits).points() > MOST_POINTS
                ? longer(2)
                : new MultisineBand(
                        label,
                        pointRateHz,
                        2 * periodS,
                        settleS,
                        repeats,
                        blocks,
                        cycles.stream().map(count -> 2 * count).toList());
    }

    /** With the period stretched and single tones moved by one cycle, where that takes them off a line. */
    MultisineBand clearOf(NoiseModel noise, Limits limits) {
        double pointS = (double) decimation(limits) / limits.sampleRateHz();
        long points = Math.round(periodS / pointS);
        return IntStream.range(0, 8)
                .mapToObj(step ->
                        stretched((double) (points + step * Math.max(1, points / 70)) * pointS, noise, limits))
                .filter(layout -> layout.band().durationS() <= limits.maxExcitationS())
                .min(Comparator.comparingDouble(Layout::cost))
                .map(Layout::band)
                .orElse(this);
    }

    private record Layout(MultisineBand band, double cost) {}

    private Layout stretched(double newPeriodS, NoiseModel noise, Limits limits) {
        List<Integer> moved = new ArrayList<>();
        Timing timing = timing(newPeriodS, limits);
        double cost = newPeriodS > 1.003 * periodS ? 2 * WORTH_MOVING : 0;
        for (int planned : cycles) {
            IntToDoubleFunction costOf = count -> WORTH_MOVING * Math.abs(count - planned)
                    + Math.log(
                            UnitExcitation.noiseV(noise, count / newPeriodS, timing, limits) * Math.sqrt(newPeriodS));
            // The lowest tone moves only down, so that the band reaches as far as it was meant to.
            int best = IntStream.of(planned, planned - 1, moved.isEmpty() ? planned : planned + 1)
                    .filter(count -> count == planned
                            || (planned >= 4
                                    && !cycles.contains(count)
                                    && !moved.contains(count)
                                    && count / newPeriodS <= limits.maxToneHz()))
                    .boxed()
                    .min(Comparator.comparingDouble(costOf::applyAsDouble))
                    .orElseThrow();
            moved.add(best);
            cost += costOf.applyAsDouble(best);
        }
        return new Layout(new MultisineBand(label, pointRateHz, newPeriodS, settleS, repeats, blocks, moved), cost);
    }

    private double medianNoiseV(NoiseModel noise, Limits limits) {
        return cycles.stream()
                .mapToDouble(count -> UnitExcitation.noiseV(noise, count / periodS, timing(periodS, limits), limits))
                .sorted()
                .toArray()[cycles.size() / 2];
    }

    boolean fits(Limits limits) {
        return cycles.get(0) / periodS <= limits.maxToneHz();
    }

    double durationS() {
        return settleS + periodS * repeats * blocks;
    }

    private int decimation(Limits limits) {
        int decimation = Math.max(1, limits.sampleRateHz() / pointRateHz);
        if (!equals(CLASSIC)) {
            return decimation;
        }
        // The paper's tones are nearest if a period holds whole points, but a prime number of samples is too many.
        long samples = Math.round(periodS * limits.sampleRateHz());
        return IntStream.iterate(
                        decimation, fewer -> fewer > 0 && samples <= fewer * MOST_CLASSIC_POINTS, fewer -> fewer - 1)
                .filter(fewer -> samples % fewer == 0)
                .findFirst()
                .orElse(decimation);
    }

    private Timing timing(double ofPeriodS, Limits limits) {
        int rateHz = limits.sampleRateHz();
        int decimation = decimation(limits);
        return new Timing(
                (int) Math.round(settleS * rateHz),
                decimation,
                (int) Math.round(ofPeriodS * rateHz / decimation),
                repeats,
                blocks);
    }

    UnitExcitation on(Limits limits) {
        int rateHz = limits.sampleRateHz();
        Timing timing = timing(periodS, limits);
        // Tones above the device's highest give way to one at its highest.
        int mostCycles = (int) (limits.maxToneHz() * timing.periodSamples() / rateHz);
        List<Integer> playable = cycles.stream()
                .map(count -> Math.min(count, mostCycles))
                .distinct()
                .toList();
        if (SHAPES.size() > 1000) {
            SHAPES.clear();
        }
        return new UnitExcitation(
                equals(CLASSIC) ? UnitExcitation.Purpose.CLASSIC : UnitExcitation.Purpose.SURVEY,
                label,
                SHAPES.computeIfAbsent(playable, MultisineBand::shape),
                timing);
    }

    private static Multisine shape(List<Integer> cycles) {
        Multisine tones =
                Multisine.schroeder(cycles.stream().mapToInt(Integer::intValue).toArray());
        // Schroeder's phases are at their best for evenly spaced tones, and only a start for others.
        Multisine flat = cycles.equals(CLASSIC.cycles) ? tones : tones.withLowerPeak();
        return flat.times(1 / flat.peak());
    }
}
