package dev.ohmic.cli.grading;

import dev.ohmic.cli.common.CommandException;
import dev.ohmic.cli.common.ExitStatus;
import dev.ohmic.cli.common.JsonOption;
import dev.ohmic.cli.common.StoreOptions;
import dev.ohmic.cli.common.Terminal;
import dev.ohmic.cli.common.UsageException;
import dev.ohmic.formats.FormatException;
import dev.ohmic.reports.internal.packs.CellTable;
import dev.ohmic.station.grading.LotException;
import dev.ohmic.station.matching.LotStock;
import dev.ohmic.station.matching.MatchException;
import dev.ohmic.station.matching.Matching;
import dev.ohmic.station.matching.PackLayout;
import dev.ohmic.station.matching.Plan;
import dev.ohmic.station.matching.PlanCsv;
import dev.ohmic.station.matching.PlanJson;
import dev.ohmic.station.matching.Stock;
import dev.ohmic.station.store.Store;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "match",
        description = "Arrange cells into a pack whose groups have like capacity and resistance.",
        abbreviateSynopsis = true,
        sortOptions = false)
public final class MatchCommand implements Callable<Integer> {
    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "CSV or xlsx with the columns cell_id, rs_ohm and, if known, capacity_ah.")
    @Nullable
    Path file;

    @Option(names = "--lot", paramLabel = "NAME", description = "Take the cells from this lot instead of a file.")
    @Nullable
    String lot;

    @Option(
            names = "--grade",
            paramLabel = "NAME",
            description = "Only this grade of the lot; repeat it for more. Default: all but the rejects.")
    List<String> grades = new ArrayList<>();

    @Option(names = "--series", required = true, paramLabel = "N", description = "Groups in series.")
    int series;

    @Option(names = "--parallel", required = true, paramLabel = "N", description = "Cells in each group.")
    int parallel;

    @Option(
            names = "--max-rs-spread",
            paramLabel = "PERCENT",
            description = "How far a group's highest Rs may lie above its lowest.")
    @Nullable
    Double maxRsSpreadPercent;

    @Option(names = "--rs-only", description = "Take no notice of capacities.")
    boolean rsOnly;

    @Mixin
    JsonOption json = new JsonOption();

    @Option(names = "--csv", description = "Print CSV: one row a cell, with those left out.")
    boolean csv;

    @Mixin
    StoreOptions storage = new StoreOptions();

    private final Terminal terminal;

    public MatchCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        if (csv && json.wanted) {
            throw new UsageException("Choose one of --json and --csv.");
        }
        PackLayout layout = layout();
        try {
            show(Matching.plan(stock(), layout));
        } catch (MatchException | LotException e) {
            throw new CommandException(String.valueOf(e.getMessage()), e);
        }
        return ExitStatus.DONE;
    }

    private PackLayout layout() {
        try {
            return new PackLayout(
                    series, parallel, maxRsSpreadPercent == null ? null : maxRsSpreadPercent / 100, rsOnly);
        } catch (IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
    }

    private Stock stock() {
        String name = lot;
        if (name != null && file == null) {
            try (Store store = storage.open(terminal)) {
                return LotStock.of(
                        UsageException.blaming("--lot", () -> store.lots().get(name)), grades);
            }
        }
        if (file == null || name != null || !grades.isEmpty()) {
            throw new UsageException("Name either a file of cells or a --lot. Only a lot has grades.");
        }
        try {
            return CellTable.read(file);
        } catch (FormatException e) {
            throw new CommandException(file + ": " + e.getMessage(), e);
        }
    }

    private void show(Plan plan) {
        plan.warnings().forEach(terminal::note);
        if (csv) {
            terminal.print(PlanCsv.of(plan).stripTrailing() + "\r");
        } else if (json.wanted) {
            PlanJson.groups(plan).forEach(terminal::print);
            terminal.note(PlanText.summary(plan));
        } else {
            terminal.print(PlanText.groups(plan) + "\n\n" + PlanText.summary(plan));
        }
    }
}
