package dev.ohmic.station.matching;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.ohmic.dsp.internal.capacity.Estimate;
import dev.ohmic.station.CellId;
import dev.ohmic.station.MeasurementCsv;
import dev.ohmic.station.Names;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A plan as a picking list: one row a cell, with the spares and then the excluded cells at the end. */
public final class PlanCsv {
    private PlanCsv() {}

    public static String of(Plan plan) {
        StringWriter text = new StringWriter();
        Map<CellId, Double> targetsV = plan.chargeFirst();
        try (CsvWriter csv = CsvWriter.builder().build(text)) {
            csv.writeRecord(
                    "group",
                    "cell_id",
                    "capacity_ah",
                    "rs_ohm",
                    "left_out",
                    "simulated",
                    "r_1khz_ohm",
                    "voltage_v",
                    "charge_to_v",
                    "marks",
                    "note",
                    "estimated_capacity_ah",
                    "estimated_capacity_uncertainty_ah");
            int number = 0;
            for (Group group : plan.pack().groups()) {
                String name = String.valueOf(++number);
                group.cells().forEach(cell -> csv.writeRecord(row(plan, name, cell, "", targetsV.get(cell.id()))));
            }
            plan.leftOut()
                    .forEach(spare -> csv.writeRecord(row(plan, "", spare.cell(), Names.of(spare.reason()), null)));
            for (Excluded cell : plan.basis().excluded()) {
                csv.writeRecord(
                        "",
                        inert(cell.id()),
                        "",
                        "",
                        Names.of(cell.reason()),
                        String.valueOf(plan.simulated()),
                        "",
                        "",
                        "",
                        "",
                        inert(cell.note()),
                        "",
                        "");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static List<String> row(Plan plan, String group, Candidate cell, String reason, @Nullable Double targetV) {
        boolean byRs = plan.basis().resistance() == Resistance.RS;
        Estimate.Given estimate = cell.estimate();
        String ohm = String.valueOf(cell.rsOhm());
        return List.of(
                group,
                inert(cell.id()),
                Objects.toString(cell.capacityAh(), ""),
                byRs ? ohm : "",
                reason,
                String.valueOf(plan.simulated()),
                byRs ? "" : ohm,
                Objects.toString(cell.voltageV(), ""),
                Objects.toString(targetV, ""),
                inert(String.join("; ", cell.marks())),
                inert(cell.note()),
                estimate == null ? "" : String.valueOf(estimate.capacityAh()),
                estimate == null ? "" : String.valueOf(estimate.uncertaintyAh()));
    }

    private static String inert(@Nullable Object text) {
        return MeasurementCsv.inert(Objects.toString(text, ""));
    }
}
