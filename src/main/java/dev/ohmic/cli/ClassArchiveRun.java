package dev.ohmic.cli;

import dev.ohmic.cli.common.ExitStatus;
import dev.ohmic.cli.common.Terminal;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PipedReader;
import java.io.PipedWriter;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.Writer;
import java.util.Map;

/** Loads the classes that a usual start needs, while the launcher has Java archive them. It uses the simulator only. */
final class ClassArchiveRun {
    private ClassArchiveRun() {}

    /** Takes a scratch folder, to stand for the data folder. */
    public static void main(String[] arguments) throws IOException {
        Terminal silent = terminal(arguments[0], Writer.nullWriter());
        Main.run(silent, "--help");
        Main.run(silent, "measure", "--precision", "5");

        PipedReader address = new PipedReader();
        PipedWriter out = new PipedWriter(address);
        new Thread(() -> System.exit(Main.run(terminal(arguments[0], out), "serve", "--port", "0"))).start();
        System.exit(address.read() < 0 ? ExitStatus.FAILED : ExitStatus.DONE);
    }

    private static Terminal terminal(String home, Writer out) {
        return new Terminal(
                new BufferedReader(Reader.nullReader()),
                false,
                out,
                new PrintWriter(Writer.nullWriter()),
                Map.of("OHMIC_HOME", home));
    }
}
