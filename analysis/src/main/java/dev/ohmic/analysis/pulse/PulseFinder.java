package dev.ohmic.analysis.pulse;

import dev.ohmic.analysis.CyclerLog;
import dev.ohmic.analysis.pulse.Pulse.Ending;
import dev.ohmic.analysis.pulse.Pulses.Obstacle;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Splits a log into stretches of one direction of current, and keeps those that are pulses. Linear in the rows. */
public final class PulseFinder {
    public static final double DEFAULT_MAX_DURATION_S = 60;

    /** A pulse is at least this many times the current before it. */
    private static final double CONTRAST = 20;

    private static final double STEADY_WITHIN = 0.1;
    /** Rows that a cycler may need to reach its current, or to leave it. */
    private static final int RAMP_ROWS = 2;

    static final double LONGEST_KICK_S = 0.05;

    /** A log with the start and the end of each step has two rows a stretch, or more. */
    private static final double FEWEST_ROWS_A_STRETCH = 1.75;

    private final CyclerLog log;
    private final RestLevel rest;

    private PulseFinder(CyclerLog log, RestLevel rest) {
        this.log = log;
        this.rest = rest;
    }

    public static Pulses find(CyclerLog log) {
        return find(log, DEFAULT_MAX_DURATION_S);
    }

    /** Takes anything longer than {@code maxDurationS} for a step between SOC levels. */
    public static Pulses find(CyclerLog log, double maxDurationS) {
        if (!(maxDurationS > 0)) {
            throw new IllegalArgumentException("The longest pulse must last more than 0 s.");
        }
        double largestA = IntStream.range(0, log.size())
                .mapToDouble(row -> Math.abs(log.currentA(row)))
                .max()
                .orElse(0);
        Pulses plain = new PulseFinder(log, RestLevel.zero(largestA)).scan(maxDurationS);
        Pulses best = RestLevel.measure(log, largestA)
                .map(rest -> new PulseFinder(log, rest).scan(maxDurationS))
                .filter(offset -> !offset.mostlyIrregular()
                        && offset.found().size() > 1.2 * plain.found().size())
                .orElse(plain);
        List<Pulse> sound = best.found().stream()
                .map(pulse -> SkewedEdges.avoid(log, pulse))
                .toList();
        return IdleChannel.is(log, largestA, sound)
                ? none(Obstacle.IDLE)
                : new Pulses(
                        CutOffPulses.flag(log, sound),
                        best.longSteps(),
                        best.irregular(),
                        best.obstacle(),
                        best.offsetA(),
                        best.shortestLongStepS(),
                        (int) IntStream.range(0, sound.size())
                                .filter(index ->
                                        !sound.get(index).equals(best.found().get(index)))
                                .count());
    }

    private static Pulses none(Obstacle obstacle) {
        return new Pulses(List.of(), 0, 0, obstacle, 0, Double.POSITIVE_INFINITY, 0);
    }

    private Pulses scan(double maxDurationS) {
        List<Pulse> pulses = new ArrayList<>();
        int longSteps = 0;
        int irregular = 0;
        double restingSinceS = Double.NEGATIVE_INFINITY;
        double shortestLongS = Double.POSITIVE_INFINITY;
        int stretches = 0;
        int unrested = 0;
        boolean rests = false;
        int restRow = -1;
        int first = 0;
        while (first < log.size()) {
            int last = first;
            while (continues(last + 1) && direction(last + 1) == direction(first)) {
                last++;
            }
            restingSinceS = log.afterGap(first) ? Double.NEGATIVE_INFINITY : restingSinceS;
            stretches++;
            rests |= direction(first) == 0;
            restRow = direction(first) == 0 ? last : log.afterGap(first) ? -1 : restRow;
            if (direction(first) != 0 && !(restRow == first - 1 && isKick(first, last))) {
                // A cycler overruns its step by a little.
                if (log.timeS(last) - log.timeS(first) > 1.01 * maxDurationS) {
                    longSteps++;
                    shortestLongS = Math.min(shortestLongS, log.timeS(last) - log.timeS(first));
                } else if (first == last && followsLoneRest(first)) {
                    unrested++;
                    irregular++;
                } else {
                    Optional<Pulse> pulse = pulse(restRow, first, last, restingSinceS);
                    pulse.ifPresent(pulses::add);
                    irregular += pulse.isEmpty() ? 1 : 0;
                }
                restingSinceS = log.timeS(last);
                restRow = -1;
            }
            first = last + 1;
        }
        if (stretches > 2
                && (log.size() < FEWEST_ROWS_A_STRETCH * stretches || (pulses.isEmpty() && 2 * unrested > irregular))) {
            return none(Obstacle.ONE_ROW_A_STEP);
        }
        if (new Pulses(pulses, longSteps, irregular).mostlyIrregular()) {
            // A drive cycle is steady for a moment now and then. A pulse beside one has a proper rest and length.
            int candidates = pulses.size();
            pulses.removeIf(pulse -> pulse.restS() < 30 || pulse.durationS() < 4.5);
            irregular += candidates - pulses.size();
        }
        return new Pulses(
                pulses,
                longSteps,
                irregular,
                rests || stretches == 0 ? Obstacle.NONE : Obstacle.NO_REST,
                Math.abs(rest.offsetA()) > rest.bandA() / 10 ? rest.offsetA() : 0,
                shortestLongS,
                0);
    }

    /** One row of rest may be its first instant, and one row of load after it does not show when the load ended. */
    private boolean followsLoneRest(int row) {
        return row > 0 && direction(row - 1) == 0 && (row == 1 || direction(row - 2) != 0);
    }

    /** Some cyclers kick the wrong way for an instant as they switch on. */
    private boolean isKick(int first, int last) {
        return first > 0
                && last - first < RAMP_ROWS
                && continues(last + 1)
                && direction(last + 1) == -direction(first)
                && log.timeS(last) - startS(first) < LONGEST_KICK_S;
    }

    private double startS(int first) {
        double intervalS = log.timeS(Math.min(first + 1, log.size() - 1)) - log.timeS(first);
        return Math.max(log.timeS(first - 1), log.timeS(first) - intervalS);
    }

    /** @param restRow the last at rest, with at most a kick after it; or -1 */
    private Optional<Pulse> pulse(int restRow, int first, int end, double restingSinceS) {
        if (restRow < 0) {
            return Optional.empty();
        }
        double medianA = IntStream.rangeClosed(first, end)
                .mapToDouble(this::sizeA)
                .sorted()
                .toArray()[(end - first + 1) / 2];
        int last = end;
        while (last > first && end - last < RAMP_ROWS && sizeA(last) < (1 - STEADY_WITHIN) * medianA) {
            last--;
        }
        boolean tapered = tapers(restRow, first, end);
        last = tapered ? end : last;
        double startS = startS(first);
        double durationS = log.timeS(last) - startS;
        double restS = startS - restingSinceS;
        boolean rested = restS >= Math.min(5, Math.max(0.9, durationS / 2));
        // A lone row of little current is a cycler's control step.
        boolean distinct = medianA >= (first == end ? CONTRAST : 2) * rest.bandA()
                && (rest.measured()
                        ? medianA >= 3 * Math.max(Math.abs(rest.offsetA()), rest.bandA())
                        : medianA >= CONTRAST * sizeA(restRow));
        double leastS = restRow < first - 1 ? 2 * LONGEST_KICK_S : 0;
        if (!rested || !distinct || durationS <= leastS || !(tapered || steady(first, last, medianA))) {
            return Optional.empty();
        }
        boolean finished = continues(end + 1);
        Ending ending = finished ? Ending.COMPLETE : Ending.UNFINISHED;
        return Optional.of(new Pulse(
                first,
                last,
                finished ? OptionalInt.of(end + 1) : OptionalInt.empty(),
                startS,
                durationS,
                direction(first) * medianA,
                restS,
                tapered ? Ending.TAPERED : ending,
                restRow));
    }

    private boolean steady(int first, int last, double medianA) {
        int from = first + Math.min(RAMP_ROWS, (last - first) / 2);
        long strays = IntStream.rangeClosed(from, last)
                .filter(row -> Math.abs(sizeA(row) - medianA) > STEADY_WITHIN * medianA)
                .count();
        return strays <= 0.05 * (last - from + 1);
    }

    /** Whether the current sinks while the voltage stays, where a free cell's voltage would recover. */
    private boolean tapers(int restRow, int first, int last) {
        int peak = first;
        for (int row = first; row <= last; row++) {
            peak = sizeA(row) > sizeA(peak) ? row : peak;
        }
        double fallA = sizeA(peak) - sizeA(last);
        int halfway = peak;
        while (halfway < last && sizeA(halfway + 1) > sizeA(peak) - fallA / 2) {
            halfway++;
        }
        if (fallA < 0.03 * sizeA(peak) || halfway == last || last - peak < 3) {
            return false;
        }
        double ohm = Math.abs(log.voltageV(last) - log.voltageV(restRow)) / sizeA(peak);
        for (int row = halfway + 1; row <= last; row++) {
            if (Math.abs(log.voltageV(row) - log.voltageV(last)) > 0.25 * ohm * fallA
                    || sizeA(row) > sizeA(row - 1) + 0.25 * fallA) {
                return false;
            }
        }
        // Noise, an overshoot or a falling edge moves the current in one row. A taper takes several.
        return sizeA(halfway + 1) - sizeA(last) > 0.15 * fallA;
    }

    private boolean continues(int row) {
        return row < log.size() && !log.afterGap(row);
    }

    private int direction(int row) {
        return sizeA(row) <= rest.bandA() ? 0 : (int) Math.signum(log.currentA(row) - rest.offsetA());
    }

    private double sizeA(int row) {
        return Math.abs(log.currentA(row) - rest.offsetA());
    }
}
