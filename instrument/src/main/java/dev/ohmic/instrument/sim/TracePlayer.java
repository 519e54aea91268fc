package dev.ohmic.instrument.sim;

import java.util.Arrays;

/**
 * Reads a looped trace at the converters' rate through a windowed sinc. That is flat up to 0.4 of the lower of the two
 * rates and stops all from 0.5 of it, so neither images nor aliases appear.
 */
final class TracePlayer {
    private static final double CUTOFF = 0.45;
    private static final int HALF_WIDTH = 32;
    private static final double WINDOW_SHAPE = 9;
    private static final int PHASES = 256;

    private final Trace trace;
    private final double startShare;
    private final double stride;

    /** The kernel at each fraction of a trace's sample, from 0 to 1 inclusive. */
    private final double[][] kernels;

    private double position;

    TracePlayer(Trace trace, double stepS, double startShare) {
        this.trace = trace;
        this.startShare = startShare;
        stride = trace.sampleRateHz() * stepS;
        double stretch = Math.max(1, stride);
        int half = (int) Math.ceil(HALF_WIDTH * stretch);
        kernels = new double[(int) Math.ceil(PHASES / stretch) + 1][2 * half];
        for (int phase = 0; phase < kernels.length; phase++) {
            double centre = half - 1 + phase / (kernels.length - 1.0);
            Arrays.setAll(kernels[phase], tap -> kernel((tap - centre) / stretch) / stretch);
        }
    }

    private static double kernel(double samples) {
        double inside = 1 - Math.pow(samples / HALF_WIDTH, 2);
        double sinc = samples == 0 ? 2 * CUTOFF : Math.sin(2 * Math.PI * CUTOFF * samples) / (Math.PI * samples);
        return inside <= 0 ? 0 : sinc * Math.exp(WINDOW_SHAPE * (Math.sqrt(inside) - 1));
    }

    void seek(double timeS) {
        position = (startShare * trace.size() + timeS * trace.sampleRateHz()) % trace.size();
    }

    double nextV() {
        int whole = (int) position;
        double phase = (position - whole) * (kernels.length - 1);
        int lower = Math.min((int) phase, kernels.length - 2);
        double[] before = kernels[lower];
        double[] after = kernels[lower + 1];
        double beforeV = 0;
        double afterV = 0;
        int index = Math.floorMod(whole + 1 - before.length / 2, trace.size());
        for (int tap = 0; tap < before.length; tap++) {
            beforeV += before[tap] * trace.sampleV(index);
            afterV += after[tap] * trace.sampleV(index);
            index = index + 1 == trace.size() ? 0 : index + 1;
        }
        position += stride;
        if (position >= trace.size()) {
            position %= trace.size();
        }
        return beforeV + (phase - lower) * (afterV - beforeV);
    }
}
