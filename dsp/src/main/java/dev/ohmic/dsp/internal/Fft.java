package dev.ohmic.dsp.internal;

import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** JTransforms, kept on the calling thread: its own pool would hold the JVM open after a command has finished. */
public final class Fft {
    static {
        ConcurrencyUtils.setNumberOfThreads(1);
    }

    private Fft() {}

    public static DoubleFFT_1D ofSize(int points) {
        return new DoubleFFT_1D(points);
    }
}
