package dev.ohmic.cli.logs;

import dev.ohmic.analysis.model.TheveninModel;
import dev.ohmic.cli.common.CommandException;
import dev.ohmic.cli.common.OutputFile;
import dev.ohmic.cli.common.Terminal;
import dev.ohmic.formats.FormatException;
import dev.ohmic.formats.models.ModelJson;
import dev.ohmic.formats.models.ModelReader;
import dev.ohmic.formats.models.PybammTables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where {@code fit} writes. It is checked before the work, and nothing but an earlier model is ever replaced. */
record ModelOutput(@Nullable Path file, @Nullable Path folder) {
    ModelOutput {
        if (file != null && Files.exists(file) && !(Files.isRegularFile(file) && replaceable(file))) {
            throw new CommandException(file + " exists, and is not a model. Choose another name, or remove it first.");
        }
        if (folder != null && Files.exists(folder)) {
            String[] names = folder.toFile().list();
            if (names == null || names.length > 0) {
                throw new CommandException(folder + " exists, and is not an empty folder. Choose another name.");
            }
        }
    }

    void write(TheveninModel model, Terminal terminal) {
        try {
            if (folder != null) {
                Files.createDirectories(folder);
                PybammTables.of(model).forEach((name, text) -> OutputFile.save(folder.resolve(name), text));
                terminal.note("Wrote the tables for PyBaMM and PyBOP to " + folder + ".");
            }
            if (file != null) {
                replace(file, ModelJson.of(model).toPrettyString() + "\n");
                terminal.note("Wrote the model to " + file + ".");
            }
        } catch (IOException e) {
            throw new CommandException(
                    "Cannot write "
                            + Stream.of(file, folder)
                                    .filter(Objects::nonNull)
                                    .map(Path::toString)
                                    .collect(Collectors.joining(" or "))
                            + ". Check that its folder exists, is writable and has room.",
                    e);
        }
    }

    /** By way of a second file, so that a full disk does not cost the earlier model. */
    private static void replace(Path file, String text) throws IOException {
        Path draft = file.resolveSibling(UUID.randomUUID() + ".part");
        try {
            Files.move(Files.writeString(draft, text), file, StandardCopyOption.REPLACE_EXISTING);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static boolean replaceable(Path file) {
        try {
            return file.toFile().length() == 0 || ModelReader.read(file).branchCount() > 0;
        } catch (FormatException e) {
            return false;
        }
    }
}
