package dev.ohmic.formats.logs;

import org.jspecify.annotations.Nullable;

/** Weighs which way the voltage moves with the current. A cell's voltage rises with the current that charges it. */
final class VoltageResponse {
    private static final double STEP = 0.1;
    private static final double CLEAR_V = 0.002;
    private static final double CLEAR_DRIFT_V = 0.005;

    private @Nullable RawSample last;
    private double largestA;
    private double along;
    private double against;
    private long steps;
    private double driftV;

    void accept(RawSample reading) {
        double size = Math.abs(reading.currentA());
        // What went before was noise.
        if (size > 20 * largestA) {
            steps = 0;
            driftV = 0;
        }
        largestA = Math.max(largestA, size);
        if (last != null && !reading.restarted()) {
            double stepA = reading.currentA() - last.currentA();
            double stepV = reading.voltageV() - last.voltageV();
            if (Math.abs(stepA) > STEP * largestA) {
                along += Math.max(0, stepA * stepV);
                against += Math.max(0, -stepA * stepV);
                steps += Math.abs(stepV) >= CLEAR_V ? 1 : 0;
            }
            driftV += size > STEP * largestA ? Math.signum(reading.currentA()) * stepV : 0;
        }
        last = reading;
    }

    double largestA() {
        return largestA;
    }

    boolean hasSteps() {
        return steps > 0;
    }

    /** 1 if the voltage steps with the current, -1 if against it, and 0 unless by this margin. */
    int atSteps(double margin) {
        return steps == 0 ? 0 : along > margin * against ? 1 : against > margin * along ? -1 : 0;
    }

    /** Whether more rows could hardly change {@link #atSteps}. */
    boolean isBeyondDoubt() {
        return steps >= 12 && atSteps(20) != 0;
    }

    /** As {@link #atSteps}, from the slow rise or fall under load. */
    int byDrift() {
        return Math.abs(driftV) < CLEAR_DRIFT_V ? 0 : (int) Math.signum(driftV);
    }
}
