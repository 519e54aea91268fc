package dev.ohmic.method.internal;

import dev.ohmic.dsp.NoiseModel;
import dev.ohmic.dsp.NoiseSpectrum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealVector;

/**
 * The noise between the lines, against frequency. It is white plus 1/f, which a short record pins down well, except in
 * the bands where the record clearly says otherwise.
 */
final class NoiseFloor {
    /** Noise passes this multiple of its mean power in one bin of 400. A bin above it holds a line. */
    private static final double CLIPPED_AT = 6;

    /** Neighbouring bins of a windowed record are so alike that this many count as one. */
    private static final double BINS_PER_FREEDOM = 1.9;

    private static final int NARROWEST_BAND_BINS = 14;
    private static final double BAND_RATIO = 1.4;
    private static final double CLEAR_SIGMAS = 3;
    private static final double QUIETEST_POWER = 1e-24;

    /** One bin's power, of which taking out the lines has left a share. */
    record Sample(double hz, double power, double keptShare) {}

    private final NoiseModel table;

    private NoiseFloor(List<NoiseSpectrum.Bin> bins) {
        table = new NoiseModel(bins, List.of());
    }

    static NoiseFloor of(List<Sample> samples) {
        DoubleUnaryOperator smooth = whiteAndPink(samples);
        List<NoiseSpectrum.Bin> bins = new ArrayList<>();
        for (int first = 0, end; first < samples.size(); first = end) {
            end = first + NARROWEST_BAND_BINS;
            while (end < samples.size()
                    && samples.get(end).hz() < BAND_RATIO * samples.get(first).hz()) {
                end++;
            }
            end = end + NARROWEST_BAND_BINS > samples.size() ? samples.size() : end;
            List<Sample> band = samples.subList(first, end);
            double ratio = clearRatio(band, smooth);
            double middleHz = band.get(band.size() / 2).hz();
            for (double hz : first == 0 ? List.of(middleHz / 50, middleHz / 3, middleHz) : List.of(middleHz)) {
                bins.add(new NoiseSpectrum.Bin(hz, Math.sqrt(ratio * smooth.applyAsDouble(hz))));
            }
        }
        return new NoiseFloor(bins);
    }

    /** By maximum likelihood, which for powers is least squares weighted by the fit itself. */
    private static DoubleUnaryOperator whiteAndPink(List<Sample> samples) {
        double white = samples.stream().mapToDouble(Sample::power).sorted().toArray()[samples.size() / 2] / Math.log(2)
                + QUIETEST_POWER;
        double pink = 0;
        for (int round = 0; round < 5; round++) {
            double[][] design = new double[samples.size()][];
            double[] measured = new double[samples.size()];
            double level = 0;
            for (int index = 0; index < design.length; index++) {
                Sample sample = samples.get(index);
                double expected = white + pink / sample.hz();
                design[index] = new double[] {white / expected, white / expected / sample.hz()};
                measured[index] = Math.min(CLIPPED_AT, sample.power() / sample.keptShare() / expected);
                level += measured[index] * expected / design.length;
            }
            QRDecomposition fit = new QRDecomposition(new Array2DRowRealMatrix(design, false));
            RealVector parts = fit.getSolver().solve(new ArrayRealVector(measured, false));
            double pinkSigmas = parts.getEntry(1) * Math.abs(fit.getR().getEntry(1, 1)) / Math.sqrt(BINS_PER_FREEDOM);
            boolean isPink = pinkSigmas > CLEAR_SIGMAS - 0.5;
            pink = isPink ? white * parts.getEntry(1) : 0;
            white = (isPink ? white * Math.max(0.2, parts.getEntry(0)) : level) + QUIETEST_POWER;
        }
        double fittedWhite = white;
        double fittedPink = pink;
        return hz -> fittedWhite + fittedPink / hz;
    }

    /** A band's power over the smooth curve's, or 1 if chance could explain the difference. */
    private static double clearRatio(List<Sample> band, DoubleUnaryOperator smooth) {
        double[] ratios = band.stream()
                .mapToDouble(sample -> sample.power() / sample.keptShare() / smooth.applyAsDouble(sample.hz()))
                .sorted()
                .toArray();
        double clipped = CLIPPED_AT * Math.max(1, ratios[ratios.length / 3] / 0.405);
        double ratio = Arrays.stream(ratios)
                .map(each -> Math.min(clipped, each))
                .average()
                .orElseThrow();
        return 3 * Math.abs(Math.cbrt(ratio) - 1) * Math.sqrt(band.size() / BINS_PER_FREEDOM) > CLEAR_SIGMAS
                ? ratio
                : 1;
    }

    List<NoiseSpectrum.Bin> bins() {
        return table.floor();
    }

    double powerAt(double hz) {
        return Math.pow(table.densityVPerRootHz(hz), 2);
    }
}
