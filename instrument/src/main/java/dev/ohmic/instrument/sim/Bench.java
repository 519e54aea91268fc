package dev.ohmic.instrument.sim;

import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.UUID;

/**
 * The flaws of the simulated front end. docs/automating/simulator.md describes them.
 *
 * @param noise scales the converters' noise
 * @param hum scales the mains pickup
 * @param errors whether gain errors, skew, unequal filters and the fixture's own impedance are present
 * @param drawsFlaws whether a simulator takes {@link Flaws#drawn} of its seed in place of {@code flaws}
 */
public record Bench(double noise, double hum, double driftVPerS, boolean errors, Flaws flaws, boolean drawsFlaws) {
    /** The conditions of every accuracy figure that names no other bench. */
    public static final Bench REFERENCE = new Bench(1, 1, 100e-6, true);

    /** Nothing but the DAC's steps, the bias step and the AC coupling. */
    public static final Bench IDEAL = new Bench(0, 0, 0, false);

    /** The reference, with flaws that are drawn from the simulator's seed. */
    public static final Bench ROUGH = new Bench(1, 1, 100e-6, true, Flaws.NONE, true);

    public Bench(double noise, double hum, double driftVPerS, boolean errors) {
        this(noise, hum, driftVPerS, errors, Flaws.NONE, false);
    }

    /** With just these flaws, whatever the seed. */
    public Bench withFlaws(Flaws flaws) {
        return new Bench(noise, hum, driftVPerS, errors, flaws, false);
    }

    Bench drawnFrom(long seed) {
        return drawsFlaws ? withFlaws(Flaws.drawn(seed)) : this;
    }

    /** Empty without flaws. Stored calibrations hang on it, so it rests on nothing that differs between JVMs. */
    String serialSuffix() {
        if (flaws.equals(Flaws.NONE)) {
            return "";
        }
        StringBuilder exact = new StringBuilder("%a %a %a %b".formatted(noise, hum, driftVPerS, errors));
        flaws.sizes().forEach((flaw, size) -> exact.append(" %s %a".formatted(flaw, size)));
        for (Flaws.Spur spur : flaws.spurs()) {
            exact.append(" %a %a %b".formatted(spur.frequencyHz(), spur.peakV(), spur.intermittent()));
        }
        exact.append(' ').append(Objects.hashCode(flaws.trace()));
        UUID digest = UUID.nameUUIDFromBytes(exact.toString().getBytes(StandardCharsets.US_ASCII));
        return "-%012X".formatted(digest.getMostSignificantBits() >>> 16);
    }
}
