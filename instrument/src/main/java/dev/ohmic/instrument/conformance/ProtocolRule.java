package dev.ohmic.instrument.conformance;

import dev.ohmic.instrument.DeviceException;
import java.util.function.Consumer;

/** One rule of the protocol. It starts in a fresh session, and throws {@link DeviceException} if the rule is broken. */
record ProtocolRule(String name, Needs needs, Consumer<DeviceUnderTest> body) {
    /** What must be on the force leads. */
    enum Needs {
        NOTHING,
        CELL,
        NO_CELL
    }

    static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new DeviceException(otherwise);
        }
    }
}
