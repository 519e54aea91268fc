package dev.ohmic.dsp.internal.circuit;

import java.util.ArrayList;
import java.util.List;

/** An element or a group of parts. It owns the coordinates from {@code from()} up to {@code to()}. */
sealed interface Part {
    int from();

    int to();

    /** In the order written. */
    List<Element> elements();

    String text();

    /** The impedance, real parts first. Its derivatives by the coordinates go into {@code slopes}. */
    double[] impedance(double[] x, double[] logOmega, double[][] slopes);

    record Element(Kind kind, String text, int from) implements Part {
        @Override
        public int to() {
            return from + kind.size;
        }

        @Override
        public List<Element> elements() {
            return List.of(this);
        }

        @Override
        public double[] impedance(double[] x, double[] logOmega, double[][] slopes) {
            return kind.impedance(x, from, logOmega, slopes);
        }
    }

    record Group(boolean parallel, List<Part> parts) implements Part {
        @Override
        public int from() {
            return parts.get(0).from();
        }

        @Override
        public int to() {
            return parts.get(parts.size() - 1).to();
        }

        @Override
        public List<Element> elements() {
            List<Element> elements = new ArrayList<>();
            parts.forEach(part -> elements.addAll(part.elements()));
            return elements;
        }

        @Override
        public String text() {
            List<String> texts = parts.stream().map(Part::text).toList();
            return parallel ? "p(" + String.join(",", texts) + ")" : String.join("-", texts);
        }

        @Override
        public double[] impedance(double[] x, double[] logOmega, double[][] slopes) {
            double[] sum = new double[2 * logOmega.length];
            for (Part part : parts) {
                double[] z = part.impedance(x, logOmega, slopes);
                if (parallel) {
                    invert(z, part, slopes);
                }
                for (int i = 0; i < sum.length; i++) {
                    sum[i] += z[i];
                }
            }
            if (parallel) {
                invert(sum, this, slopes);
            }
            return sum;
        }

        /** Turns an impedance into an admittance or back, with its derivatives: d(1/z) = -dz / z². */
        private static void invert(double[] z, Part owner, double[][] slopes) {
            int n = z.length / 2;
            for (int i = 0; i < n; i++) {
                double scale = 1 / (z[i] * z[i] + z[n + i] * z[n + i]);
                z[i] *= scale;
                z[n + i] *= -scale;
            }
            for (int at = owner.from(); at < owner.to(); at++) {
                double[] slope = slopes[at];
                for (int i = 0; i < n; i++) {
                    double re = z[n + i] * z[n + i] - z[i] * z[i];
                    double im = -2 * z[i] * z[n + i];
                    double was = slope[i];
                    slope[i] = was * re - slope[n + i] * im;
                    slope[n + i] = was * im + slope[n + i] * re;
                }
            }
        }
    }
}
