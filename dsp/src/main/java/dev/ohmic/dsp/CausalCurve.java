package dev.ohmic.dsp;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.RealVector;

/**
 * The impedance of a cell between and just beyond some measured points, assuming only that it is causal: a resistor,
 * an inductor and a dense row of RC elements. A precise point near the axis fixes Rs, and rough ones give the slope
 * along which it is carried onto the axis.
 */
public final class CausalCurve {
    private static final double CORNER_RATIO = Math.pow(10, 1 / 3.0);
    private static final double SCAN_RATIO = 1.2;

    /** A handful of points strays this far by chance alone. Beyond it, their stated noise is too small. */
    private static final double CHANCE_MISFIT = 2;

    private static final double STRAINED_MISFIT = 1.35;
    private static final int MANY_POINTS = 20;
    private static final double WIDE_BAND = 100;
    private static final double CLEARLY_LIKELIER = 3;

    private final CurveFit fit;
    private final List<ImpedancePoint> measured;
    private final double lowestHz;
    private final double highestHz;

    public CausalCurve(Spectrum spectrum) {
        List<ImpedancePoint> points = spectrum.points();
        measured = points;
        lowestHz = points.get(0).frequencyHz();
        highestHz = points.get(points.size() - 1).frequencyHz();
        // A cell with unusually large arcs strains the expected sizes, and is given more room.
        CurveFit fitted = fit(points, 1, CORNER_RATIO);
        for (double room = 4; fitted.misfit() > STRAINED_MISFIT && room <= 16; room *= 4) {
            fitted = fit(points, room, CORNER_RATIO);
        }
        // Many precise points can show a sharp arc that falls between two elements, and so can half as many over a
        // whole arc.
        int many = highestHz > WIDE_BAND * lowestHz ? MANY_POINTS / 2 : MANY_POINTS;
        if (points.size() >= many && fitted.misfit() > 1) {
            CurveFit finer = fit(points, 2, Math.sqrt(CORNER_RATIO));
            fitted = finer.logEvidence() > fitted.logEvidence() + CLEARLY_LIKELIER ? finer : fitted;
        }
        fit = fitted;
    }

    private CurveFit fit(List<ImpedancePoint> points, double room, double cornerRatio) {
        double sizeOhm =
                points.stream().mapToDouble(ImpedancePoint::modulusOhm).min().orElseThrow();
        double reactanceOhm = points.get(points.size() - 1).modulusOhm();

        List<DoubleFunction<Complex>> terms = new ArrayList<>();
        terms.add(hz -> new Complex(3 * sizeOhm));
        terms.add(hz -> new Complex(0, 3 * reactanceOhm * hz / highestHz));
        for (double corner = lowestHz / 10; corner < 20 * highestHz; corner *= cornerRatio) {
            double cornerHz = corner;
            double ohm = room * elementOhm(points, sizeOhm, cornerHz);
            terms.add(hz -> {
                double ratio = hz / cornerHz;
                return new Complex(ohm / (1 + ratio * ratio), -ohm * ratio / (1 + ratio * ratio));
            });
        }
        return new CurveFit(points, terms);
    }

    /** How large an element may be: arcs show as capacitive reactance near their corner, and eddy currents grow with L. */
    private static double elementOhm(List<ImpedancePoint> points, double sizeOhm, double cornerHz) {
        double ohm = 0.03 * sizeOhm;
        for (ImpedancePoint point : points) {
            double ratio = point.frequencyHz() / cornerHz;
            ohm = Math.max(
                    ohm,
                    point.imOhm() < 0
                            ? -0.6 * point.imOhm() * Math.min(4, Math.sqrt(ratio))
                            : 0.1 * point.imOhm() * Math.min(10, 1 / ratio));
        }
        return ohm;
    }

    public Complex at(double frequencyHz) {
        return fit.at(frequencyHz);
    }

    /** Larger than about 2 when no one causal cell could have given all the points. */
    public double misfit() {
        return fit.misfit();
    }

    /** How many standard deviations one of the spectrum's points lies from where all the others would put it. */
    public double straySigmas(int index) {
        return fit.straySigmas(index);
    }

    /**
     * The highest crossing, with a 95 % interval from the points' noise and the gaps between them.
     *
     * @param reach the factor by which to look beyond the measured band; a result should stay close to 1
     */
    public Crossing crossing(double reach) {
        double upperHz = highestHz * reach;
        boolean inductiveAbove = at(upperHz).getImaginary() >= 0;
        boolean endsInductive = inductiveAbove;
        while (upperHz > lowestHz / reach) {
            double lowerHz = Math.max(upperHz / SCAN_RATIO, lowestHz / reach);
            boolean inductive = at(lowerHz).getImaginary() >= 0;
            if (inductiveAbove && !inductive) {
                double hz = new BrentSolver(1e-10, 1e-9, 0)
                        .solve(200, frequency -> at(frequency).getImaginary(), lowerHz, upperHz);
                double deviationOhm = fit.deviationAt(hz, slopeAt(hz)) * Math.max(1, misfit() / CHANCE_MISFIT);
                return InductiveStretch.unlessLoop(
                        measured, new Crossing.Found(at(hz).getReal(), hz, Crossing.COVERAGE_95 * deviationOhm));
            }
            inductiveAbove = inductive;
            upperHz = lowerHz;
        }
        return endsInductive ? Crossing.Outside.BELOW : Crossing.Outside.ABOVE;
    }

    /** dR/dX along the curve. */
    public double slopeAt(double frequencyHz) {
        Complex step = at(frequencyHz * 1.001).subtract(at(frequencyHz / 1.001));
        return step.getReal() / step.getImaginary();
    }

    /** For planning the next point, given where the crossing now seems to be. */
    public Outlook outlook(double crossingHz) {
        return new Outlook(crossingHz);
    }

    /** What one more point would do to the interval of Rs, averaged over where the crossing may really lie. */
    public final class Outlook {
        private static final double STEEPEST = 10;
        private static final double WIDEST_DOUBT = 0.4;

        private final double slope;
        private final List<RealVector> crossings;

        private Outlook(double crossingHz) {
            slope = Math.max(-STEEPEST, Math.min(STEEPEST, slopeAt(crossingHz)));
            double ohmPerLogHz = Math.abs(at(crossingHz * 1.01).getImaginary()
                            - at(crossingHz / 1.01).getImaginary())
                    / 0.02;
            double spread =
                    Math.exp(Math.min(WIDEST_DOUBT, fit.doubt(crossingHz, 0, 1).getNorm() / ohmPerLogHz));
            crossings = List.of(fit.doubt(crossingHz * spread, 1, -slope), fit.doubt(crossingHz / spread, 1, -slope));
        }

        /** The interval that a lone point of unit noise would give, right on the crossing. */
        public double intervalPerNoise() {
            return Crossing.COVERAGE_95 * Math.hypot(1, slope);
        }

        /** The interval in ohms, as a function of the noise of a new point at this frequency. */
        public DoubleUnaryOperator withPointAt(double frequencyHz) {
            RealVector re = fit.doubt(frequencyHz, 1, 0);
            RealVector im = fit.doubt(frequencyHz, 0, 1);
            double reRe = re.dotProduct(re);
            double imIm = im.dotProduct(im);
            double reIm = re.dotProduct(im);
            List<double[]> shared = crossings.stream()
                    .map(doubt -> new double[] {doubt.dotProduct(doubt), doubt.dotProduct(re), doubt.dotProduct(im)})
                    .toList();
            return noiseOhm -> {
                double first = reRe + noiseOhm * noiseOhm;
                double second = imIm + noiseOhm * noiseOhm;
                double variance = 0;
                for (double[] with : shared) {
                    double learnt =
                            second * with[1] * with[1] - 2 * reIm * with[1] * with[2] + first * with[2] * with[2];
                    variance += with[0] - learnt / (first * second - reIm * reIm);
                }
                return Crossing.COVERAGE_95 * Math.sqrt(Math.max(0, variance) / shared.size());
            };
        }
    }
}
