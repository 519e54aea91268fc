package dev.ohmic.calibration;

import dev.ohmic.dsp.CurveFit;
import dev.ohmic.dsp.ImpedancePoint;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.CombinatoricsUtils;
import org.hipparchus.util.MathUtils;

/**
 * A range's gain against frequency, from the simplest family of curves that its readings support. A modest front end
 * needs only a few powers of frequency. The other families serve further poles, at either end of the band.
 */
record GainCurve(CurveFit fit, Form form) {
    private static final double TOP_HZ = 10_000;

    /** The modest family is kept unless another makes the readings this much likelier, as a log. */
    private static final double CLEARLY_LIKELIER = 3;

    private static final double SOUND_MISFIT = 1.15;

    /** What is fitted. */
    enum Form {
        /** A filter on the current channel makes this a polynomial. */
        GAIN,
        /** And one on the voltage channel this. */
        RECIPROCAL,
        /** Here the effects of unlike filters on both channels add. */
        LOGARITHM
    }

    static GainCurve of(List<ImpedancePoint> gains, double couplingHz) {
        return RobustFit.of(gains, some -> likeliest(some, couplingHz), GainCurve::fit);
    }

    private static GainCurve likeliest(List<ImpedancePoint> gains, double couplingHz) {
        GainCurve best = new GainCurve(new CurveFit(gains, modestTerms(couplingHz)), Form.GAIN);
        if (best.fit.misfit() < SOUND_MISFIT || gains.stream().anyMatch(gain -> gain.modulusOhm() == 0)) {
            return best;
        }
        double bestLog = best.fit.logEvidence() + CLEARLY_LIKELIER;
        double logModuli =
                gains.stream().mapToDouble(gain -> Math.log(gain.modulusOhm())).sum();
        for (Form form : Form.values()) {
            List<ImpedancePoint> points = transformed(gains, form);
            for (double sharpness : new double[] {0.6, 2, 6}) {
                // A shelf within the band is what a capacitor's dielectric makes, for one.
                for (double shelf : new double[] {0, 0.004}) {
                    CurveFit fit = new CurveFit(points, richTerms(form, sharpness, shelf));
                    // Each form stretches the noise, which must not count for or against it.
                    double log = fit.logEvidence() - 2 * noisePower(form) * logModuli;
                    if (log > bestLog) {
                        bestLog = log;
                        best = new GainCurve(fit, form);
                    }
                }
            }
        }
        return best;
    }

    Complex at(double frequencyHz) {
        Complex fitted = fit.at(frequencyHz);
        return switch (form) {
            case GAIN -> fitted;
            case RECIPROCAL -> fitted.reciprocal();
            case LOGARITHM -> fitted.exp();
        };
    }

    /** What turns the fit's own deviation into a share of the gain. */
    double shareOf(double frequencyHz) {
        // A gain near 1 needs no scaling. A filter's may be far from it.
        double modulus = fit.at(frequencyHz).norm();
        return form == Form.LOGARITHM || Math.abs(modulus - 1) < 0.1 ? 1 : 1 / modulus;
    }

    /** The power of the gain's modulus by which a form divides the noise. */
    private static int noisePower(Form form) {
        return switch (form) {
            case GAIN -> 0;
            case LOGARITHM -> 1;
            case RECIPROCAL -> 2;
        };
    }

    private static List<ImpedancePoint> transformed(List<ImpedancePoint> gains, Form form) {
        List<ImpedancePoint> points = new ArrayList<>();
        double phaseRad = 0;
        for (ImpedancePoint gain : gains) {
            // Carried on from point to point, so that it may pass half a turn.
            phaseRad = MathUtils.normalizeAngle(gain.ohm().getArgument(), gain.frequencyHz() < 1000 ? 0 : phaseRad);
            Complex value = switch (form) {
                case GAIN -> gain.ohm();
                case RECIPROCAL -> gain.ohm().reciprocal();
                case LOGARITHM -> new Complex(Math.log(gain.modulusOhm()), phaseRad);
            };
            double noise = Math.max(1e-7 * gain.modulusOhm(), Objects.requireNonNull(gain.noiseOhm()));
            points.add(new ImpedancePoint(
                    gain.frequencyHz(),
                    value.getReal(),
                    value.getImaginary(),
                    noise / Math.pow(gain.modulusOhm(), noisePower(form))));
        }
        return points;
    }

    /** A power series for delay and unequal filters, and one for a coupling corner that is some way off. */
    private static List<DoubleFunction<Complex>> modestTerms(double couplingHz) {
        List<DoubleFunction<Complex>> terms = new ArrayList<>();
        terms.add(hz -> Complex.ONE);
        for (int order = 1; order <= 7; order++) {
            int power = order;
            terms.add(hz -> new Complex(0, hz / TOP_HZ).pow(power).multiply(Math.pow(0.45, power)));
        }
        for (int order = 1; order <= 3 && couplingHz > 0; order++) {
            int power = order;
            terms.add(hz ->
                    new Complex(1, hz / couplingHz).reciprocal().multiply(0.1).pow(power));
        }
        return terms;
    }

    /** Chebyshev polynomials, even ones for the real part and odd ones for the imaginary, and first-order shelves. */
    private static List<DoubleFunction<Complex>> richTerms(Form form, double sharpness, double shelf) {
        List<DoubleFunction<Complex>> terms = new ArrayList<>();
        for (int order = 0; order <= 20; order++) {
            int degree = order;
            double size = 3
                    * (form == Form.LOGARITHM
                            ? Math.pow(sharpness / (sharpness + 2.7), order)
                            : Math.pow(sharpness / 2, order) / CombinatoricsUtils.factorialDouble(order));
            Complex part = order % 2 == 0 ? Complex.ONE : Complex.I;
            if (size > 1e-7) {
                terms.add(hz -> part.multiply(size * Math.cos(degree * Math.acos(Math.min(1, hz / TOP_HZ / 1.02)))));
            }
        }
        for (double corner = 0.3; corner < (shelf > 0 ? TOP_HZ : 30); corner *= 1.9) {
            double cornerHz = corner;
            double size = corner < 30 ? 0.5 * Math.min(1, Math.pow(10 / corner, 2)) : shelf;
            terms.add(hz -> new Complex(1, hz / cornerHz).reciprocal().multiply(size));
        }
        if (form == Form.RECIPROCAL) {
            // A further coupling pole.
            terms.add(hz -> new Complex(0, -5 / hz));
        }
        return terms;
    }
}
