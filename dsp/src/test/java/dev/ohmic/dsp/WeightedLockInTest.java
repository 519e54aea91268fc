package dev.ohmic.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Captures are made here from closed forms, sample by sample, and summed as a device sums them. */
class WeightedLockInTest {
    private static final double RATE_HZ = 10_000;
    private static final int PERIOD = 14;
    private static final double TONE_HZ = RATE_HZ / PERIOD;
    private static final int PERIODS = 40;
    private static final Complex OHM = new Complex(0.025, -0.002);
    private static final double PEAK_A = 0.5;
    private static final double SAMPLE_NOISE_V = 30e-6;
    private static final double DENSITY = SAMPLE_NOISE_V / Math.sqrt(RATE_HZ / 2);
    private static final NoiseModel WHITE = heard();

    private final Random random = new Random(1);

    private static NoiseModel heard(NoiseModel.Line... lines) {
        return new NoiseModel(List.of(new NoiseSpectrum.Bin(1000, DENSITY)), List.of(lines));
    }

    private static double currentA(double timeS) {
        return -PEAK_A + PEAK_A * Math.cos(2 * Math.PI * TONE_HZ * timeS);
    }

    private WeightedLockIn lockIn(NoiseModel noise, int repeats, DoubleUnaryOperator extraV) {
        int points = PERIOD * PERIODS / repeats;
        double[] timeS = new double[points];
        double[] voltageV = new double[points];
        double[] currentA = new double[points];
        for (int n = 0; n < PERIOD * PERIODS; n++) {
            int point = n / (PERIOD * repeats) * PERIOD + n % PERIOD;
            double t = 0.003 + n / RATE_HZ;
            timeS[point] = n / PERIOD % repeats == 0 ? t : timeS[point];
            double toneV = PEAK_A * OHM.norm() * Math.cos(2 * Math.PI * TONE_HZ * t + OHM.getArgument());
            voltageV[point] += (toneV
                            - 12e-3 * Math.exp(-t / 0.016)
                            + extraV.applyAsDouble(t)
                            + SAMPLE_NOISE_V * random.nextGaussian())
                    / repeats;
            currentA[point] += currentA(t) / repeats;
        }
        Capture capture = new Capture(timeS, voltageV, currentA, new Capture.Folding(repeats, PERIOD / RATE_HZ));
        return new WeightedLockIn(new Burst("test", capture, List.of(Correction.none(TONE_HZ)), 50, noise));
    }

    private DoubleUnaryOperator line(double hz, double peakV) {
        double phaseRad = random.nextDouble(2 * Math.PI);
        return t -> peakV * Math.sin(2 * Math.PI * hz * t + phaseRad);
    }

    /** Returns the scatter of the voltage phasor, and holds the reported noise to it. */
    private static double honestScatterV(Supplier<WeightedLockIn> trial) {
        double squares = 0;
        double reported = 0;
        for (int run = 0; run < 200; run++) {
            ImpedancePoint point = trial.get().demodulation().tones().get(0).ratio();
            squares += Math.pow(point.ohm().subtract(OHM).norm(), 2) / 2 / 200;
            reported += point.noiseOhm() / 200;
        }
        assertThat(reported).isCloseTo(Math.sqrt(squares), withinPercentage(14));
        return Math.sqrt(squares) * PEAK_A;
    }

    private static double limitV() {
        return SAMPLE_NOISE_V * Math.sqrt(2.0 / (PERIOD * PERIODS));
    }

    /** Fitting a second sinusoid leaves the tone the share 1 − ρ² of its energy, where ρ is their overlap. */
    @ParameterizedTest
    @CsvSource({"49.8, 2e-3", "740, 100e-6", "722, 40e-6", "1400, 100e-6"})
    void aLineThatWasHeardIsTakenOut(double hz, double peakV) {
        double angle = Math.PI * (hz - TONE_HZ) * PERIOD * PERIODS / RATE_HZ;
        double timesTheLimit = 1.15 / Math.sqrt(1 - Math.pow(Math.sin(angle) / angle, 2));
        NoiseModel noise = heard(new NoiseModel.Line(hz + 0.05, peakV, 0.1));

        assertThat(honestScatterV(() -> lockIn(noise, 4, line(hz, peakV)))).isLessThan(timesTheLimit * limitV());
    }

    @Test
    void aLineOnTheToneWidensItsErrorBarAsPlanned() {
        NoiseModel noise = heard(new NoiseModel.Line(TONE_HZ, 20e-6, 0.1));

        assertThat(honestScatterV(() -> lockIn(noise, 4, line(TONE_HZ, 20e-6))))
                .isCloseTo(20e-6 / Math.sqrt(2), withinPercentage(10))
                .isCloseTo(noise.toneNoiseV(TONE_HZ, PERIOD * PERIODS / RATE_HZ), withinPercentage(10));
    }

    @Test
    void theNoiseComesFromTheTonesOwnNeighbourhood() {
        // A first-order process with its corner at 300 Hz, whose density has a closed form.
        double kept = Math.exp(-2 * Math.PI * 300 / RATE_HZ);
        double kickV = 60e-6;
        DoubleUnaryOperator density = hz -> Math.hypot(
                DENSITY,
                kickV
                        / Math.sqrt(RATE_HZ / 2)
                        / Math.sqrt(1 - 2 * kept * Math.cos(2 * Math.PI * hz / RATE_HZ) + kept * kept));
        NoiseModel noise = new NoiseModel(
                DoubleStream.iterate(30, hz -> hz < 5000, hz -> 1.3 * hz)
                        .mapToObj(hz -> new NoiseSpectrum.Bin(hz, density.applyAsDouble(hz)))
                        .toList(),
                List.of());
        double[] stateV = {0};

        assertThat(honestScatterV(() ->
                        lockIn(noise, 4, t -> stateV[0] = kept * stateV[0] + kickV * random.nextGaussian())))
                .isCloseTo(
                        density.applyAsDouble(TONE_HZ) / Math.sqrt(PERIOD * PERIODS / RATE_HZ), withinPercentage(12));
    }

    @Test
    void spikesAreLeftOut() {
        assertThat(honestScatterV(() -> lockIn(WHITE, 4, t -> random.nextInt(200) == 0 ? 5e-3 : 0)))
                .isLessThan(1.15 * limitV());
    }

    @Test
    void aLineThatWasNotHeardIsASurprise() {
        assertThat(lockIn(WHITE, 4, t -> 0).surpriseSigmas()).isLessThan(3);
        assertThat(lockIn(WHITE, 4, line(TONE_HZ + 30, 30e-6)).surpriseSigmas()).isGreaterThan(5);
    }

    @Test
    void chatterIsToldFromStrongerInterference() {
        Chatter moving = Chatter.NO_EVIDENCE;
        Chatter disturbed = Chatter.NO_EVIDENCE;
        Chatter still = Chatter.NO_EVIDENCE;
        for (int burst = 0; burst < 3; burst++) {
            boolean[] slid = {false};
            moving = moving.and(
                    lockIn(WHITE, 4, t -> (slid[0] ^= random.nextInt(80) == 0) ? 0.01 * 0.025 * currentA(t) : 0)
                            .chatter(),
                    100);
            disturbed = disturbed.and(lockIn(WHITE, 4, line(TONE_HZ + 25, 1e-3)).chatter(), 100);
            still = still.and(lockIn(WHITE, 4, t -> 0).chatter(), 100);
        }

        assertThat(moving.logOdds(25e-6)).isGreaterThan(20);
        assertThat(moving.ruledOutOhm(-4)).isGreaterThan(0.005 * 0.025);
        assertThat(disturbed.logOdds(25e-6)).isLessThan(3);
        assertThat(still.ruledOutOhm(-4)).isLessThan(0.001 * 0.025);
    }
}
