package dev.ohmic.analysis;

import java.util.BitSet;
import java.util.OptionalDouble;

/** A whole log, immutable, at 40 bytes a row. Rows count from 0; {@link Sample} says what their values mean. */
public final class CyclerLog {
    private final GrowingColumn time = new GrowingColumn();
    private final GrowingColumn current = new GrowingColumn();
    private final GrowingColumn voltage = new GrowingColumn();
    private final GrowingColumn charge = new GrowingColumn();
    private final GrowingColumn temperature = new GrowingColumn();
    private final BitSet gaps = new BitSet();

    private CyclerLog() {}

    public static Builder builder() {
        return new Builder();
    }

    /** A log with no gaps or temperature, in which each current has flowed since the row before. */
    public static CyclerLog of(double[] timeS, double[] currentA, double[] voltageV) {
        Builder builder = builder();
        double chargeAh = 0;
        for (int row = 0; row < timeS.length; row++) {
            chargeAh += row == 0 ? 0 : currentA[row] * (timeS[row] - timeS[row - 1]) / 3600;
            builder.accept(
                    new Sample(timeS[row], currentA[row], voltageV[row], chargeAh, OptionalDouble.empty(), false));
        }
        return builder.build();
    }

    public int size() {
        return time.size();
    }

    public double timeS(int row) {
        return time.get(row);
    }

    public double currentA(int row) {
        return current.get(row);
    }

    public double voltageV(int row) {
        return voltage.get(row);
    }

    public double chargeAh(int row) {
        return charge.get(row);
    }

    /** Either every row has a temperature or none has. */
    public boolean hasTemperature() {
        return temperature.size() > 0;
    }

    /** Only where the log {@link #hasTemperature}. */
    public double temperatureC(int row) {
        return temperature.get(row);
    }

    public boolean afterGap(int row) {
        return gaps.get(row);
    }

    /** The rows that come {@link #afterGap}, ascending. */
    public int[] gaps() {
        return gaps.stream().toArray();
    }

    public Sample sample(int row) {
        OptionalDouble temperatureC = hasTemperature() ? OptionalDouble.of(temperatureC(row)) : OptionalDouble.empty();
        return new Sample(timeS(row), currentA(row), voltageV(row), chargeAh(row), temperatureC, afterGap(row));
    }

    public void forEach(SampleSink sink) {
        for (int row = 0; row < size(); row++) {
            sink.accept(sample(row));
        }
    }

    /** Gathers one log. A sample with no temperature takes the last one before it, or else the first one. */
    public static final class Builder implements SampleSink {
        private final CyclerLog log = new CyclerLog();
        private boolean built;

        private Builder() {}

        @Override
        public void accept(Sample sample) {
            int row = log.size();
            if (built) {
                throw new IllegalStateException("The log is already built.");
            }
            if (!Double.isFinite(sample.timeS() + sample.currentA() + sample.voltageV() + sample.chargeAh())
                    || (row > 0 && sample.timeS() <= log.timeS(row - 1))) {
                throw new IllegalArgumentException("Row " + row + " is not finite, or not later than the one before.");
            }
            log.time.add(sample.timeS());
            log.current.add(sample.currentA());
            log.voltage.add(sample.voltageV());
            log.charge.add(sample.chargeAh());
            if (sample.afterGap()) {
                log.gaps.set(row);
            }
            if (sample.temperatureC().isPresent()) {
                while (log.temperature.size() <= row) {
                    log.temperature.add(sample.temperatureC().getAsDouble());
                }
            } else if (log.hasTemperature()) {
                log.temperature.add(log.temperatureC(row - 1));
            }
        }

        public CyclerLog build() {
            built = true;
            return log;
        }
    }
}
