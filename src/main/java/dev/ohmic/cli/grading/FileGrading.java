package dev.ohmic.cli.grading;

import dev.ohmic.formats.FormatException;
import dev.ohmic.formats.impedance.Provenance;
import dev.ohmic.reports.internal.files.FileResult;
import dev.ohmic.reports.internal.files.FileResultJson;
import dev.ohmic.station.CellId;
import dev.ohmic.station.grading.CellFacts;
import dev.ohmic.station.grading.LotException;
import dev.ohmic.station.line.Grader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Grades files, each as one cell. A file that fails does not stop the others. */
final class FileGrading {
    private final Grader grader;
    private final boolean inLot;
    private final Function<String, List<FileResult>> reader;
    private final @Nullable Double temperatureC;
    private final GradePrinter printer;
    private final Map<CellId, String> fileOfCell = new HashMap<>();

    FileGrading(
            Grader grader,
            boolean inLot,
            Function<String, List<FileResult>> reader,
            @Nullable Double temperatureC,
            GradePrinter printer) {
        this.grader = grader;
        this.inLot = inLot;
        this.reader = reader;
        this.temperatureC = temperatureC;
        this.printer = printer;
    }

    /** Tells whether every file got a grade. */
    boolean grade(List<String> files) {
        boolean all = true;
        for (String file : files) {
            try {
                all &= grade(file, reader.apply(file));
            } catch (FormatException | LotException | IllegalArgumentException e) {
                printer.refuse(file, FileResultJson.unreadable(file, String.valueOf(e.getMessage())));
                all = false;
            }
        }
        return all;
    }

    /** That of one of a file's results, counted from 1. */
    static CellId cellId(String file, List<FileResult> results, int index) {
        String recorded = results.get(index - 1).provenance().cellId();
        CellId id = recorded == null ? Grader.cellIdOf(file) : new CellId(recorded);
        return results.size() > 1 ? new CellId(id + " #" + index) : id;
    }

    /** Only the export of a spectrum that Ohmic measured can say. */
    private static @Nullable Boolean calibrated(FileResult result) {
        Provenance recorded = result.dataset().details().provenance();
        return (recorded == null || recorded.rsUncertaintyOhm() == null) ? null : recorded.calibrated();
    }

    private boolean grade(String file, List<FileResult> results) {
        if (inLot && results.size() > 1) {
            throw new FormatException("The file holds " + results.size() + " spectra, and a lot takes one for a cell."
                    + " Pick one with 'ohmic export --file FILE --index N'.");
        }
        boolean all = true;
        for (int index = 1; index <= results.size(); index++) {
            FileResult result = results.get(index - 1);
            CellId id = cellId(file, results, index);
            all &= printer.print(
                    grader.gradeFile(
                            file,
                            result.outcome(),
                            new CellFacts(id, null, null),
                            temperatureC,
                            result.provenance().simulated(),
                            calibrated(result)),
                    FileResultJson.toJson(file, index, result));
            String earlier = fileOfCell.put(id, file);
            if (earlier != null) {
                printer.complain(
                        file,
                        "Warning: " + earlier + " has the same cell id, so this counts as its retest."
                                + " If they are two cells, rename one of the files.");
            }
        }
        return all;
    }
}
