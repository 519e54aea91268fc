package dev.ohmic.cli.common;

import dev.ohmic.station.store.SharedDatabase;
import dev.ohmic.station.store.Sharing;
import dev.ohmic.station.store.Store;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** Which shared database a command uses, if any, and how long raw captures stay. */
public final class StoreOptions {
    private static final String VARIABLE = "OHMIC_DB";
    private static final Duration PATIENCE = Duration.ofSeconds(5);
    private static final int LONGEST_DAYS = 36_500;

    @Option(
            names = "--db",
            paramLabel = "URL",
            scope = ScopeType.INHERIT,
            description = "Share lots, profiles and history through jdbc:postgresql://HOST/NAME?user=USER.")
    @Nullable
    String url;

    @Option(
            names = "--keep-captures-days",
            paramLabel = "N",
            scope = ScopeType.INHERIT,
            description = "Delete raw samples older than this; the results stay. Default: keep all.")
    @Nullable
    Integer keepCapturesDays;

    /** For a command that reads what other stations did: gives their news a few seconds to arrive. */
    public Store open(Terminal terminal) {
        return open(terminal, sharing -> {
            if (!sharing.catchUp(PATIENCE)) {
                terminal.note("Going on with what this station has; other stations' newest results may be missing.");
            }
        });
    }

    /** For a command that measures, and never waits for the network. */
    public Store openAtOnce(Terminal terminal) {
        return open(terminal, sharing -> {});
    }

    private Store open(Terminal terminal, Consumer<Sharing> first) {
        Optional<SharedDatabase> shared = shared(terminal);
        Optional<Duration> age = Optional.ofNullable(keepCapturesDays)
                .map(days -> Duration.ofDays(UsageException.inRange("--keep-captures-days", days, 1, LONGEST_DAYS)));
        Store store = terminal.openStore();
        shared.map(database -> store.share(database, terminal::note)).ifPresent(first);
        age.ifPresent(kept -> store.keepCapturesFor(kept, terminal::complain));
        return store;
    }

    public Optional<SharedDatabase> shared(Terminal terminal) {
        return Optional.ofNullable(url != null ? url : terminal.environment().get(VARIABLE))
                .filter(text -> !text.isBlank())
                .map(text -> UsageException.blaming(url != null ? "--db" : VARIABLE, () -> SharedDatabase.at(text)));
    }
}
