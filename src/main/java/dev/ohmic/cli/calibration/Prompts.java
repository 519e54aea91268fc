package dev.ohmic.cli.calibration;

import dev.ohmic.cli.common.CommandException;
import dev.ohmic.cli.common.Terminal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Questions on stderr, answered on stdin. */
record Prompts(Terminal terminal) {
    String ask(String question) {
        terminal.err().print(question + (terminal.interactive() ? " " : "\n"));
        terminal.err().flush();
        try {
            String line = terminal.in().readLine();
            if (line == null) {
                throw new CommandException(
                        "The input ended, so nothing was saved. Each step waits for a line on stdin.");
            }
            return line.strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    boolean confirm(String question) {
        return !ask(question + " [Y/n]").toLowerCase(Locale.ROOT).startsWith("n");
    }

    /** Asks until the answers make a standard. What was said before is offered again. */
    StatedStandard standard(StatedStandard before) {
        while (true) {
            StatedStandard stated = new StatedStandard(
                    number("Its value in mΩ", before.milliohms(), true),
                    number("Its tolerance in %", before.tolerancePercent(), true),
                    inductanceNh(before.inductanceNh()));
            try {
                if (stated.standard().isPresent()) {
                    return stated;
                }
            } catch (IllegalArgumentException e) {
                terminal.complain(String.valueOf(e.getMessage()));
            }
        }
    }

    private @Nullable Double inductanceNh(@Nullable Double offered) {
        return number("Its inductance in nH" + (offered == null ? " [not stated]" : ""), offered, false);
    }

    private @Nullable Double number(String what, @Nullable Double offered, boolean needed) {
        while (true) {
            String answer = ask(what + (offered == null ? ":" : " [" + offered + "]:"));
            if (answer.isEmpty() && (offered != null || !needed)) {
                return offered;
            }
            try {
                return new BigDecimal(answer).doubleValue();
            } catch (NumberFormatException e) {
                terminal.complain("Type a number alone, with a point for decimals, such as 0.1.");
            }
        }
    }
}
