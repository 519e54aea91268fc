package dev.ohmic.cli.common;

import java.util.function.Supplier;

/** The command line asks for something that makes no sense. The message names the cause and the cure. */
public final class UsageException extends RuntimeException {
    public UsageException(String message) {
        super(message);
    }

    /** Builds a value that checks itself, and blames the option if it refuses. */
    public static <T> T blaming(String option, Supplier<T> value) {
        try {
            return value.get();
        } catch (IllegalArgumentException e) {
            throw new UsageException(option + ": " + e.getMessage());
        }
    }

    /** Java puts U+FFFD in place of bytes that the locale cannot decode. */
    public static String legible(String option, String text) {
        if (text.indexOf(0xFFFD) >= 0) {
            throw new UsageException(option + " arrived garbled. Use a UTF-8 locale, such as LC_ALL=C.UTF-8.");
        }
        return text;
    }

    public static int inRange(String option, int value, int lowest, int highest) {
        if (value < lowest || value > highest) {
            throw new UsageException(option + " must be from " + lowest + " to " + highest + ", not " + value + ".");
        }
        return value;
    }
}
