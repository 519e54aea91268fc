package dev.ohmic.cli.common;

import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** How times and outside text appear on a terminal. */
public final class TerminalText {
    public static final DateTimeFormatter LOCAL_TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneId.systemDefault());

    private TerminalText() {}

    /** A device names itself, and must not be able to steer the terminal. */
    public static String printable(String text) {
        return text.replaceAll("\\p{Cc}", "?");
    }
}
