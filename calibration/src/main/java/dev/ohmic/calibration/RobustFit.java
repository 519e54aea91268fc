package dev.ohmic.calibration;

import dev.ohmic.dsp.CurveFit;
import dev.ohmic.dsp.ImpedancePoint;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Fits readings of which a few may have met a line that nobody knew of. */
final class RobustFit {
    private static final double WILD_SIGMAS = 4.5;

    /** No more than one point in so many is left out. */
    private static final int POINTS_PER_WILD_ONE = 7;

    private RobustFit() {}

    /** Leaves out, one at a time, each point that strays far more than the rest do. */
    static <T> T of(
            List<ImpedancePoint> points, Function<List<ImpedancePoint>, T> fitter, Function<T, CurveFit> curveOf) {
        List<ImpedancePoint> kept = new ArrayList<>(points);
        T best = fitter.apply(kept);
        for (int left = points.size() / POINTS_PER_WILD_ONE; left > 0; left--) {
            CurveFit curve = curveOf.apply(best);
            int wildest = IntStream.range(0, kept.size())
                    .boxed()
                    .max(Comparator.comparingDouble(curve::straySigmas))
                    .orElseThrow();
            double sigmas = curve.straySigmas(wildest);
            if (!(sigmas > WILD_SIGMAS)) {
                break;
            }
            kept.remove(wildest);
            T without = fitter.apply(kept);
            if (sigmas < WILD_SIGMAS * curveOf.apply(without).misfit()) {
                break;
            }
            best = without;
        }
        return best;
    }
}
