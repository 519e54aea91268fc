package dev.ohmic.dsp.internal.relaxation;

import dev.ohmic.dsp.ImpedancePoint;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.stat.descriptive.rank.Median;

/** The elements of which a spectrum is a sum: one RC for each of a grid of time constants, and then those in series. */
final class Kernel {
    private static final double BINS_PER_DECADE = 10;

    /** The grid outruns the band, so that what lies beyond need not pile up inside. Diffusion reaches far. */
    private static final int BINS_BEYOND_FAST = 10;

    private static final int BINS_BEYOND_SLOW = 20;

    /** An RC and a lossy inductor of one corner add up to a resistor, so the grid must stop where those begin. */
    private static final int BINS_BEYOND_RISE = 4;

    private static final double RISE_SIGMAS = 6;

    /** No point counts as better than this share of its modulus, whatever noise it owns up to. */
    private static final double BEST_POINT = 1e-3;

    static final double STEP = Math.log(10) / BINS_PER_DECADE;

    final List<ImpedancePoint> points;
    final int bins;
    final int resistor;
    final int inductor;
    final int capacitor;

    /** The bins at the ends of the band. It ends early where the real part turns upward, which hides any RC. */
    final int fastest;

    final int slowest;

    private final double firstTauS;
    private final List<DoubleFunction<Complex>> elements = new ArrayList<>();
    private final double[] weights;

    Kernel(List<ImpedancePoint> points) {
        this.points = points;
        double lowestHz = points.get(0).frequencyHz();
        double highestHz = points.get(points.size() - 1).frequencyHz();
        double leastRealHz = leastRealHz(points);
        boolean rises = leastRealHz < highestHz;
        fastest = rises ? BINS_BEYOND_RISE : BINS_BEYOND_FAST;
        firstTauS = Math.exp(-fastest * STEP) / (2 * Math.PI * leastRealHz);
        slowest = fastest + (int) Math.round(Math.log(leastRealHz / lowestHz) / STEP);
        bins = slowest + BINS_BEYOND_SLOW + 1;
        for (int bin = 0; bin < bins; bin++) {
            double tauS = tauS(bin);
            elements.add(hz -> new Complex(1, 2 * Math.PI * hz * tauS).reciprocal());
        }
        resistor = add(hz -> Complex.ONE);
        inductor = add(hz -> new Complex(0, 2 * Math.PI * hz));
        capacitor = add(hz -> new Complex(0, -1 / (2 * Math.PI * hz)));
        // Eddy currents make the real part rise where a cell is inductive, as R beside L does and no RC can.
        for (double tauS = firstTauS; rises && 2 * Math.PI * tauS * highestHz > 0.1; tauS /= 2) {
            double cornerHz = 1 / (2 * Math.PI * tauS);
            add(hz -> new Complex(1, -cornerHz / hz).reciprocal());
        }
        weights = points.stream()
                .mapToDouble(point -> BEST_POINT
                        / Math.hypot(
                                BEST_POINT * point.modulusOhm(), Objects.requireNonNullElse(point.noiseOhm(), 0.0)))
                .toArray();
    }

    /** Where the real part of an inductive spectrum turns upward by more than its scatter, or else the band's end. */
    private static double leastRealHz(List<ImpedancePoint> points) {
        int last = points.size() - 1;
        double[] bends = IntStream.range(1, last)
                .mapToDouble(index -> Math.abs(points.get(index - 1).reOhm()
                                - 2 * points.get(index).reOhm()
                                + points.get(index + 1).reOhm())
                        / points.get(index).modulusOhm())
                .toArray();
        // The median second difference of white noise is 1.65 of its standard deviation.
        double scatter = RISE_SIGMAS * new Median().evaluate(bends) / 1.65;
        ImpedancePoint least = points.get(last);
        for (int index = last - 1;
                points.get(index).frequencyHz() > 10 * points.get(0).frequencyHz();
                index--) {
            ImpedancePoint point = points.get(index);
            if (point.imOhm() <= 0) {
                break;
            }
            least = point.reOhm() < least.reOhm() ? point : least;
        }
        ImpedancePoint top = points.get(last);
        return (top.reOhm() - least.reOhm() > scatter * top.modulusOhm() ? least : top).frequencyHz();
    }

    private int add(DoubleFunction<Complex> element) {
        elements.add(element);
        return elements.size() - 1;
    }

    int size() {
        return elements.size();
    }

    double tauS(double bin) {
        return firstTauS * Math.exp(bin * STEP);
    }

    /** The impedance of so much of each element. */
    Complex at(double[] amounts, double frequencyHz) {
        Complex sum = Complex.ZERO;
        for (int element = 0; element < amounts.length; element++) {
            sum = sum.add(elements.get(element).apply(frequencyHz).multiply(amounts[element]));
        }
        return sum;
    }

    /** An element's weighted real parts, and then its imaginary parts. */
    double[] column(int element) {
        return weighted(points.stream()
                .map(point -> elements.get(element).apply(point.frequencyHz()))
                .toList());
    }

    double[] measured() {
        return weighted(points.stream().map(ImpedancePoint::ohm).toList());
    }

    private double[] weighted(List<Complex> values) {
        double[] parts = new double[2 * weights.length];
        for (int index = 0; index < weights.length; index++) {
            parts[index] = weights[index] * values.get(index).getReal();
            parts[weights.length + index] = weights[index] * values.get(index).getImaginary();
        }
        return parts;
    }
}
