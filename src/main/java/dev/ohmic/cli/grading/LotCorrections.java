package dev.ohmic.cli.grading;

import dev.ohmic.cli.common.CommandException;
import dev.ohmic.cli.common.TerminalText;
import dev.ohmic.cli.common.UsageException;
import dev.ohmic.cli.measurements.SettingsOptions;
import dev.ohmic.reports.internal.lots.CellCorrection;
import dev.ohmic.station.CellId;
import dev.ohmic.station.Method;
import dev.ohmic.station.grading.Chemistry;
import dev.ohmic.station.grading.Lot;
import dev.ohmic.station.grading.LotEdit;
import dev.ohmic.station.grading.LotEntry;
import dev.ohmic.station.grading.LotSettings;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code lots edit} and {@code lots set}. */
final class LotCorrections {
    private LotCorrections() {}

    static final class OfCell {
        @Option(
                names = "--id",
                paramLabel = "NEW",
                description = "The right id. If that has a record, the two become one.")
        @Nullable
        String newId;

        @Option(
                names = "--test",
                paramLabel = "ID",
                description = "With --id: move only this test, from 'lots history', or 'last'.")
        @Nullable
        String test;

        @Option(names = "--capacity", paramLabel = "AH", description = "Its capacity.")
        @Nullable
        Double capacityAh;

        @Option(names = "--no-capacity", description = "Forget its capacity.")
        boolean clearCapacity;

        @Option(names = "--note", paramLabel = "TEXT", description = "Its note; '' for none.")
        @Nullable
        String note;

        @Option(names = "--reject", paramLabel = "REASON", description = "Reject it, whatever it reads.")
        @Nullable
        String rejection;

        @Option(names = "--reinstate", description = "Lift a rejection by hand.")
        boolean reinstate;

        @Option(names = "--confirm", description = "You have checked the cell: clear the doubts about its record.")
        boolean confirm;

        @Option(names = "--add-unknown", description = "Begin a record for a cell that was never tested.")
        boolean addUnknown;

        CellCorrection correction(Lot lot, CellId id) {
            String testId = test == null ? null : testId(lot, lot.history(id), test);
            return UsageException.blaming("edit", () -> {
                CellCorrection correction = new CellCorrection(
                        id,
                        newId == null ? null : new CellId(UsageException.legible("--id", newId)),
                        testId,
                        capacityAh,
                        clearCapacity,
                        note == null ? null : UsageException.legible("--note", note),
                        rejection == null ? null : UsageException.legible("--reject", rejection),
                        reinstate,
                        confirm,
                        addUnknown);
                var unused = correction.edits(); // It checks the values.
                return correction;
            });
        }
    }

    /** The test among these entries whose id ends so, as the history prints it. */
    static String testId(Lot lot, List<LotEntry> entries, String ending) {
        List<String> ids = entries.stream()
                .filter(entry -> entry.event() instanceof LotEntry.Tested)
                .map(LotEntry::id)
                .filter(id ->
                        ending.equals("last") || (ending.length() >= LotText.TEST_ID_LENGTH && id.endsWith(ending)))
                .filter(id -> lot.cellWithTest(id).isPresent())
                .toList();
        if (ids.isEmpty() || (ids.size() > 1 && !ending.equals("last"))) {
            throw new CommandException(TerminalText.printable("No one test '" + ending
                    + "' stands there. 'ohmic lots history' lists the tests, and with --json their whole ids."));
        }
        return ids.get(ids.size() - 1);
    }

    static final class OfLot {
        @Option(
                names = "--chemistry",
                paramLabel = "NAME",
                description = "li-ion, lfp, lto, na-ion, nimh or lead-acid; none forgets the cell type.")
        @Nullable
        String chemistry;

        @Option(
                names = "--cells-in-series",
                paramLabel = "N",
                description = "For modules: how many cells each has in series.")
        @Nullable
        Integer cellsInSeries;

        @Option(names = "--model", paramLabel = "TEXT", description = "The maker's name for the cells.")
        @Nullable
        String model;

        @Option(
                names = "--method",
                paramLabel = "NAME",
                converter = SettingsOptions.Methods.class,
                completionCandidates = SettingsOptions.Methods.class,
                description = "How to excite the cells: ${COMPLETION-CANDIDATES}.")
        @Nullable
        Method method;

        @Option(
                names = "--precision",
                paramLabel = "PERCENT",
                description = "The 95 %% interval that an adaptive or quick run works towards.")
        @Nullable
        Double precisionPercent;

        @Option(
                names = "--time-limit",
                paramLabel = "S",
                description = "The most seconds of current in an adaptive run.")
        @Nullable
        Double timeLimitS;

        @Option(names = "--min-voltage", paramLabel = "V", description = "Draw no current from a cell below this.")
        @Nullable
        Double minV;

        @Option(names = "--max-voltage", paramLabel = "V", description = "Draw no current from a cell above this.")
        @Nullable
        Double maxV;

        @Option(names = "--prefix", paramLabel = "TEXT", description = "What stands before automatic numbers.")
        @Nullable
        String prefix;

        @Option(names = "--clear-settings", description = "First forget the method, precision, limits and prefix.")
        boolean clearSettings;

        List<LotEdit> edits(Lot lot) {
            List<LotEdit> edits = new ArrayList<>();
            if ("none".equals(chemistry)) {
                edits.add(LotEdit.cellType(null));
            } else if (chemistry != null || cellsInSeries != null || model != null) {
                edits.add(LotEdit.cellType(
                        chemistry == null ? null : Chemistry.named(chemistry),
                        cellsInSeries,
                        model == null ? null : UsageException.legible("--model", model)));
            }
            LotSettings given = new LotSettings(
                    method,
                    precisionPercent == null ? null : precisionPercent / 100,
                    timeLimitS,
                    minV,
                    maxV,
                    prefix == null ? null : UsageException.legible("--prefix", prefix));
            if (clearSettings || !given.equals(LotSettings.NONE)) {
                edits.add(LotEdit.settings(clearSettings ? given : given.over(lot.settings())));
            }
            if (edits.isEmpty()) {
                throw new IllegalArgumentException("Say what to set, such as --chemistry or --method.");
            }
            return edits;
        }
    }
}
