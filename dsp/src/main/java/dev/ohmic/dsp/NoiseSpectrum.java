package dev.ohmic.dsp;

import dev.ohmic.dsp.internal.Fft;
import java.util.List;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;

/** The noise between the tones: what is left of the voltage once the tones and the drift are taken out. */
public record NoiseSpectrum(List<Bin> bins) {
    private static final int LONGEST_SEGMENT = 128;

    public record Bin(double frequencyHz, double densityVPerRootHz) {}

    public NoiseSpectrum {
        bins = List.copyOf(bins);
    }

    /** Averages periodograms. Folded blocks are laid end to end, where their differences fall between the tones. */
    public static NoiseSpectrum of(Burst burst) {
        Capture capture = burst.capture();
        double[] residualV = Demodulation.of(burst).residualV;
        double stepS = capture.timeS(1) - capture.timeS(0);
        int repeats = capture.folding().repeats();
        int length = repeats > 1 ? capture.size() : Math.min(capture.size(), LONGEST_SEGMENT);
        int segments = capture.size() / length;

        DoubleFFT_1D transform = Fft.ofSize(length);
        double[] power = new double[(length + 1) / 2];
        for (int segment = 0; segment < segments; segment++) {
            double[] values = new double[2 * length];
            System.arraycopy(residualV, segment * length, values, 0, length);
            transform.realForwardFull(values);
            for (int bin = 1; bin < power.length; bin++) {
                power[bin] += values[2 * bin] * values[2 * bin] + values[2 * bin + 1] * values[2 * bin + 1];
            }
        }

        double binHz = 1 / (length * stepS);
        // Folding averaged the noise down; undo that to give the front end's own density.
        double scale = 2 * stepS * repeats / (length * segments);
        return new NoiseSpectrum(IntStream.range(1, power.length)
                .filter(bin -> burst.frequenciesHz().stream().allMatch(hz -> Math.abs(hz - bin * binHz) > binHz / 2))
                .mapToObj(bin -> new Bin(bin * binHz, Math.sqrt(scale * power[bin])))
                .toList());
    }
}
