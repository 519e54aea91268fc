package dev.ohmic.method.internal;

/** Ends a run that has no reading. Its message is one sentence that says what to do. */
public final class RunFailure extends RuntimeException {
    public enum Kind {
        NO_CELL,
        BAD_CONTACT,
        REVERSED_POLARITY,
        OVERLOAD,
        UNSTABLE
    }

    private final Kind kind;

    RunFailure(Kind kind, String advice) {
        super(advice, null, false, false);
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }

    public String advice() {
        return String.valueOf(getMessage());
    }
}
