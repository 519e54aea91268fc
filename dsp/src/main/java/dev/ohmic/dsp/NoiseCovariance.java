package dev.ohmic.dsp;

import dev.ohmic.dsp.internal.Fft;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How all that is not the cell's answer to the tones goes together between the points of a capture: the noise floor and
 * the lines as the device's sums leave them, the bias step's decays, and the cell's answer to the sink's distortion.
 */
final class NoiseCovariance {
    /** Lines and decays are held to this many times the noise of a point, which keeps the matrix well conditioned. */
    private static final double WIDEST_RATIO = 1e5;

    /** Noise alone puts one harmonic in 30,000 this far above the lower quartile of them. */
    private static final double DISTORTION_OVER_QUARTILE = 6;

    /** The DAC's images and the converter's bends repeat with the period too, and do not show in the current. */
    private static final double LEAST_DISTORTION_SHARE = 0.01;

    private final Capture capture;
    private final double stepS;
    private final int periodPoints;
    private final int blocks;

    /** By the lag in blocks, and then the lag in points plus {@code periodPoints}. */
    private final double[][] byLag;

    private NoiseCovariance(Capture capture) {
        this.capture = capture;
        stepS = NuisanceTerm.stepS(capture);
        int points = (int) Math.round(capture.folding().periodS() / stepS);
        periodPoints = points > 0 ? points : capture.size();
        blocks = capture.size() / periodPoints;
        byLag = new double[blocks][2 * periodPoints];
    }

    /** In volts squared, for a capture as a device returns it: evenly spaced points in whole blocks. */
    static double[][] of(Burst burst, NoiseModel noise, List<NuisanceTerm> decays, double ohm) {
        NoiseCovariance lags = new NoiseCovariance(burst.capture());
        lags.addFloor(noise);
        double floorV2 = lags.byLag[0][lags.periodPoints];
        noise.lines().forEach(line -> lags.addLine(line, floorV2));
        lags.addDistortion(burst.frequenciesHz(), ohm);

        int size = burst.capture().size();
        int period = lags.periodPoints;
        double[][] matrix = new double[size][size];
        for (int row = 0; row < size; row++) {
            for (int column = 0; column <= row; column++) {
                double valueV2 = lags.byLag[row / period - column / period][row % period - column % period + period];
                matrix[row][column] = valueV2;
                matrix[column][row] = valueV2;
            }
        }
        for (NuisanceTerm decay : decays) {
            for (int row = 0; row < size; row++) {
                LockIn.addTo(matrix[row], decay.shape()[row], decay.shape());
            }
        }
        for (int row = 0; row < size; row++) {
            matrix[row][row] += matrix[0][0] / (WIDEST_RATIO * WIDEST_RATIO);
        }
        return matrix;
    }

    private void addFloor(NoiseModel noise) {
        int repeats = capture.folding().repeats();
        double rateHz = 1 / stepS;
        double whiteV2PerHz = noise.floor().stream()
                .mapToDouble(bin -> Math.pow(bin.densityVPerRootHz(), 2))
                .min()
                .orElseThrow();
        byLag[0][periodPoints] = whiteV2PerHz * rateHz / 2 / repeats;
        if (noise.floor().stream().allMatch(bin -> Math.pow(bin.densityVPerRootHz(), 2) < 1.02 * whiteV2PerHz)) {
            return;
        }
        // What the floor has above white goes through the two sums, and back to lags by Wiener and Khinchin.
        int length = Integer.highestOneBit(capture.size() * repeats - 1) * 4;
        double[] values = new double[length];
        for (int bin = 1; bin < length / 2; bin++) {
            double hz = bin * rateHz / length;
            double kept = Math.pow(NoiseModel.sinc(Math.PI * hz * stepS), 2);
            double v2PerHz = kept * Math.pow(noise.densityVPerRootHz(hz), 2)
                    + (1 - kept) * Math.pow(noise.densityVPerRootHz(rateHz - hz), 2);
            values[2 * bin] =
                    (v2PerHz - whiteV2PerHz) * Math.pow(capture.folding().gainAt(hz), 2) * rateHz / 2;
        }
        Fft.ofSize(length).realInverse(values, true);
        for (int block = 0; block < blocks; block++) {
            for (int lag = 1; lag < 2 * periodPoints; lag++) {
                byLag[block][lag] += values[Math.abs(lagSteps(block, lag))];
            }
        }
    }

    private void addLine(NoiseModel.Line line, double floorV2) {
        double gain = 0;
        for (int widths = -2; widths <= 2; widths++) {
            gain = Math.max(gain, capture.folding().gainAt(line.frequencyHz() + widths * line.widthHz()));
        }
        double lineV2 = Math.pow(line.peakV() * gain * NoiseModel.sinc(Math.PI * line.frequencyHz() * stepS), 2) / 2;
        if (lineV2 * capture.size() < 0.02 * floorV2) {
            return;
        }
        for (int block = 0; block < blocks; block++) {
            for (int lag = block == 0 ? periodPoints : 1; lag < 2 * periodPoints; lag++) {
                double turnRad = 2 * Math.PI * lagSteps(block, lag) * stepS;
                double slipRad = turnRad * line.widthHz();
                byLag[block][lag] += lineV2 * Math.cos(turnRad * line.frequencyHz()) * Math.exp(-slipRad * slipRad / 2);
            }
        }
    }

    /** A harmonic that the sink really draws meets another impedance than the tones do, so it is left in V − Z·I. */
    private void addDistortion(List<Double> tonesHz, double ohm) {
        double[] bins = new double[2 * periodPoints];
        for (int n = 0; n < capture.size(); n++) {
            bins[2 * (n % periodPoints)] += capture.currentA[n] * 2 / capture.size();
        }
        Fft.ofSize(periodPoints).complexForward(bins);
        double[] peakA = new double[periodPoints / 2 + 1];
        Arrays.setAll(peakA, bin -> bin == 0 ? 0 : Math.hypot(bins[2 * bin], bins[2 * bin + 1]));
        double strongestA = Arrays.stream(peakA).max().orElseThrow();
        List<Integer> others = IntStream.range(1, peakA.length)
                .filter(bin -> tonesHz.stream().allMatch(hz -> Math.round(hz * periodPoints * stepS) != bin))
                .boxed()
                .toList();
        double[] sortedA =
                others.stream().mapToDouble(bin -> peakA[bin]).sorted().toArray();
        double[] lagV2 = new double[2 * periodPoints];
        for (int bin : others) {
            // Over several blocks a harmonic costs next to nothing, so there every one is amply allowed for.
            double allowedA = blocks > 2
                    ? 3 * peakA[bin] + LEAST_DISTORTION_SHARE * strongestA
                    : peakA[bin] > DISTORTION_OVER_QUARTILE * sortedA[sortedA.length / 4] ? peakA[bin] / 2 : 0;
            lagV2[2 * bin] = Math.pow(ohm * allowedA, 2) / 2;
        }
        Fft.ofSize(periodPoints).complexInverse(lagV2, false);
        for (double[] ofBlock : byLag) {
            for (int lag = 1; lag < 2 * periodPoints; lag++) {
                ofBlock[lag] += lagV2[2 * (lag % periodPoints)];
            }
        }
    }

    private int lagSteps(int block, int lag) {
        return block * periodPoints * capture.folding().repeats() + lag - periodPoints;
    }
}
