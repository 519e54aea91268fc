package dev.ohmic.reports.internal.capacity;

import dev.ohmic.dsp.internal.capacity.Estimate;
import dev.ohmic.dsp.internal.capacity.Learner;
import dev.ohmic.dsp.internal.capacity.Learning;
import dev.ohmic.dsp.internal.capacity.NextCells;
import dev.ohmic.dsp.internal.capacity.Specimen;
import dev.ohmic.formats.FormatException;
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

    /** Learns from the batch's own measured cells. With no count, it suggests as many as learning lacks, or a few. */
    public static CapacityReport learning(List<Specimen> batch, boolean simulated, @Nullable Integer suggestions) {
        long known = batch.stream()
                .filter(each -> each.capacityAh() != null)
                .map(Specimen::cellId)
                .distinct()
                .count();
        int usual = (int) Math.max(USUALLY_SUGGESTED, Learner.FEWEST_CELLS - known);
        return of(Learner.learn(batch), batch, simulated, suggestions == null ? usual : suggestions);
    }

    /** Uses a saved model, unless the batch's own measured cells belie it. */
    public static CapacityReport using(
            SavedModel saved, List<Specimen> batch, boolean simulated, @Nullable Integer suggestions) {
        if (saved.simulated() && !simulated) {
            throw new FormatException(
                    "The model was learnt from simulated cells, and these are real. Learn one from real cells.");
        }
        return of(
                checked(saved.learn(), batch), batch, simulated, suggestions == null ? USUALLY_SUGGESTED : suggestions);
    }

    private static Learning checked(Learning learning, List<Specimen> batch) {
        if (learning.model() == null) {
            return learning;
        }
        List<String> missed = new ArrayList<>();
        int tried = 0;
        for (List<Specimen> cell : byCell(batch).values()) {
            Double measuredAh = cell.get(0).capacityAh();
            if (measuredAh != null && learning.estimate(cell) instanceof Estimate.Given given) {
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
                ? List.of("The saved model is unchecked on this batch. Measure the suggested cells' capacity.")
                : missed.isEmpty() ? List.of() : List.of(misses + ", such as " + missed.get(0) + ".");
        return new Learning(learning.model(), learning.validation(), "", warnings);
    }

    private static CapacityReport of(Learning learning, List<Specimen> batch, boolean simulated, int suggestions) {
        List<Cell> cells = new ArrayList<>();
        byCell(batch).forEach((id, spectra) -> {
            Double measuredAh = spectra.get(0).capacityAh();
            cells.add(new Cell(id, measuredAh, measuredAh == null ? learning.estimate(spectra) : null));
        });
        return new CapacityReport(learning, List.copyOf(cells), NextCells.among(batch, suggestions), simulated);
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
