package dev.ohmic.dsp;

import java.util.List;

/** The mains pickup that is assumed on a twisted sense pair, for a capture that comes with no {@link NoiseModel}. */
public final class Hum {
    /** The size of each quadrature of harmonics 1 to 7. Odd ones dominate. */
    private static final double[] SIZE_V = {200e-6, 25e-6, 50e-6, 5e-6, 20e-6, 3e-6, 10e-6};

    public static final int HARMONICS = SIZE_V.length;

    /** How far the mains stray from their nominal frequency. */
    static final double WANDER_HZ = 0.05;

    private Hum() {}

    static double sizeV(int harmonic) {
        return SIZE_V[harmonic - 1];
    }

    /**
     * About what a tone's noise grows to when the lock-in must also tell it from the harmonics nearby.
     *
     * @deprecated Use {@link NoiseModel#toneNoiseV}, which knows the real harmonics.
     */
    @Deprecated(since = "0.2.0")
    public static double noiseBeside(int mainsHz, double toneHz, double captureS, double noiseV) {
        double factor = 1;
        for (int harmonic = 1; harmonic <= HARMONICS; harmonic++) {
            double angle = Math.max(1e-3, Math.PI * Math.abs(toneHz - harmonic * mainsHz) * captureS);
            if (angle < 5 * Math.PI) {
                double steady = Math.sin(angle) / angle;
                double swelling = Math.sqrt(3) * (steady - Math.cos(angle)) / angle;
                double slipRad = Math.PI * harmonic * WANDER_HZ * captureS / Math.sqrt(3);
                factor -= steady * steady * fitted(sizeV(harmonic), noiseV)
                        + swelling * swelling * fitted(sizeV(harmonic) * slipRad, noiseV);
            }
        }
        // Neighbouring harmonics overlap each other as well, which the sum above leaves out.
        return noiseV / Math.sqrt(Math.max(factor, 1e-3));
    }

    /** How freely the lock-in lets a term of this expected size move. */
    private static double fitted(double sizeV, double noiseV) {
        return sizeV * sizeV / (sizeV * sizeV + noiseV * noiseV);
    }

    /** Which mains, 50 or 60 Hz, better explain a capture made with no current. */
    public static int mainsHzIn(Capture quiet) {
        double at50 =
                LockIn.afterBiasStep(quiet, List.of(), 50).demodulate(quiet).residualRmsV();
        double at60 =
                LockIn.afterBiasStep(quiet, List.of(), 60).demodulate(quiet).residualRmsV();
        return at60 < at50 ? 60 : 50;
    }
}
