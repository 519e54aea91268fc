package dev.ohmic.instrument.sim;

import java.util.Arrays;

/** A recording of interference, which a bench plays in a loop into its voltage channel. Immutable. */
public final class Trace {
    private final double[] samplesV;
    private final double sampleRateHz;
    private final int hash;

    public Trace(double[] samplesV, double sampleRateHz) {
        if (samplesV.length == 0 || !Arrays.stream(samplesV).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("A trace needs at least one sample, and each must be a finite number.");
        }
        if (!(sampleRateHz >= 1 && sampleRateHz <= 1e7)) {
            throw new IllegalArgumentException(
                    "A trace cannot have " + sampleRateHz + " samples a second; give a rate from 1 Hz to 10 MHz.");
        }
        this.samplesV = samplesV.clone();
        this.sampleRateHz = sampleRateHz;
        hash = 31 * Arrays.hashCode(samplesV) + Double.hashCode(sampleRateHz);
    }

    int size() {
        return samplesV.length;
    }

    double sampleV(int index) {
        return samplesV[index];
    }

    double sampleRateHz() {
        return sampleRateHz;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Trace that
                && sampleRateHz == that.sampleRateHz
                && Arrays.equals(samplesV, that.samplesV);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return "trace of " + size() + " samples at " + Flaw.shown(sampleRateHz) + " Hz";
    }
}
