package dev.ohmic.dsp.internal.circuit;

import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.dsp.Spectrum;
import dev.ohmic.dsp.internal.circuit.Part.Element;
import dev.ohmic.dsp.internal.circuit.Problem.Trial;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A circuit fitted to a spectrum.
 *
 * @param values in the order written
 * @param points in ascending order of frequency
 * @param rmsResidual the root mean square of the distance from fit to datum, as a share of the datum's modulus
 * @param independentResiduals how many the residuals are worth: fewer than there are when neighbours are alike
 * @param arcsInOrder the arcs' numbers rise from the fastest to the slowest, as those of like arcs always do
 */
public record CircuitFit(
        Circuit circuit,
        List<Value> values,
        List<Point> points,
        double rmsResidual,
        double independentResiduals,
        boolean arcsInOrder) {
    /** A longer spectrum is thinned for the search, and only the last descent sees all of it. */
    private static final int MOST_SEARCHED = 100;
    /** Choosing a circuit takes dozens of fits, and these see no more. */
    private static final int MOST_COMPARED = 1000;

    /**
     * A value under impedance.py's name for it.
     *
     * @param uncertainty 95 %, if the circuit is the right one
     */
    public record Value(String name, String unit, double value, double uncertainty) {
        /** Beyond this the uncertainty itself, which takes the fit for linear, is only a hint. */
        public boolean identified() {
            return uncertainty < value / 2;
        }
    }

    /** The residuals are the datum less the fit, as shares of the datum's modulus. */
    public record Point(ImpedancePoint measured, ImpedancePoint fitted, double reResidual, double imResidual) {}

    /** Throws an {@link IllegalArgumentException} if the spectrum is too short for the circuit. */
    public static CircuitFit of(Spectrum spectrum, Circuit circuit) {
        return of(spectrum, circuit, false);
    }

    static CircuitFit of(Spectrum spectrum, Circuit circuit, boolean brief) {
        List<ImpedancePoint> points = thinned(spectrum.merged().points(), brief ? MOST_COMPARED : Integer.MAX_VALUE);
        int n = points.size();
        if (n < leastPoints(circuit)) {
            throw new IllegalArgumentException("The circuit " + circuit + " needs " + leastPoints(circuit)
                    + " frequencies, and the spectrum has " + n + ". Measure more, or fit a smaller circuit.");
        }
        if (points.stream().anyMatch(point -> point.modulusOhm() == 0)) {
            throw new IllegalArgumentException("The spectrum has a point of zero ohms. Take it out.");
        }
        List<Trial> ends = Search.of(new Problem(circuit, thinned(points, MOST_SEARCHED)), brief);
        Problem problem = new Problem(circuit, points);
        Trial best = problem.descend(ends.get(0).x(), 200, 1e-9);
        double[] x = Numbering.fastestFirst(circuit, best.x());
        double[][] linearised = problem.linearised(x);
        Spread spread = new Spread(linearised);
        // Another valley that the data cannot rule out, at 95 %, is part of the uncertainty.
        List<double[]> rivals = ends.stream()
                .filter(end -> end.squares() <= ends.get(0).squares() * (1 + 3.84 / spread.independent()))
                .map(end -> Numbering.fastestFirst(circuit, end.x()))
                .toList();
        double[] residuals = linearised[x.length];
        return new CircuitFit(
                circuit,
                values(problem, x, spread, rivals),
                IntStream.range(0, n)
                        .mapToObj(i -> point(points.get(i), residuals[i], residuals[n + i]))
                        .toList(),
                Math.sqrt(best.squares() / n),
                spread.independent(),
                Numbering.arcsInOrder(circuit, x));
    }

    /** The resistance in series with everything else, if the circuit has just one. */
    public Optional<Value> seriesResistance() {
        List<String> names = circuit.whole.parts().stream()
                .filter(part -> part instanceof Element element && element.kind() == Kind.R)
                .map(Part::text)
                .toList();
        return values.stream()
                .filter(value -> names.equals(List.of(value.name())))
                .findFirst();
    }

    /** Each frequency gives two numbers, and some must be left over to judge the fit by. */
    static int leastPoints(Circuit circuit) {
        return Math.max(3, circuit.size());
    }

    private static List<ImpedancePoint> thinned(List<ImpedancePoint> points, int most) {
        return points.size() <= most
                ? points
                : IntStream.range(0, most)
                        .mapToObj(index -> points.get((int) (index * (points.size() - 1L) / (most - 1))))
                        .toList();
    }

    private static Point point(ImpedancePoint datum, double re, double im) {
        double ohm = datum.modulusOhm();
        return new Point(
                datum,
                new ImpedancePoint(datum.frequencyHz(), datum.reOhm() - re * ohm, datum.imOhm() - im * ohm),
                re,
                im);
    }

    private static List<Value> values(Problem problem, double[] x, Spread spread, List<double[]> rivals) {
        List<Value> values = new ArrayList<>();
        for (Element element : problem.circuit.elements) {
            Kind kind = element.kind();
            for (int index = 0; index < kind.size; index++) {
                double value = kind.values(x, element.from(), problem.middleOmega)[index];
                double[] gradient = new double[x.length];
                for (int at = element.from(); at < element.to(); at++) {
                    double[] moved = x.clone();
                    moved[at] += 1e-7;
                    gradient[at] = (kind.values(moved, element.from(), problem.middleOmega)[index] / value - 1) / 1e-7;
                }
                double uncertainty = value * spread.uncertainty(gradient);
                for (double[] rival : rivals) {
                    double other = kind.values(rival, element.from(), problem.middleOmega)[index];
                    uncertainty = Math.max(uncertainty, Math.abs(other - value));
                }
                if (!(value > 0 && Double.isFinite(uncertainty))) {
                    throw new IllegalArgumentException(
                            "The spectrum gives " + element.text() + " no value at all. Fit a circuit without it.");
                }
                values.add(new Value(
                        element.text() + (kind.size == 1 ? "" : "_" + index),
                        kind.units().get(index),
                        value,
                        uncertainty));
            }
        }
        return List.copyOf(values);
    }
}
