package dev.ohmic.cli.grading;

import dev.ohmic.cli.common.TerminalText;
import dev.ohmic.cli.common.TextTable;
import dev.ohmic.reports.internal.lots.LotWording;
import dev.ohmic.station.Quantities;
import dev.ohmic.station.grading.Grading;
import dev.ohmic.station.grading.Lot;
import dev.ohmic.station.grading.LotCell;
import dev.ohmic.station.grading.LotEntry;
import dev.ohmic.station.grading.LotHeading;
import dev.ohmic.station.grading.LotSummary;
import dev.ohmic.station.grading.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** Lots for people. */
final class LotText {
    /** Enough of a test's id to name it in a command. */
    static final int TEST_ID_LENGTH = 6;

    private LotText() {}

    static String list(List<LotHeading> lots) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("Lot", "Begun", "")));
        lots.forEach(lot -> rows.add(List.of(
                lot.name(),
                TerminalText.LOCAL_TIME.format(lot.createdAt()),
                (Boolean.TRUE.equals(lot.simulated()) ? "SIMULATED  " : "") + (lot.archived() ? "archived" : ""))));
        return TextTable.align(rows);
    }

    static String summary(Lot lot) {
        LotSummary summary = lot.summary();
        List<List<String>> rows = new ArrayList<>(LotWording.facts(lot, summary));
        rows.add(0, List.of("Lot", title(lot)));
        rows.add(List.of(
                "Grades",
                summary.counts().stream()
                        .map(count -> count.cells() + " " + count.grade().name())
                        .collect(Collectors.joining(", "))));
        return TextTable.align(rows);
    }

    static String cells(Lot lot) {
        return "Lot " + title(lot) + "\n" + TextTable.align(LotWording.cells(lot));
    }

    static String cell(LotCell cell) {
        return TerminalText.printable(cell.id() + ": " + LotWording.grade(cell) + ". "
                                + cell.verdict().map(Verdict::reason).orElse(""))
                        .strip()
                + cell.marks().stream()
                        .map(mark -> "\n" + TerminalText.printable(mark.kind().label() + ": " + mark.message()))
                        .collect(Collectors.joining());
    }

    static String history(List<LotEntry> entries) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("When", "Cell", "Test", "By", "What")));
        for (LotEntry entry : entries) {
            if (entry.event() instanceof LotEntry.Estimated estimated) {
                estimated
                        .changes()
                        .forEach(change -> rows.add(row(
                                entry,
                                change.cellId().text(),
                                change.testId(),
                                change.estimate() == null
                                        ? "estimate withdrawn"
                                        : "capacity estimated: " + Quantities.estimate(change.estimate()))));
            } else {
                String cell = entry.event() instanceof LotEntry.OfCell event
                        ? event.cellId().text()
                        : "";
                rows.add(row(entry, cell, testId(entry), describe(entry.event())));
            }
        }
        return TextTable.align(rows);
    }

    private static List<String> row(LotEntry entry, String cell, String testId, String what) {
        return List.of(
                TerminalText.LOCAL_TIME.format(entry.at()),
                cell,
                testId.substring(Math.max(0, testId.length() - TEST_ID_LENGTH)),
                entry.operator().orElse(""),
                what);
    }

    private static String testId(LotEntry entry) {
        return entry.event() instanceof LotEntry.Undone undo
                ? undo.testId()
                : entry.event() instanceof LotEntry.Regraded again
                        ? again.testId()
                        : entry.event() instanceof LotEntry.Tested ? entry.id() : "";
    }

    private static String title(Lot lot) {
        return lot.name()
                + (LotWording.isSimulated(lot) ? "  SIMULATED" : "")
                + (lot.heading().archived() ? "  archived" : "");
    }

    private static String describe(LotEntry.Event event) {
        if (event instanceof LotEntry.ProfileChosen chosen) {
            return "profile " + chosen.name() + ", version " + chosen.version();
        }
        if (event instanceof LotEntry.Tested tested) {
            return "tested: " + LotWording.result(tested.reading()) + ", " + describe(tested.grading())
                    + (tested.simulated() ? "  SIMULATED" : "");
        }
        if (event instanceof LotEntry.Regraded again) {
            return "regraded: " + describe(again.grading());
        }
        if (event instanceof LotEntry.Noted noted) {
            return "noted: "
                    + (LotWording.capacity(noted.facts().capacityAh()) + "  "
                                    + Objects.toString(noted.facts().note(), ""))
                            .strip();
        }
        if (event instanceof LotEntry.Moved move) {
            return "id corrected from " + move.from();
        }
        if (event instanceof LotEntry.Rejected rejected) {
            return rejected.reason() == null ? "rejection lifted" : "rejected by hand: " + rejected.reason();
        }
        if (event instanceof LotEntry.Packed packed) {
            return packed.place() == null
                    ? "taken out of its pack"
                    : "put in pack " + packed.place().name() + ", group "
                            + packed.place().group()
                            + (packed.place().estimate() == null
                                    ? ""
                                    : ", by "
                                            + Quantities.estimate(packed.place().estimate()));
        }
        if (event instanceof LotEntry.Renamed renamed) {
            return "lot renamed " + renamed.name();
        }
        if (event instanceof LotEntry.Archived archived) {
            return archived.archived() ? "lot archived" : "lot reopened";
        }
        if (event instanceof LotEntry.TypeChosen chosen) {
            return "cell type: "
                    + (chosen.type() == null ? "none" : chosen.type().label());
        }
        if (event instanceof LotEntry.SettingsChosen chosen) {
            return "settings: " + LotWording.settings(chosen.settings());
        }
        if (event instanceof LotEntry.CapacityCleared) {
            return "capacity forgotten";
        }
        return event instanceof LotEntry.Undone
                ? "test taken back"
                : event instanceof LotEntry.Confirmed ? "record confirmed" : "numbered";
    }

    private static String describe(Grading grading) {
        return LotWording.grade(grading.verdict()) + " by " + grading.profileName() + ", version "
                + grading.profileVersion();
    }
}
