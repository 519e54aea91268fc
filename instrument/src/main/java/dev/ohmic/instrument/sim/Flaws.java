package dev.ohmic.instrument.sim;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a bench suffers from beyond the reference's errors. The device declares none of it.
 *
 * @param sizes only the flaws that are present
 */
public record Flaws(
        Map<Flaw, Double> sizes, List<Spur> spurs, @Nullable Trace trace) {
    public static final Flaws NONE = new Flaws(Map.of(), List.of(), null);

    /**
     * A sine on the voltage channel.
     *
     * @param intermittent it comes and goes every few seconds, but never within a run
     */
    public record Spur(double frequencyHz, double peakV, boolean intermittent) {
        public Spur {
            if (!(frequencyHz > 0 && peakV >= 0 && Double.isFinite(frequencyHz + peakV))) {
                throw new IllegalArgumentException("A spur needs a frequency above 0 and a peak of 0 or more.");
            }
        }

        @Override
        public String toString() {
            return (intermittent ? "intermittent" : "steady") + " spur of " + Flaw.shown(peakV * 1e6) + " µV at "
                    + Flaw.shown(frequencyHz) + " Hz";
        }
    }

    public Flaws {
        Map<Flaw, Double> present = new EnumMap<>(Flaw.class);
        sizes.forEach((flaw, size) -> {
            flaw.check(size);
            if (size != flaw.usual()) {
                present.put(flaw, size);
            }
        });
        sizes = Collections.unmodifiableMap(present);
        spurs = List.copyOf(spurs);
    }

    /** The rough bench of this seed. */
    public static Flaws drawn(long seed) {
        return new RoughBenchFlaws(seed).flaws();
    }

    public boolean has(Flaw flaw) {
        return sizes.containsKey(flaw);
    }

    /** For an absent flaw, the size that does no harm: a factor of 1, 16 bits, or 0. */
    public double size(Flaw flaw) {
        return sizes.getOrDefault(flaw, flaw.usual());
    }

    public Flaws with(Flaw flaw, double size) {
        Map<Flaw, Double> changed = new HashMap<>(sizes);
        changed.put(flaw, size);
        return new Flaws(changed, spurs, trace);
    }

    /** Replaces the spurs. */
    public Flaws withSpurs(List<Spur> spurs) {
        return new Flaws(sizes, spurs, trace);
    }

    public Flaws withTrace(Trace trace) {
        return new Flaws(sizes, spurs, trace);
    }

    @Override
    public String toString() {
        List<String> parts = new ArrayList<>();
        sizes.forEach((flaw, size) -> parts.add(flaw.describe(size)));
        spurs.forEach(spur -> parts.add(spur.toString()));
        if (trace != null) {
            parts.add(trace.toString());
        }
        return parts.isEmpty() ? "no flaws" : String.join("; ", parts);
    }
}
