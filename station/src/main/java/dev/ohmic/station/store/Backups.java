package dev.ohmic.station.store;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Objects;
import java.util.function.Consumer;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;

/** Copies a database out and back in. A copy gets its name only once it is whole and checked, and replaces nothing. */
final class Backups {
    private interface Copying {
        void into(Path draft) throws IOException;
    }

    private Backups() {}

    static void write(Database database, Path file) {
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new StoreException(file + " exists, and a backup replaces nothing. Choose a new name.");
        }
        copy(
                file,
                file,
                draft -> {
                    try {
                        database.read(handle -> handle.execute("vacuum into ?", draft.toString()));
                    } catch (StoreException e) {
                        throw new StoreException(
                                "No backup was made. Check the free space for " + file + ". " + e.getMessage(), e);
                    }
                },
                handle -> {});
    }

    static void restore(Path backup, Path home) {
        Path file = home.resolve(SqliteFile.NAME);
        if (!Files.isRegularFile(backup) || !Files.isReadable(backup)) {
            throw new StoreException("Cannot read the backup " + backup + ". Check its name.");
        }
        if (Files.exists(file) || Files.exists(Path.of(file + "-wal"))) {
            throw new StoreException("The folder " + home + " has a database, and restoring replaces nothing."
                    + " Stop Ohmic, and move the ohmic.db files away first.");
        }
        if (Path.of(backup + "-wal").toFile().length() > 0) {
            throw new StoreException(
                    backup + " is a database whose newest results lie in its -wal file. Copy it with 'ohmic backup'.");
        }
        copy(
                backup,
                file,
                draft -> {
                    try (OutputStream out = Files.newOutputStream(draft)) {
                        Files.copy(backup, out);
                    }
                },
                handle -> {
                    if (has(handle, "membership")) {
                        StationMembership.becomeAnotherStation(handle);
                    }
                });
    }

    private static void copy(Path backup, Path target, Copying copying, Consumer<Handle> adjust) {
        try {
            Path folder = Files.createDirectories(
                    Objects.requireNonNull(target.toAbsolutePath().getParent()));
            Path draft = Files.createTempFile(folder, "ohmic-", ".part");
            try {
                copying.into(draft);
                check(draft, backup, adjust);
                try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                    channel.force(true);
                }
                Files.move(draft, target);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw new StoreException(
                    "Cannot write " + target + ". Check the folder, its permissions and its free space.", e);
        }
    }

    private static void check(Path draft, Path backup, Consumer<Handle> adjust) {
        String unsound = backup + " is damaged, or is no backup of Ohmic's. Use another.";
        try (Connection connection = SqliteFile.source(draft).getConnection();
                Handle handle = Jdbi.open(connection)) {
            if (!has(handle, Schema.HISTORY_TABLE)
                    || !handle.select("pragma integrity_check(1)")
                            .mapTo(String.class)
                            .first()
                            .equals("ok")) {
                throw new StoreException(unsound);
            }
            Schema.isCurrent(connection, backup.toString(), "use an older backup");
            adjust.accept(handle);
        } catch (SQLException | JdbiException e) {
            throw new StoreException(unsound, e);
        }
    }

    private static boolean has(Handle handle, String table) {
        return handle.select("select count(*) from sqlite_master where name = ?", table)
                        .mapTo(Integer.class)
                        .one()
                > 0;
    }
}
