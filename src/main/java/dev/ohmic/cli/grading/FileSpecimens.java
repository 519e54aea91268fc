package dev.ohmic.cli.grading;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ohmic.cli.common.Terminal;
import dev.ohmic.cli.common.TerminalText;
import dev.ohmic.dsp.Crossing;
import dev.ohmic.dsp.internal.capacity.Specimen;
import dev.ohmic.formats.FormatException;
import dev.ohmic.reports.internal.files.FileResult;
import dev.ohmic.reports.internal.files.FileResultJson;
import dev.ohmic.station.Names;
import dev.ohmic.station.Outcome;
import dev.ohmic.station.Status;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** The spectra of a batch of files, with the capacities that are known. A file that fails does not stop the others. */
final class FileSpecimens {
    final List<Specimen> specimens = new ArrayList<>();
    final List<ObjectNode> failures = new ArrayList<>();
    boolean simulated;

    private final Terminal terminal;
    private final Map<String, Double> capacitiesAh;
    private final Map<String, List<String>> filesByWarning = new LinkedHashMap<>();

    FileSpecimens(
            Terminal terminal,
            List<String> files,
            Function<String, List<FileResult>> reader,
            Map<String, Double> capacitiesAh) {
        this.terminal = terminal;
        this.capacitiesAh = capacitiesAh;
        for (String file : files.stream().distinct().toList()) {
            try {
                add(file, reader.apply(file));
            } catch (FormatException | IllegalArgumentException e) {
                fail(FileResultJson.unreadable(file, String.valueOf(e.getMessage())));
            }
        }
        filesByWarning.forEach((warning, of) -> warn(some(of) + ": " + warning));
        Set<String> ids = new HashSet<>();
        List<String> repeated = specimens.stream()
                .map(Specimen::cellId)
                .filter(id -> !ids.add(id))
                .toList();
        if (!repeated.isEmpty()) {
            warn("Files with the same cell id count as one cell's: " + some(repeated)
                    + ". If they are not, rename them.");
        }
        List<String> unmatched =
                capacitiesAh.keySet().stream().filter(id -> !ids.contains(id)).toList();
        if (!unmatched.isEmpty() && !specimens.isEmpty()) {
            warn("No spectrum has the id of " + some(unmatched) + ". A file's id is its name with no ending, such as "
                    + specimens.get(0).cellId() + ".");
        }
    }

    private void add(String file, List<FileResult> results) {
        for (int index = 1; index <= results.size(); index++) {
            String id = FileGrading.cellId(file, results, index).text();
            Outcome outcome = results.get(index - 1).outcome();
            if (outcome.status() != Status.OK && outcome.status() != Status.NO_CROSSING) {
                fail(FileResultJson.unreadable(file, outcome.message())
                        .put("status", Names.of(outcome.status()))
                        .put("cell_id", id));
                continue;
            }
            outcome.warnings()
                    .forEach(warning -> filesByWarning
                            .computeIfAbsent(warning, first -> new ArrayList<>())
                            .add(file));
            simulated |= results.get(index - 1).provenance().simulated();
            Double rsOhm = outcome.rs().map(Crossing.Found::rsOhm).orElse(null);
            specimens.add(new Specimen(
                    id, outcome.spectrum(), rsOhm, outcome.voltageV(), outcome.temperatureC(), capacitiesAh.get(id)));
        }
    }

    private void fail(ObjectNode failure) {
        failures.add(failure);
        terminal.complain(TerminalText.printable(
                failure.get("file").asText() + ": " + failure.get("message").asText()));
    }

    private void warn(String warning) {
        terminal.complain(TerminalText.printable("Warning: " + warning));
    }

    private static String some(List<String> names) {
        long others = names.stream().distinct().count() - 1;
        return names.get(0) + (others == 0 ? "" : " and " + others + " more");
    }
}
