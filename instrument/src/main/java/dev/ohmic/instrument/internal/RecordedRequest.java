package dev.ohmic.instrument.internal;

import dev.ohmic.instrument.Excitation;
import java.nio.BufferUnderflowException;
import java.util.List;

/** What a host asked of a device at one place in a recording. */
public sealed interface RecordedRequest {
    record Ping() implements RecordedRequest {}

    record Sense() implements RecordedRequest {}

    record Play(Excitation excitation) implements RecordedRequest {}

    /** A new greeting, the end of the recording, or bytes that are no request. */
    record Other() implements RecordedRequest {}

    static RecordedRequest of(byte[] sent) {
        List<Frame> frames = new FrameReader().accept(sent, sent.length);
        try {
            return switch (frames.isEmpty() ? Wire.HELLO : frames.get(0).type()) {
                case Wire.POLL -> new Ping();
                case Wire.SENSE -> new Sense();
                case Wire.START ->
                    new Play(StartRequest.decode(frames.get(0).body()).excitation());
                default -> new Other();
            };
        } catch (IllegalArgumentException | BufferUnderflowException malformed) {
            return new Other();
        }
    }
}
