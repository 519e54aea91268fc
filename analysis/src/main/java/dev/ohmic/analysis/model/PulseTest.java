package dev.ohmic.analysis.model;

import dev.ohmic.analysis.CyclerLog;
import dev.ohmic.analysis.SocScale;
import dev.ohmic.analysis.pulse.Pulse;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One log's pulses on a scale of SOC, and how they are cut into levels and windows. */
final class PulseTest {
    /** More charge than this between two pulses, as a share of the capacity, is a step to another level. */
    private static final double STEP_SOC = 0.005;

    private static final double WIDEST_LEVEL_SOC = 0.05;
    private static final double CLOSEST_LEVELS_SOC = 0.02;
    private static final double REST_SHARE = 0.005;

    final NamedLog source;
    final SocScale scale;
    final List<Pulse> pulses;
    final FittedRange range;
    final RestVoltages rests;

    private final CyclerLog log;
    private final double restA;

    PulseTest(NamedLog source, List<Pulse> pulses, SocScale scale) {
        this.source = source;
        this.pulses = pulses;
        this.scale = scale;
        log = source.log();
        DoubleSummaryStatistics socs = pulses.stream()
                .flatMapToDouble(pulse -> DoubleStream.of(soc(pulse.restRow()), soc(pulse.lastRow())))
                .summaryStatistics();
        DoubleSummaryStatistics currents =
                pulses.stream().mapToDouble(Pulse::currentA).summaryStatistics();
        DoubleSummaryStatistics everywhere =
                IntStream.range(0, log.size()).mapToDouble(this::soc).summaryStatistics();
        if (everywhere.getMin() < -0.5 || everywhere.getMax() > 1.5) {
            throw source.refusal(String.format(
                    Locale.ROOT,
                    "Its SOC would run from %.0f to %.0f %%. Check the capacity and the initial SOC.",
                    100 * everywhere.getMin(),
                    100 * everywhere.getMax()));
        }
        range = new FittedRange(
                socs.getMin(), socs.getMax(), Math.min(0, currents.getMin()), Math.max(0, currents.getMax()));
        restA = Math.max(
                REST_SHARE * Math.max(-range.lowestCurrentA(), range.highestCurrentA()),
                pulses.stream()
                        .mapToDouble(pulse -> Math.abs(log.currentA(pulse.restRow())))
                        .max()
                        .orElseThrow());
        rests = RestVoltages.of(log, scale, restA);
    }

    /** The cell's, as its pulses began. */
    OptionalDouble temperatureC() {
        return source.temperatureC().isPresent() || !log.hasTemperature()
                ? source.temperatureC()
                : OptionalDouble.of(Math.round(10 * median(pulse -> log.temperatureC(pulse.restRow()))) / 10.0);
    }

    double pulseS() {
        return median(Pulse::durationS);
    }

    /** The usual time between rows under load. */
    double intervalS() {
        return median(pulse -> pulse.durationS() / (pulse.lastRow() - pulse.restRow()));
    }

    /** By ascending SOC. Each window takes in up to these lengths of rest before and after its pulse. */
    List<SocLevel> levels(FitOptions options, Curve ocvV, double beforeS, double afterS) {
        List<SocLevel> levels = new ArrayList<>();
        for (List<Pulse> group : options.constant() ? List.of(pulses) : groups()) {
            List<PulseWindow> windows = group.stream()
                    .map(pulse -> new PulseWindow(
                            log,
                            pulse,
                            firstRow(pulse, beforeS),
                            lastRow(pulse, afterS),
                            !options.constant(),
                            row -> ocvV.at(soc(row))))
                    .toList();
            Optional<Estimate> edgeOhm = options.r0() == FitOptions.R0.FITTED
                    ? Optional.empty()
                    : Optional.of(EdgeResistance.meanOhm(log, group).orElseThrow(this::unresponsive));
            levels.add(new SocLevel(soc(group), windows, edgeOhm));
        }
        return levels;
    }

    ModelException unresponsive() {
        return source.refusal(
                "The voltage does not fall on discharge and rise on charge. Check the columns and the current's sign.");
    }

    private List<List<Pulse>> groups() {
        List<List<Pulse>> visits = new ArrayList<>();
        List<Pulse> visit = new ArrayList<>();
        for (Pulse pulse : pulses) {
            double soc = soc(pulse.restRow());
            if (visit.isEmpty()
                    || Math.abs(soc - soc(visit.get(visit.size() - 1).lastRow())) > STEP_SOC
                    || Math.abs(soc - soc(visit.get(0).restRow())) > WIDEST_LEVEL_SOC) {
                visit = new ArrayList<>();
                visits.add(visit);
            }
            visit.add(pulse);
        }
        visits.sort(Comparator.comparingDouble(this::soc));
        List<List<Pulse>> groups = new ArrayList<>();
        for (List<Pulse> next : visits) {
            if (groups.isEmpty() || soc(next) - soc(groups.get(groups.size() - 1)) > CLOSEST_LEVELS_SOC) {
                groups.add(next);
            } else {
                groups.get(groups.size() - 1).addAll(next);
            }
        }
        return groups;
    }

    private int firstRow(Pulse pulse, double beforeS) {
        int row = pulse.restRow();
        while (row > 0 && !log.afterGap(row) && resting(row - 1) && pulse.startS() - log.timeS(row - 1) <= beforeS) {
            row--;
        }
        return row;
    }

    private int lastRow(Pulse pulse, double afterS) {
        int row = pulse.afterRow().orElse(pulse.lastRow() + 1) - 1;
        double untilS = log.timeS(pulse.lastRow()) + afterS;
        while (row + 1 < log.size() && !log.afterGap(row + 1) && resting(row + 1) && log.timeS(row + 1) <= untilS) {
            row++;
        }
        return row;
    }

    private boolean resting(int row) {
        return Math.abs(log.currentA(row)) <= restA;
    }

    private double soc(int row) {
        return scale.soc(log.chargeAh(row));
    }

    private double soc(List<Pulse> group) {
        return group.stream()
                .mapToDouble(pulse -> soc(pulse.restRow()))
                .average()
                .orElseThrow();
    }

    private double median(ToDoubleFunction<Pulse> value) {
        return pulses.stream().mapToDouble(value).sorted().toArray()[pulses.size() / 2];
    }
}
