package dev.ohmic.dsp.internal.relaxation;

import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.dsp.KramersKronig.Residual;
import dev.ohmic.dsp.Spectrum;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * A spectrum as Z = R + jωL + 1/(jωC) + ∫ γ / (1 + jωτ) d ln τ, with γ never negative.
 *
 * @param peaks those that the data prove, from the fastest
 * @param seriesOhm R, with whatever relaxes too fast for the band. It is not Rs
 * @param inductanceH L at the highest frequency, with its losses left out; absent unless the data need it
 * @param capacitanceF absent unless the data need it
 * @param smoothing the weight that the data chose for the curvature of ln γ
 * @param fitted the model at the measured frequencies
 */
public record Relaxation(
        List<Density> distribution,
        List<Peak> peaks,
        double seriesOhm,
        @Nullable Double inductanceH,
        @Nullable Double capacitanceF,
        double smoothing,
        Spectrum fitted,
        List<Residual> residuals) {
    private static final int FEWEST_POINTS = 10;
    private static final int MOST_POINTS = 5000;
    private static final double FEWEST_DECADES = 1.5;
    private static final double MOST_DECADES = 14;

    /** The residual that neighbouring points may share, as a share of the modulus. */
    private static final double MISFIT = 0.005;

    /** γ at one time constant, in ohms for each unit of ln τ. Outside the measured band it is an extrapolation. */
    public record Density(double tauS, double gammaOhm, boolean inBand) {}

    /** Throws an {@link IllegalArgumentException} that says why, if the spectrum cannot have a distribution. */
    public static Relaxation of(Spectrum spectrum) {
        List<ImpedancePoint> points = checked(spectrum.merged().points());
        Kernel kernel = new Kernel(points);
        SmoothFit fit = new SmoothFit(kernel);
        Hills hills = new Hills(kernel, fit);
        double[] amounts = fit.amounts();
        List<ImpedancePoint> fitted = points.stream()
                .map(point -> {
                    Complex ohm = kernel.at(amounts, point.frequencyHz());
                    return new ImpedancePoint(point.frequencyHz(), ohm.getReal(), ohm.getImaginary());
                })
                .toList();
        double[] inductive = new double[amounts.length];
        Arrays.setAll(inductive, each -> each == kernel.inductor || each > kernel.capacitor ? amounts[each] : 0);
        double highestHz = points.get(points.size() - 1).frequencyHz();
        double inductanceH = kernel.at(inductive, highestHz).getImaginary() / (2 * Math.PI * highestHz);
        return new Relaxation(
                IntStream.range(0, kernel.bins)
                        .mapToObj(bin -> new Density(
                                kernel.tauS(bin),
                                amounts[bin] / Kernel.STEP,
                                bin >= kernel.fastest && bin <= kernel.slowest))
                        .toList(),
                hills.peaks(),
                amounts[kernel.resistor] + hills.tooFastOhm(),
                inductanceH > 0 ? inductanceH : null,
                amounts[kernel.capacitor] > 0 ? 1 / amounts[kernel.capacitor] : null,
                fit.smoothing(),
                new Spectrum(fitted),
                IntStream.range(0, points.size())
                        .mapToObj(index -> residual(points.get(index), fitted.get(index)))
                        .toList());
    }

    /** The root mean square of the distance from the fit, as a share of the modulus. */
    public double rmsResidual() {
        return Math.sqrt(shared(0));
    }

    /** Whether what is left over is small, or is scatter. A stretch that lies to one side is neither. */
    public boolean describes() {
        return shared(1) < Math.max(MISFIT * MISFIT, shared(0) / 3);
    }

    /** The mean product of residuals that lie so many points apart. */
    private double shared(int lag) {
        return IntStream.range(lag, residuals.size())
                .mapToDouble(index -> residuals.get(index).re()
                                * residuals.get(index - lag).re()
                        + residuals.get(index).im() * residuals.get(index - lag).im())
                .average()
                .orElseThrow();
    }

    private static Residual residual(ImpedancePoint measured, ImpedancePoint fitted) {
        Complex share = measured.ohm().subtract(fitted.ohm()).divide(measured.modulusOhm());
        return new Residual(measured.frequencyHz(), share.getReal(), share.getImaginary());
    }

    private static List<ImpedancePoint> checked(List<ImpedancePoint> points) {
        double decades = points.isEmpty()
                ? 0
                : Math.log10(points.get(points.size() - 1).frequencyHz()
                        / points.get(0).frequencyHz());
        if (points.size() < FEWEST_POINTS || decades < FEWEST_DECADES) {
            throw new IllegalArgumentException(
                    "Relaxation times need ten frequencies over a decade and a half. Measure a wider sweep.");
        }
        if (points.size() > MOST_POINTS || decades > MOST_DECADES) {
            throw new IllegalArgumentException(
                    "Relaxation times take 5,000 frequencies over 14 decades at most. Give a part of the sweep.");
        }
        if (points.stream().anyMatch(point -> point.modulusOhm() < 1e-12 || point.modulusOhm() > 1e15)) {
            throw new IllegalArgumentException(
                    "An impedance is zero, or beyond what any instrument measures. Check the columns and their units.");
        }
        return points;
    }
}
