package dev.ohmic.instrument.sim;

import static dev.ohmic.instrument.sim.Rig.NARROW;
import static dev.ohmic.instrument.sim.Rig.RAW;
import static dev.ohmic.instrument.sim.Rig.WIDE;
import static dev.ohmic.instrument.sim.Rig.amps;
import static dev.ohmic.instrument.sim.Rig.only;
import static dev.ohmic.instrument.sim.Rig.peakA;
import static dev.ohmic.instrument.sim.Rig.peakV;
import static dev.ohmic.instrument.sim.Rig.rms;
import static dev.ohmic.instrument.sim.Rig.volts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ohmic.dsp.Capture;
import dev.ohmic.instrument.Timing;
import dev.ohmic.instrument.sim.Flaws.Spur;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConverterTest {
    private static final Bench ONLY_NOISE = new Bench(1, 0, 0, false);
    private static final double WIDE_CODE_V = 30e-3 / 32768;
    private static final double CODE_A = 2.5 / 32768;

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 3})
    void theNoiseIsItsFactorTimesTheDeclared(double factor) {
        Rig rig = Rig.of(ONLY_NOISE.withFlaws(only(Flaw.NOISE_FACTOR, factor)));
        for (int range : List.of(WIDE, NARROW)) {
            Capture capture = rig.listen(range, RAW);
            assertThat(rms(volts(capture)))
                    .isCloseTo(
                            factor * rig.driver().limits().ranges().get(range).noiseV(), withinPercentage(3));
            assertThat(rms(amps(capture)))
                    .isCloseTo(factor * rig.driver().limits().currentNoiseA(), withinPercentage(3));
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 20, 100", "1, 20, 100", "1, 200, 10", "1, 1000, 2", "1, 5000, 1"})
    void flickerEqualsTheWhiteNoiseAtItsCornerAndRisesAsOneOverF(int range, double hz, int decimation) {
        Rig rig = Rig.of(ONLY_NOISE.withFlaws(only(Flaw.FLICKER_CORNER_HZ, 1000)));
        int points = 500;
        double binHz = 50_000.0 / (points * decimation);
        // Under a Hann window, white noise of unit variance gives each line a mean square of 6 / N.
        double white = 6.0 / (points * decimation);
        DoubleSummaryStatistics voltage = new DoubleSummaryStatistics();
        DoubleSummaryStatistics current = new DoubleSummaryStatistics();
        for (int run = 0; run < 60; run++) {
            Capture capture = rig.listen(range, new Timing(0, decimation, points, 1, 1));
            for (int bin = -10; bin <= 10; bin += 2) {
                double atHz = hz + bin * binHz;
                double expected = white * (1 + 1000 / atHz);
                double noiseV = rig.driver().limits().ranges().get(range).noiseV();
                voltage.accept(Math.pow(peakV(capture, atHz) / noiseV, 2) / expected);
                current.accept(
                        Math.pow(peakA(capture, atHz) / rig.driver().limits().currentNoiseA(), 2) / expected);
            }
        }
        // Three standard errors of 660 lines.
        assertThat(voltage.getAverage()).isCloseTo(1, within(0.12));
        assertThat(current.getAverage()).isCloseTo(1, within(0.12));
    }

    @Test
    void spikesOfOneSampleHitEachConverterAtTheirRate() {
        Rig rig = Rig.ideal(only(Flaw.SPIKES_PER_S, 100).with(Flaw.SPIKE_CODES, 1500), 0);
        List<Long> voltageCodes = new ArrayList<>();
        List<Long> currentCodes = new ArrayList<>();
        for (int run = 0; run < 25; run++) {
            Capture capture = rig.listen(WIDE, RAW);
            Arrays.stream(volts(capture)).forEach(volts -> voltageCodes.add(Math.round(volts / WIDE_CODE_V)));
            Arrays.stream(amps(capture)).forEach(amps -> currentCodes.add(Math.round(amps / CODE_A)));
        }
        assertThat(voltageCodes.equals(currentCodes)).isFalse();
        for (List<Long> codes : List.of(voltageCodes, currentCodes)) {
            List<Long> spikes = codes.stream().filter(code -> code != 0).toList();
            assertThat(spikes).containsOnly(-1500L, 1500L).hasSizeBetween(340, 460);
        }
    }

    @Test
    void twelveBitsGiveEverySixteenthCode() {
        Capture capture = Rig.of(Bench.REFERENCE.withFlaws(only(Flaw.BITS, 12))).tone(0.3, 0.3, 1000);

        assertThat(Arrays.stream(volts(capture)).mapToObj(volts -> Math.floorMod(Math.round(volts / WIDE_CODE_V), 32)))
                .containsOnly(0, 16);
        assertThat(Arrays.stream(amps(capture)).mapToObj(amps -> Math.floorMod(Math.round(amps / CODE_A), 32)))
                .containsOnly(0, 16);
    }

    @Test
    void theIntegralErrorIsSmoothAndPeaksAtItsSize() {
        Timing slow = new Timing(0, 10, 500, 1, 1);
        Flaws sweep = Flaws.NONE.withSpurs(List.of(new Spur(10, 29.9e-3, false)));
        Capture straight = Rig.ideal(sweep, 0).play(WIDE, 1, 1, 1, slow);
        Capture bent = Rig.ideal(sweep.with(Flaw.NON_LINEARITY_CODES, 3), 0).play(WIDE, 1, 1, 1, slow);

        double largest = 0;
        for (int n = 0; n < bent.size(); n++) {
            double codes = (bent.voltageV(n) - straight.voltageV(n)) / WIDE_CODE_V;
            assertThat(codes).isCloseTo(3 * bend(straight.voltageV(n) / 30e-3), within(0.21));
            assertThat((bent.currentA(n) - straight.currentA(n)) / CODE_A)
                    .isCloseTo(-3 * bend(straight.currentA(n) / 2.5), within(0.21));
            largest = Math.max(largest, Math.abs(codes));
        }
        assertThat(largest).isCloseTo(3, within(0.21));
    }

    private static double bend(double share) {
        return (1 - share * share) * (4 * share + 1) * 4 / 9;
    }

    @ParameterizedTest
    @ValueSource(doubles = {3.01e-3, -3.01e-3, 1})
    void anInputBeyondTheRangeAlwaysReadsAsClipped(double inputV) {
        Flaws flaws = only(Flaw.BITS, 12)
                .with(Flaw.NON_LINEARITY_CODES, -3)
                .with(Flaw.SPIKES_PER_S, 1000)
                .withTrace(new Trace(new double[] {inputV}, 1000));

        assertThat(Arrays.stream(volts(Rig.ideal(flaws, 0).listen(NARROW, RAW)))
                        .map(volts -> volts * Math.signum(inputV))
                        .min()
                        .orElseThrow())
                .isGreaterThan(0.98 * 3e-3);
    }
}
