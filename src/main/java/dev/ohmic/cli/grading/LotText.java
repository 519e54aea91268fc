package dev.ohmic.cli.grading;

import dev.ohmic.cli.common.TerminalText;
import dev.ohmic.cli.common.TextTable;
import dev.ohmic.reports.internal.lots.LotWording;
import dev.ohmic.station.grading.Grading;
import dev.ohmic.station.grading.Lot;
import dev.ohmic.station.grading.LotEntry;
import dev.ohmic.station.grading.LotHeading;
import dev.ohmic.station.grading.LotSummary;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** Lots for people. */
final class LotText {
    private LotText() {}

    static String list(List<LotHeading> lots) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("Lot", "Begun", "")));
        lots.forEach(lot -> rows.add(List.of(
                lot.name(),
                TerminalText.LOCAL_TIME.format(lot.createdAt()),
                Boolean.TRUE.equals(lot.simulated()) ? "SIMULATED" : "")));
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

    static String history(List<LotEntry> entries) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("When", "Cell", "What")));
        entries.forEach(entry -> rows.add(List.of(
                TerminalText.LOCAL_TIME.format(entry.at()),
                entry.event() instanceof LotEntry.OfCell event ? event.cellId().text() : "",
                describe(entry.event()))));
        return TextTable.align(rows);
    }

    private static String title(Lot lot) {
        return lot.name() + (LotWording.isSimulated(lot) ? "  SIMULATED" : "");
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
        return event instanceof LotEntry.Undone ? "newest test taken back" : "numbered";
    }

    private static String describe(Grading grading) {
        return LotWording.grade(grading.verdict()) + " by " + grading.profileName() + ", version "
                + grading.profileVersion();
    }
}
