package dev.ohmic.instrument.sim;

import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** What the voltage channel picks up apart from the mains: spurs, and a recorded trace. */
final class InterferencePickup {
    /** One spur, with the times at which it comes and goes. */
    private static final class Source {
        private final Oscillator oscillator;
        private final SplittableRandom random;
        private boolean on;
        private double switchesS;

        Source(Flaws.Spur spur, SplittableRandom random) {
            this.random = random;
            oscillator = new Oscillator(spur.frequencyHz(), spur.peakV(), random.nextDouble(2 * Math.PI));
            on = !spur.intermittent() || random.nextBoolean();
            switchesS = spur.intermittent() ? random.nextDouble(3) : Double.POSITIVE_INFINITY;
        }

        boolean isOnAt(double timeS) {
            for (; switchesS <= timeS; switchesS += random.nextDouble(1, 5)) {
                on = !on;
            }
            return on;
        }
    }

    private final List<Source> sources;
    private final @Nullable TracePlayer trace;
    private final double stepS;
    private Oscillator[] sounding = {};

    InterferencePickup(Flaws flaws, double stepS, SplittableRandom random) {
        this.stepS = stepS;
        double startShare = random.nextDouble();
        Trace recorded = flaws.trace();
        trace = recorded == null ? null : new TracePlayer(recorded, stepS, startShare);
        sources = flaws.spurs().stream()
                .map(spur -> new Source(spur, random.split()))
                .toList();
    }

    /** The spurs that are on when a run begins stay on to its end. */
    void beginRun(double timeS) {
        sounding = sources.stream()
                .filter(source -> source.isOnAt(timeS))
                .map(source -> source.oscillator)
                .toArray(Oscillator[]::new);
        for (Oscillator spur : sounding) {
            spur.seek(timeS, stepS);
        }
        if (trace != null) {
            trace.seek(timeS);
        }
    }

    double nextV() {
        double sumV = trace == null ? 0 : trace.nextV();
        for (Oscillator spur : sounding) {
            sumV += spur.nextV();
        }
        return sumV;
    }
}
