package dev.ohmic.cli.service;

import dev.ohmic.cli.common.CommandException;
import dev.ohmic.cli.common.ExitStatus;
import dev.ohmic.cli.common.Terminal;
import dev.ohmic.station.store.Store;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "backup", description = "Copy this station's database to a file, even while it is in use.")
public final class BackupCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "A new file, or with --restore the backup to read.")
    Path file = Path.of("");

    @Option(names = "--restore", description = "Make FILE the database of a data folder that has none.")
    boolean restore;

    private final Terminal terminal;

    public BackupCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Path home = terminal.dataFolder();
        if (restore) {
            Store.restore(file, home);
            terminal.note("Restored " + file + " into " + home + ".");
        } else if (!Files.exists(home.resolve("ohmic.db"))) {
            throw new CommandException("There is no database in " + home + " to back up. Check OHMIC_HOME.");
        } else {
            try (Store store = terminal.openStore()) {
                store.backUp(file);
            }
            terminal.note("Wrote and checked " + file + ".");
        }
        return ExitStatus.DONE;
    }
}
