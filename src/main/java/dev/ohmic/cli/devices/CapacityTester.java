package dev.ohmic.cli.devices;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.ohmic.cli.common.UsageException;
import dev.ohmic.instrument.sim.SimulatedCells;
import dev.ohmic.station.CellId;
import dev.ohmic.station.MeasurementCsv;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;

/** The capacities of the simulated crate. The note marks them, since it is the one other column that a lot keeps. */
final class CapacityTester {
    private CapacityTester() {}

    static String csv(List<String> cellIds) {
        StringWriter text = new StringWriter();
        try (CsvWriter csv =
                CsvWriter.builder().lineDelimiter(LineDelimiter.PLATFORM).build(text)) {
            csv.writeRecord("cell_id", "capacity_ah", "note");
            for (String typed : cellIds) {
                String id = UsageException.blaming(
                                "--capacities", () -> new CellId(UsageException.legible("--capacities", typed)))
                        .text();
                csv.writeRecord(
                        MeasurementCsv.inert(id),
                        String.format(Locale.ROOT, "%.3f", SimulatedCells.crateCapacityAh(id)),
                        "simulated capacity");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString().stripTrailing();
    }
}
