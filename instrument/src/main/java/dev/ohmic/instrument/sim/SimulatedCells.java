package dev.ohmic.instrument.sim;

import dev.ohmic.instrument.sim.CellModel.Branch;
import java.util.List;

/** The cells that come with the simulator. Their values are typical of their kind, and are not those of any product. */
public final class SimulatedCells {
    private static final List<SimulatedCell> ALL = List.of(
            SimulatedCell.of("18650", cell(3.68, 33e-3, 560e-9, 4e-3, 0.25e-3, 7e-3, 3e-3)),
            SimulatedCell.of("21700", cell(3.70, 22e-3, 420e-9, 2.2e-3, 0.3e-3, 3.2e-3, 2.5e-3)),
            SimulatedCell.of("module-4s", cell(14.8, 7.6e-3, 420e-9, 1.1e-3, 0.7e-3, 2.4e-3, 6e-3)),
            SimulatedCell.of("prismatic", cell(3.29, 0.66e-3, 70e-9, 0.08e-3, 0.8e-3, 0.22e-3, 7e-3)),
            SimulatedCell.of("small-pouch", cell(3.85, 0.31, 260e-9, 35e-3, 0.12e-3, 0.11, 2e-3)),
            new Crate());

    private SimulatedCells() {}

    public static List<String> names() {
        return ALL.stream().map(SimulatedCell::name).toList();
    }

    public static SimulatedCell named(String name) {
        return ALL.stream()
                .filter(cell -> cell.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("There is no simulated cell '" + name
                        + "'; choose one of " + String.join(", ", names()) + "."));
    }

    /** What a capacity tester would find for that cell of the crate. No frame of the protocol carries it. */
    public static double crateCapacityAh(String cellId) {
        return Crate.draw(cellId).capacityAh();
    }

    /** An electrolyte, leads, a surface film, charge transfer, and three slow branches that stand for diffusion. */
    static CellModel cell(
            double voltageV,
            double ohm,
            double henry,
            double filmOhm,
            double filmS,
            double transferOhm,
            double transferS) {
        return new CellModel(
                voltageV,
                ohm,
                henry,
                List.of(
                        new Branch(filmOhm, filmS),
                        new Branch(transferOhm, transferS),
                        new Branch(0.15 * transferOhm, 0.05),
                        new Branch(0.3 * transferOhm, 0.6),
                        new Branch(1.2 * transferOhm, 12)));
    }
}
