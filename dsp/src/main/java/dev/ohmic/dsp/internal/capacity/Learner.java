package dev.ohmic.dsp.internal.capacity;

import dev.ohmic.dsp.internal.capacity.Regression.Prediction;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.stat.StatUtils;

/** Learns a model, tries it with whole cells left out, and gives it only if it earns its use. */
public final class Learner {
    public static final int FEWEST_CELLS = 8;
    public static final int MOST_SPECTRA = 1000;

    /** The share of the mean's error to come under. Few cells beat the mean itself by chance. */
    private static final double BETTER = 0.8;

    private static final int NAMED = 5;

    private final Band band;
    private final List<Specimen> known;
    private final double[] capacitiesAh;
    private final List<int[]> cells;
    private final List<String> warnings;

    private Learner(Band band, List<Specimen> known, List<String> warnings) {
        this.band = band;
        this.known = known;
        this.warnings = warnings;
        capacitiesAh = known.stream()
                .mapToDouble(each -> Objects.requireNonNull(each.capacityAh()))
                .toArray();
        cells = cells(known);
    }

    /** Learns from those with a capacity, over the band that suits them and the rest. */
    public static Learning learn(List<Specimen> specimens) {
        return learn(specimens, Band.commonTo(specimens));
    }

    public static Learning learn(List<Specimen> specimens, Band band) {
        if (band.frequenciesHz().size() < Band.FEWEST) {
            return refused(
                    "Too few of the spectra share a band to learn from. Measure each cell from 10 Hz to 1 kHz"
                            + " at least, with two frequencies or more in a decade.",
                    List.of());
        }
        List<Specimen> known = new ArrayList<>();
        List<String> narrow = new ArrayList<>();
        specimens.stream()
                .filter(each -> each.capacityAh() != null)
                .forEach(each -> each.within(band).ifPresentOrElse(known::add, () -> narrow.add(each.cellId())));
        List<String> warnings = new ArrayList<>();
        if (!narrow.isEmpty()) {
            warnings.add("Spectra that do not cover " + band.span() + " were not learnt from: " + some(narrow) + ".");
        }
        Set<String> strangers = Strangers.among(
                specimens.stream().flatMap(each -> each.within(band).stream()).toList());
        List<String> foreign =
                known.stream().map(Specimen::cellId).filter(strangers::contains).toList();
        if (known.removeIf(each -> strangers.contains(each.cellId()))) {
            warnings.add("Cells that look like another type or size were not learnt from: " + some(foreign) + ".");
        }
        long count = known.stream().map(Specimen::cellId).distinct().count();
        if (count < FEWEST_CELLS) {
            return refused(
                    "Learning takes " + FEWEST_CELLS + " cells with a spectrum and a measured capacity, and has "
                            + count + ". Measure the capacity of more.",
                    warnings);
        }
        if (known.size() > MOST_SPECTRA) {
            return refused(
                    "Learning takes at most 1,000 spectra with a capacity. Give the capacities of fewer.", warnings);
        }
        if (known.stream().map(Specimen::capacityAh).distinct().count() < 3
                || cells(known).size() < 3) {
            return refused(
                    "The known capacities have fewer than three different values. Give measured ones,"
                            + " not those on the label.",
                    warnings);
        }
        return new Learner(band, known, warnings).learn();
    }

    private Learning learn() {
        View polar = new View(known, View::polar);
        Regression regression = new Regression(List.of(polar, new View(known, View::arcs)), capacitiesAh);
        List<Prediction> leftOut = regression.leavingOut(cells);
        double factor = coverageFactor(leftOut);
        Validation validation = validation(leftOut, factor);
        List<String> odd = validation.trials().stream()
                .filter(trial ->
                        trial.errorAh() > Math.max(1.25 * trial.estimate().uncertaintyAh(), 3 * validation.errorAh()))
                .map(Validation.Trial::cellId)
                .toList();
        if (!odd.isEmpty()) {
            warnings.add("The measured capacity is far from what the other cells suggest for " + some(odd)
                    + ". Check the figure and the id.");
        }
        if (validation.errorAh() >= BETTER * validation.meanAloneErrorAh()) {
            return new Learning(
                    null,
                    validation,
                    "The spectra tell capacity hardly better than the lot's mean does."
                            + " Measure more capacities, and test every cell at the same charge and temperature.",
                    warnings);
        }
        if (validation.errorAh() >= validation.resistanceAloneErrorAh()) {
            return new Learning(
                    null,
                    validation,
                    "The spectra tell capacity no better than " + validation.resistance()
                            + " alone does. Measure more capacities, or grade by resistance.",
                    warnings);
        }
        double widestAh = quantile() * Math.sqrt(StatUtils.variance(capacitiesAh));
        return new Learning(
                new CapacityModel(
                        band,
                        known,
                        regression,
                        new Familiarity(known, polar, cells),
                        factor,
                        validation.errorAh(),
                        widestAh),
                validation,
                "",
                warnings);
    }

    /** Student's factor, widened until it also holds the cells that were left out. */
    private double coverageFactor(List<Prediction> leftOut) {
        double[] scores = IntStream.range(0, known.size())
                .mapToDouble(row -> Math.abs(leftOut.get(row).mean() - capacitiesAh[row])
                        / leftOut.get(row).deviation())
                .sorted()
                .toArray();
        double rms = Math.sqrt(StatUtils.sumSq(scores) / scores.length);
        return Math.max(quantile() * Math.max(1, rms), scores[(int) (0.95 * (scores.length - 1))]);
    }

    private double quantile() {
        return new TDistribution(cells.size() - 1).inverseCumulativeProbability(0.975);
    }

    private Validation validation(List<Prediction> leftOut, double factor) {
        boolean rs = known.stream().allMatch(each -> each.rsOhm() != null);
        View resistance = new View(known, each -> new double[] {
            rs
                    ? Objects.requireNonNull(each.rsOhm())
                    : View.top(each.spectrum()).reOhm()
        });
        List<Prediction> byResistance = new Regression(List.of(resistance), capacitiesAh).leavingOut(cells);
        double[] othersAh = new double[known.size()];
        double totalAh = DoubleStream.of(capacitiesAh).sum();
        for (int[] rows : cells) {
            double restAh = totalAh
                    - IntStream.of(rows).mapToDouble(row -> capacitiesAh[row]).sum();
            IntStream.of(rows).forEach(row -> othersAh[row] = restAh / (known.size() - rows.length));
        }
        return new Validation(
                (int) known.stream().map(Specimen::cellId).distinct().count(),
                errorAh(row -> leftOut.get(row).mean()),
                errorAh(row -> othersAh[row]),
                errorAh(row -> byResistance.get(row).mean()),
                rs ? "Rs" : "R at " + Band.hertz(band.highestHz()),
                IntStream.range(0, known.size())
                        .mapToObj(row -> new Validation.Trial(
                                known.get(row).cellId(),
                                capacitiesAh[row],
                                new Estimate.Given(
                                        leftOut.get(row).mean(),
                                        factor * leftOut.get(row).deviation())))
                        .toList());
    }

    private double errorAh(IntToDoubleFunction estimateAh) {
        return IntStream.range(0, known.size())
                .mapToDouble(row -> Math.abs(estimateAh.applyAsDouble(row) - capacitiesAh[row]))
                .average()
                .orElseThrow();
    }

    /**
     * Each cell's rows, since none must vouch for itself. Its files may go by several ids, but its one capacity gives it
     * away. A cell that was measured at several ages goes by its id.
     */
    private static List<int[]> cells(List<Specimen> known) {
        Map<Object, List<Integer>> rows = new LinkedHashMap<>();
        for (int row = 0; row < known.size(); row++) {
            Specimen one = known.get(row);
            Double capacityAh = Objects.requireNonNull(one.capacityAh());
            boolean aged = known.stream()
                    .anyMatch(other -> other.cellId().equals(one.cellId()) && !capacityAh.equals(other.capacityAh()));
            rows.computeIfAbsent(aged ? one.cellId() : capacityAh, key -> new ArrayList<>())
                    .add(row);
        }
        return rows.values().stream()
                .map(own -> own.stream().mapToInt(row -> row).toArray())
                .toList();
    }

    private static Learning refused(String why, List<String> warnings) {
        return new Learning(null, null, why, warnings);
    }

    private static String some(List<String> ids) {
        List<String> distinct = ids.stream().distinct().toList();
        return distinct.stream().limit(NAMED).collect(Collectors.joining(", "))
                + (distinct.size() > NAMED ? " and " + (distinct.size() - NAMED) + " more" : "");
    }
}
