package dev.ohmic.dsp.internal.capacity;

import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.dsp.Spectrum;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;

/** One way to tell how far apart two spectra are: by some features, each scaled to its spread among the known ones. */
final class View {
    private final Function<Specimen, double[]> features;
    private final double[] scale;
    private final double[][] known;

    View(List<Specimen> specimens, Function<Specimen, double[]> features) {
        this.features = features;
        double[][] raw = specimens.stream().map(features).toArray(double[][]::new);
        int width = raw[0].length;
        scale = IntStream.range(0, width)
                .mapToDouble(column -> spread(
                        Arrays.stream(raw).mapToDouble(row -> row[column]).toArray()))
                .map(spread -> spread * Math.sqrt(width))
                .toArray();
        known = Arrays.stream(raw).map(row -> MathArrays.ebeDivide(row, scale)).toArray(double[][]::new);
    }

    /** Never zero, which a feature that is the same in every cell would have. */
    private static double spread(double[] values) {
        double mean = StatUtils.mean(values);
        double squares =
                DoubleStream.of(values).map(value -> Math.pow(value - mean, 2)).sum();
        return Math.max(Math.sqrt(squares / values.length), 1e-9 * Math.abs(mean) + 1e-15);
    }

    /** The whole impedance, in proportion. */
    static double[] polar(Specimen specimen) {
        return specimen.spectrum().points().stream()
                .flatMapToDouble(point -> DoubleStream.of(
                        Math.log(point.modulusOhm()), point.ohm().getArgument()))
                .toArray();
    }

    /** The arcs alone, which tabs, welds and the place of the probes do not move. */
    static double[] arcs(Specimen specimen) {
        List<ImpedancePoint> points = specimen.spectrum().points();
        double topOhm = top(specimen.spectrum()).reOhm();
        return DoubleStream.concat(
                        points.stream().limit(points.size() - 1).mapToDouble(point -> point.reOhm() - topOhm),
                        points.stream().mapToDouble(ImpedancePoint::imOhm))
                .toArray();
    }

    static ImpedancePoint top(Spectrum spectrum) {
        return spectrum.points().get(spectrum.points().size() - 1);
    }

    double[] distancesFrom(Specimen specimen) {
        return distancesFrom(MathArrays.ebeDivide(features.apply(specimen), scale));
    }

    double[] distancesFrom(int index) {
        return distancesFrom(known[index]);
    }

    private double[] distancesFrom(double[] place) {
        return Arrays.stream(known)
                .mapToDouble(row -> MathArrays.distance(row, place))
                .toArray();
    }
}
