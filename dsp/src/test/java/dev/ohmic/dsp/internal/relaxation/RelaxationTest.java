package dev.ohmic.dsp.internal.relaxation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.dsp.Spectrum;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RelaxationTest {
    private static final int SEEDS = Integer.getInteger("ohmic.seeds", 10);
    private static final Zarc FAST = new Zarc(0.012, 4e-4, 0.85);
    private static final Zarc SLOW = new Zarc(0.025, 0.06, 0.75);

    /** R / (1 + (jωτ)^n), whose distribution Cole and Cole gave in closed form. */
    private record Zarc(double ohm, double tauS, double n) {
        Complex at(double hz) {
            return jOmega(hz).multiply(tauS).pow(n).add(1).reciprocal().multiply(ohm);
        }

        double gammaOhm(double atS) {
            return ohm
                    * Math.sin(n * Math.PI)
                    / (2 * Math.PI * (Math.cosh(n * Math.log(atS / tauS)) + Math.cos(n * Math.PI)));
        }
    }

    private static Complex jOmega(double hz) {
        return new Complex(0, 2 * Math.PI * hz);
    }

    private static Complex twoZarcs(double hz) {
        return FAST.at(hz).add(SLOW.at(hz)).add(0.02);
    }

    /** Ten points a decade from 10 mHz, with noise on each part as a share of the modulus. */
    private static Relaxation of(DoubleFunction<Complex> cell, double decades, double noise, int seed) {
        SplittableRandom random = new SplittableRandom(250_000 + seed);
        List<ImpedancePoint> points = new ArrayList<>();
        for (int step = 0; step <= 10 * decades; step++) {
            double hz = 0.01 * Math.pow(10, step / 10.0);
            Complex ohm = cell.apply(hz);
            points.add(new ImpedancePoint(
                    hz,
                    ohm.getReal() + noise * ohm.norm() * random.nextGaussian(),
                    ohm.getImaginary() + noise * ohm.norm() * random.nextGaussian()));
        }
        return Relaxation.of(new Spectrum(points));
    }

    @ParameterizedTest
    @CsvSource({"0, 0.02, 0.05, 0.02", "0.001, 0.06, 0.07, 0.06", "0.01, 0.15, 0.12, 0.2"})
    void twoZarcsMatchTheirClosedForm(double noise, double shapeLimit, double ohmLimit, double tauLimit) {
        DoubleSummaryStatistics shape = new DoubleSummaryStatistics();
        DoubleSummaryStatistics ohm = new DoubleSummaryStatistics();
        DoubleSummaryStatistics tau = new DoubleSummaryStatistics();
        DoubleSummaryStatistics series = new DoubleSummaryStatistics();
        DoubleSummaryStatistics held = new DoubleSummaryStatistics();
        for (int seed = 0; seed < (noise == 0 ? 1 : SEEDS); seed++) {
            Relaxation found = of(RelaxationTest::twoZarcs, 7, noise, seed);
            double wrongOhm = 0;
            double allOhm = 0;
            for (Relaxation.Density density : found.distribution()) {
                double trueOhm = FAST.gammaOhm(density.tauS()) + SLOW.gammaOhm(density.tauS());
                wrongOhm += density.inBand() ? Math.abs(density.gammaOhm() - trueOhm) : 0;
                allOhm += trueOhm;
            }
            shape.accept(wrongOhm / allOhm);
            assertThat(found.peaks()).hasSize(2).allMatch(peak -> peak.edge() == null);
            for (int index = 0; index < 2; index++) {
                Peak peak = found.peaks().get(index);
                Zarc truth = List.of(FAST, SLOW).get(index);
                double offOhm = Math.abs(peak.rOhm() - truth.ohm());
                double offLog = Math.abs(Math.log(peak.tauS() / truth.tauS()));
                ohm.accept(offOhm / truth.ohm());
                tau.accept(offLog);
                held.accept(offOhm < Objects.requireNonNull(peak.rUncertaintyOhm()) ? 1 : 0);
                held.accept(offLog < Math.log(Objects.requireNonNull(peak.tauFactor())) ? 1 : 0);
            }
            series.accept(Math.abs(found.seriesOhm() / 0.02 - 1));
            assertThat(found.rmsResidual()).isCloseTo(Math.sqrt(2) * noise, within(1e-4 + 0.4 * noise));
            assertThat(found.describes()).isTrue();
        }
        System.out.printf(
                "Noise %.3f, mean (worst): shape %.3f (%.3f), R %.3f (%.3f), ln tau %.3f (%.3f); intervals held %.3f%n",
                noise,
                shape.getAverage(),
                shape.getMax(),
                ohm.getAverage(),
                ohm.getMax(),
                tau.getAverage(),
                tau.getMax(),
                held.getAverage());
        assertThat(shape.getAverage()).isLessThan(shapeLimit);
        assertThat(ohm.getAverage()).isLessThan(ohmLimit);
        assertThat(tau.getAverage()).isLessThan(tauLimit);
        assertThat(series.getAverage()).isLessThan(0.001 + 1.5 * noise);
        assertThat(held.getAverage()).isGreaterThan(0.9);
    }

    @ParameterizedTest
    @CsvSource({"0.002", "0.02"})
    void noiseInventsNoPeak(double noise) {
        Zarc broad = new Zarc(0.015, 0.01, 0.65);
        for (int seed = 0; seed < SEEDS; seed++) {
            assertThat(of(hz -> new Complex(0.02), 6, noise, seed).peaks()).allMatch(peak -> peak.edge() != null);
            assertThat(of(hz -> broad.at(hz).add(0.02), 6, noise, seed).peaks())
                    .filteredOn(peak -> peak.edge() == null)
                    .hasSize(1);
        }
    }

    @Test
    void aBroadArcGetsMoreSmoothingThanASharpOne() {
        Relaxation sharp = of(hz -> new Zarc(0.01, 0.013, 1).at(hz).add(0.02), 6, 0.002, 0);
        Relaxation broad = of(hz -> new Zarc(0.01, 0.013, 0.6).at(hz).add(0.02), 6, 0.002, 0);

        assertThat(broad.smoothing()).isGreaterThan(100 * sharp.smoothing());
        assertThat(sharp.peaks()).singleElement().satisfies(peak -> {
            assertThat(peak.rOhm()).isCloseTo(0.01, within(peak.rUncertaintyOhm()));
            assertThat(peak.rUncertaintyOhm()).isLessThan(5e-4);
            assertThat(peak.tauS()).isCloseTo(0.013, withinPercentage(5));
        });
    }

    @Test
    void whatTheBandCutsOffIsMarked() {
        Relaxation diffusing =
                of(hz -> FAST.at(hz).add(jOmega(hz).pow(-0.5).multiply(0.003)).add(0.02), 7, 0.002, 0);
        Relaxation stoppedShort = of(RelaxationTest::twoZarcs, 4.4, 0.002, 0);

        assertThat(diffusing.peaks()).map(Peak::edge).containsExactly(null, Peak.Edge.SLOW);
        assertThat(diffusing.peaks().get(1).rUncertaintyOhm()).isNull();
        assertThat(stoppedShort.peaks()).map(Peak::edge).containsExactly(Peak.Edge.FAST, null);
    }

    @Test
    void seriesElementsAppearOnlyWhereTheDataNeedThem() {
        Relaxation plain = of(RelaxationTest::twoZarcs, 7, 0.002, 0);
        Relaxation wired = of(
                hz -> twoZarcs(hz)
                        .add(jOmega(hz).multiply(2e-7))
                        .add(jOmega(hz).multiply(400).reciprocal()),
                7,
                0.002,
                0);
        Relaxation lossy = of(
                hz -> twoZarcs(hz)
                        .add(jOmega(hz)
                                .multiply(3e-7)
                                .reciprocal()
                                .add(1 / 0.05)
                                .reciprocal()),
                7,
                0.002,
                0);

        assertThat(plain.inductanceH()).isNull();
        assertThat(plain.capacitanceF()).isNull();
        assertThat(wired.inductanceH()).isCloseTo(2e-7, withinPercentage(1));
        assertThat(wired.capacitanceF()).isCloseTo(400, withinPercentage(5));
        for (Relaxation found : List.of(wired, lossy)) {
            assertThat(found.describes()).isTrue();
            // The losses hide the fast arc's tail, which then counts as series resistance.
            assertThat(found.seriesOhm()).isBetween(0.0198, 0.02 + FAST.ohm() / 10);
            assertThat(found.peaks()).hasSize(2);
        }
    }

    @Test
    void anInductiveLoopIsNotDescribed() {
        assertThat(of(hz -> twoZarcs(hz).subtract(new Zarc(0.005, 2, 1).at(hz)), 7, 0.002, 0)
                        .describes())
                .isFalse();
    }

    @Test
    void tooLittleOrNothingIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> of(RelaxationTest::twoZarcs, 1.2, 0, 0))
                .withMessageContaining("wider sweep");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> of(hz -> Complex.ZERO, 3, 0, 0))
                .withMessageContaining("zero");
    }
}
