package dev.ohmic.cli.common;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Writes a file that a user named, and never replaces one. */
public final class OutputFile {
    private OutputFile() {}

    public static void save(Path path, String text) {
        save(path, text.getBytes(StandardCharsets.UTF_8));
    }

    public static void save(Path path, byte[] content) {
        try {
            Files.write(path, content, StandardOpenOption.CREATE_NEW);
        } catch (FileAlreadyExistsException e) {
            throw new CommandException(path + " exists already. Choose another name, or remove it first.", e);
        } catch (IOException e) {
            throw new CommandException(
                    "Cannot write all of " + path + ". Check that its folder exists, is writable and has room.", e);
        }
    }
}
