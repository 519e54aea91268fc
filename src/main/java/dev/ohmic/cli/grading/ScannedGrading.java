package dev.ohmic.cli.grading;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.ohmic.cli.common.StopSignal;
import dev.ohmic.cli.common.Terminal;
import dev.ohmic.station.CellId;
import dev.ohmic.station.line.GradeResult;
import java.util.Iterator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Measures one cell for each line of stdin, and answers before it reads the next. */
record ScannedGrading(Terminal terminal, GradePrinter printer) {
    /** Tells whether every line got a grade. */
    boolean grade(Function<CellId, GradeResult> measure, Runnable cancel) {
        if (terminal.interactive()) {
            terminal.note("Put a cell in the fixture, then scan or type its id. Ctrl-D ends the run.");
        }
        boolean all = true;
        long number = 0;
        for (Iterator<String> lines = terminal.in().lines().iterator(); lines.hasNext(); ) {
            // Windows editors begin a list with a byte-order mark.
            String line = lines.next().replace("\uFEFF", "");
            number++;
            if (line.isBlank()) {
                continue;
            }
            CellId id = cellId(line, number);
            if (id == null) {
                all = false;
                continue;
            }
            // Only a run needs an orderly stop. Between runs nothing is unsaved, and Ctrl-C ends the process at once.
            try (StopSignal stop = new StopSignal(cancel)) {
                all &= printer.print(measure.apply(id));
                if (stop.requested()) {
                    return false;
                }
            }
        }
        return all;
    }

    private @Nullable CellId cellId(String line, long number) {
        try {
            if (line.indexOf(0xFFFD) >= 0) {
                throw new IllegalArgumentException(
                        "The id is not UTF-8 text. Save the list, or set the scanner, to UTF-8.");
            }
            return new CellId(line);
        } catch (IllegalArgumentException e) {
            printer.refuse(
                    "line " + number,
                    JsonNodeFactory.instance
                            .objectNode()
                            .put("line", number)
                            .put("status", "unreadable")
                            .put("message", e.getMessage()));
            return null;
        }
    }
}
