package dev.ohmic.calibration;

import dev.ohmic.dsp.ImpedancePoint;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.hipparchus.complex.Complex;

/** Fits readings of which a few may have met a line that nobody knew of. */
final class RobustFit {
    private static final double WILD_SIGMAS = 4.5;

    /** No more than one point in so many is doubted. */
    private static final int POINTS_PER_WILD_ONE = 7;

    private RobustFit() {}

    /** The same points, with each wild one's noise raised to its distance from the fit of the others. */
    static List<ImpedancePoint> tamed(
            List<ImpedancePoint> points, Function<List<ImpedancePoint>, DoubleFunction<Complex>> fit) {
        List<ImpedancePoint> tamed = new ArrayList<>(points);
        for (int left = points.size() / POINTS_PER_WILD_ONE; left > 0; left--) {
            DoubleFunction<Complex> curve = fit.apply(tamed);
            ToDoubleFunction<ImpedancePoint> sigmas = point -> point.noiseOhm() == null || point.noiseOhm() == 0
                    ? 0
                    : point.ohm().subtract(curve.apply(point.frequencyHz())).norm() / point.noiseOhm();
            double[] sorted = tamed.stream().mapToDouble(sigmas).sorted().toArray();
            if (sorted[sorted.length - 1] < WILD_SIGMAS * Math.max(1, sorted[sorted.length / 2] / 1.18)) {
                break;
            }
            ImpedancePoint wild = Collections.max(tamed, Comparator.comparingDouble(sigmas));
            double noiseOhm =
                    2 * wild.ohm().subtract(curve.apply(wild.frequencyHz())).norm();
            tamed.set(
                    tamed.indexOf(wild), new ImpedancePoint(wild.frequencyHz(), wild.reOhm(), wild.imOhm(), noiseOhm));
        }
        return tamed;
    }
}
