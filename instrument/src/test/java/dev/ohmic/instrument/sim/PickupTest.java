package dev.ohmic.instrument.sim;

import static dev.ohmic.instrument.sim.Rig.NARROW;
import static dev.ohmic.instrument.sim.Rig.RAW;
import static dev.ohmic.instrument.sim.Rig.VIRTUAL;
import static dev.ohmic.instrument.sim.Rig.line;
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
import dev.ohmic.instrument.driver.OhmicDriver;
import dev.ohmic.instrument.sim.Flaws.Spur;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a rough bench picks up, heard with the output off. */
class PickupTest {
    private static final Bench ONLY_HUM = new Bench(0, 1, 0, false);

    /** From the turn of the fundamental's phase against the nominal frequency, between a capture's two halves. */
    private static double mainsHz(Rig rig, int nominalHz) {
        Capture capture = rig.listen(NARROW, new Timing(0, 50, 800, 1, 1));
        double[] volts = volts(capture);
        Complex early = line(Arrays.copyOfRange(volts, 0, 400), capture, nominalHz);
        Complex late = line(Arrays.copyOfRange(volts, 400, 800), capture, nominalHz);
        return nominalHz + late.divide(early).getArgument() / (2 * Math.PI * 0.4);
    }

    @ParameterizedTest
    @CsvSource({"50, 0.01, 50.5", "60, -0.007, 59.58"})
    void theMainsAreOffByTheirShare(int nominalHz, double share, double expectedHz) {
        Rig rig = Rig.of(VIRTUAL.withMainsHz(nominalHz).withBench(ONLY_HUM.withFlaws(only(Flaw.MAINS_OFFSET, share))));
        assertThat(mainsHz(rig, nominalHz)).isCloseTo(expectedHz, within(1e-3));
    }

    @Test
    void theMainsWanderSlowlyWithinTheirPeak() {
        Rig rig = Rig.of(ONLY_HUM.withFlaws(only(Flaw.MAINS_OFFSET, 0.004).with(Flaw.MAINS_WANDER_HZ, 0.05)));
        double[] hz = DoubleStream.generate(() -> mainsHz(rig, 50)).limit(80).toArray();

        DoubleSummaryStatistics seen = Arrays.stream(hz).summaryStatistics();
        assertThat(seen.getMin()).isBetween(50.149, 50.18);
        assertThat(seen.getMax()).isBetween(50.22, 50.251);
        for (int run = 1; run < hz.length; run++) {
            assertThat(hz[run]).isCloseTo(hz[run - 1], within(0.017));
        }
    }

    @Test
    void humGrowsByItsFactorAndReachesTheCurrentChannel() {
        Flaws flaws = only(Flaw.MAINS_OFFSET, 0.01).with(Flaw.HUM_FACTOR, 7).with(Flaw.CURRENT_HUM_A, 2e-3);
        Capture capture = Rig.of(ONLY_HUM.withFlaws(flaws)).listen(NARROW, RAW);

        Map.of(1, 200e-6, 2, 30e-6, 3, 60e-6, 4, 0.0, 5, 25e-6, 7, 10e-6).forEach((harmonic, referenceV) -> {
            assertThat(peakV(capture, 50.5 * harmonic)).isCloseTo(7 * referenceV, within(0.5e-6));
            assertThat(peakA(capture, 50.5 * harmonic)).isCloseTo(2e-3 * referenceV / 200e-6, within(2e-6));
        });
    }

    @Test
    void buzzFallsAsTheRootOfTheHarmonicAndEndsAtTheFortieth() {
        Capture capture = Rig.ideal(only(Flaw.MAINS_OFFSET, -0.01).with(Flaw.BUZZ_V, 60e-6), 0)
                .listen(NARROW, RAW);

        for (int harmonic = 1; harmonic <= 45; harmonic++) {
            double expectedV = harmonic == 1 || harmonic > 40 ? 0 : 60e-6 * Math.sqrt(3.0 / harmonic);
            assertThat(peakV(capture, 49.5 * harmonic)).isCloseTo(expectedV, within(0.05e-6));
        }
    }

    @Test
    void aSpurComesAndGoesOnlyBetweenRuns() {
        Rig rig =
                Rig.ideal(Flaws.NONE.withSpurs(List.of(new Spur(1000, 40e-6, false), new Spur(313.7, 25e-6, true))), 0);
        List<Boolean> heard = new ArrayList<>();
        for (int run = 0; run < 40; run++) {
            Capture capture = rig.listen(NARROW, new Timing(0, 10, 2500, 1, 1));
            // Summing ten samples takes a little off each line.
            assertThat(peakV(capture, 1000)).isCloseTo(40e-6 * 0.93612, withinPercentage(0.1));
            heard.add(peakV(capture, 313.7) > 1e-6);
            double onV = heard.get(run) ? 25e-6 * 0.99360 : 0;
            assertThat(rms(volts(capture)))
                    .isCloseTo(Math.hypot(40e-6 * 0.93612, onV) / Math.sqrt(2), withinPercentage(0.1));
        }
        // The runs span about a minute, and the spur stays for 3 s on average.
        assertThat(IntStream.range(1, 40)
                        .filter(run -> !heard.get(run).equals(heard.get(run - 1)))
                        .count())
                .isBetween(12L, 30L);
    }

    @Test
    void flawsChangeBetweenRunsAndTheSerialStays() {
        Rig rig = Rig.of(Bench.IDEAL);
        assertThat(peakV(rig.listen(NARROW, RAW), 700)).isZero();

        Flaws spur = Flaws.NONE.withSpurs(List.of(new Spur(700, 30e-6, false)));
        rig.simulator().setFlaws(spur);
        rig.simulator().moveLeads(1e-8);
        assertThat(peakV(rig.listen(NARROW, RAW), 700)).isCloseTo(30e-6, withinPercentage(0.1));
        assertThat(rig.simulator().flaws()).isEqualTo(spur);
        assertThat(rig.simulator().settings().bench()).isEqualTo(Bench.IDEAL);

        rig.simulator().setFlaws(Flaws.NONE);
        assertThat(peakV(rig.listen(NARROW, RAW), 700)).isZero();
        assertThat(OhmicDriver.connect(rig.simulator().connect()).identity().serial())
                .isEqualTo("SIM-1");
    }

    /** The fast trace also holds a tone above 25 kHz, which must not fold down. */
    @ParameterizedTest
    @CsvSource({"2000, 750, 0", "44100, 9000, 0", "200000, 9000, 43000"})
    void aTraceLoopsWithNoLinesOfItsOwn(int rateHz, int toneHz, int beyondHz) {
        double[] loopV = new double[rateHz / 50];
        Arrays.setAll(
                loopV,
                n -> 1e-3
                        * (Math.sin(2 * Math.PI * toneHz * n / rateHz)
                                + Math.sin(2 * Math.PI * beyondHz * n / rateHz)));
        Capture capture =
                Rig.ideal(Flaws.NONE.withTrace(new Trace(loopV, rateHz)), 0).listen(NARROW, RAW);

        Complex tone = line(volts(capture), capture, toneHz);
        assertThat(tone.norm()).isCloseTo(1e-3, withinPercentage(0.02));
        double[] restV = new double[capture.size()];
        Arrays.setAll(
                restV,
                n -> capture.voltageV(n)
                        - tone.norm() * Math.cos(2 * Math.PI * toneHz * capture.timeS(n) + tone.getArgument()));
        assertThat(rms(restV)).as("under one code").isLessThan(3e-3 / 32768);
    }
}
