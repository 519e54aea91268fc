package dev.ohmic.analysis.pulse;

import dev.ohmic.analysis.CyclerLog;
import dev.ohmic.analysis.pulse.Pulse.Ending;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Tells which pulses a voltage limit cut short. A log does not state its limits, so these are the pulses that are
 * shorter than planned and end at least as far out as every pulse that ran its time.
 */
final class CutOffPulses {
    private static final double SAME_DURATION = 0.03;
    private static final double SAME_VOLTAGE = 0.003;

    private CutOffPulses() {}

    static List<Pulse> flag(CyclerLog log, List<Pulse> pulses) {
        Set<Pulse> early = new HashSet<>();
        for (List<Pulse> alike : pulses.stream()
                .filter(pulse -> pulse.ending() == Ending.COMPLETE)
                .collect(Collectors.groupingBy(Pulse::charges))
                .values()) {
            double[] durationsS =
                    alike.stream().mapToDouble(Pulse::durationS).sorted().toArray();
            double farthestV = alike.stream()
                    .filter(pulse -> planned(pulse.durationS(), durationsS))
                    .mapToDouble(pulse -> outwardV(log, pulse))
                    .max()
                    .orElseThrow();
            alike.stream()
                    .filter(pulse -> !planned(pulse.durationS(), durationsS))
                    .filter(pulse -> outwardV(log, pulse) >= farthestV - SAME_VOLTAGE * Math.abs(farthestV))
                    .forEach(early::add);
        }
        return pulses.stream()
                .map(pulse -> early.contains(pulse) ? pulse.cutShort() : pulse)
                .toList();
    }

    /** The longest duration is planned, and so is one that several pulses, and a quarter of all, share. */
    private static boolean planned(double durationS, double[] ascendingS) {
        int upTo = rank(ascendingS, durationS * (1 + SAME_DURATION));
        int sharing = upTo - rank(ascendingS, durationS * (1 - SAME_DURATION));
        return upTo == ascendingS.length || sharing >= Math.max(2, ascendingS.length / 4.0);
    }

    private static int rank(double[] ascending, double value) {
        int found = Arrays.binarySearch(ascending, value);
        return found < 0 ? -found - 1 : found;
    }

    private static double outwardV(CyclerLog log, Pulse pulse) {
        return Math.signum(pulse.currentA()) * log.voltageV(pulse.lastRow());
    }
}
