package dev.ohmic.dsp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Something in the voltage that is not the cell's answer to a tone, for the lock-in to fit and so remove.
 *
 * <p>Averaging periods turns a sinusoid, an exponential or a polynomial into another of its kind, so the same shapes
 * serve plain and folded captures.
 *
 * @param shape its value at each sample, times the size in volts that it is expected to have
 * @param isHum hum keeps its size whatever the range; the others grow with the signal
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never leaves the package.
record NuisanceTerm(double[] shape, boolean isHum) {
    private static final double NEGLIGIBLE_V = 0.05e-6;
    private static final double TRANSIENT_V = 3e-3;

    /** Exponentials this far apart span any other between them to about one part in a thousand. */
    private static final double TIME_CONSTANT_RATIO = 2.2;

    /** Offset and drift, as polynomials up to the given degree. */
    static List<NuisanceTerm> drift(Capture capture, int degree, double sizeV) {
        List<NuisanceTerm> terms = new ArrayList<>();
        for (int order = 0; order <= degree; order++) {
            int chebyshev = order;
            terms.add(of(capture, false, timeS -> {
                double position = Math.min(1, 2 * timeS / capture.spanS() - 1);
                return sizeV * Math.cos(chebyshev * Math.acos(position));
            }));
        }
        return terms;
    }

    /** What switching on the bias leaves in the cell and in the AC coupling: decays of every length. */
    static List<NuisanceTerm> transients(Capture capture) {
        return transients(capture, TIME_CONSTANT_RATIO);
    }

    /** The same with time constants this far apart. */
    static List<NuisanceTerm> transients(Capture capture, double ratio) {
        List<NuisanceTerm> terms = new ArrayList<>(drift(capture, 1, TRANSIENT_V));
        // A capture's clock starts with the current, so decays much shorter than its first time stamp are over.
        double settledS = Math.max(0, capture.timeS(0));
        double shortestS = Math.max(settledS / 5, stepS(capture) / 2);
        for (double tauS = shortestS; tauS < 1.5 * capture.spanS(); tauS *= ratio) {
            double decayS = tauS;
            double sizeV = TRANSIENT_V * Math.exp(-settledS / tauS);
            terms.add(of(capture, false, timeS -> sizeV * Math.exp(-timeS / decayS)));
        }
        return terms;
    }

    /** Mains harmonics, with as many terms for a frequency slightly off as the capture's length calls for. */
    static List<NuisanceTerm> hum(Capture capture, int mainsHz) {
        List<NuisanceTerm> terms = new ArrayList<>();
        for (int harmonic = 1; harmonic <= Hum.HARMONICS; harmonic++) {
            double frequencyHz = harmonic * mainsHz;
            double aperture = Math.PI * frequencyHz * stepS(capture);
            double slipRad = Math.PI * harmonic * Hum.WANDER_HZ * capture.spanS();
            double gain = Math.max(
                    capture.folding().gainAt(frequencyHz),
                    capture.folding().gainAt(frequencyHz + harmonic * Hum.WANDER_HZ));
            double sizeV = Hum.sizeV(harmonic) * gain * Math.min(1, 1 / aperture);
            double[] cosine = of(capture, true, timeS -> Math.cos(2 * Math.PI * frequencyHz * timeS)).shape;
            double[] sine = of(capture, true, timeS -> Math.sin(2 * Math.PI * frequencyHz * timeS)).shape;
            for (int order = 0; sizeV > NEGLIGIBLE_V && order < 6; order++) {
                terms.add(swelling(capture, cosine, order, sizeV));
                terms.add(swelling(capture, sine, order, sizeV));
                sizeV *= slipRad / (order + 1);
            }
        }
        return terms;
    }

    private static NuisanceTerm swelling(Capture capture, double[] carrier, int order, double sizeV) {
        double[] shape = new double[carrier.length];
        for (int n = 0; n < shape.length; n++) {
            double position = 2 * (capture.timeS[n] - capture.timeS[0]) / capture.spanS() - 1;
            shape[n] = sizeV * carrier[n];
            for (int power = 0; power < order; power++) {
                shape[n] *= position;
            }
        }
        return new NuisanceTerm(shape, true);
    }

    static double stepS(Capture capture) {
        return capture.timeS(1) - capture.timeS(0);
    }

    private static NuisanceTerm of(Capture capture, boolean isHum, DoubleUnaryOperator sinceFirstSample) {
        double[] shape = new double[capture.size()];
        Arrays.setAll(shape, n -> sinceFirstSample.applyAsDouble(capture.timeS[n] - capture.timeS[0]));
        return new NuisanceTerm(shape, isHum);
    }
}
