package dev.ohmic.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.dsp.Spectrum;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A computed bench with two ranges, on which some tones are ten times as noisy, and one check tone in 20 is wild. */
class ControlChartTest {
    private static final Instant MADE = Instant.parse("2026-03-01T08:00:00Z");
    private static final Standard EXACT = new Standard(20e-3, 0, 0);
    private static final Standard CHECK = new Standard(5e-3, 0, 0);
    private static final double[] NOISE_OHM = {4e-6, 1e-6};
    private static final double OMEGA = 2 * Math.PI * 1000;

    private final Random random = new Random(1);

    private Spectrum read(int range, double ohm, double henries, int tones, boolean check) {
        return new Spectrum(IntStream.range(0, tones)
                .mapToObj(tone -> {
                    double hz = 100 * Math.pow(100, (tone + (check ? random.nextDouble() : 0)) / tones);
                    double noise = NOISE_OHM[range] * (random.nextInt(5) == 0 ? 10 : 1);
                    double actual = noise * (check && random.nextInt(20) == 0 ? 100 : 1);
                    return new ImpedancePoint(
                            hz,
                            ohm + 20e-6 + actual * random.nextGaussian(),
                            2 * Math.PI * hz * (henries + 30e-9) + actual * random.nextGaussian(),
                            noise);
                })
                .toList());
    }

    private List<Spectrum> check(double ohm, double henries) {
        return List.of(read(0, ohm, henries, 14, true), read(1, ohm, henries, 14, true));
    }

    private ControlChart calibrated(Standard claimed) {
        List<Readings> ranges = Stream.of(0, 1)
                .map(range -> new Readings(read(range, 0, 0, 24, false), read(range, EXACT.ohm(), 0, 24, false)))
                .toList();
        return new ControlChart(
                new Calibration("c", "d", "f", 1, MADE, MADE.plus(Duration.ofDays(90)), true, 0, claimed, ranges, null),
                List.of());
    }

    private static ControlChart after(ControlChart chart, Standard standard, List<Spectrum> read, boolean calibrating) {
        List<Verification> all = new ArrayList<>(chart.verifications());
        Instant time = MADE.plus(Duration.ofDays(all.size()));
        all.add(new Verification(
                "v",
                "c",
                "d",
                "f",
                time,
                Duration.ofDays(2),
                true,
                standard,
                chart.judge(standard, read, calibrating)));
        return new ControlChart(chart.calibration(), all);
    }

    private ControlChart after(ControlChart chart, Standard standard, double ohm, double henries) {
        return after(chart, standard, check(ohm, henries), false);
    }

    private static double allowanceOhm(ControlChart chart) {
        return chart.allowanceOhm(1, 1000, 0.01, -0.5);
    }

    @Test
    void soundCalibrationsPassTheirCheckAndMistypedOnesDoNot() {
        int refused = 0;
        int missed = 0;
        for (int trial = 0; trial < 1000; trial++) {
            Corrector corrector = calibrated(EXACT).calibration().corrector();
            List<Spectrum> nonLinear = check(5e-3 * (random.nextBoolean() ? 1.0003 : 0.9997), 0);
            refused += Check.of(corrector, CHECK, nonLinear).passed() ? 0 : 1;
            missed += Check.of(corrector, new Standard(5e-3 * 1.003, 0, 0), nonLinear)
                            .passed()
                    ? 1
                    : 0;
        }
        assertThat(refused).isLessThanOrEqualTo(3);
        assertThat(missed).isLessThanOrEqualTo(3);
    }

    @Test
    void aSteadyBenchRaisesNoAlarmAndKeepsItsInterval() {
        Standard loose = Standard.of(5e-3, 0.005, null);
        int alarms = 0;
        double widening = 0;
        for (int bench = 0; bench < 50; bench++) {
            // Its own 0.4 % and 20 nH are no drift.
            ControlChart chart = after(calibrated(EXACT), loose, check(5.02e-3, 20e-9), true);
            for (int day = 0; day < 10; day++) {
                chart = after(chart, loose, 5.02e-3, 20e-9);
                alarms += chart.drift().isPresent() ? 1 : 0;
                widening += (Math.hypot(1, allowanceOhm(chart) / (0.01 * 5e-4)) - 1) / 500;
            }
        }
        assertThat(alarms).isLessThanOrEqualTo(2);
        assertThat(widening).as("of an interval of 0.05 %").isLessThan(0.02);
    }

    @Test
    void driftWithinTheToleranceShowsAgainstTheBaselineAndIsRememberedForAWhile() {
        Standard loose = new Standard(5e-3, 0.01, 0);
        ControlChart chart = after(after(calibrated(EXACT), loose, 5.02e-3, 0), loose, 5.035e-3, 0);
        assertThat(chart.latest().orElseThrow().gain().drift()).isCloseTo(0.003, within(5e-4));
        assertThat(chart.drift().orElseThrow())
                .contains("gain has changed by +0.")
                .doesNotContain("leads");
        assertThat(allowanceOhm(chart)).isBetween(0.01 * 0.003, 0.01 * 0.007);
        ControlChart drifted = chart;
        assertThatThrownBy(() -> after(drifted, new Standard(0.01, 0.01, 0), 0.01003, 0))
                .hasMessageContaining("verify with that one");

        chart = after(chart, loose, 5.02e-3, 0);
        assertThat(chart.drift()).isEmpty();
        assertThat(allowanceOhm(chart)).isGreaterThan(0.01 * 0.002);
        for (int day = 0; day < 9; day++) {
            chart = after(chart, loose, 5.02e-3, 0);
        }
        assertThat(allowanceOhm(chart)).isLessThan(0.01 * 1e-4);
    }

    @Test
    void aFirstReadingThatHasDriftedDoesNotBecomeTheBaseline() {
        Standard unstated = Standard.of(5e-3, 0.001, null);
        ControlChart chart = calibrated(EXACT);
        for (int day = 0; day < 2; day++) {
            chart = after(chart, unstated, 5e-3, 15e-9);
            assertThat(chart.drift().orElseThrow()).contains("leads have moved by +15.", "own inductance");
            assertThat(allowanceOhm(chart)).isGreaterThan(OMEGA * 15e-9 * 0.5);
        }
        chart = after(chart, new Standard(5e-3, 0.001, 15e-9), 5e-3, 15e-9);
        assertThat(allowanceOhm(chart)).isZero();
        assertThat(after(chart, unstated, 5e-3, 15e-9).drift()).isEmpty();
    }

    @Test
    void aRangeThatWasNotReadTakesAfterTheOneThatWas() {
        ControlChart chart = after(calibrated(EXACT), CHECK, check(5e-3, 0).subList(0, 1), true);
        assertThat(after(chart, CHECK, 5e-3, 0).drift()).isEmpty();
        assertThat(allowanceOhm(after(chart, CHECK, check(5e-3, 15e-9).subList(0, 1), false)))
                .isGreaterThan(OMEGA * 15e-9 * 0.5);
    }

    @Test
    void anotherResistorIsRefused() {
        assertThatThrownBy(() -> after(calibrated(EXACT), CHECK, 0.02, 0)).hasMessageContaining("not the 5.000 mΩ");
    }

    @Test
    void anUnstatedInductanceIsAPhaseError() {
        assertThat(allowanceOhm(calibrated(EXACT))).isZero();
        assertThat(allowanceOhm(calibrated(Standard.of(20e-3, 0, null))))
                .isCloseTo(OMEGA * 5e-9 / 20e-3 * 0.01 * 0.5, withinPercentage(0.01));
    }

    @Test
    void itIsDueAWeekAfterTheCalibrationOrItsPeriodAfterTheLast() {
        ControlChart chart = calibrated(EXACT);
        assertThat(chart.overdue(MADE.plus(Duration.ofHours(167)))).isEmpty();
        assertThat(chart.overdue(MADE.plus(Duration.ofDays(7))).orElseThrow()).contains("since 2026-03-08");
        assertThat(after(after(chart, CHECK, 5e-3, 0), CHECK, 5e-3, 0).dueAt()).isEqualTo("2026-03-04T08:00:00Z");
    }
}
