package dev.ohmic.cli.files;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.LongSupplier;

/** Counts the files of a long batch on stderr: in place on a terminal, and a line now and then in a log. */
final class BatchProgress {
    private static final long TERMINAL_DELAY_NS = 500_000_000L;
    private static final long LOG_INTERVAL_NS = 2_000_000_000L;

    private final int total;
    private final PrintWriter err;
    private final boolean inPlace;
    private final LongSupplier clockNs;
    private long sinceNs;
    private int done;
    private int shownWidth;

    BatchProgress(int total, PrintWriter err, boolean inPlace, LongSupplier clockNs) {
        this.total = total;
        this.err = err;
        this.inPlace = inPlace;
        this.clockNs = clockNs;
        sinceNs = clockNs.getAsLong();
    }

    static BatchProgress of(int total, PrintWriter err) {
        return new BatchProgress(total, err, stderrIsTerminal(), System::nanoTime);
    }

    /** Java's console is absent once stdout is redirected, which is when progress matters most. Linux can tell. */
    private static boolean stderrIsTerminal() {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString().matches("/dev/(pts/|tty).*");
        } catch (IOException e) {
            return false;
        }
    }

    void advance() {
        done++;
        long nowNs = clockNs.getAsLong();
        if (done == total || nowNs - sinceNs < (inPlace ? TERMINAL_DELAY_NS : LOG_INTERVAL_NS)) {
            return;
        }
        String count = done + " of " + total + " files";
        if (inPlace) {
            err.print(count);
            err.flush();
            shownWidth = count.length();
        } else {
            err.println(count);
            sinceNs = nowNs;
        }
    }

    /** Makes room for other output. Call it before each {@link #advance}. */
    void clear() {
        if (shownWidth > 0) {
            err.print("\r" + " ".repeat(shownWidth) + "\r");
            err.flush();
            shownWidth = 0;
        }
    }
}
