package dev.ohmic.dsp.internal.capacity;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;

/** Finds the cells of another type or size among a batch. Learning from one would spoil the scale for all. */
final class Strangers {
    /** Times the usual distance to the nearest quarter of the batch. Aged cells of one type reach 5. */
    private static final double FAR = 6;
    /** As an rms of radians and of the modulus's logarithm. */
    private static final double LEAST = 0.2;

    private static final int COMPARED = 200;

    private Strangers() {}

    /** Their ids. The spectra are of one band. */
    static Set<String> among(List<Specimen> batch) {
        if (batch.size() < Learner.FEWEST_CELLS) {
            return Set.of();
        }
        List<double[]> places = batch.stream().map(View::polar).toList();
        int compared = Math.min(COMPARED, places.size());
        double[] distances = places.stream()
                .mapToDouble(place -> IntStream.range(0, compared)
                        .mapToDouble(other -> MathArrays.distance(place, places.get(other * places.size() / compared))
                                / Math.sqrt(place.length))
                        .sorted()
                        .toArray()[compared / 4])
                .toArray();
        double limit = Math.max(LEAST, FAR * StatUtils.percentile(distances, 50));
        return IntStream.range(0, distances.length)
                .filter(row -> distances[row] > limit)
                .mapToObj(row -> batch.get(row).cellId())
                .collect(Collectors.toSet());
    }
}
