package dev.ohmic.cli.common;

/** A sensible command could not be carried out. The message names the cause and the cure. */
public final class CommandException extends RuntimeException {
    public CommandException(String message) {
        super(message);
    }

    public CommandException(String message, Throwable cause) {
        super(message, cause);
    }
}
