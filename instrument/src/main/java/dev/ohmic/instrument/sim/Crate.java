package dev.ohmic.instrument.sim;

import java.nio.charset.StandardCharsets;
import java.util.SplittableRandom;
import java.util.UUID;
import org.hipparchus.complex.Complex;

/**
 * Used 21700 cells: most lightly worn, with a tail of tired ones. They lose capacity in three ways: by wear, which
 * raises Rs and the arcs; by a fade that only the slower arc shows; and by a scatter that nothing shows.
 */
record Crate() implements SimulatedCell {
    private static final double NOMINAL_AH = 5;
    private static final double INDUCTANCE_H = 420e-9;
    /** The share of cells with each oddity: a thick film that costs no capacity, and a loss that leaves no trace. */
    private static final double ODD = 0.02;

    record Used(CellModel model, double capacityAh) {}

    @Override
    public String name() {
        return "crate";
    }

    @Override
    public CellModel withId(String cellId) {
        return draw(cellId).model();
    }

    static Used draw(String cellId) {
        UUID digest = UUID.nameUUIDFromBytes(cellId.getBytes(StandardCharsets.UTF_8));
        SplittableRandom random = new SplittableRandom(digest.getMostSignificantBits());
        double wear = Math.min(3, 0.36 * random.nextExponential());
        double ohm = 22e-3 * (1 + 0.008 * random.nextGaussian()) * (1 + 0.16 * wear);
        double voltageV = random.nextDouble(3.45, 3.85);
        double fade = random.nextDouble(0.19);
        double scatter = 0.018 * random.nextGaussian();
        double oddity = random.nextDouble();

        double filmOhm = 2.2e-3 * (1 + 0.3 * wear);
        double transferOhm = 3.2e-3 * (1 + 0.8 * wear);
        double film = oddity < ODD ? 3 : 1;
        double transfer = 1 + 4 * fade;
        CellModel worn = SimulatedCells.cell(voltageV, ohm, INDUCTANCE_H, filmOhm, 0.3e-3, transferOhm, 2.5e-3);
        // Each arc keeps its capacitance as it grows.
        CellModel faded = SimulatedCells.cell(
                voltageV, ohm, INDUCTANCE_H, film * filmOhm, film * 0.3e-3, transfer * transferOhm, transfer * 2.5e-3);
        double lost = 0.21 * wear + fade + scatter + (oddity > 1 - ODD ? 0.12 : 0);
        return new Used(crossingLike(worn, faded), NOMINAL_AH * Math.exp(-lost));
    }

    /** Trims the series parts so that Rs and the crossing tell of the wear alone. */
    private static CellModel crossingLike(CellModel worn, CellModel faded) {
        double hertz = worn.crossingHz().orElseThrow();
        Complex gapOhm = worn.impedanceOhm(hertz).subtract(faded.impedanceOhm(hertz));
        return new CellModel(
                faded.voltageV(),
                faded.seriesOhm() + gapOhm.getReal(),
                faded.inductanceH() + gapOhm.getImaginary() / (2 * Math.PI * hertz),
                faded.branches());
    }
}
