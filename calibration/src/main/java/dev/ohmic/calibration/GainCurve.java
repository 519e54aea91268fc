package dev.ohmic.calibration;

import dev.ohmic.dsp.CurveFit;
import dev.ohmic.dsp.ImpedancePoint;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.MathUtils;

/**
 * A range's gain against frequency, from the simplest family of curves that its readings support. A modest front end
 * needs a few powers of frequency. One with further poles is fitted in the logarithm, where the effects of filters add.
 */
record GainCurve(CurveFit fit, boolean logarithmic) {
    private static final double TOP_HZ = 10_000;

    /** The simplest family is kept unless another makes the readings this much likelier, as a log. */
    private static final double CLEARLY_LIKELIER = 3;

    /** How fast the terms shrink with their order: gentle filters first, then sharp ones near the band. */
    private static final double[] DECAYS = {0.15, 0.4, 0.7};

    /** The sizes tried for shelves within the band, such as a capacitor's dielectric makes. */
    private static final double[] SHELVES = {0, 0.004};

    static GainCurve of(List<ImpedancePoint> gains, double couplingHz) {
        return likeliest(RobustFit.tamed(gains, some -> likeliest(some, couplingHz)::at), couplingHz);
    }

    private static GainCurve likeliest(List<ImpedancePoint> gains, double couplingHz) {
        GainCurve best = new GainCurve(new CurveFit(gains, modestTerms(couplingHz)), false);
        if (gains.stream().anyMatch(gain -> gain.modulusOhm() == 0)) {
            return best;
        }
        double bestLog = best.fit.logEvidence() + CLEARLY_LIKELIER;
        List<ImpedancePoint> logs = logarithms(gains);
        double stretch = gains.stream()
                .mapToDouble(gain -> 2 * Math.log(gain.modulusOhm()))
                .sum();
        for (double decay : DECAYS) {
            for (double shelf : SHELVES) {
                CurveFit fit = new CurveFit(logs, logarithmicTerms(decay, shelf));
                if (fit.logEvidence() - stretch > bestLog) {
                    bestLog = fit.logEvidence() - stretch;
                    best = new GainCurve(fit, true);
                }
            }
        }
        return best;
    }

    Complex at(double frequencyHz) {
        return logarithmic ? fit.at(frequencyHz).exp() : fit.at(frequencyHz);
    }

    /** Not wrapped into one turn. */
    double phaseRad(double frequencyHz) {
        return logarithmic
                ? fit.at(frequencyHz).getImaginary()
                : fit.at(frequencyHz).getArgument();
    }

    /** The phase is carried on from each point to the next, so that it may pass half a turn. */
    private static List<ImpedancePoint> logarithms(List<ImpedancePoint> gains) {
        List<ImpedancePoint> logs = new ArrayList<>();
        double phaseRad = 0;
        for (ImpedancePoint gain : gains) {
            phaseRad = MathUtils.normalizeAngle(gain.ohm().getArgument(), gain.frequencyHz() < 1000 ? 0 : phaseRad);
            logs.add(new ImpedancePoint(
                    gain.frequencyHz(),
                    Math.log(gain.modulusOhm()),
                    phaseRad,
                    Math.max(1e-7, Objects.requireNonNull(gain.noiseOhm()) / gain.modulusOhm())));
        }
        return logs;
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

    /** Chebyshev polynomials, even ones for the modulus and odd ones for the phase, and first-order shelves. */
    private static List<DoubleFunction<Complex>> logarithmicTerms(double decay, double shelf) {
        List<DoubleFunction<Complex>> terms = new ArrayList<>();
        terms.add(hz -> Complex.ONE);
        for (int order = 1; 3 * Math.pow(decay, order - 1) > 1e-6 && order <= 24; order++) {
            int degree = order;
            Complex size = (order % 2 == 0 ? Complex.ONE : Complex.I).multiply(3 * Math.pow(decay, order - 1));
            terms.add(hz -> size.multiply(Math.cos(degree * Math.acos(Math.min(1, hz / TOP_HZ / 1.02)))));
        }
        for (double corner = 0.3; corner < (shelf > 0 ? TOP_HZ : 30); corner *= 1.9) {
            double cornerHz = corner;
            double size = corner < 30 ? 0.5 * Math.min(1, Math.pow(10 / corner, 2)) : shelf;
            terms.add(hz -> new Complex(1, hz / cornerHz).reciprocal().multiply(size));
        }
        return terms;
    }
}
