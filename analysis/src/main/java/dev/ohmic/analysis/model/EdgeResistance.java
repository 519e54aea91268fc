package dev.ohmic.analysis.model;

import dev.ohmic.analysis.CyclerLog;
import dev.ohmic.analysis.pulse.Pulse;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.hipparchus.distribution.continuous.TDistribution;

/** R0 from the steps at both ends of pulses: equation 1 of Özcan and Arabaci. */
final class EdgeResistance {
    /** A cycler's voltage reading trails its current for a row or two, so an edge is read this long after it. */
    private static final double SETTLED_S = 0.35;

    private EdgeResistance() {}

    /** Empty where the voltage does not step with the current. */
    static Optional<Estimate> meanOhm(CyclerLog log, List<Pulse> pulses) {
        double[] ohms = pulses.stream()
                .flatMapToDouble(pulse -> DoubleStream.concat(
                        DoubleStream.of(stepOhm(log, pulse.restRow(), pulse.firstRow(), pulse.lastRow())),
                        pulse.afterRow().stream()
                                .mapToDouble(after -> stepOhm(log, pulse.lastRow(), after, log.size() - 1))))
                .toArray();
        double mean = Arrays.stream(ohms).average().orElseThrow();
        if (!(mean > 1e-8 && mean < 1e6)) {
            return Optional.empty();
        }
        int freedom = ohms.length - 1;
        if (freedom == 0) {
            return Optional.of(new Estimate(mean, OptionalDouble.empty()));
        }
        double variance =
                Arrays.stream(ohms).map(ohm -> Math.pow(ohm - mean, 2)).sum() / freedom;
        double student = new TDistribution(freedom).inverseCumulativeProbability(0.975);
        return Optional.of(new Estimate(mean, OptionalDouble.of(student * Math.sqrt(variance / ohms.length))));
    }

    private static double stepOhm(CyclerLog log, int before, int first, int last) {
        double edgeS = log.timeS(first) - CurrentStepTiming.flowedS(log, first);
        int row = first;
        while (row < last && !log.afterGap(row + 1) && log.timeS(row + 1) - edgeS <= SETTLED_S) {
            row++;
        }
        return (log.voltageV(row) - log.voltageV(before)) / (log.currentA(row) - log.currentA(before));
    }
}
