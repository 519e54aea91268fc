package dev.ohmic.station;

/** A station cannot listen to its bench as things are. The message is for the operator, and says what to do. */
public final class CannotListenException extends RuntimeException {
    CannotListenException(String message) {
        super(message);
    }
}
