package dev.ohmic.instrument.conformance;

import dev.ohmic.instrument.internal.Wire;
import java.util.Arrays;
import java.util.List;

/** A START whose fields can be anything, right or wrong. Unless changed, it only listens, for 200 samples. */
record RawStartRequest(long run, int range, int biasMicroA, long settle, Shape shape, List<Tone> tones) {
    /** Under the 0.1 mA at which a device switches its output on. */
    static final int LISTENING_MICRO_A = 50;

    record Shape(int decimation, int period, int repeats, int blocks) {
        int points() {
            return period * blocks;
        }

        int samplesPerPoint() {
            return decimation * repeats;
        }
    }

    record Tone(int cycles, int amplitudeMicroA, int phase) {}

    static RawStartRequest listening(long run) {
        return new RawStartRequest(run, 0, LISTENING_MICRO_A, 0, new Shape(1, 200, 1, 1), List.of()).withCycles(1);
    }

    RawStartRequest withRange(int index) {
        return new RawStartRequest(run, index, biasMicroA, settle, shape, tones);
    }

    RawStartRequest withSettle(long samples) {
        return new RawStartRequest(run, range, biasMicroA, samples, shape, tones);
    }

    RawStartRequest withShape(int decimation, int period, int repeats, int blocks) {
        return new RawStartRequest(
                run, range, biasMicroA, settle, new Shape(decimation, period, repeats, blocks), tones);
    }

    RawStartRequest withTones(List<Tone> others) {
        return new RawStartRequest(run, range, biasMicroA, settle, shape, others);
    }

    RawStartRequest withCycles(int... cycles) {
        return withTones(
                Arrays.stream(cycles).mapToObj(count -> new Tone(count, 1, 0)).toList());
    }

    long samples() {
        return settle + (long) shape.points() * shape.samplesPerPoint();
    }

    byte[] encode() {
        return Wire.body(body -> {
            body.putInt((int) run).put((byte) range).putInt(biasMicroA).putInt((int) settle);
            body.putShort((short) shape.decimation()).putShort((short) shape.period());
            body.putShort((short) shape.repeats())
                    .putShort((short) shape.blocks())
                    .put((byte) tones.size());
            tones.forEach(tone -> body.putShort((short) tone.cycles())
                    .putInt(tone.amplitudeMicroA())
                    .putShort((short) tone.phase()));
        });
    }
}
