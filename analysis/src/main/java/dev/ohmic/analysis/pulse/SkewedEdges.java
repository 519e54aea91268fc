package dev.ohmic.analysis.pulse;

import dev.ohmic.analysis.CyclerLog;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * A logger may take its current and its voltage at different instants, so that a row at an edge has one from before the
 * step and one from after it. Switching may also upset the voltage for a moment. No resistance may rest on such a row.
 */
final class SkewedEdges {
    private static final int MOST_ROWS = 3;
    /** Of the step. The current that may flow at rest explains half of this. */
    private static final double SHARE = 0.1;

    private static final double SUDDEN = 4;
    private static final int ROWS_COMPARED = 12;

    /** Of the pulse's whole change in voltage. */
    private static final double LEAP = 0.5;
    /** An empty cell's voltage may truly plunge at the end. */
    private static final double LAST_LEAP = 1.5;

    private final CyclerLog log;
    private final Pulse pulse;

    private SkewedEdges(CyclerLog log, Pulse pulse) {
        this.log = log;
        this.pulse = pulse;
    }

    /** The same pulse in time, measured at the nearest rows whose current and voltage belong together. */
    static Pulse avoid(CyclerLog log, Pulse pulse) {
        SkewedEdges edges = new SkewedEdges(log, pulse);
        boolean kicked = pulse.restRow() < pulse.firstRow() - 1;
        int rest = edges.pastGlitch(kicked ? pulse.restRow() : edges.rest(), -1, -LEAP);
        int first = edges.pastGlitch(kicked || edges.rings(rest) ? edges.settled() : edges.first(rest), 1, LEAP);
        int last = Math.max(first, edges.pastGlitch(edges.last(rest, first), -1, LAST_LEAP));
        OptionalInt after = pulse.afterRow().stream()
                .map(row -> edges.pastGlitch(edges.after(row, last, edges.outV(rest, first)), 1, -LEAP))
                .findAny();
        return new Pulse(
                first,
                last,
                after,
                pulse.startS(),
                pulse.durationS(),
                pulse.currentA(),
                pulse.restS(),
                pulse.ending(),
                rest);
    }

    /**
     * The next row away from the edge, if this one's voltage leaps out from it far faster than those beyond move.
     *
     * @param share the least leap; negative for one against the sense of the pulse
     */
    private int pastGlitch(int row, int away, double share) {
        int next = row + away;
        int far = row + 3 * away;
        if (far < 0
                || far >= log.size()
                || IntStream.range(Math.min(row, far), Math.max(row, far))
                        .anyMatch(each -> log.afterGap(each + 1)
                                || Math.abs(log.currentA(each + 1) - log.currentA(each))
                                        > SHARE * Math.abs(pulse.currentA()))) {
            return row;
        }
        double wholeV = outV(Math.max(0, pulse.restRow() - 1), Math.max(pulse.firstRow(), pulse.lastRow() - 1));
        double driftV = outV(next, far) * (log.timeS(row) - log.timeS(next)) / (log.timeS(next) - log.timeS(far));
        double leapV = Math.signum(share) * outV(next, row);
        return leapV > Math.abs(share * wholeV) && leapV > 20 * Math.abs(driftV) ? next : row;
    }

    /** A cell's resistance only grows under load. What falls away in the first instant is the leads' inductance. */
    private boolean rings(int rest) {
        double settledOhm = ohm(rest, settled());
        return settledOhm > 0 && ohm(rest, pulse.firstRow()) > (1 + LEAP) * settledOhm;
    }

    /** The first row after any kick or ringing has died away. */
    private int settled() {
        int row = pulse.firstRow();
        while (row < pulse.lastRow() && log.timeS(row) < pulse.startS() + PulseFinder.LONGEST_KICK_S) {
            row++;
        }
        return row;
    }

    /** Before any rows at rest that have the loaded voltage already. */
    private int rest() {
        int first = pulse.firstRow();
        double restingSinceS = pulse.startS() - pulse.restS();
        int rest = first - 1;
        for (int row = first - 1; row >= Math.max(1, first - MOST_ROWS) && !log.afterGap(row); row--) {
            int from = row - 1;
            // Early in a rest, or with no earlier row to compare, the cell's own relaxation may be as large.
            double soonS = Math.min(
                    log.timeS(from) - restingSinceS,
                    from > 0 && !log.afterGap(from) && log.timeS(from - 1) >= (restingSinceS + log.timeS(row)) / 2
                            ? Double.POSITIVE_INFINITY
                            : Math.max(1, 1.5 * Math.max(seconds(first), seconds(first + 1))));
            double stepV = outV(from, first);
            if (seconds(row) <= soonS
                    && stepV > 0
                    && IntStream.range(row, first).allMatch(each -> outV(from, each) > SHARE * stepV)
                    && isSudden(row, (restingSinceS + log.timeS(row)) / 2)) {
                rest = from;
            }
        }
        return rest;
    }

    /** After any rows under load that still have the voltage of the rest. */
    private int first(int rest) {
        for (int row = pulse.firstRow() + 1; row <= pulse.firstRow() + MOST_ROWS && row < pulse.lastRow(); row++) {
            if (ohm(rest, row - 1) < SHARE * ohm(rest, row)
                    && outV(row - 1, row) > SUDDEN * Math.abs(outV(row, row + 1))) {
                return row;
            }
        }
        return pulse.firstRow();
    }

    /** Before any rows under load whose voltage has recovered already. */
    private int last(int rest, int first) {
        int end = pulse.lastRow();
        int last = end;
        for (int row = end; row > Math.max(first, end - MOST_ROWS) && pulse.ending() != Pulse.Ending.TAPERED; row--) {
            double loadedOhm = ohm(rest, row - 1);
            if (loadedOhm > 0
                    && IntStream.rangeClosed(row, end).allMatch(each -> ohm(rest, each) < (1 - SHARE) * loadedOhm)
                    && outV(row - 1, row) < -SHARE * outV(rest, row - 1)
                    && isSudden(row, (log.timeS(first) + log.timeS(row)) / 2)) {
                last = row - 1;
            }
        }
        return last;
    }

    /** After any rows at rest that still have the loaded voltage. */
    private int after(int after, int last, double leadingV) {
        for (int row = after + 1; row <= after + MOST_ROWS && row < log.size() && leadingV > 0; row++) {
            if (log.afterGap(row)
                    || -outV(last, row - 1) > SHARE * leadingV
                    || Math.abs(log.currentA(row) - log.currentA(after)) > SHARE * Math.abs(pulse.currentA())) {
                break;
            }
            if (-outV(last, row) > leadingV / 2) {
                return row;
            }
        }
        return after;
    }

    /** Whether the voltage moves far more into this row than it did into those before it, back to a time. */
    private boolean isSudden(int row, double sinceS) {
        double usualV = 0;
        double spanS = 0;
        for (int each = row - 1;
                each > Math.max(0, row - ROWS_COMPARED) && log.timeS(each - 1) >= sinceS && !log.afterGap(each);
                each--) {
            usualV = Math.max(usualV, Math.abs(outV(each - 1, each)));
            spanS += seconds(each);
        }
        // Over a longer time than those rows cover, a drift goes further.
        double driftV = spanS > 0 ? usualV * Math.max(1, seconds(row) / spanS) : 0;
        return Math.abs(outV(row - 1, row)) > SUDDEN * driftV;
    }

    private double seconds(int row) {
        return row < log.size() ? log.timeS(row) - log.timeS(row - 1) : 0;
    }

    /** Positive in the sense that the pulse drives the voltage. */
    private double outV(int from, int to) {
        return Math.signum(pulse.currentA()) * (log.voltageV(to) - log.voltageV(from));
    }

    private double ohm(int from, int to) {
        return Resistances.between(log, from, to);
    }
}
