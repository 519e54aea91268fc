package dev.ohmic.method.internal;

import dev.ohmic.dsp.Capture;
import dev.ohmic.dsp.NoiseSpectrum;
import dev.ohmic.dsp.internal.Fft;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.jtransforms.fft.DoubleFFT_1D;

/** One channel of a capture made with no current, taken apart into drift, spikes, lines and a floor. */
final class QuietRecord {
    /** The spectrum is computed this much finer than the record resolves, so that a parabola finds each peak. */
    private static final int PADDING = 8;

    /** The lowest bins hold what is left of the drift. */
    private static final int FIRST_BIN = 4;

    private static final int DRIFT_DEGREE = 5;

    /** In multiples of the floor's power. Noise alone reaches it in one record in some hundreds. */
    private static final double LINE_POWER = 14;

    /** The window's side lobes stay under this share of a line's power. */
    private static final double SIDE_LOBE_SHARE = 1 / 300.0;

    private static final double SPIKE_SIGMAS = 6;
    private static final int MOST_LINES = 90;

    /** A line as it shows in this record: folded below half its rate, and lessened by its sums. */
    record Peak(double hz, double peak, double sigmas) {}

    private final double stepS;
    private final double[] window;
    private final DecompositionSolver driftSolver;
    private final RealMatrix driftShapes;
    private final DoubleFFT_1D transform;
    private final List<Peak> peaks = new ArrayList<>();
    private final double[] wholePower;
    private double[] rest;
    private double[] power;
    private NoiseFloor floor;
    private int spikes;

    QuietRecord(Capture capture, IntToDoubleFunction channel) {
        int size = capture.size();
        stepS = capture.timeS(1) - capture.timeS(0);
        window = IntStream.range(0, size)
                .mapToDouble(n -> Math.pow(Math.sin(Math.PI * (n + 0.5) / size), 2))
                .toArray();
        transform = Fft.ofSize(Integer.highestOneBit(PADDING * size - 1) * 2);
        double[][] shapes = new double[size][DRIFT_DEGREE + 1];
        double[][] weighted = new double[size][DRIFT_DEGREE + 1];
        for (int n = 0; n < size; n++) {
            for (int degree = 0; degree <= DRIFT_DEGREE; degree++) {
                shapes[n][degree] = Math.pow(2.0 * n / size - 1, degree);
                weighted[n][degree] = shapes[n][degree] * window[n];
            }
        }
        driftShapes = new Array2DRowRealMatrix(shapes, false);
        driftSolver = new QRDecomposition(new Array2DRowRealMatrix(weighted, false)).getSolver();
        rest = IntStream.range(0, size).mapToDouble(channel).toArray();
        analyse();
        wholePower = power;
        findPeaks();
        if (removeSpikes()) {
            findPeaks();
        }
    }

    List<Peak> peaks() {
        return List.copyOf(peaks);
    }

    NoiseFloor floor() {
        return floor;
    }

    int spikes() {
        return spikes;
    }

    double lengthS() {
        return rest.length * stepS;
    }

    double rateHz() {
        return 1 / stepS;
    }

    /** The density with the lines still in it, at the record's own resolution. */
    List<NoiseSpectrum.Bin> spectrum() {
        return IntStream.range(FIRST_BIN, rest.length / 2)
                .mapToObj(bin -> new NoiseSpectrum.Bin(bin / lengthS(), Math.sqrt(at(wholePower, bin / lengthS()))))
                .toList();
    }

    /** What is left at one frequency, in which a line that is looked for can be told at a lower level. */
    Peak peakAt(double hz) {
        return new Peak(hz, Math.sqrt(3 * at(power, hz) / lengthS()), Math.sqrt(2 * at(power, hz) / floor.powerAt(hz)));
    }

    /** Takes out lines at frequencies where some are known to be likely. */
    void takeOut(List<Double> frequenciesHz, double leastSigmas) {
        for (int round = 0; round < 2; round++) {
            List<Peak> found = frequenciesHz.stream()
                    .filter(hz -> hz < rateHz() / 2 - 2 / lengthS() && isApart(hz, 0))
                    .map(this::peakAt)
                    .filter(peak -> peak.sigmas() > leastSigmas)
                    .toList();
            if (found.isEmpty()) {
                return;
            }
            found.forEach(this::subtract);
            analyse();
        }
    }

    private void findPeaks() {
        double fineHz = rateHz() / (2 * power.length);
        for (int round = 0; round < 8 && peaks.size() < MOST_LINES; round++) {
            List<Peak> found = new ArrayList<>();
            for (int bin = (int) (FIRST_BIN / lengthS() / fineHz); bin < power.length - PADDING; bin++) {
                if (power[bin] > power[bin - 1]
                        && power[bin] >= power[bin + 1]
                        && power[bin] > LINE_POWER * floor.powerAt(bin * fineHz)) {
                    double below = Math.log(power[bin - 1] / power[bin]);
                    double above = Math.log(power[bin + 1] / power[bin]);
                    found.add(peakAt((bin + (below - above) / (below + above) / 2) * fineHz));
                }
            }
            found.removeIf(peak -> !isApart(peak.hz(), peak.peak()));
            if (found.isEmpty()) {
                return;
            }
            found.sort(Comparator.comparingDouble(peak -> -peak.peak()));
            double leastPeak = found.get(0).peak() * Math.sqrt(SIDE_LOBE_SHARE);
            found.stream()
                    .filter(peak -> peak.peak() > leastPeak)
                    .limit(MOST_LINES - peaks.size())
                    .forEach(this::subtract);
            analyse();
        }
    }

    /** A strong line that wanders or swells leaves a little of itself on either side. */
    private boolean isApart(double hz, double peak) {
        return peaks.stream()
                .allMatch(known -> Math.abs(known.hz() - hz) * lengthS()
                        > (peak < known.peak() / 200 ? (peak == 0 ? 1 : 3) : 0.5));
    }

    private void subtract(Peak peak) {
        double[] cosine = new double[rest.length];
        double[] sine = new double[rest.length];
        double re = 0;
        double im = 0;
        for (int n = 0; n < rest.length; n++) {
            cosine[n] = Math.cos(2 * Math.PI * peak.hz() * n * stepS);
            sine[n] = Math.sin(2 * Math.PI * peak.hz() * n * stepS);
            re += 4 * window[n] * rest[n] * cosine[n] / rest.length;
            im += 4 * window[n] * rest[n] * sine[n] / rest.length;
        }
        for (int n = 0; n < rest.length; n++) {
            rest[n] -= re * cosine[n] + im * sine[n];
        }
        peaks.add(new Peak(peak.hz(), Math.hypot(re, im), peak.sigmas()));
    }

    private boolean removeSpikes() {
        double[] steps = new double[rest.length];
        // Against the median of the neighbours, so that neither slow noise nor the spike itself hides it.
        for (int n = 2; n < rest.length - 2; n++) {
            double[] around = Arrays.copyOfRange(rest, n - 2, n + 3);
            Arrays.sort(around);
            steps[n] = rest[n] - around[2];
        }
        // A high quantile, since a coarse converter shows one code most of the time.
        double deviation = Arrays.stream(steps).map(Math::abs).sorted().toArray()[steps.length * 97 / 100] / 2.17;
        for (int n = 0; n < rest.length; n++) {
            if (deviation > 0 && Math.abs(steps[n]) > SPIKE_SIGMAS * deviation) {
                rest[n] -= steps[n];
                spikes++;
            }
        }
        if (spikes > 0) {
            analyse();
        }
        return spikes > 0;
    }

    /** Takes out the drift, and renews the one-sided density of what is left and its floor. */
    private void analyse() {
        RealVector samples = new ArrayRealVector(rest, false);
        rest = samples.subtract(
                        driftShapes.operate(driftSolver.solve(samples.ebeMultiply(new ArrayRealVector(window, false)))))
                .toArray();
        double[] bins = new double[Integer.highestOneBit(PADDING * rest.length - 1) * 2];
        for (int n = 0; n < rest.length; n++) {
            bins[n] = rest[n] * window[n];
        }
        transform.realForward(bins);
        double scale = 2 * stepS / (0.375 * rest.length);
        power = new double[bins.length / 2];
        Arrays.setAll(
                power,
                bin -> scale * (bins[2 * bin] * bins[2 * bin] + bins[2 * bin + 1] * bins[2 * bin + 1])
                        + Double.MIN_NORMAL);
        floor = NoiseFloor.of(IntStream.range(FIRST_BIN, rest.length / 2)
                .mapToObj(bin -> new NoiseFloor.Sample(bin / lengthS(), at(power, bin / lengthS()), keptShare(bin)))
                .filter(sample -> sample.keptShare() > 0.3)
                .toList());
    }

    /** Taking out a line takes the noise under it too. Beside a strong one, what is left is not noise at all. */
    private double keptShare(int bin) {
        double share = 1;
        for (Peak peak : peaks) {
            double bins = Math.abs(peak.hz() * lengthS() - bin);
            if (bins < 3) {
                share *= peak.sigmas() > 300 ? 0 : -Math.expm1(-0.87 * bins * bins);
            }
        }
        return share;
    }

    private double at(double[] density, double hz) {
        return density[(int) Math.min(density.length - 1, Math.round(hz * stepS * 2 * density.length))];
    }
}
