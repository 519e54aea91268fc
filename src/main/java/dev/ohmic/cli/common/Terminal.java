package dev.ohmic.cli.common;

import dev.ohmic.station.store.Store;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.Console;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;

/**
 * A command's surroundings. Results go to {@code out}; progress, warnings and errors go to {@code err}.
 *
 * @param interactive whether a person is there to answer questions
 * @param out throws when it cannot be written, unlike {@code System.out}, so that an export is never cut short silently
 */
public record Terminal(
        BufferedReader in, boolean interactive, Writer out, PrintWriter err, Map<String, String> environment) {
    public static final String DEBUG = "OHMIC_DEBUG";

    @SuppressWarnings("SystemConsoleNull")
    public static Terminal system() {
        // Pipes and files get UTF-8 everywhere. Only a Windows console needs its own code page.
        Console console = File.separatorChar == '\\' ? System.console() : null;
        Charset charset = console == null ? StandardCharsets.UTF_8 : console.charset();
        return new Terminal(
                new BufferedReader(new InputStreamReader(System.in, charset)),
                System.console() != null,
                writer(FileDescriptor.out, charset),
                new PrintWriter(writer(FileDescriptor.err, charset), true),
                System.getenv());
    }

    private static Writer writer(FileDescriptor stream, Charset charset) {
        return new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), charset));
    }

    /** Prints one result, at once. */
    public void print(Object result) {
        try {
            out.write(result + "\n");
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void note(String line) {
        err.println(line);
    }

    public void complain(String message) {
        // A complaint may quote a mistyped command line, with a database's URL in it.
        err.println("ohmic: " + message.replaceAll("(?i)(password=)[^&\\s]+|(://[^/:\\s]*:)\\S*(?=@)", "$1$2***"));
    }

    public Store openStore() {
        return Store.open(dataFolder());
    }

    public Path dataFolder() {
        return DataFolder.locate(environment, System.getProperty("os.name"), System.getProperty("user.home"));
    }
}
