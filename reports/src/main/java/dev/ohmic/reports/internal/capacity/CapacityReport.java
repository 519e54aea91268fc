package dev.ohmic.reports.internal.capacity;

import dev.ohmic.dsp.internal.capacity.CapacityModel;
import dev.ohmic.dsp.internal.capacity.Estimate;
import dev.ohmic.dsp.internal.capacity.Learner;
import dev.ohmic.dsp.internal.capacity.Learning;
import dev.ohmic.dsp.internal.capacity.NextCells;
import dev.ohmic.dsp.internal.capacity.Specimen;
import dev.ohmic.formats.FormatException;
import dev.ohmic.reports.internal.lots.LotCapacity;
import dev.ohmic.reports.internal.lots.LotWording;
import dev.ohmic.station.grading.Lot;
import dev.ohmic.station.store.Store;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The capacities of a batch of cells, measured or estimated, and how good the estimates are.
 *
 * @param next the cells whose capacity to measure next, best first
 * @param simulated whether any spectrum behind it is
 */
public record CapacityReport(Learning learning, List<Cell> cells, List<String> next, boolean simulated) {
    public static final int MOST_SUGGESTED = 100;

    private static final int USUALLY_SUGGESTED = 3;

    /** It has a measured capacity or an estimate, never both. */
    public record Cell(
            String id,
            @Nullable Double measuredAh,
            @Nullable Estimate estimate) {}

    /**
     * Learns from the batch's measured cells, or else uses a saved model unless they belie it.
     *
     * @param suggestions by default as many as learning lacks, or a few
     */
    public static CapacityReport of(
            List<Specimen> batch, boolean simulated, @Nullable SavedModel saved, @Nullable Integer suggestions) {
        if (saved != null && saved.simulated() && !simulated) {
            throw new FormatException(
                    "The model was learnt from simulated cells, and these are real. Learn one from real cells.");
        }
        Learning learning = saved == null ? Learner.learn(batch) : checked(saved.learn(), batch);
        List<Cell> cells = new ArrayList<>();
        byCell(batch).forEach((id, spectra) -> {
            Double measuredAh = spectra.get(0).capacityAh();
            cells.add(new Cell(id, measuredAh, measuredAh == null ? learning.estimate(spectra) : null));
        });
        long lacking = saved != null
                ? 0
                : Learner.FEWEST_CELLS
                        - cells.stream()
                                .filter(cell -> cell.measuredAh() != null)
                                .count();
        int count = suggestions != null ? suggestions : (int) Math.max(USUALLY_SUGGESTED, lacking);
        return new CapacityReport(learning, List.copyOf(cells), NextCells.among(batch, count), simulated);
    }

    /** The same for a lot. Its cells with no spectrum come last. */
    public static CapacityReport of(Store store, Lot lot, @Nullable SavedModel saved, @Nullable Integer suggestions) {
        CapacityReport tested = of(LotCapacity.specimens(store, lot), LotWording.isSimulated(lot), saved, suggestions);
        Map<String, Cell> cells = new LinkedHashMap<>();
        tested.cells.forEach(cell -> cells.put(cell.id(), cell));
        Estimate none = new Estimate.Withheld("It has no spectrum from a good test. Test it again.");
        lot.cells()
                .forEach(cell -> cells.computeIfAbsent(
                        cell.id().text(),
                        id -> new Cell(id, cell.capacityAh(), cell.capacityAh() == null ? none : null)));
        return new CapacityReport(tested.learning, List.copyOf(cells.values()), tested.next, tested.simulated);
    }

    /** Whether it should replace a lot's estimates. A model that failed its trial clears them; too little to try does not. */
    public boolean isConclusive() {
        return learning.validation() != null;
    }

    private static Learning checked(Learning learning, List<Specimen> batch) {
        CapacityModel model = learning.model();
        if (model == null) {
            return learning;
        }
        List<String> missed = new ArrayList<>();
        int tried = 0;
        for (List<Specimen> cell : byCell(batch).values()) {
            Double measuredAh = cell.get(0).capacityAh();
            if (measuredAh != null
                    && !model.learntFrom(cell.get(0))
                    && model.estimate(cell) instanceof Estimate.Given given) {
                tried++;
                if (Math.abs(given.capacityAh() - measuredAh) > given.uncertaintyAh()) {
                    missed.add(cell.get(0).cellId());
                }
            }
        }
        String misses =
                "The saved model's interval misses " + missed.size() + " of the " + tried + " cells measured here";
        if (missed.size() > 1 && 4 * missed.size() > tried) {
            return new Learning(null, learning.validation(), misses + ". Learn from this batch instead.", List.of());
        }
        List<String> warnings = tried == 0
                ? List.of("The saved model is unchecked on this batch: its trial is of the cells that it learnt from."
                        + " Measure the suggested cells' capacity.")
                : missed.isEmpty() ? List.of() : List.of(misses + ", such as " + missed.get(0) + ".");
        return new Learning(learning.model(), learning.validation(), "", warnings);
    }

    private static Map<String, List<Specimen>> byCell(List<Specimen> batch) {
        return batch.stream().collect(Collectors.groupingBy(Specimen::cellId, LinkedHashMap::new, Collectors.toList()));
    }

    /** By cell id, for those with no measured capacity. */
    public Map<String, Estimate> estimates() {
        Map<String, Estimate> estimates = new LinkedHashMap<>();
        for (Cell cell : cells) {
            if (cell.estimate() != null) {
                estimates.put(cell.id(), cell.estimate());
            }
        }
        return estimates;
    }
}
