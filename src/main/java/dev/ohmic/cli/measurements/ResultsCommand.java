package dev.ohmic.cli.measurements;

import dev.ohmic.cli.common.CommandException;
import dev.ohmic.cli.common.ExitStatus;
import dev.ohmic.cli.common.JsonOption;
import dev.ohmic.cli.common.StoreOptions;
import dev.ohmic.cli.common.Terminal;
import dev.ohmic.cli.common.UsageException;
import dev.ohmic.station.Measurement;
import dev.ohmic.station.MeasurementCsv;
import dev.ohmic.station.MeasurementJson;
import dev.ohmic.station.store.MeasurementQuery;
import dev.ohmic.station.store.MeasurementStore;
import dev.ohmic.station.store.Store;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "results",
        description = "Show or export stored measurements, newest first.",
        abbreviateSynopsis = true,
        sortOptions = false)
public final class ResultsCommand implements Callable<Integer> {
    private static final int TABLE_ROWS = 20;

    @Parameters(arity = "0..1", paramLabel = "ID", description = "One measurement to show in full, with its spectrum.")
    @Nullable
    String id;

    @Option(
            names = "--search",
            paramLabel = "TEXT",
            description = "Only cells whose id holds this text, in any letter case.")
    @Nullable
    String text;

    @Option(
            names = "--limit",
            paramLabel = "N",
            description = "The newest N only, up to " + MeasurementQuery.MAX_LIMIT + ". Default: " + TABLE_ROWS
                    + " in a table, all with --json or --csv.")
    @Nullable
    Integer limit;

    @Mixin
    JsonOption json = new JsonOption();

    @Option(names = "--csv", description = "Print CSV, without the spectra.")
    boolean csv;

    @Mixin
    StoreOptions storage = new StoreOptions();

    private final Terminal terminal;

    public ResultsCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        if (csv && json.wanted) {
            throw new UsageException("Choose one of --json and --csv.");
        }
        if (id != null && (text != null || limit != null)) {
            throw new UsageException("An ID names one measurement. Leave out --search and --limit.");
        }
        int rows = UsageException.inRange("--limit", limit == null ? TABLE_ROWS : limit, 1, MeasurementQuery.MAX_LIMIT);
        MeasurementQuery query = UsageException.blaming(
                "--search", () -> MeasurementQuery.latest(rows).withText(text));
        try (Store store = storage.open(terminal)) {
            MeasurementStore history = store.measurements();
            if (id != null) {
                show(find(history, id));
            } else if (!csv && !json.wanted) {
                list(history, query);
            } else if (limit == null) {
                export(action -> history.forEach(query.text(), action));
            } else {
                export(history.search(query)::forEach);
            }
        }
        return ExitStatus.DONE;
    }

    private static Measurement find(MeasurementStore history, String id) {
        return history.find(id)
                .orElseThrow(() -> new CommandException(
                        "No measurement has the id '" + id + "'. To look for a cell, use --search."));
    }

    private void show(Measurement measurement) {
        if (csv || json.wanted) {
            export(action -> action.accept(measurement));
        } else {
            terminal.print(MeasurementText.details(measurement));
        }
    }

    private void list(MeasurementStore history, MeasurementQuery query) {
        List<Measurement> page = history.search(query);
        if (page.isEmpty()) {
            terminal.note(
                    query.text() == null
                            ? "Nothing has been measured yet. Try 'ohmic measure'."
                            : "No cell id holds '" + query.text() + "'.");
            return;
        }
        terminal.print(MeasurementText.table(page));
        if (!history.search(new MeasurementQuery(
                        query.text(), page.get(page.size() - 1).id(), 1))
                .isEmpty()) {
            terminal.note("There are older ones. Raise --limit, or export them all with --csv.");
        }
    }

    private void export(Consumer<Consumer<Measurement>> source) {
        if (csv) {
            try (MeasurementCsv rows = new MeasurementCsv(terminal.out())) {
                source.accept(rows::write);
            }
        } else {
            source.accept(measurement -> terminal.print(MeasurementJson.toJson(measurement)));
        }
    }
}
