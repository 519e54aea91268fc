package dev.ohmic.analysis.model;

import dev.ohmic.analysis.CyclerLog;
import dev.ohmic.analysis.SocScale;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.interpolation.AkimaSplineInterpolator;

/**
 * The voltages at the ends of a log's long rests.
 *
 * @param shortestS the least length of a rest that counted
 */
record RestVoltages(Curve voltageV, double shortestS) {
    static final double RELAXED_S = 600;

    private static final double SAME_SOC = 0.0005;
    private static final double GRID_SOC = 0.005;
    private static final double SLOPE_SPAN_SOC = 0.02;
    private static final int SPLINE_POINTS = 5;
    /** Chosen on drive cycles: docs/analysing/validation.md gives the figures for other values. */
    private static final double POLARISATION_SHARE = 0.4;

    private record Rest(double soc, double voltageV, double durationS) {}

    /** The log must have a pulse, and so a rest. */
    static RestVoltages of(CyclerLog log, SocScale scale, double restA) {
        List<Rest> rests = new ArrayList<>();
        int first = 0;
        for (int row = 0; row < log.size(); row++) {
            first = log.afterGap(row) ? row : first;
            if (Math.abs(log.currentA(row)) > restA) {
                first = row + 1;
            } else if (row + 1 == log.size() || log.afterGap(row + 1) || Math.abs(log.currentA(row + 1)) > restA) {
                rests.add(rest(log, scale, first, row));
            }
        }
        double longestS = rests.stream()
                .mapToDouble(Rest::durationS)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        double shortestS = longestS >= RELAXED_S ? RELAXED_S : 0.9 * longestS;
        rests.removeIf(rest -> rest.durationS < shortestS);
        rests.sort(Comparator.comparingDouble(Rest::soc));
        List<Rest> distinct = new ArrayList<>();
        for (Rest rest : rests) {
            int last = distinct.size() - 1;
            if (last < 0 || rest.soc - distinct.get(last).soc > SAME_SOC) {
                distinct.add(rest);
            } else if (rest.durationS > distinct.get(last).durationS) {
                distinct.set(last, rest);
            }
        }
        return new RestVoltages(
                new Curve(
                        distinct.stream().mapToDouble(Rest::soc).toArray(),
                        distinct.stream().mapToDouble(Rest::voltageV).toArray()),
                shortestS);
    }

    /** A log that opens, or resumes, at rest is taken to open relaxed. */
    private static Rest rest(CyclerLog log, SocScale scale, int first, int last) {
        double fromS = log.timeS(last) - 0.02 * (log.timeS(last) - log.timeS(first));
        double meanV = IntStream.iterate(last, row -> row >= first && log.timeS(row) >= fromS, row -> row - 1)
                .mapToDouble(log::voltageV)
                .average()
                .orElseThrow();
        boolean opening = first == 0 || log.afterGap(first);
        return new Rest(
                scale.soc(log.chargeAh(last)),
                meanV,
                opening ? Double.POSITIVE_INFINITY : log.timeS(last) - log.timeS(first - 1));
    }

    /** A spline through the rests, carried on straight as far as the pulses went. */
    Curve ocvV(FittedRange range) {
        double[] socs = voltageV.socs();
        if (socs.length == 1) {
            return voltageV;
        }
        DoubleUnaryOperator inside = socs.length < SPLINE_POINTS
                ? voltageV::at
                : new AkimaSplineInterpolator(true).interpolate(socs, voltageV.values())::value;
        double low = voltageV.lowestSoc();
        double high = voltageV.highestSoc();
        double span = Math.min(SLOPE_SPAN_SOC, high - low);
        double lowSlope = (inside.applyAsDouble(Math.min(high, low + span)) - voltageV.at(low)) / span;
        double highSlope = (voltageV.at(high) - inside.applyAsDouble(Math.max(low, high - span))) / span;
        DoubleStream ends = DoubleStream.of(Math.min(low, range.lowestSoc()), Math.max(high, range.highestSoc()));
        DoubleStream grid = DoubleStream.iterate(low, soc -> soc < high, soc -> soc + GRID_SOC);
        return Curve.sampling(
                Stream.of(ends, grid, Arrays.stream(socs))
                        .flatMapToDouble(each -> each)
                        .sorted()
                        .distinct()
                        .toArray(),
                soc -> inside.applyAsDouble(Math.max(low, Math.min(high, soc)))
                        + lowSlope * Math.min(0, soc - low)
                        + highSlope * Math.max(0, soc - high));
    }

    /**
     * Lowers a curve from another log wherever it lies above these rests, as it does once the cell has lost capacity.
     * It is never raised: a discharging cell stays below its rest voltage, by hysteresis and slow diffusion.
     */
    Curve cap(Curve curve) {
        Curve excessV = Curve.sampling(voltageV.socs(), soc -> Math.max(0, curve.at(soc) - voltageV.at(soc)));
        return Curve.sampling(curve.socs(), soc -> curve.at(soc) - excessV.at(soc));
    }

    /**
     * Raises a curve wherever it lies further below these rests than it usually does. The usual gap is hysteresis, which
     * a discharging cell keeps. Any more, as near empty, is partly polarisation, which the branches already supply.
     */
    Curve lift(Curve curve) {
        Curve gapV = Curve.sampling(voltageV.socs(), soc -> Math.max(0, voltageV.at(soc) - curve.at(soc)));
        double[] gapsV = Arrays.stream(gapV.values()).sorted().toArray();
        double usualV = gapsV[gapsV.length / 2];
        return Curve.sampling(
                curve.socs(), soc -> curve.at(soc) + POLARISATION_SHARE * Math.max(0, gapV.at(soc) - usualV));
    }
}
