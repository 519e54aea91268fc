package dev.ohmic.dsp;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.complex.Complex;

/** A cubic through neighbouring points of a spectrum, in the logarithm of frequency. */
final class SpectrumInterpolation {
    private SpectrumInterpolation() {}

    /** The impedance between point {@code below} and the next. The points have distinct frequencies. */
    static Complex at(List<ImpedancePoint> points, int below, double logHz) {
        ImpedancePoint lower = points.get(below);
        ImpedancePoint upper = points.get(below + 1);
        double width = logHz(upper) - logHz(lower);
        List<ImpedancePoint> nodes = new ArrayList<>(List.of(lower, upper));
        // A neighbour much closer than the gap is wide would turn its noise into a wild slope.
        points.subList(0, below).stream()
                .filter(point -> logHz(lower) - logHz(point) > width / 3)
                .reduce((first, last) -> last)
                .ifPresent(nodes::add);
        points.subList(below + 2, points.size()).stream()
                .filter(point -> logHz(point) - logHz(upper) > width / 3)
                .findFirst()
                .ifPresent(nodes::add);

        Complex ohm = Complex.ZERO;
        for (int node = 0; node < nodes.size(); node++) {
            double weight = 1;
            for (int other = 0; other < nodes.size(); other++) {
                if (other != node) {
                    weight *= (logHz - logHz(nodes.get(other))) / (logHz(nodes.get(node)) - logHz(nodes.get(other)));
                }
            }
            ohm = ohm.add(nodes.get(node).ohm().multiply(weight));
        }
        return ohm;
    }

    private static double logHz(ImpedancePoint point) {
        return Math.log(point.frequencyHz());
    }
}
