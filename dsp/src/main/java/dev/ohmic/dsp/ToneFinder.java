package dev.ohmic.dsp;

import dev.ohmic.dsp.internal.Fft;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the tones in a current, and their frequencies to a small part of an FFT bin. */
final class ToneFinder {
    static final int MAX_TONES = 48;

    /** Above the Hann window's first side lobe, which is 2.7 %. */
    private static final double WEAKEST_SHARE = 0.05;

    private static final double FEWEST_CYCLES = 1.5;
    private static final int REFINEMENTS = 8;

    private ToneFinder() {}

    /** The peaks of the current's spectrum that stand clear of the noise, ascending. */
    static List<Double> peaksHz(Capture capture) {
        double[] samples = evenlySpacedCurrent(capture);
        int size = Integer.highestOneBit(samples.length - 1) * (samples.length > 100_000 ? 2 : 8);
        double[] packed = new double[size];
        for (int n = 0; n < samples.length; n++) {
            packed[n] = samples[n] * Math.pow(Math.sin(Math.PI * (n + 0.5) / samples.length), 2);
        }
        Fft.ofSize(size).realForward(packed);
        double[] magnitude = new double[size / 2];
        Arrays.setAll(magnitude, bin -> bin == 0 ? 0 : Math.hypot(packed[2 * bin], packed[2 * bin + 1]));

        double binHz = (samples.length - 1) / capture.spanS() / size;
        int[] peaks = IntStream.range((int) Math.ceil(FEWEST_CYCLES / capture.spanS() / binHz), magnitude.length - 1)
                .filter(bin -> magnitude[bin] > magnitude[bin - 1] && magnitude[bin] >= magnitude[bin + 1])
                .toArray();
        double strongest =
                Arrays.stream(peaks).mapToDouble(bin -> magnitude[bin]).max().orElse(0);
        double floor = Arrays.stream(magnitude)
                .sorted()
                .skip(magnitude.length / 2)
                .findFirst()
                .orElseThrow();
        return Arrays.stream(peaks)
                .filter(bin -> magnitude[bin] > Math.max(WEAKEST_SHARE * strongest, 6 * floor))
                .boxed()
                .sorted(Comparator.comparingDouble(bin -> -magnitude[bin]))
                .limit(MAX_TONES)
                .map(bin -> binHz * (bin + vertex(magnitude[bin - 1], magnitude[bin], magnitude[bin + 1])))
                .sorted()
                .toList();
    }

    /** The side lobes of two neighbouring tones can add up to a peak. A fit finds next to no current there. */
    static List<Double> withoutSideLobes(Capture capture, List<Double> peaksHz) {
        List<Demodulation.Tone> tones =
                LockIn.steady(capture, peaksHz).demodulate(capture).tones();
        double strongestA =
                tones.stream().mapToDouble(tone -> tone.currentA().norm()).max().orElseThrow();
        return tones.stream()
                .filter(tone -> tone.currentA().norm() >= 0.7 * WEAKEST_SHARE * strongestA)
                .map(Demodulation.Tone::frequencyHz)
                .toList();
    }

    /** Moves each tone to where it leaves the least of the current unexplained, by Gauss-Newton steps. */
    static List<Double> refine(Capture capture, List<Double> roughHz) {
        List<Double> tonesHz = roughHz;
        for (int pass = 0; pass < REFINEMENTS; pass++) {
            Demodulation fit = LockIn.steady(capture, tonesHz).demodulate(capture);
            List<Double> stepsHz = fit.tones().stream()
                    .map(tone -> stepHz(capture, tone, fit.residualA))
                    .toList();
            tonesHz = IntStream.range(0, stepsHz.size())
                    .mapToObj(tone -> fit.tones().get(tone).frequencyHz() + stepsHz.get(tone))
                    .toList();
            if (stepsHz.stream().allMatch(step -> Math.abs(step) * capture.spanS() < 1e-4)) {
                break;
            }
        }
        return tonesHz;
    }

    private static double stepHz(Capture capture, Demodulation.Tone tone, double[] residualA) {
        double[] slope = new double[capture.size()];
        double amplitudeA = tone.currentA().norm();
        double phaseRad = tone.currentA().getArgument();
        Arrays.setAll(slope, n -> {
            double timeS = capture.timeS[n] - capture.timeS[0];
            double angle = 2 * Math.PI * tone.frequencyHz() * timeS + phaseRad;
            return -2 * Math.PI * (timeS - capture.spanS() / 2) * amplitudeA * Math.sin(angle);
        });
        double longestHz = 0.25 / capture.spanS();
        double stepHz = LockIn.dot(slope, residualA) / Math.max(LockIn.dot(slope, slope), Double.MIN_NORMAL);
        return Math.max(-longestHz, Math.min(longestHz, stepHz));
    }

    private static double vertex(double before, double top, double after) {
        return 0.5 * (before - after) / (before - 2 * top + after);
    }

    /** Without its mean, whose leakage would hide a low tone. */
    private static double[] evenlySpacedCurrent(Capture capture) {
        double[] samples = new double[capture.size()];
        double meanA = Arrays.stream(capture.currentA).average().orElseThrow();
        int before = 0;
        for (int n = 0; n < samples.length; n++) {
            double timeS = capture.timeS[0] + capture.spanS() * n / (samples.length - 1);
            while (before < samples.length - 2 && capture.timeS[before + 1] < timeS) {
                before++;
            }
            double share = (timeS - capture.timeS[before]) / (capture.timeS[before + 1] - capture.timeS[before]);
            samples[n] = capture.currentA[before] * (1 - share) + capture.currentA[before + 1] * share - meanA;
        }
        return samples;
    }
}
