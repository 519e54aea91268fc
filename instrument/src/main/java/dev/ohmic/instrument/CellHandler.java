package dev.ohmic.instrument;

import java.util.Optional;
import java.util.function.Supplier;

/** Loads and unloads a fixture in place of a person. One thread at a time uses it. */
public interface CellHandler {
    /** What the person would be told. */
    enum Cue {
        LOAD,
        HOLD_STILL,
        MEASURING,
        UNLOAD,
        /** The test failed, and the same cell should be seated again. */
        RESEAT
    }

    /**
     * Perhaps moves. It is called many times a second, and must not block.
     *
     * @param nextId the id that the next cell will get, once that is known
     * @return a sentence that says why, once there is nothing more to load
     */
    Optional<String> act(Cue cue, Supplier<Optional<String>> nextId);

    /** The run is over. */
    void leave();
}
