package dev.ohmic.instrument.sim;

import static dev.ohmic.instrument.sim.Rig.NARROW;
import static dev.ohmic.instrument.sim.Rig.RAW;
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
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The flaws of the sink, the leads and the filters, read on a resistor. */
class SignalPathTest {
    private static final double OHM = 0.02;

    private static Complex highPass(double cornerHz, double hz) {
        return new Complex(0, hz).divide(new Complex(cornerHz, hz));
    }

    private static void assertClose(Complex actual, Complex expected, double share) {
        assertThat(actual.divide(expected).subtract(1).norm())
                .as("%s for %s", actual, expected)
                .isLessThan(share);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 0.3})
    void theSinksHarmonicsFlowThroughTheCell(double toneA) {
        Flaws flaws = only(Flaw.SINK_SECOND_HARMONIC, 0.02).with(Flaw.SINK_THIRD_HARMONIC, -0.01);
        Capture capture = Rig.ideal(flaws, OHM).tone(0.5, toneA, 230);

        Map.of(230, 1.0, 460, 0.02, 690, 0.01, 920, 0.0).forEach((hz, share) -> {
            assertThat(peakA(capture, hz)).isCloseTo(share * toneA, within(3e-5));
            assertThat(peakV(capture, hz))
                    .isCloseTo(share * toneA * OHM * highPass(10, hz).norm(), within(1e-6));
        });
    }

    @ParameterizedTest
    @CsvSource({"0.02, 0, 0.02, 0.22", "-0.02, 0, 0, 0.18", "0, 0.03, 0.03, 0.2"})
    void theOffsetShiftsTheCurrentAndTheFloorCutsItsTroughs(
            double offsetA, double floorA, double leastA, double mostA) {
        Rig rig = Rig.ideal(only(Flaw.SINK_OFFSET_A, offsetA).with(Flaw.SINK_FLOOR_A, floorA), OHM);
        Capture capture = rig.tone(0.1, 0.1, 100);

        DoubleSummaryStatistics sunkA =
                Arrays.stream(amps(capture)).map(amps -> -amps).summaryStatistics();
        assertThat(sunkA.getMin()).isCloseTo(leastA, within(4e-4));
        assertThat(sunkA.getMax()).isCloseTo(mostA, within(4e-4));
        assertThat(peakV(capture, 100))
                .isCloseTo(OHM * highPass(10, 100).norm() * peakA(capture, 100), withinPercentage(0.01));
    }

    @Test
    void theOutputIsReallyOffWhileItListens() {
        Flaws flaws =
                only(Flaw.SINK_OFFSET_A, 0.02).with(Flaw.SINK_FLOOR_A, 0.03).with(Flaw.SINK_SECOND_HARMONIC, -0.02);
        Rig rig = Rig.ideal(flaws, OHM);
        Capture capture = rig.listen(NARROW, RAW);

        assertThat(rms(amps(capture)) + rms(volts(capture)) + rig.simulator().totalExcitationS())
                .isZero();
        assertThat(rig.play(NARROW, 100e-6, 1e-6, 1, RAW).currentA(7999)).isCloseTo(-0.03, within(1e-4));
    }

    /** In the last row both poles are at 8 Hz. */
    @ParameterizedTest
    @CsvSource({"0.2, 0", "0, 5", "-0.2, 8"})
    void theCouplingIsOneHighPassOrTwo(double error, double secondHz) {
        Rig rig = Rig.ideal(only(Flaw.COUPLING_ERROR, error).with(Flaw.SECOND_POLE_HZ, secondHz), OHM);
        for (int hz : List.of(20, 300)) {
            Complex expected = highPass(10 * (1 + error), hz)
                    .multiply(highPass(secondHz, hz))
                    .multiply(OHM);
            assertClose(rig.impedanceOhm(hz), expected, 3e-5);
        }
    }

    /** The second and third rows share poles with the smoothing filter. */
    @ParameterizedTest
    @CsvSource({
        "3, 4000, 1 2 2 1",
        "2, 10000, 1 1.41421356 1",
        "6, 10000, 1 3.86370331 7.46410162 9.14162017 7.46410162 3.86370331 1"
    })
    void theAntiAliasFilterIsAButterworthOnTheVoltageAlone(int order, double cornerHz, String polynomial) {
        Rig rig = Rig.ideal(only(Flaw.ANTI_ALIAS_ORDER, order).with(Flaw.ANTI_ALIAS_HZ, cornerHz), OHM);
        for (int hz : List.of(1000, 5000)) {
            Complex denominator = Complex.ZERO;
            for (String coefficient : polynomial.split(" ", -1)) {
                denominator =
                        denominator.multiply(new Complex(0, hz / cornerHz)).add(Double.parseDouble(coefficient));
            }
            assertClose(rig.impedanceOhm(hz), highPass(10, hz).multiply(OHM).divide(denominator), 1e-4);
        }
    }

    @Test
    void movesOfTheLeadsAddUpAndOutlastOtherChanges() {
        Rig rig = Rig.ideal(only(Flaw.LEAD_INDUCTANCE_H, 200e-9), OHM);
        assertInductance(rig, 200e-9);
        rig.simulator().moveLeads(50e-9);
        rig.simulator().moveLeads(-20e-9);
        assertInductance(rig, 230e-9);
        rig.simulator().setFlaws(Flaws.NONE);
        rig.simulator().place(CellModel.resistor(OHM / 2));
        assertInductance(rig, 30e-9);
    }

    private static void assertInductance(Rig rig, double henry) {
        assertThat(rig.impedanceOhm(1000).divide(highPass(10, 1000)).getImaginary() / (2 * Math.PI * 1000))
                .isCloseTo(henry, within(0.1e-9));
    }

    @Test
    void movingTheLeadsLeavesTheCellPolarised() {
        Rig still = Rig.of(Bench.IDEAL);
        Rig moved = Rig.of(Bench.IDEAL);
        still.tone(0.5, 0.5, 100);
        moved.tone(0.5, 0.5, 100);
        moved.simulator().moveLeads(1e-8);

        assertThat(moved.driver().sense().senseV())
                .isEqualTo(still.driver().sense().senseV())
                .isLessThan(3.6799);
    }

    @Test
    void eachReplyIsLate() {
        assertThat(tenPingsS(only(Flaw.REPLY_DELAY_S, 0.016)) - tenPingsS(Flaws.NONE))
                .isCloseTo(0.16, within(1e-6));
    }

    private static double tenPingsS(Flaws flaws) {
        Rig rig = Rig.ideal(flaws, OHM);
        long start = rig.driver().ticker().nanos();
        IntStream.range(0, 10).forEach(ping -> rig.driver().ping());
        return rig.driver().ticker().secondsSince(start);
    }
}
