package dev.ohmic.instrument.sim;

import dev.ohmic.instrument.internal.Wire;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** One channel's converter, with the noise of its amplifier. */
final class Adc {
    private final SplittableRandom whiteRandom;
    private final SplittableRandom flawRandom;
    private final @Nullable FlickerNoise flicker;
    private final double noise;
    private final double bendCodes;
    private final int droppedBits;
    private final double levelsPerCode;
    private final double spikesPerSample;
    private final double spikeCodes;
    private long samplesToSpike;
    private double carried;

    /** {@code bendSign} lets two converters bend opposite ways, so that their errors do not cancel in a ratio. */
    Adc(Bench bench, int bendSign, double stepS, SplittableRandom whiteRandom, SplittableRandom flawRandom) {
        Flaws flaws = bench.flaws();
        this.whiteRandom = whiteRandom;
        this.flawRandom = flawRandom;
        flicker = flaws.has(Flaw.FLICKER_CORNER_HZ)
                ? new FlickerNoise(flaws.size(Flaw.FLICKER_CORNER_HZ), stepS, flawRandom)
                : null;
        noise = bench.noise() * flaws.size(Flaw.NOISE_FACTOR);
        bendCodes = bendSign * flaws.size(Flaw.NON_LINEARITY_CODES);
        droppedBits = Short.SIZE - (int) flaws.size(Flaw.BITS);
        levelsPerCode = 1.0 / (1 << droppedBits);
        spikesPerSample = flaws.size(Flaw.SPIKES_PER_S) * stepS;
        spikeCodes = flaws.size(Flaw.SPIKE_CODES);
        samplesToSpike = gapToSpike();
    }

    /** A sixteen-bit code, whatever the resolution. */
    int convert(double value, double declaredNoise, double fullScale) {
        double unitNoise = whiteRandom.nextGaussian() + (flicker == null ? 0 : flicker.next());
        double share = (value + noise * declaredNoise * unitNoise) / fullScale;
        double codes = share * Wire.FULL_SCALE_CODE;
        double spike = nextSpikeCodes();
        // An input beyond the range always reads as clipped.
        if (Math.abs(share) < 1) {
            // A bow and an S together: nothing at either end, and all of bendCodes at half of full scale.
            codes += spike + bendCodes * (16.0 / 9) * (1 - share * share) * (share + 0.25);
        }
        double exact = codes * levelsPerCode + carried;
        long level = Math.round(exact);
        // Rounding is noise too. A bench without noise carries each remainder on, which moves it above the tones.
        carried = noise == 0 ? exact - (double) level : 0;
        return (int) Math.max(Short.MIN_VALUE >> droppedBits, Math.min(Short.MAX_VALUE >> droppedBits, level))
                << droppedBits;
    }

    private double nextSpikeCodes() {
        if (samplesToSpike-- > 0) {
            return 0;
        }
        samplesToSpike = gapToSpike();
        return flawRandom.nextBoolean() ? spikeCodes : -spikeCodes;
    }

    private long gapToSpike() {
        return spikesPerSample == 0
                ? Long.MAX_VALUE
                : (long) (flawRandom.nextExponential() / -Math.log1p(-spikesPerSample));
    }
}
