package dev.ohmic.dsp.internal.circuit;

import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.dsp.Spectrum;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/** A circuit with known values, from the textbook formulas and none of the fitter's. Impedance is by ω. */
record Made(List<Double> values, DoubleFunction<Complex> impedance) {
    static Made r(double ohm) {
        return of(omega -> new Complex(ohm), ohm);
    }

    static Made c(double farad) {
        return of(omega -> new Complex(0, -1 / (omega * farad)), farad);
    }

    static Made l(double henry) {
        return of(omega -> new Complex(0, omega * henry), henry);
    }

    static Made la(double l, double alpha) {
        return of(omega -> new Complex(0, omega * l).pow(alpha), l, alpha);
    }

    static Made cpe(double q, double alpha) {
        return of(omega -> new Complex(0, omega).pow(-alpha).divide(q), q, alpha);
    }

    static Made w(double a) {
        return of(omega -> new Complex(a, -a).divide(Math.sqrt(omega)), a);
    }

    static Made wo(double ohm, double tau) {
        return of(
                omega -> root(omega * tau)
                        .multiply(root(omega * tau).tanh())
                        .reciprocal()
                        .multiply(ohm),
                ohm,
                tau);
    }

    static Made ws(double ohm, double tau) {
        return of(omega -> root(omega * tau).tanh().divide(root(omega * tau)).multiply(ohm), ohm, tau);
    }

    static Made g(double ohm, double tau) {
        return of(omega -> new Complex(1, omega * tau).pow(-0.5).multiply(ohm), ohm, tau);
    }

    static Made arc(double ohm, double tau, double alpha) {
        return parallel(r(ohm), cpe(Math.pow(tau, alpha) / ohm, alpha));
    }

    static Made series(Made... parts) {
        return new Made(
                Stream.of(parts).flatMap(part -> part.values.stream()).toList(),
                omega -> Stream.of(parts)
                        .map(part -> part.impedance.apply(omega))
                        .reduce(Complex.ZERO, Complex::add));
    }

    static Made parallel(Made... parts) {
        return series(Stream.of(parts).map(Made::inverse).toArray(Made[]::new)).inverse();
    }

    /** 10 mHz to 10 kHz, ten points a decade. Each part's noise is a share of the modulus, and like its neighbour's. */
    Spectrum spectrum(double noise, double correlation, Random random) {
        List<ImpedancePoint> points = new ArrayList<>();
        Complex error = new Complex(random.nextGaussian(), random.nextGaussian());
        for (int step = -20; step <= 40; step++) {
            double hz = Math.pow(10, step / 10.0);
            Complex z = impedance.apply(2 * Math.PI * hz);
            z = z.add(error.multiply(noise * z.norm()));
            points.add(new ImpedancePoint(hz, z.getReal(), z.getImaginary()));
            error = new Complex(random.nextGaussian(), random.nextGaussian())
                    .multiply(Math.sqrt(1 - correlation * correlation))
                    .add(error.multiply(correlation));
        }
        return new Spectrum(points);
    }

    /** What the true values leave, which the best fit can only better. */
    double rmsResidual(Spectrum spectrum) {
        return Math.sqrt(spectrum.points().stream()
                .mapToDouble(point -> impedance
                                .apply(2 * Math.PI * point.frequencyHz())
                                .subtract(point.ohm())
                                .norm()
                        / point.modulusOhm())
                .map(share -> share * share)
                .average()
                .orElseThrow());
    }

    private Made inverse() {
        return new Made(values, omega -> impedance.apply(omega).reciprocal());
    }

    private static Complex root(double omegaTau) {
        return new Complex(0, omegaTau).sqrt();
    }

    private static Made of(DoubleFunction<Complex> impedance, double... values) {
        return new Made(DoubleStream.of(values).boxed().toList(), impedance);
    }
}
