package dev.ohmic.dsp;

import dev.ohmic.dsp.internal.Fft;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;

/** A periodic sum of sines: Σ amplitude · sin(2π · cycles · t / period + phase). */
public record Multisine(List<Tone> tones) {
    /** Peaks are read off a grid this much finer than the fastest tone, which misses them by under 0.01 %. */
    private static final int POINTS_PER_CYCLE = 256;

    private static final int CLIPPING_ROUNDS = 60;

    /** A sine that makes a whole number of cycles in one period of the multisine. */
    public record Tone(int cycles, double amplitude, double phaseRad) {
        public Tone {
            if (cycles < 1 || !(amplitude > 0) || !Double.isFinite(amplitude + phaseRad)) {
                throw new IllegalArgumentException("A tone needs at least one cycle and a positive amplitude.");
            }
        }
    }

    public Multisine {
        tones = tones.stream().sorted(Comparator.comparingInt(Tone::cycles)).toList();
        if (tones.isEmpty() || tones.stream().map(Tone::cycles).distinct().count() < tones.size()) {
            throw new IllegalArgumentException("A multisine needs one or more tones, all of different frequency.");
        }
    }

    /**
     * Tones of unit amplitude with Schroeder's phases, which keep the peak low. For the harmonics 1 to M they are
     * (k − k²)π/M.
     */
    public static Multisine schroeder(int... cycles) {
        List<Tone> tones = new ArrayList<>();
        for (int tone : cycles) {
            double lead = Arrays.stream(cycles)
                    .filter(lower -> lower < tone)
                    .mapToDouble(lower -> tone - lower)
                    .sum();
            tones.add(new Tone(tone, 1, -2 * Math.PI * lead / cycles.length));
        }
        return new Multisine(tones);
    }

    /** One period, on more than two points per cycle of the fastest tone. */
    public double[] waveform(int points) {
        if (points <= 2 * highestCycles()) {
            throw new IllegalArgumentException(points + " points cannot hold " + highestCycles() + " cycles.");
        }
        return waveform(Fft.ofSize(points), points);
    }

    private double[] waveform(DoubleFFT_1D transform, int points) {
        double[] bins = new double[2 * points];
        for (Tone tone : tones) {
            bins[2 * tone.cycles()] = tone.amplitude() * Math.sin(tone.phaseRad());
            bins[2 * tone.cycles() + 1] = -tone.amplitude() * Math.cos(tone.phaseRad());
        }
        transform.complexInverse(bins, false);
        return IntStream.range(0, points).mapToDouble(n -> bins[2 * n]).toArray();
    }

    public double peak() {
        if (tones.size() == 1) {
            return tones.get(0).amplitude();
        }
        int points = Integer.highestOneBit(POINTS_PER_CYCLE * highestCycles() - 1) * 2;
        return Arrays.stream(waveform(points)).map(Math::abs).max().orElseThrow();
    }

    /** The peak over the root mean square. */
    public double crestFactor() {
        return peak()
                / Math.sqrt(tones.stream()
                        .mapToDouble(tone -> tone.amplitude() * tone.amplitude() / 2)
                        .sum());
    }

    /** The same tones with phases that lower the peak, found by clipping the waveform and keeping the phases that result. */
    public Multisine withLowerPeak() {
        int points = Integer.highestOneBit(8 * highestCycles() - 1) * 2;
        DoubleFFT_1D transform = Fft.ofSize(points);
        Multisine best = this;
        double bestPeak = Double.POSITIVE_INFINITY;
        Multisine trial = this;
        for (int round = 0; round < CLIPPING_ROUNDS; round++) {
            double[] values = trial.waveform(transform, points);
            double peak = 0;
            for (double value : values) {
                peak = Math.max(peak, Math.abs(value));
            }
            if (peak < bestPeak) {
                best = trial;
                bestPeak = peak;
            }
            double level = peak * (0.6 + 0.3 * round / CLIPPING_ROUNDS);
            Arrays.setAll(values, n -> Math.max(-level, Math.min(level, values[n])));
            transform.realForward(values);
            trial = new Multisine(tones.stream()
                    .map(tone -> new Tone(
                            tone.cycles(),
                            tone.amplitude(),
                            Math.atan2(values[2 * tone.cycles()], -values[2 * tone.cycles() + 1])))
                    .toList());
        }
        return best;
    }

    public Multisine times(double factor) {
        return new Multisine(tones.stream()
                .map(tone -> new Tone(tone.cycles(), tone.amplitude() * factor, tone.phaseRad()))
                .toList());
    }

    public int highestCycles() {
        return tones.get(tones.size() - 1).cycles();
    }
}
