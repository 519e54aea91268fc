package dev.ohmic.dsp.internal.capacity;

import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.dsp.Spectrum;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The frequencies at which spectra are compared, in ascending order. */
public record Band(List<Double> frequenciesHz) {
    /** Three a decade. Lower takes too long to measure, and higher is mostly the leads. */
    public static final Band WIDEST = new Band(IntStream.rangeClosed(0, 9)
            .mapToObj(step -> Math.pow(10, step / 3.0))
            .toList());

    static final int FEWEST = 5;
    private static final double WIDEST_GAP = 3.4;
    private static final double EDGE = 0.01;

    public Band {
        frequenciesHz = List.copyOf(frequenciesHz);
    }

    /** What nine in ten of the usable spectra cover, so that one short sweep does not narrow it for all. */
    public static Band commonTo(List<Specimen> specimens) {
        List<List<Double>> covered = specimens.stream()
                .map(specimen -> WIDEST.sampled(specimen.spectrum()).stream()
                        .map(ImpedancePoint::frequencyHz)
                        .toList())
                .filter(each -> each.size() >= FEWEST)
                .toList();
        return new Band(WIDEST.frequenciesHz.stream()
                .filter(hertz ->
                        covered.stream().filter(each -> each.contains(hertz)).count() > 0.9 * covered.size())
                .toList());
    }

    /** The spectrum at these frequencies alone, if it covers them all. */
    public Optional<Spectrum> of(Spectrum spectrum) {
        List<ImpedancePoint> points = sampled(spectrum);
        return points.size() == frequenciesHz.size() ? Optional.of(new Spectrum(points)) : Optional.empty();
    }

    /** Such as "10 Hz to 1000 Hz". */
    public String span() {
        return hertz(frequenciesHz.get(0)) + " to " + hertz(highestHz());
    }

    static String hertz(double hertz) {
        return Math.round(hertz) + " Hz";
    }

    double highestHz() {
        return frequenciesHz.get(frequenciesHz.size() - 1);
    }

    private List<ImpedancePoint> sampled(Spectrum spectrum) {
        Spectrum merged = spectrum.merged();
        return frequenciesHz.stream()
                .flatMap(hertz -> at(merged, hertz).stream())
                .filter(point -> point.reOhm() > 0)
                .toList();
    }

    private static Optional<ImpedancePoint> at(Spectrum spectrum, double hertz) {
        double below = 0;
        double above = Double.POSITIVE_INFINITY;
        for (ImpedancePoint point : spectrum.points()) {
            below = point.frequencyHz() <= hertz ? point.frequencyHz() : below;
            above = point.frequencyHz() >= hertz ? Math.min(above, point.frequencyHz()) : above;
        }
        double nearest = hertz / below < above / hertz ? below : above;
        boolean between = above / below <= WIDEST_GAP;
        return between || Math.abs(nearest / hertz - 1) <= EDGE
                ? spectrum.at(between ? hertz : nearest)
                        .map(ohm -> new ImpedancePoint(hertz, ohm.getReal(), ohm.getImaginary()))
                : Optional.empty();
    }
}
