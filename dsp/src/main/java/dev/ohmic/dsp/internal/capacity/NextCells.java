package dev.ohmic.dsp.internal.capacity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Chooses the cells whose capacity would teach most: each is the furthest from all that are known or chosen. */
public final class NextCells {
    private NextCells() {}

    /** The ids of up to so many cells with no capacity, best first. It needs no known cell to start from. */
    public static List<String> among(List<Specimen> specimens, int count) {
        Band band = Band.commonTo(specimens);
        List<Specimen> all = new ArrayList<>();
        specimens.forEach(each -> each.within(band).ifPresent(all::add));
        if (band.frequenciesHz().size() < Band.FEWEST) {
            return List.of();
        }
        Set<String> strangers = Strangers.among(all);
        all.removeIf(each -> strangers.contains(each.cellId()));
        if (all.isEmpty()) {
            return List.of();
        }
        View view = new View(all, View::polar);
        double[] gaps = new double[all.size()];
        Arrays.fill(gaps, Double.POSITIVE_INFINITY);
        IntStream.range(0, all.size())
                .filter(row -> all.get(row).capacityAh() != null)
                .limit(Learner.MOST_SPECTRA)
                .forEach(row -> narrow(gaps, view.distancesFrom(row)));
        List<String> chosen = new ArrayList<>();
        while (chosen.size() < count) {
            String id = IntStream.range(0, all.size())
                    .filter(row -> all.get(row).capacityAh() == null
                            && !chosen.contains(all.get(row).cellId()))
                    .boxed()
                    .max(Comparator.<Integer>comparingDouble(row -> gaps[row])
                            .thenComparingDouble(row ->
                                    all.get(row).spectrum().points().get(0).reOhm()))
                    .map(row -> all.get(row).cellId())
                    .orElse(null);
            if (id == null) {
                break;
            }
            chosen.add(id);
            IntStream.range(0, all.size())
                    .filter(row -> all.get(row).cellId().equals(id))
                    .forEach(row -> narrow(gaps, view.distancesFrom(row)));
        }
        return List.copyOf(chosen);
    }

    private static void narrow(double[] gaps, double[] distances) {
        Arrays.setAll(gaps, row -> Math.min(gaps[row], distances[row]));
    }
}
