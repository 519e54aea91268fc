package dev.ohmic.dsp.internal.capacity;

import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Estimates capacity from a spectrum. It follows wholly from its band and its known spectra. Safe on any thread. */
public final class CapacityModel {
    private final Band band;
    private final List<Specimen> known;
    private final Regression regression;
    private final Familiarity familiarity;
    private final double coverageFactor;
    private final double narrowestAh;
    private final double widestAh;

    /**
     * @param narrowestAh the least uncertainty, since a cell whose spectrum matches another's is still another cell
     * @param widestAh the uncertainty past which an estimate says no more than the lot's spread does
     */
    CapacityModel(
            Band band,
            List<Specimen> known,
            Regression regression,
            Familiarity familiarity,
            double coverageFactor,
            double narrowestAh,
            double widestAh) {
        this.band = band;
        this.known = List.copyOf(known);
        this.regression = regression;
        this.familiarity = familiarity;
        this.coverageFactor = coverageFactor;
        this.narrowestAh = narrowestAh;
        this.widestAh = widestAh;
    }

    public Band band() {
        return band;
    }

    /** With their spectra at the band's frequencies. */
    public List<Specimen> known() {
        return known;
    }

    /** By its id and its capacity, since the next crate may be numbered alike. Such a cell is no check of the model. */
    public boolean learntFrom(Specimen cell) {
        return known.stream()
                .anyMatch(each ->
                        each.cellId().equals(cell.cellId()) && Objects.equals(each.capacityAh(), cell.capacityAh()));
    }

    /** For one cell's spectra, one or more. Their errors go together, so the mean is no surer than each of them. */
    public Estimate estimate(List<Specimen> cell) {
        List<Estimate> each = cell.stream().map(this::estimate).toList();
        List<Estimate.Given> given = each.stream()
                .filter(Estimate.Given.class::isInstance)
                .map(Estimate.Given.class::cast)
                .toList();
        if (given.isEmpty()) {
            return each.get(0);
        }
        double meanAh =
                given.stream().mapToDouble(Estimate.Given::capacityAh).average().orElseThrow();
        if (given.stream().anyMatch(one -> Math.abs(one.capacityAh() - meanAh) > 2 * one.uncertaintyAh())) {
            return new Estimate.Withheld("Its spectra disagree. Check that they are one cell's, at one age.");
        }
        return new Estimate.Given(
                meanAh,
                given.stream()
                        .mapToDouble(Estimate.Given::uncertaintyAh)
                        .average()
                        .orElseThrow());
    }

    private Estimate estimate(Specimen specimen) {
        Optional<Specimen> sampled = specimen.within(band);
        if (sampled.isEmpty()) {
            return new Estimate.Withheld("Its spectrum does not cover " + band.span() + ". Measure it over that band.");
        }
        Optional<String> objection = familiarity.objection(sampled.get());
        if (objection.isPresent()) {
            return new Estimate.Withheld(objection.get());
        }
        Regression.Prediction prediction = regression.predict(sampled.get());
        double uncertaintyAh = Math.max(narrowestAh, coverageFactor * prediction.deviation());
        return uncertaintyAh > widestAh || prediction.mean() <= 0
                ? new Estimate.Withheld(
                        "Too few cells like it were learnt from to say anything of use. Measure its capacity.")
                : new Estimate.Given(prediction.mean(), uncertaintyAh);
    }
}
