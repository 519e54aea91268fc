package dev.ohmic.dsp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * A lock-in by generalised least squares, for a burst that comes with a {@link NoiseModel}. Each part of the capture
 * counts by how quiet it is expected to be, so a line near a tone is taken out as far as it can be told from the tone,
 * and widens the error bar where it cannot. Spikes are left out. Both channels go through the same filter.
 */
public final class WeightedLockIn {
    private static final double SPIKE_SIGMAS = 4.5;

    /** What was expected of the noise counts as much as this many points, unless the points plainly show more. */
    private static final double EXPECTED_FREEDOM = 130;

    /** On a quiet range, a coarser row of decays would leave a visible part of the bias step. */
    private static final double DECAY_RATIO = 1.6;

    private static final int NEIGHBOURS_EACH_SIDE = 6;

    /** About how much of a chatter's steps in the bias voltage the AC coupling lets through. */
    private static final double BIAS_PASSED = 0.8;

    private final Burst burst;
    private final Capture capture;
    private final WhitenedFit fit;
    private final List<Integer> spikes = new ArrayList<>();
    private final List<Demodulation.Tone> tones = new ArrayList<>();
    private final List<NuisanceTerm> decays;
    private final double[] voltageV;
    private final double[] currentA;
    private final double noiseScale;
    private final double[] residual;
    private double surpriseSigmas;

    /** Takes time in the cube of the number of points: some milliseconds for 300. */
    public WeightedLockIn(Burst burst) {
        this.burst = burst;
        capture = burst.capture();
        decays = NuisanceTerm.transients(capture, DECAY_RATIO);
        double roughOhm = roughOhm(capture, burst.frequenciesHz());
        fit = new WhitenedFit(NoiseCovariance.of(burst, Objects.requireNonNull(burst.noise()), decays, roughOhm));
        for (double hz : burst.frequenciesHz()) {
            fit.addTerm(sinusoid(hz, Complex.ONE));
            fit.addTerm(sinusoid(hz, Complex.I));
        }
        fit.addTerm(LockIn.map(capture.timeS, time -> 1));
        voltageV = fit.whitened(LockIn.centred(capture.voltageV));
        currentA = fit.whitened(LockIn.centred(capture.currentA));
        while (spikes.size() < 2 + capture.size() / 12 && degreesOfFreedom() > 6 && leaveOutWorstSpike()) {
            // One at a time, since a large spike hides a small one.
        }
        residual = unexplained();
        double squares = LockIn.dot(residual, residual);
        noiseScale = pooled(1, squares, degreesOfFreedom());
        surpriseSigmas = sigmas(squares, degreesOfFreedom());
        double[] voltages = fit.weights(voltageV);
        double[] currents = fit.weights(currentA);
        for (int tone = 0; tone < burst.tones().size(); tone++) {
            double hz = burst.tones().get(tone).frequencyHz();
            double varianceV2 = (fit.variance(2 * tone) + fit.variance(2 * tone + 1)) / 2;
            tones.add(new Demodulation.Tone(
                    hz, phasor(voltages, tone), phasor(currents, tone), Math.sqrt(varianceV2 * noiseScaleBeside(hz))));
        }
    }

    /** The modulus of V over I by plain correlation, which is good enough to size the current channel's noise. */
    public static double roughOhm(Capture capture, List<Double> tonesHz) {
        double[] voltageV = LockIn.centred(capture.voltageV);
        double[] currentA = LockIn.centred(capture.currentA);
        double voltageSquares = 0;
        double currentSquares = 0;
        for (double hz : tonesHz) {
            for (double turnRad : new double[] {0, Math.PI / 2}) {
                double[] shape = LockIn.map(capture.timeS, time -> Math.cos(2 * Math.PI * hz * time + turnRad));
                voltageSquares += Math.pow(LockIn.dot(shape, voltageV), 2);
                currentSquares += Math.pow(LockIn.dot(shape, currentA), 2);
            }
        }
        // A milliampere is more than a capture without current shows, and less than any tone.
        return Math.sqrt(currentSquares) < 1e-3 * capture.size() / 2 ? 0 : Math.sqrt(voltageSquares / currentSquares);
    }

    /** Its residuals hold all but the tones, the decays and the spikes. */
    public Demodulation demodulation() {
        double[] residualV = LockIn.centred(capture.voltageV);
        double[] residualA = LockIn.centred(capture.currentA);
        for (Demodulation.Tone tone : tones) {
            LockIn.addTo(residualV, -1, sinusoid(tone.frequencyHz(), tone.voltageV()));
            // The current has no decays to be told from, and a capture holds whole cycles.
            for (Complex part : List.of(Complex.ONE, Complex.I)) {
                double[] shape = sinusoid(tone.frequencyHz(), part);
                LockIn.addTo(residualA, -2 * LockIn.dot(shape, residualA) / shape.length, shape);
            }
        }
        double[] pulls = fit.pulls(fit.residual(voltageV));
        decays.forEach(decay -> LockIn.addTo(residualV, -LockIn.dot(decay.shape(), pulls), decay.shape()));
        double[] centredV = LockIn.centred(residualV);
        for (int spike : spikes) {
            centredV[spike] = 0;
            residualA[spike] = 0;
        }
        return new Demodulation(tones, capture, centredV, residualA, degreesOfFreedom());
    }

    /** By how many standard deviations the noise exceeds the model's, in the whole burst or beside a tone. */
    public double surpriseSigmas() {
        return surpriseSigmas;
    }

    /** What the burst says about a moving contact. */
    public Chatter chatter() {
        double[] inPhase = new double[capture.size()];
        double[] quadrature = new double[capture.size()];
        for (int index = 0; index < tones.size(); index++) {
            Demodulation.Tone tone = tones.get(index);
            // What one more ohm in the cell would add to the voltage channel.
            Complex perOhmV = tone.currentA().divide(burst.tones().get(index).gain());
            LockIn.addTo(inPhase, 1, sinusoid(tone.frequencyHz(), perOhmV));
            LockIn.addTo(quadrature, 1, sinusoid(tone.frequencyHz(), perOhmV.multiply(Complex.I)));
        }
        double biasA = Arrays.stream(capture.currentA).average().orElseThrow();
        double[] withBias = LockIn.map(inPhase, toneV -> toneV + BIAS_PASSED * biasA);
        return Chatter.in(
                capture,
                tones.get(tones.size() / 2).frequencyHz(),
                fit,
                residual,
                new Chatter.Shapes(inPhase, quadrature, withBias),
                noiseScale);
    }

    private int degreesOfFreedom() {
        return capture.size() - fit.terms();
    }

    /** Ripple that the source really puts through the cell is in both channels, and cancels here. */
    private double[] unexplained() {
        double[] voltages = fit.weights(voltageV);
        double[] currents = fit.weights(currentA);
        double shared = 0;
        double squaresA2 = 1e-6;
        for (int term = 0; term < 2 * burst.tones().size(); term++) {
            shared += voltages[term] * currents[term];
            squaresA2 += currents[term] * currents[term];
        }
        double[] differenceV = voltageV.clone();
        LockIn.addTo(differenceV, -shared / squaresA2, currentA);
        return fit.residual(differenceV);
    }

    private boolean leaveOutWorstSpike() {
        double[] whitened = unexplained();
        double[] pulls = fit.pulls(whitened);
        int worst = 0;
        for (int n = 0; n < pulls.length; n++) {
            worst = Math.abs(pulls[n]) > Math.abs(pulls[worst]) ? n : worst;
        }
        double[] spike = new double[pulls.length];
        spike[worst] = 1;
        double explained = fit.explained(spike, whitened);
        // The median, since other spikes are still in the residual.
        double[] sizes = Arrays.stream(whitened).map(Math::abs).sorted().toArray();
        double deviation = Math.min(
                sizes[sizes.length / 2] / 0.6745,
                Math.sqrt(Math.max(0, LockIn.dot(whitened, whitened) - explained) / (degreesOfFreedom() - 1)));
        if (!(Math.sqrt(explained) > SPIKE_SIGMAS * Math.max(1, deviation)) || spikes.contains(worst)) {
            return false;
        }
        spikes.add(worst);
        fit.addTerm(spike);
        return true;
    }

    /** The power of the noise around a tone, over the model's. */
    private double noiseScaleBeside(double toneHz) {
        Capture.Folding folding = capture.folding();
        double lengthS = capture.size() * NuisanceTerm.stepS(capture) * folding.repeats();
        // Summing periods leaves only as many frequencies around a tone as there are blocks.
        int blocks = folding.repeats() == 1
                ? capture.size()
                : (int) Math.round(lengthS / folding.repeats() / folding.periodS());
        double spacingHz = blocks > 2 ? 1 / lengthS : 1 / folding.periodS();
        int reach = blocks > 2 ? Math.min(NEIGHBOURS_EACH_SIDE, (blocks - 1) / 2) : NEIGHBOURS_EACH_SIDE / 2;
        double[] neighboursHz = IntStream.rangeClosed(-reach, reach)
                .mapToDouble(bin -> toneHz + bin * spacingHz)
                .filter(hz -> hz > toneHz / 2 && hz < 0.5 / NuisanceTerm.stepS(capture))
                .filter(hz -> burst.frequenciesHz().stream().allMatch(played -> Math.abs(hz - played) > spacingHz / 2))
                .toArray();
        if (neighboursHz.length == 0) {
            return noiseScale;
        }
        double squares = 0;
        for (double hz : neighboursHz) {
            squares += fit.explained(sinusoid(hz, Complex.ONE), residual)
                    + fit.explained(sinusoid(hz, Complex.I), residual);
        }
        double freedom = 2.0 * neighboursHz.length;
        surpriseSigmas = Math.max(surpriseSigmas, sigmas(squares, freedom));
        return pooled(noiseScale, squares, freedom);
    }

    private static double pooled(double expected, double squares, double freedom) {
        return Math.max(
                (EXPECTED_FREEDOM * expected + squares) / (EXPECTED_FREEDOM + freedom),
                squares / freedom / (1 + 1.7 * Math.sqrt(2 / freedom)));
    }

    /** Wilson and Hilferty's normal form of chi-squared, with room for the model's own error. */
    private static double sigmas(double squares, double freedom) {
        return (Math.cbrt(squares / freedom) - 1) / Math.sqrt(2.0 / 9 * (1 / freedom + 1 / 100.0));
    }

    private double[] sinusoid(double hz, Complex phasor) {
        double peak = phasor.norm();
        double phaseRad = phasor.getArgument();
        return LockIn.map(
                capture.timeS, time -> peak * Math.cos(2 * Math.PI * hz * (time - capture.timeS[0]) + phaseRad));
    }

    private static Complex phasor(double[] weights, int tone) {
        return new Complex(weights[2 * tone], weights[2 * tone + 1]);
    }
}
