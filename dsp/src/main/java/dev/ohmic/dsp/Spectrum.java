package dev.ohmic.dsp;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.hipparchus.complex.Complex;

/** Impedance against frequency, always in ascending order of frequency. It may be empty. */
public record Spectrum(List<ImpedancePoint> points) {
    public static final Spectrum EMPTY = new Spectrum(List.of());

    /** Frequencies closer than this, relatively, are one frequency. */
    private static final double SAME_FREQUENCY = 1e-6;

    public Spectrum {
        points = points.stream()
                .sorted(Comparator.comparingDouble(ImpedancePoint::frequencyHz))
                .toList();
    }

    /** The impedance at a frequency within the band, along the curve; nothing outside the band. */
    public Optional<Complex> at(double frequencyHz) {
        List<ImpedancePoint> distinct = merged().points();
        for (int index = 0; index < distinct.size(); index++) {
            double pointHz = distinct.get(index).frequencyHz();
            if (Math.abs(pointHz / frequencyHz - 1) < SAME_FREQUENCY) {
                return Optional.of(distinct.get(index).ohm());
            }
            if (pointHz > frequencyHz) {
                return index == 0
                        ? Optional.empty()
                        : Optional.of(SpectrumInterpolation.at(distinct, index - 1, Math.log(frequencyHz)));
            }
        }
        return Optional.empty();
    }

    /** The real part at 1 kHz, which a plain battery meter shows. It is not Rs. */
    public Optional<Double> r1kHzOhm() {
        return at(1000).map(Complex::getReal);
    }

    /** How many times the curve passes from capacitive to inductive. */
    public int passages() {
        return ReactanceCrossings.all(merged().points()).length;
    }

    /** This spectrum with the points at each frequency averaged into one, by their noise where it is known. */
    public Spectrum merged() {
        List<ImpedancePoint> merged = new ArrayList<>();
        int first = 0;
        for (int end = 1; end <= points.size(); end++) {
            if (end == points.size()
                    || points.get(end).frequencyHz() / points.get(first).frequencyHz() - 1 > SAME_FREQUENCY) {
                merged.add(end == first + 1 ? points.get(first) : mean(points.subList(first, end)));
                first = end;
            }
        }
        return merged.size() == points.size() ? this : new Spectrum(merged);
    }

    private static ImpedancePoint mean(List<ImpedancePoint> same) {
        boolean weighted = same.stream().allMatch(point -> point.noiseOhm() != null && point.noiseOhm() > 0);
        Complex sum = Complex.ZERO;
        double total = 0;
        for (ImpedancePoint point : same) {
            double weight = weighted ? Math.pow(Objects.requireNonNull(point.noiseOhm()), -2) : 1;
            sum = sum.add(point.ohm().multiply(weight));
            total += weight;
        }
        return new ImpedancePoint(
                same.get(0).frequencyHz(),
                sum.getReal() / total,
                sum.getImaginary() / total,
                weighted ? 1 / Math.sqrt(total) : null);
    }
}
