package dev.ohmic.method.internal;

import dev.ohmic.dsp.Crossing;
import dev.ohmic.dsp.CrossingMethod;
import dev.ohmic.dsp.Spectrum;
import dev.ohmic.instrument.Meter;
import dev.ohmic.instrument.MeterFault;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Finds the crossing in few readings, with a meter that measures one frequency at a time. */
final class CrossingSearch {
    private static final double LOWEST_HZ = 10;
    private static final double STEP_DOWN = Math.sqrt(10);
    private static final int MOST_REFINEMENTS = 4;
    private static final double NEAR_ENOUGH = 0.01;

    private final Meter.Impedance meter;
    private final Consumer<Double> voltageCheck;
    private final BooleanSupplier cancelled;
    private final NavigableMap<Double, Meter.Impedance.Reading> readings = new TreeMap<>();
    private double lastOhm = Double.POSITIVE_INFINITY;

    CrossingSearch(Meter.Impedance meter, Consumer<Double> voltageCheck, BooleanSupplier cancelled) {
        this.meter = meter;
        this.voltageCheck = voltageCheck;
        this.cancelled = cancelled;
    }

    Spectrum spectrum() {
        return new Spectrum(
                readings.values().stream().map(Meter.Impedance.Reading::point).toList());
    }

    Crossing find() {
        if (read(1000).point().imOhm() < 0) {
            read(meter.highestHz());
        }
        while (readings.firstEntry().getValue().point().imOhm() >= 0 && readings.firstKey() > LOWEST_HZ) {
            double nextHz = meter.nearestHz(Math.max(LOWEST_HZ, readings.firstKey() / STEP_DOWN));
            if (readings.containsKey(nextHz)) {
                break;
            }
            read(nextHz);
        }
        Crossing crossing = CrossingMethod.CURVE.find(spectrum());
        for (int step = 0; step < MOST_REFINEMENTS && crossing instanceof Crossing.Found found; step++) {
            double nextHz = meter.nearestHz(found.frequencyHz());
            double gap = found.frequencyHz() / nextHz;
            if (readings.containsKey(nextHz) && Math.abs(gap - 1) > NEAR_ENOUGH) {
                // Where the grid is coarse, close the bracket from the other side.
                nextHz = meter.nearestHz(nextHz * (gap > 1 ? 1.1 : 1 / 1.1));
            }
            if (readings.containsKey(nextHz)) {
                break;
            }
            read(nextHz);
            crossing = CrossingMethod.CURVE.find(spectrum());
        }
        return crossing instanceof Crossing.Found found ? withUncertainty(found) : crossing;
    }

    private Meter.Impedance.Reading read(double frequencyHz) {
        Meter.Impedance.Reading reading = meter.read(frequencyHz, lastOhm, cancelled);
        voltageCheck.accept(reading.voltageV());
        MeterProcedure.requirePositive(reading.point().reOhm());
        lastOhm = reading.point().modulusOhm();
        readings.put(frequencyHz, reading);
        return reading;
    }

    /** The maker's figures are limits and not deviations, so they add. An error in X moves the crossing along the curve. */
    private Crossing.Found withUncertainty(Crossing.Found found) {
        List<Meter.Impedance.Reading> all = List.copyOf(readings.values());
        int above =
                (int) all.stream().takeWhile(each -> each.point().imOhm() < 0).count();
        if (above == 0 || all.stream().skip(above).anyMatch(each -> each.point().imOhm() < 0)) {
            throw new MeterFault(MeterFault.Kind.UNSTABLE);
        }
        Meter.Impedance.Reading lower = all.get(above - 1);
        Meter.Impedance.Reading upper = all.get(above);
        double slope = (upper.point().reOhm() - lower.point().reOhm())
                / (upper.point().imOhm() - lower.point().imOhm());
        double chordOhm = lower.point().reOhm() - slope * lower.point().imOhm();
        return new Crossing.Found(
                found.rsOhm(),
                found.frequencyHz(),
                Math.max(lower.reAccuracyOhm(), upper.reAccuracyOhm())
                        + Math.abs(slope) * Math.max(lower.imAccuracyOhm(), upper.imAccuracyOhm())
                        + Math.abs(found.rsOhm() - chordOhm));
    }
}
