package dev.ohmic.formats.logs;

import java.util.Locale;

/**
 * Learns what a cycler's count of charge means, by comparing it with the current. It may rise or fall with charge, rise
 * both ways, start again at each step, or be something else altogether.
 */
final class CyclerChargeCounter {
    private static final double AGREEMENT = 0.2;
    private static final double TICKS_TO_JUDGE = 5;
    /** Some counters are refreshed only once a second. */
    private static final double SECONDS_TO_JUDGE = 20;

    /** What the counter and the current have moved while current flowed one way. */
    private final class Tally {
        private double countedAh;
        private double flowedAh;
        private long rows;
        private double seconds;

        boolean agrees() {
            return tickAh > 0
                    && Math.abs(flowedAh) > TICKS_TO_JUDGE * tickAh
                    && Math.abs(Math.abs(gain()) - 1) < AGREEMENT;
        }

        boolean disagrees() {
            return rows >= 10
                    && seconds > SECONDS_TO_JUDGE
                    && Math.max(Math.abs(flowedAh), Math.abs(countedAh)) > 4 * TICKS_TO_JUDGE * tickAh
                    && !agrees();
        }

        double gain() {
            return countedAh / flowedAh;
        }
    }

    private final Tally charging = new Tally();
    private final Tally discharging = new Tally();
    private double tickAh;
    private long resets;

    /** The smallest move seen, which bounds the counter's resolution. */
    double tickAh() {
        return tickAh;
    }

    boolean isProven() {
        return charging.agrees() || discharging.agrees();
    }

    /**
     * The charge that the counter says went into the cell between two rows, or NaN where it does not say.
     *
     * @param hole whether the rows lie unusually far apart
     */
    double between(RawSample from, RawSample to, boolean hole) {
        double movedAh = (to.counterAh() - to.dischargedAh()) - (from.counterAh() - from.dischargedAh());
        if (!(Math.abs(movedAh) < 1e9)) {
            return Double.NaN;
        }
        double hours = (to.timeS() - from.timeS()) / 3600;
        double reachAh = 1.1 * Math.max(Math.abs(from.currentA()), Math.abs(to.currentA())) * hours + 2 * tickAh;
        if (startsAgain(from, to, reachAh)) {
            resets += Math.abs(movedAh) > reachAh ? 1 : 0;
            return Double.NaN;
        }
        double flowA = to.currentA() != 0 ? to.currentA() : from.currentA();
        Tally tally = flowA > 0 ? charging : discharging;
        if (!hole && from.currentA() * to.currentA() > 0) {
            // Once it is trusted, a leap is a gap and no evidence against it.
            if (!tally.agrees() || Math.abs(movedAh) < 10 * reachAh) {
                tally.countedAh += movedAh;
                tally.flowedAh += (from.currentA() + to.currentA()) / 2 * hours;
                tally.rows++;
                tally.seconds += hours * 3600;
            }
            if (movedAh != 0 && (tickAh == 0 || Math.abs(movedAh) < tickAh)) {
                tickAh = Math.abs(movedAh);
            }
        }
        if (flowA != 0 && !hole) {
            // Only the counter knows when, between two rows, the current started or stopped.
            boolean timesAStep = from.currentA() * to.currentA() == 0 && movedAh != 0 && Math.abs(movedAh) <= reachAh;
            if (tally.agrees()) {
                return movedAh * Math.signum(tally.gain());
            }
            return (timesAStep || isProven()) && !tally.disagrees() ? Math.copySign(movedAh, flowA) : Double.NaN;
        }
        if (isProven() && !risesBothWays()) {
            return movedAh * Math.signum((discharging.agrees() ? discharging : charging).gain());
        }
        // With no sign in the count, the voltage tells which way the charge went.
        return isProven() || (hole && !charging.disagrees() && !discharging.disagrees())
                ? Math.copySign(movedAh, to.voltageV() - from.voltageV())
                : Double.NaN;
    }

    private boolean risesBothWays() {
        return charging.agrees() && discharging.agrees() && charging.countedAh > 0 && discharging.countedAh > 0;
    }

    void report(LogNotesBuilder remarks) {
        if (resets > 0 && isProven()) {
            remarks.chose("Resets of the charge counter, bridged by the current: " + resets + ".");
        }
        Tally larger = Math.abs(charging.flowedAh) > Math.abs(discharging.flowedAh) ? charging : discharging;
        if (larger.disagrees()) {
            remarks.warn(String.format(
                    Locale.ROOT,
                    "The charge counter moved %.4g Ah where the current gives %.4g Ah, and was not used there. Check the units of time, current and charge.",
                    Math.abs(larger.countedAh),
                    Math.abs(larger.flowedAh)));
        }
    }

    private boolean startsAgain(RawSample from, RawSample to, double reachAh) {
        boolean onlyRises = from.dischargedAh() != 0 || to.dischargedAh() != 0 || risesBothWays();
        return onlyRises
                ? to.counterAh() < from.counterAh() || to.dischargedAh() < from.dischargedAh()
                : (Math.abs(to.counterAh()) < Math.abs(from.counterAh()) || to.counterAh() * from.counterAh() < 0)
                        && Math.abs(to.counterAh()) <= reachAh;
    }
}
