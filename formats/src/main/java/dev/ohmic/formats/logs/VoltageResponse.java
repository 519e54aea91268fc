package dev.ohmic.formats.logs;

import org.jspecify.annotations.Nullable;

/** Weighs which way the voltage moves with the current. A cell's voltage rises with the current that charges it. */
final class VoltageResponse {
    private static final double STEP = 0.1;
    private static final double HELD = 0.1;
    private static final double CLEAR_V = 0.002;
    private static final double CLEAR_DRIFT_V = 0.005;

    private static final double FAR_V = 0.05;
    /** Of the voltage. A protection circuit or a contactor moves it so far, and a load does not. */
    private static final double CUT_OFF = 0.4;

    private @Nullable RawSample last;
    private double restV;
    private double departure;
    private boolean rose;
    private boolean fell;
    private double largestA;
    private double smallestA = Double.POSITIVE_INFINITY;
    private double along;
    private double against;
    private double squaresA;
    private long steps;
    private long votes;
    private double driftV;
    private double lastStepA;
    private double lastStepV;
    private double lastMoveA;
    private double lastMoveV;
    private double lastMoveS;

    void accept(RawSample reading) {
        double size = Math.abs(reading.currentA());
        // What went before was noise.
        if (size > 20 * largestA) {
            steps = 0;
            votes = 0;
            driftV = 0;
        }
        largestA = Math.max(largestA, size);
        smallestA = Math.min(smallestA, size);
        if (last != null && !reading.restarted() && !isCutOff(last.voltageV(), reading.voltageV())) {
            double stepA = reading.currentA() - last.currentA();
            double stepV = reading.voltageV() - last.voltageV();
            // A row logged at the very step may still show the voltage from before it. The next one does not.
            if (lastStepA != 0
                    && Math.abs(stepA) < HELD * Math.abs(lastStepA)
                    && Math.abs(lastStepV + stepV) > 2 * Math.abs(lastStepV)) {
                weigh(lastStepA, lastStepV, -1);
                weigh(lastStepA, lastStepV + stepV, 1);
            }
            lastStepA = Math.abs(stepA) > STEP * largestA ? stepA : 0;
            double seconds = reading.timeS() - last.timeS();
            followFromRest(last, reading, seconds);
            // Or the row before may show the step already.
            boolean leads = Math.abs(lastMoveA) < HELD * Math.abs(stepA)
                    && Math.abs(lastMoveV) > 2 * Math.abs(stepV)
                    && lastMoveS <= Math.max(1, 1.5 * seconds);
            lastStepV = stepV + (leads ? lastMoveV : 0);
            lastMoveA = stepA;
            lastMoveV = stepV;
            lastMoveS = seconds;
            if (lastStepA != 0) {
                weigh(stepA, lastStepV, 1);
            }
            driftV += size > STEP * largestA ? Math.signum(reading.currentA()) * stepV : 0;
        } else {
            lastStepA = 0;
            lastMoveV = 0;
            departure = 0;
        }
        last = reading;
    }

    private static boolean isCutOff(double fromV, double toV) {
        double higherV = Math.max(fromV, toV);
        return higherV > 2 && Math.abs(toV - fromV) > CUT_OFF * higherV;
    }

    /** A gentle load weighs nothing beside the steps of a heavy one, but takes the voltage as far in the end. */
    private void followFromRest(RawSample before, RawSample reading, double seconds) {
        double restA = 0.005 * largestA;
        double stepV = reading.voltageV() - before.voltageV();
        if (Math.abs(reading.currentA()) <= restA) {
            departure = 0;
        } else if (Math.abs(before.currentA()) <= restA) {
            restV = before.voltageV();
            // It must not be the rest's own relaxation that goes on.
            departure = Math.abs(stepV) * lastMoveS > 4 * Math.abs(lastMoveV) * seconds && Math.abs(stepV) >= CLEAR_V
                    ? Math.signum(stepV)
                    : 0;
        } else if (departure * (reading.voltageV() - restV) > FAR_V) {
            rose |= departure > 0;
            fell |= departure < 0;
        }
    }

    /** Whether the voltage has answered in both senses, as it does to one sign of current only if that is no sign. */
    boolean goesBothWays() {
        return (rose && fell) || (hasSteps() && atSteps(10) == 0);
    }

    /** @param weight 1 to count a step, and -1 to take it back */
    private void weigh(double stepA, double stepV, int weight) {
        along = Math.max(0, along + weight * Math.max(0, stepA * stepV));
        against = Math.max(0, against + weight * Math.max(0, -stepA * stepV));
        squaresA += weight * stepA * stepA;
        steps = Math.max(0, steps + (Math.abs(stepV) >= CLEAR_V ? weight : 0));
        votes += Math.abs(stepV) >= CLEAR_V ? weight * (long) Math.signum(stepA * stepV) : 0;
    }

    double largestA() {
        return largestA;
    }

    /** Roughly, and only if it {@link #hasSteps}. */
    double ohm() {
        return (along + against) / squaresA;
    }

    boolean hasSteps() {
        return steps > 0;
    }

    /** 1 if the voltage steps with the current, -1 if against it, and 0 unless by this margin. */
    int atSteps(double margin) {
        int sense = steps == 0 ? 0 : along > margin * against ? 1 : against > margin * along ? -1 : 0;
        return sense == -byCount() ? 0 : sense;
    }

    /** The sense of over three steps in four, whatever their size: one glitch may outweigh many true steps. */
    int byCount() {
        return steps >= 4 && 2 * Math.abs(votes) > steps ? Long.signum(votes) : 0;
    }

    /** Whether more rows could hardly change {@link #atSteps}. */
    boolean isBeyondDoubt() {
        return steps >= 12 && atSteps(20) != 0;
    }

    /** Whether so few steps, none from rest, oppose so long a drift that they may be the seams of a log that was cut. */
    boolean driftsAgainstFewSteps() {
        return steps < 12 && smallestA > 0.02 * largestA && driftV < -4 * FAR_V;
    }

    /** As {@link #atSteps}, from the slow rise or fall under load. */
    int byDrift() {
        return Math.abs(driftV) < CLEAR_DRIFT_V ? 0 : (int) Math.signum(driftV);
    }
}
