package dev.ohmic.instrument.sim;

import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.dsp.Spectrum;
import dev.ohmic.dsp.internal.NonNegativeFit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** Turns a measured spectrum into a passive, causal network that the simulator can step in time. */
public final class NetworkFit {
    private static final int FEWEST_POINTS = 5;
    private static final int MOST_POINTS = 200;
    private static final double GRID_STEP = Math.log(10) / 5;

    /** A resistor with a capacitor beside it, or with an inductor beside it. */
    private record Element(double logTauS, boolean inductive) {
        Complex at(double frequencyHz) {
            Complex capacitive = new Complex(1, 2 * Math.PI * frequencyHz * Math.exp(logTauS)).reciprocal();
            return inductive ? Complex.ONE.subtract(capacitive) : capacitive;
        }
    }

    private NetworkFit() {}

    /**
     * Fits a resistor, an inductor, and as many RC and RL elements as help, none of them negative.
     *
     * @throws IllegalArgumentException with a message for the user, when no such network resembles the spectrum
     */
    public static CellModel of(Spectrum spectrum, double voltageV) {
        List<ImpedancePoint> all = spectrum.points();
        int stride = (all.size() + MOST_POINTS - 1) / MOST_POINTS;
        List<ImpedancePoint> points = IntStream.range(0, all.size())
                .filter(index -> index % stride == 0 && all.get(index).modulusOhm() > 0)
                .mapToObj(all::get)
                .toList();
        if (points.size() < FEWEST_POINTS) {
            throw new IllegalArgumentException(
                    "The simulator needs a spectrum of at least " + FEWEST_POINTS + " points; choose another file.");
        }
        double shortest = -Math.log(2
                * Math.PI
                * Math.min(1e7, 5 * points.get(points.size() - 1).frequencyHz()));
        double longest = -Math.log(2 * Math.PI * Math.max(1e-5, points.get(0).frequencyHz() / 10));
        List<Element> grid = new ArrayList<>();
        for (double logTauS = shortest; logTauS < longest; logTauS += GRID_STEP) {
            grid.add(new Element(logTauS, false));
            // Eddy currents show above some hundreds of hertz. Lower down, such an element would only fit noise.
            if (logTauS < Math.log(3e-4)) {
                grid.add(new Element(logTauS, true));
            }
        }
        double[] values = solve(points, grid);
        for (double step : new double[] {GRID_STEP / 3, GRID_STEP / 9}) {
            grid = around(grid, values, step);
            values = solve(points, grid);
        }
        CellModel model = network(voltageV, grid, values);
        // A cell often drifts during the hours that its lowest frequencies take, and the bench never goes there.
        double judgedFromHz = Math.min(1, points.get(points.size() / 2).frequencyHz());
        double misfit = Math.sqrt(points.stream()
                .filter(point -> point.frequencyHz() >= judgedFromHz)
                .mapToDouble(point -> Math.pow(
                        model.impedanceOhm(point.frequencyHz())
                                        .subtract(point.ohm())
                                        .norm()
                                / point.modulusOhm(),
                        2))
                .average()
                .orElseThrow());
        if (!(misfit < 0.1)) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "No passive network comes closer than %.0f %% to this"
                            + " spectrum; check the sign of its imaginary part, or choose another file.",
                    100 * misfit));
        }
        return model;
    }

    /** A finer grid about the elements in use, so that an arc between two grid points is matched. */
    private static List<Element> around(List<Element> grid, double[] values, double step) {
        return IntStream.range(0, grid.size())
                .filter(index -> values[index] > 0)
                .mapToObj(grid::get)
                .flatMap(element -> IntStream.rangeClosed(-2, 2)
                        .mapToObj(offset -> new Element(
                                step * (double) (Math.round(element.logTauS() / step) + offset), element.inductive())))
                .distinct()
                .toList();
    }

    /** The resistance of each element, then the series resistance and inductance. */
    private static double[] solve(List<ImpedancePoint> points, List<Element> grid) {
        double[][] columns = new double[grid.size() + 2][2 * points.size()];
        double[] measured = new double[2 * points.size()];
        for (int index = 0; index < points.size(); index++) {
            ImpedancePoint point = points.get(index);
            // The crossing is what will be measured, so points near the real axis, in the bench's band, count most.
            boolean inBand = point.frequencyHz() >= 5 && point.frequencyHz() <= 12_000;
            double nearAxis = Math.exp(-Math.pow(point.imOhm() / point.modulusOhm() / 0.05, 2));
            double weight = (inBand ? 3 + 9 * nearAxis : 1) / point.modulusOhm();
            for (int element = 0; element < grid.size(); element++) {
                Complex ohm = grid.get(element).at(point.frequencyHz());
                columns[element][2 * index] = weight * ohm.getReal();
                columns[element][2 * index + 1] = weight * ohm.getImaginary();
            }
            columns[grid.size()][2 * index] = weight;
            columns[grid.size() + 1][2 * index + 1] = weight * 2 * Math.PI * point.frequencyHz();
            measured[2 * index] = weight * point.reOhm();
            measured[2 * index + 1] = weight * point.imOhm();
        }
        return NonNegativeFit.solve(columns, measured);
    }

    private static CellModel network(double voltageV, List<Element> grid, double[] values) {
        double seriesOhm = values[grid.size()];
        List<CellModel.Branch> branches = new ArrayList<>();
        for (int index = 0; index < grid.size(); index++) {
            if (values[index] > 0) {
                Element element = grid.get(index);
                seriesOhm += element.inductive() ? values[index] : 0;
                branches.add(new CellModel.Branch(
                        element.inductive() ? -values[index] : values[index], Math.exp(element.logTauS())));
            }
        }
        return new CellModel(voltageV, seriesOhm, values[grid.size() + 1], branches);
    }
}
