package dev.ohmic.instrument.sim;

/** A sine by recurrence. Keep an object each, not parallel arrays: JDK 17.0.15 can crash while vectorising those. */
final class Oscillator {
    private final double radPerS;
    private final double peakV;
    private final double phaseRad;
    private double twiceCosine;
    private double nowV;
    private double beforeV;

    Oscillator(double frequencyHz, double peakV, double phaseRad) {
        this.radPerS = 2 * Math.PI * frequencyHz;
        this.peakV = peakV;
        this.phaseRad = phaseRad;
    }

    void seek(double timeS, double stepS) {
        twiceCosine = 2 * Math.cos(radPerS * stepS);
        nowV = peakV * Math.sin(radPerS * timeS + phaseRad);
        beforeV = peakV * Math.sin(radPerS * (timeS - stepS) + phaseRad);
    }

    double nextV() {
        double valueV = nowV;
        nowV = twiceCosine * valueV - beforeV;
        beforeV = valueV;
        return valueV;
    }
}
