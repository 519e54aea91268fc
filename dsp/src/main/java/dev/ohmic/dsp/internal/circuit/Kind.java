package dev.ohmic.dsp.internal.circuit;

import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * The elements, named and defined as in impedance.py 1.7.1.
 *
 * <p>A fit moves coordinates that mean the same at every scale. The first is the logarithm of a size in ohms: for a
 * power law, its modulus at the middle of the band. The second, if any, is an exponent or the logarithm of ωτ there.
 */
enum Kind {
    R(0, "Ω"),
    C(-1, "F"),
    /** 1 / (Q (jω)^α). */
    CPE(-1, "s^α/Ω", ""),
    L(1, "H"),
    /** (jωL)^α, as impedance.py computes it; its manual leaves L outside the power. */
    La(1, "Ω^(1/α)·s", ""),
    /** A (1 - j) / √ω. */
    W(-0.5, "Ω/√s"),
    /** Z coth(√(jωτ)) / √(jωτ). */
    Wo(0, "Ω", "s"),
    /** Z tanh(√(jωτ)) / √(jωτ). */
    Ws(0, "Ω", "s"),
    /** R / √(1 + jωτ). */
    G(0, "Ω", "s");

    private final double power;
    private final String unit;
    private final String secondUnit;
    final int size;

    Kind(double power, String... units) {
        this.power = power;
        size = units.length;
        unit = units[0];
        secondUnit = units[size - 1];
    }

    List<String> units() {
        return List.of(unit, secondUnit).subList(0, size);
    }

    boolean hasExponent() {
        return this == CPE || this == La;
    }

    boolean hasTime() {
        return size == 2 && !hasExponent();
    }

    /** The power of jω, where this element's coordinates start {@code at}. */
    double power(double[] x, int at) {
        return hasExponent() ? power * x[at + 1] : power;
    }

    /** The values as impedance.py takes them. */
    double[] values(double[] x, int at, double middleOmega) {
        double ohm = Math.exp(x[at]);
        return switch (this) {
            case R -> new double[] {ohm};
            case C -> new double[] {1 / (ohm * middleOmega)};
            case CPE -> new double[] {1 / (ohm * Math.pow(middleOmega, x[at + 1])), x[at + 1]};
            case L -> new double[] {ohm / middleOmega};
            case La -> new double[] {Math.exp(x[at] / x[at + 1]) / middleOmega, x[at + 1]};
            case W -> new double[] {ohm * Math.sqrt(middleOmega / 2)};
            case Wo, Ws, G -> new double[] {ohm, Math.exp(x[at + 1]) / middleOmega};
        };
    }

    /** The impedance, real parts first. Its derivatives by the coordinates go into {@code slopes}. */
    double[] impedance(double[] x, int at, double[] logOmega, double[][] slopes) {
        int n = logOmega.length;
        double[] z = new double[2 * n];
        double[] second = new double[size == 2 ? 2 * n : 0];
        double ohm = Math.exp(x[at]);
        double exponent = power(x, at);
        double cos = Math.cos(exponent * Math.PI / 2);
        double sin = Math.sin(exponent * Math.PI / 2);
        for (int i = 0; i < n; i++) {
            if (hasTime()) {
                Complex[] shape = shape(Math.exp(logOmega[i] + x[at + 1]));
                z[i] = ohm * shape[0].getReal();
                z[n + i] = ohm * shape[0].getImaginary();
                second[i] = ohm * shape[1].getReal();
                second[n + i] = ohm * shape[1].getImaginary();
                continue;
            }
            double modulus = this == R ? ohm : ohm * Math.exp(exponent * logOmega[i]);
            z[i] = modulus * cos;
            z[n + i] = modulus * sin;
            if (size == 2) {
                second[i] = power * (z[i] * logOmega[i] - z[n + i] * Math.PI / 2);
                second[n + i] = power * (z[n + i] * logOmega[i] + z[i] * Math.PI / 2);
            }
        }
        slopes[at] = z.clone();
        if (size == 2) {
            slopes[at + 1] = second;
        }
        return z;
    }

    /** The impedance of one ohm of this element, and its derivative by the logarithm of τ. */
    private Complex[] shape(double omegaTau) {
        if (this == G) {
            Complex inverse = new Complex(1, omegaTau).reciprocal();
            Complex z = inverse.sqrt();
            return new Complex[] {z, z.multiply(inverse.subtract(1)).multiply(0.5)};
        }
        double part = Math.sqrt(omegaTau / 2);
        Complex root = new Complex(part, part);
        Complex ratio = this == Ws ? root.tanh() : root.tanh().reciprocal();
        Complex z = ratio.divide(root);
        return new Complex[] {
            z, Complex.ONE.subtract(ratio.square()).subtract(z).multiply(0.5)
        };
    }
}
