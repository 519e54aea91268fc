package dev.ohmic.formats.impedance;

import dev.ohmic.dsp.CrossingMethod;
import dev.ohmic.formats.table.Row;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What is learnt about a sheet while reading it, for the {@link Dataset.Details} of everything in it. */
final class DetailsBuilder {
    private final String format;
    private final ExportMetadata notes;
    private final Set<String> warnings = new LinkedHashSet<>();
    /** For each reason: how many rows, and the first one's line. */
    private final Map<String, long[]> leftOut = new LinkedHashMap<>();

    private boolean simulated;

    DetailsBuilder(String format, ExportMetadata notes) {
        this.format = format;
        this.notes = notes;
    }

    void warn(String sentence) {
        warnings.add(sentence);
    }

    /** The reason completes "a row with". */
    void leaveOut(Row row, String reason) {
        leftOut.computeIfAbsent(reason, key -> new long[] {0, row.line()})[0]++;
    }

    void noteSimulation(Row row, @Nullable Column flag) {
        simulated |= flag != null
                && (row.cell(flag.index()).startsWith("1")
                        || row.cell(flag.index()).equalsIgnoreCase("true"));
    }

    List<String> rowsLeftOut() {
        List<String> sentences = new ArrayList<>();
        leftOut.forEach((reason, tally) -> sentences.add(
                tally[0] == 1
                        ? "Line " + tally[1] + ", with " + reason + ", was left out."
                        : tally[0] + " rows with " + reason + " were left out, the first on line " + tally[1] + "."));
        return sentences;
    }

    Dataset.Details details(@Nullable String label, @Nullable Double voltageV, List<String> ownWarnings) {
        List<String> all = new ArrayList<>(warnings);
        all.addAll(rowsLeftOut());
        all.addAll(ownWarnings);
        Provenance provenance = notes.provenance();
        if (provenance == null && simulated) {
            provenance = new Provenance(true, false, null, CrossingMethod.CURVE, null);
        }
        return new Dataset.Details(
                format,
                label,
                all,
                voltageV == null && notes.provenance() != null ? notes.number("voltage_v") : voltageV,
                provenance);
    }
}
