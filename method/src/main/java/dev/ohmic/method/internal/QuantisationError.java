package dev.ohmic.method.internal;

import dev.ohmic.dsp.Multisine;
import dev.ohmic.dsp.NoiseModel;
import dev.ohmic.dsp.NoiseSpectrum;
import dev.ohmic.instrument.Excitation;
import dev.ohmic.instrument.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.util.ArithmeticUtils;

/**
 * What a coarse converter does to a burst. Unless noise dithers it, its rounding repeats with the tones, so part of it
 * lands on them and does not average away.
 */
final class QuantisationError {
    private static final double FULL_SCALE_CODE = 32_768;
    private static final int COARSEST_STEP = 256;

    /** The heard noise includes the rounding's own, by an amount that depends on the offset. So only this share is trusted. */
    private static final double TRUSTED_SHARE = 0.6;

    private QuantisationError() {}

    /** The noise of one channel with its rounding added, as a floor and as a line on each tone. */
    static NoiseModel addedTo(
            NoiseModel heard, double[] points, double fullScale, Excitation excitation, Limits limits) {
        double code = fullScale / FULL_SCALE_CODE;
        // A converter of fewer bits leaves the low ones empty, in every sum too.
        long bits = COARSEST_STEP;
        for (double point : points) {
            bits |= Math.round((point - points[0]) / code * excitation.timing().samplesPerPoint());
        }
        double step = Long.lowestOneBit(bits) * code;
        double swing = Arrays.stream(points).max().orElseThrow()
                - Arrays.stream(points).min().orElseThrow();
        if (step == code || swing == 0) {
            return heard;
        }
        double rootHz = Math.sqrt(limits.sampleRateHz() / 2.0);
        double roundingRms = step / Math.sqrt(12);
        double dither2 = TRUSTED_SHARE
                * Math.max(0, Math.pow(heard.densityVPerRootHz(2000) * rootHz, 2) - roundingRms * roundingRms);
        double repeatingRms = roundingRms * Math.exp(-2 * Math.PI * Math.PI * dither2 / (step * step));
        // It averages only over the distinct samples of a period, and over the steps that the signal crosses.
        long period = excitation.timing().periodSamples();
        long common = excitation.multisineA().tones().stream()
                .mapToLong(Multisine.Tone::cycles)
                .reduce(period, ArithmeticUtils::gcd);
        double distinct = Math.min(period / (2.0 * common), 5 * swing / step + 1);
        List<NoiseModel.Line> lines = new ArrayList<>(heard.lines());
        if (repeatingRms > 1e-3 * step) {
            excitation
                    .frequenciesHz(limits)
                    .forEach(hz -> lines.add(new NoiseModel.Line(hz, 2 * repeatingRms / Math.sqrt(distinct), 1e-3)));
        }
        return new NoiseModel(
                heard.floor().stream()
                        .map(bin -> new NoiseSpectrum.Bin(
                                bin.frequencyHz(), Math.max(bin.densityVPerRootHz(), roundingRms / rootHz)))
                        .toList(),
                lines);
    }
}
