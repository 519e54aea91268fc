package dev.ohmic.method.internal;

import dev.ohmic.instrument.Analyser;
import dev.ohmic.instrument.Terminals;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/** Waits until the cell's voltage stands still, as it does not just after a charge or a load. */
final class RestWatch {
    private static final double STILL_V_PER_S = 4e-3;

    /** About three times the noise of the difference of two DC readings. */
    private static final double NOTICEABLE_V = 0.2e-3;

    private static final double LOOK_AGAIN_S = 0.15;

    private static final double PATIENCE_S = 1.5;

    /** A cold cell rises for seconds after a long run of Ohmic's own, so one that is this nearly back is waited for. */
    private static final double NEARLY_STILL_V_PER_S = 9e-3;

    private static final double RECOVERY_PATIENCE_S = 10;

    /** Nobody changes a cell in less time. */
    private static final double SAME_CELL_S = 0.7;

    private final Analyser analyser;
    private final BooleanSupplier cancelled;
    private final double firstV;
    private final long firstNanos;

    RestWatch(Analyser analyser, double firstV, BooleanSupplier cancelled) {
        this.analyser = analyser;
        this.firstV = firstV;
        this.cancelled = cancelled;
        this.firstNanos = analyser.ticker().nanos();
    }

    /** Whether this watch's first reading and a slightly earlier watch's show the cell at rest, with no need of another. */
    boolean agreesWith(RestWatch earlier) {
        double passedS = (firstNanos - earlier.firstNanos) / 1e9;
        return passedS < SAME_CELL_S && isStill(firstV - earlier.firstV, passedS);
    }

    private static boolean isStill(double movedV, double passedS) {
        return Math.abs(movedV) <= Math.max(NOTICEABLE_V, STILL_V_PER_S * passedS);
    }

    static RunFailure stillMoving(String howFast) {
        return new RunFailure(
                RunFailure.Kind.UNSTABLE,
                "The cell's voltage is still moving" + howFast
                        + "; let it rest after charging or discharging, and measure again.");
    }

    /** Returns the voltage at rest. A cell that is at rest already costs one more reading. */
    double awaitRestV() {
        double lastV = firstV;
        long lastNanos = firstNanos;
        while (true) {
            Terminals now = analyser.sense();
            KelvinChecks.requireStillInContact(now);
            double passedS = analyser.ticker().secondsSince(lastNanos);
            double movedV = Math.abs(now.senseV() - lastV);
            if (isStill(movedV, passedS)) {
                return now.senseV();
            }
            boolean recovering = now.senseV() > lastV && movedV < NEARLY_STILL_V_PER_S * passedS;
            if (analyser.ticker().secondsSince(firstNanos) > (recovering ? RECOVERY_PATIENCE_S : PATIENCE_S)) {
                throw stillMoving(String.format(Locale.ROOT, " by %.0f mV/s", 1e3 * movedV / passedS));
            }
            if (cancelled.getAsBoolean()) {
                throw new CancellationException();
            }
            lastV = now.senseV();
            lastNanos = analyser.ticker().nanos();
            analyser.ticker().sleep(Math.round(LOOK_AGAIN_S * 1e9));
        }
    }
}
