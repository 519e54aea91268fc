package dev.ohmic.calibration;

import dev.ohmic.dsp.CurveFit;
import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.dsp.Spectrum;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import org.hipparchus.complex.Complex;

/** What a fixture reads with its probes shorted. */
public final class Shorts {
    private static final double LARGEST_OHM = 0.4e-3;

    private Shorts() {}

    /** A four-wire short reads microohms. Anything more is a resistor, or leads that carry current and sense both. */
    public static void requirePlausible(Spectrum shorted) {
        double ohm = fit(shorted.points()).at(100).getReal();
        if (!(Math.abs(ohm) <= LARGEST_OHM)) {
            throw new CalibrationException(String.format(
                    Locale.ROOT,
                    "The short reads %.3g mΩ, and should be under %.1f mΩ;"
                            + " join the two sense leads to each other, the force leads likewise, and the pairs at one point.",
                    ohm * 1e3,
                    LARGEST_OHM * 1e3));
        }
    }

    /** Resistance, coupling between the leads, and eddy currents in the metal around them. */
    static CurveFit fit(List<ImpedancePoint> points) {
        List<DoubleFunction<Complex>> terms = new ArrayList<>();
        terms.add(hz -> new Complex(0.1));
        terms.add(hz -> new Complex(0, 2 * Math.PI * hz * 1e-6));
        for (double cornerHz : new double[] {100, 300, 1000, 3000, 10_000, 30_000}) {
            terms.add(hz -> new Complex(0, 2 * Math.PI * hz * 2e-9).divide(new Complex(1, hz / cornerHz)));
        }
        return RobustFit.of(points, some -> new CurveFit(some, terms), fit -> fit);
    }
}
