package dev.ohmic.cli.grading;

import dev.ohmic.cli.common.CommandException;
import dev.ohmic.cli.common.ExitStatus;
import dev.ohmic.cli.common.JsonOption;
import dev.ohmic.cli.common.StoreOptions;
import dev.ohmic.cli.common.Terminal;
import dev.ohmic.cli.common.TerminalText;
import dev.ohmic.cli.common.UsageException;
import dev.ohmic.formats.FormatException;
import dev.ohmic.reports.internal.packs.CellTable;
import dev.ohmic.reports.internal.packs.PackBook;
import dev.ohmic.station.CellId;
import dev.ohmic.station.grading.Chemistry;
import dev.ohmic.station.grading.Labels;
import dev.ohmic.station.grading.LotException;
import dev.ohmic.station.matching.LotStock;
import dev.ohmic.station.matching.MatchException;
import dev.ohmic.station.matching.Matching;
import dev.ohmic.station.matching.PackLayout;
import dev.ohmic.station.matching.Plan;
import dev.ohmic.station.matching.PlanCsv;
import dev.ohmic.station.matching.PlanJson;
import dev.ohmic.station.matching.Screening;
import dev.ohmic.station.matching.Selection;
import dev.ohmic.station.matching.Supply;
import dev.ohmic.station.store.Store;
import dev.ohmic.station.store.StoreException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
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
            description =
                    "CSV or xlsx with the columns cell_id, rs_ohm or r_1khz_ohm and, if known, capacity_ah and voltage_v.")
    @Nullable
    Path file;

    @Option(names = "--lot", paramLabel = "NAME", description = "Take the cells from this lot instead of a file.")
    @Nullable
    String lot;

    @Option(
            names = "--grade",
            paramLabel = "NAME",
            description = "Only this grade; repeat it for more. Default: all but the rejects.")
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

    @Option(
            names = "--use-estimates",
            description = "Count a cell with no measured capacity by its estimate's lower bound.")
    boolean useEstimates;

    @Option(
            names = "--chemistry",
            paramLabel = "NAME",
            description =
                    "li-ion, lfp, lto, na-ion, nimh or lead-acid. Default: as the lot or file states, or assumed from the voltages.")
    @Nullable
    String chemistry;

    @Option(
            names = "--cells-in-series",
            paramLabel = "N",
            description = "Inside each module, if they are not single cells.")
    @Nullable
    Integer cellsInSeries;

    @Option(
            names = "--allow",
            paramLabel = "CELL",
            description = "Use this cell in spite of its note, an odd capacity or a doubtful id; repeat it for more.")
    List<String> allowed = new ArrayList<>();

    @Option(names = "--save", paramLabel = "NAME", description = "Save the pack, so that its cells go into no other.")
    @Nullable
    String saveAs;

    @Option(
            names = "--fingerprint",
            paramLabel = "CODE",
            description = "Save only if the plan is still the one that was shown with this code.")
    @Nullable
    String fingerprint;

    @Mixin
    OperatorOption operator = new OperatorOption();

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
        Selection selection = selection();
        if ((file == null) == (lot == null)) {
            throw new UsageException("Name either a file of cells or a --lot.");
        }
        String name = packName();
        try (Store store = open(file != null && name == null)) {
            if (store == null) {
                show(
                        Matching.plan(
                                Screening.of(read(Objects.requireNonNull(file)), selection, layout.size()), layout),
                        "It was not checked against saved packs.");
                return ExitStatus.DONE;
            }
            PackBook book = new PackBook(operator.signing(store), store.profiles());
            Supply supply = supply(store);
            Plan plan = book.plan(supply, selection, layout);
            if (name != null) {
                book.save(plan, supply, name, fingerprint);
            }
            show(
                    plan,
                    name == null
                            ? "To save exactly this plan, add --save NAME --fingerprint " + plan.fingerprint()
                            : "Saved as pack '" + name + "'. Its cells are kept out of other packs.");
        } catch (MatchException | LotException e) {
            throw new CommandException(TerminalText.printable(String.valueOf(e.getMessage())), e);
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

    private Selection selection() {
        String name = chemistry;
        Chemistry stated = name == null ? null : UsageException.blaming("--chemistry", () -> Chemistry.named(name));
        Set<CellId> ids = UsageException.blaming(
                "--allow", () -> allowed.stream().map(CellId::new).collect(Collectors.toSet()));
        return UsageException.blaming(
                "--cells-in-series", () -> new Selection(grades, ids, stated, cellsInSeries, useEstimates));
    }

    private @Nullable String packName() {
        String name = saveAs;
        if (name == null && fingerprint != null) {
            throw new UsageException("--fingerprint guards a save. Add --save NAME.");
        }
        return name == null
                ? null
                : UsageException.blaming(
                        "--save", () -> Labels.checked("A pack's name", UsageException.legible("--save", name)));
    }

    private Supply supply(Store store) {
        if (file == null) {
            return LotStock.supply(store.lots().get(LotsCommand.lotName("--lot", Objects.requireNonNull(lot))), grades);
        }
        return read(file);
    }

    /** A plan from a file can do without the store. */
    private @Nullable Store open(boolean optional) {
        try {
            return storage.open(terminal);
        } catch (StoreException e) {
            if (!optional) {
                throw e;
            }
            terminal.note(String.valueOf(e.getMessage()));
            return null;
        }
    }

    private static Supply read(Path file) {
        try {
            return CellTable.read(file);
        } catch (FormatException e) {
            throw new CommandException(file + ": " + e.getMessage(), e);
        }
    }

    private void show(Plan plan, String ending) {
        plan.warnings().stream().map(TerminalText::printable).forEach(terminal::note);
        if (csv) {
            terminal.print(PlanCsv.of(plan).stripTrailing() + "\r");
            terminal.note(ending);
        } else if (json.wanted) {
            PlanJson.groups(plan).forEach(terminal::print);
            terminal.note(PlanText.summary(plan) + "\n" + ending);
        } else {
            terminal.print(PlanText.groups(plan) + PlanText.summary(plan) + "\n" + ending);
        }
    }
}
