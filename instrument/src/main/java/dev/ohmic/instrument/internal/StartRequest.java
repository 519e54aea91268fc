package dev.ohmic.instrument.internal;

import dev.ohmic.dsp.Multisine;
import dev.ohmic.instrument.Excitation;
import dev.ohmic.instrument.Timing;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The request START. A device plays each run number once, which makes it safe to send again. */
public record StartRequest(long run, Excitation excitation) {
    private static final double PHASE_STEPS_PER_RAD = 65536 / (2 * Math.PI);

    public byte[] encode() {
        Timing timing = excitation.timing();
        return Wire.body(body -> {
            body.putInt((int) run).put((byte) excitation.range()).putInt(Wire.micro(excitation.biasA()));
            body.putInt(timing.settleSamples());
            IntStream.of(timing.decimation(), timing.periodPoints(), timing.repeats(), timing.blocks())
                    .forEach(count -> body.putShort((short) count));
            body.put((byte) excitation.multisineA().tones().size());
            for (Multisine.Tone tone : excitation.multisineA().tones()) {
                body.putShort((short) tone.cycles()).putInt(Wire.micro(tone.amplitude()));
                body.putShort((short) Math.round(tone.phaseRad() * PHASE_STEPS_PER_RAD));
            }
        });
    }

    /** A malformed body throws {@link IllegalArgumentException} or {@link BufferUnderflowException}. */
    public static StartRequest decode(ByteBuffer body) {
        long run = Wire.u32(body);
        int range = Wire.u8(body);
        double biasA = Wire.u32(body) / 1e6;
        Timing timing = new Timing(body.getInt(), Wire.u16(body), Wire.u16(body), Wire.u16(body), Wire.u16(body));
        List<Multisine.Tone> tones = new ArrayList<>();
        for (int left = Wire.u8(body); left > 0; left--) {
            tones.add(new Multisine.Tone(Wire.u16(body), Wire.u32(body) / 1e6, Wire.u16(body) / PHASE_STEPS_PER_RAD));
        }
        if (body.hasRemaining()) {
            throw new IllegalArgumentException("Bytes follow the last tone.");
        }
        return new StartRequest(run, new Excitation(range, biasA, new Multisine(tones), timing));
    }
}
