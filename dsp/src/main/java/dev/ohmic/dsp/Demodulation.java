package dev.ohmic.dsp;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** What a lock-in found in one capture, and what it left unexplained. */
public final class Demodulation {
    /**
     * Peak phasors at one frequency.
     *
     * @param noiseV the standard deviation of each part of the voltage phasor, the current's noise included
     */
    public record Tone(double frequencyHz, Complex voltageV, Complex currentA, double noiseV) {
        /** Voltage over current. */
        public ImpedancePoint ratio() {
            if (currentA.norm() == 0) {
                throw new IllegalArgumentException("There is no current at " + frequencyHz + " Hz.");
            }
            Complex ohm = voltageV.divide(currentA);
            return new ImpedancePoint(frequencyHz, ohm.getReal(), ohm.getImaginary(), noiseV / currentA.norm());
        }
    }

    final Capture capture;
    final double[] residualV;
    final double[] residualA;
    final double degreesOfFreedom;
    private final List<Tone> tones;

    Demodulation(List<Tone> tones, Capture capture, double[] residualV, double[] residualA, double degreesOfFreedom) {
        this.tones = List.copyOf(tones);
        this.capture = capture;
        this.residualV = residualV;
        this.residualA = residualA;
        this.degreesOfFreedom = degreesOfFreedom;
    }

    public static Demodulation of(Burst burst) {
        if (burst.noise() != null) {
            return new WeightedLockIn(burst).demodulation();
        }
        return LockIn.afterBiasStep(burst.capture(), burst.frequenciesHz(), burst.mainsHz())
                .demodulate(burst.capture());
    }

    /** The corrected spectrum of a whole measurement, from its raw samples. */
    public static Spectrum spectrumOf(List<Burst> bursts) {
        return new Spectrum(bursts.stream()
                .filter(burst -> !burst.label().equals(Burst.PROBE))
                .flatMap(burst -> of(burst).corrected(burst.tones()).stream())
                .toList());
    }

    public List<Tone> tones() {
        return tones;
    }

    /** The impedance at each tone, given one correction for each, in the same order. */
    public List<ImpedancePoint> corrected(List<Correction> corrections) {
        return IntStream.range(0, tones.size())
                .mapToObj(tone -> corrections.get(tone).apply(tones.get(tone).ratio()))
                .toList();
    }

    /** The standard deviation of one voltage sample about the fit. */
    public double residualRmsV() {
        return Math.sqrt(LockIn.dot(residualV, residualV) / degreesOfFreedom);
    }

    /** The standard deviation of one current sample about the fit. */
    public double residualRmsA() {
        return Math.sqrt(LockIn.dot(residualA, residualA) / degreesOfFreedom);
    }

    /** The largest voltage apart from the tones, from this time on, or over the last fifth if the capture ends sooner. */
    public double baselinePeakV(double sinceS) {
        double fromS = Math.min(sinceS, capture.timeS(capture.size() * 4 / 5));
        double[] tonesV = tonesV(0);
        return IntStream.range(0, tonesV.length)
                .filter(n -> capture.timeS[n] >= fromS)
                .mapToDouble(n -> Math.abs(capture.voltageV[n] - tonesV[n] - residualV[n]))
                .max()
                .orElseThrow();
    }

    /** The voltage that the tones account for, sample by sample, with each tone turned by this angle. */
    double[] tonesV(double turnRad) {
        double[] sumV = new double[capture.size()];
        for (Tone tone : tones) {
            double peakV = tone.voltageV().norm();
            double phaseRad = tone.voltageV().getArgument() + turnRad;
            for (int n = 0; n < sumV.length; n++) {
                sumV[n] += peakV
                        * Math.cos(2 * Math.PI * tone.frequencyHz() * (capture.timeS[n] - capture.timeS[0]) + phaseRad);
            }
        }
        return sumV;
    }
}
