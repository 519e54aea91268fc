package dev.ohmic.dsp.internal.circuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.dsp.Spectrum;
import dev.ohmic.dsp.internal.circuit.CircuitFit.Value;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CircuitFitTest {
    private static final String TWO_ARCS = "L0-R0-p(R1,CPE1)-p(R2,CPE2)-W1";

    private final Random random = new Random(2026);

    static Stream<String> circuits() {
        return Stream.concat(Cells.USUAL.stream(), Cells.OTHERS.stream());
    }

    private static CircuitFit fit(Spectrum spectrum, String circuit) {
        return CircuitFit.of(spectrum, Circuit.parse(circuit));
    }

    private static void assertValues(CircuitFit fit, List<Double> truth) {
        assertThat(fit.values())
                .zipSatisfy(
                        truth,
                        (found, value) ->
                                assertThat(found.value()).as(found.name()).isCloseTo(value, withinPercentage(0.01)));
    }

    @ParameterizedTest
    @MethodSource("circuits")
    void findsTheValuesAtAnyScaleWithNoGuess(String circuit) {
        for (int cell = 0; cell < 3; cell++) {
            Made made = new Cells(random).of(circuit);
            assertValues(fit(made.spectrum(0, 0, random), circuit), made.values());
            Spectrum noisy = made.spectrum(0.003, 0, random);
            assertThat(fit(noisy, circuit).rmsResidual() / made.rmsResidual(noisy))
                    .isBetween(0.85, 1.0);
        }
    }

    @Test
    void theDerivativesAreThoseOfTheImpedance() {
        Circuit circuit = Circuit.parse("La0-p(R1-Wo1,CPE1,L1-p(G1,C1))-Ws1-W1");
        Problem problem = new Problem(circuit, Made.r(1).spectrum(0, 0, random).points());
        double[] x = random.doubles(circuit.size(), 0.3, 0.9).toArray();
        double[][] analytic = problem.linearised(x);
        for (int at = 0; at < x.length; at++) {
            double[] moved = x.clone();
            moved[at] += 1e-7;
            double[] after = problem.linearised(moved)[x.length];
            for (int i = 0; i < after.length; i++) {
                assertThat((analytic[x.length][i] - after[i]) / 1e-7)
                        .isCloseTo(analytic[at][i], within(1e-5 * (1 + Math.abs(analytic[at][i]))));
            }
        }
    }

    @Test
    void likeArcsAreNumberedFromTheFastestHoweverTheyAreWritten() {
        Spectrum spectrum = Made.series(Made.arc(3, 1e-3, 1), Made.arc(1, 0.05, 1), Made.arc(2, 2, 1))
                .spectrum(0, 0, random);
        assertValues(fit(spectrum, "p(R10,C10)-p(C1,R1)-p(R2,C2)"), List.of(2.0, 1.0, 1e-3 / 3, 3.0, 1.0, 0.05));
    }

    @Test
    void aLongSweepIsFittedWholeAndTheSameEveryTime() {
        Made made = new Cells(random).of(TWO_ARCS);
        Spectrum spectrum = new Spectrum(IntStream.range(0, 1400)
                .mapToObj(step -> {
                    double hz = Math.pow(10, step / 230.0 - 2);
                    Complex z = made.impedance().apply(2 * Math.PI * hz);
                    return new ImpedancePoint(hz, z.getReal(), z.getImaginary());
                })
                .toList());
        CircuitFit fit = fit(spectrum, TWO_ARCS);
        assertValues(fit, made.values());
        assertThat(fit.points()).hasSize(1400);
        assertThat(CircuitFit.of(spectrum, fit.circuit(), true).points()).hasSize(1000);
        assertThat(fit(spectrum, TWO_ARCS).values()).isEqualTo(fit.values());
    }

    @ParameterizedTest
    @CsvSource({"0, 0.93", "0.6, 0.92", "0.9, 0.89"})
    void theUncertaintyCoversTheTruthAndLittleMore(double correlation, double least) {
        int covered = 0;
        int all = 0;
        for (int cell = 0; cell < 120; cell++) {
            String circuit = cell % 4 == 0 ? TWO_ARCS : "L0-R0-p(R1,CPE1)-W1";
            Made made = new Cells(random).of(circuit);
            List<Value> found =
                    fit(made.spectrum(0.003, correlation, random), circuit).values();
            for (int index = 0; index < found.size(); index++, all++) {
                Value value = found.get(index);
                covered += Math.abs(value.value() - made.values().get(index)) <= value.uncertainty() ? 1 : 0;
            }
        }
        assertThat((double) covered / all).isBetween(least, 0.985);
    }

    @ParameterizedTest
    @CsvSource({"0", "0.002"})
    void valuesThatTheDataCannotPartAreNotIdentified(double noise) {
        Spectrum spectrum = Made.series(Made.r(1), Made.arc(1, 0.01, 1)).spectrum(noise, 0, random);
        assertThat(fit(spectrum, "R0-R5-p(R1,C1)").values())
                .filteredOn(Value::identified)
                .extracting(Value::name)
                .containsExactly("R1", "C1");
    }

    @ParameterizedTest
    @CsvSource({"0.002, 0", "0.002, 0.8"})
    void aMadeSpectrumGetsItsOwnCircuitBack(double noise, double correlation) {
        List<String> missed = Stream.concat(Cells.USUAL.stream(), Cells.USUAL.stream())
                .filter(circuit -> !BatteryCircuits.simplest(
                                new Cells(random).of(circuit).spectrum(noise, correlation, random))
                        .circuit()
                        .toString()
                        .equals(circuit))
                .toList();
        // Diffusion inside an arc and after it can differ by less than the noise. And now and then noise buys a value.
        assertThat(missed).filteredOn(circuit -> !circuit.contains("R1-W1")).hasSizeLessThanOrEqualTo(1);
    }

    @Test
    void aShortSpectrumGetsASmallCircuitOrIsRefused() {
        List<ImpedancePoint> points =
                Made.series(Made.r(1), Made.l(1e-4)).spectrum(1e-3, 0, random).points();
        Spectrum four = new Spectrum(points.subList(50, 54));
        assertThat(BatteryCircuits.simplest(four).circuit()).hasToString("L0-R0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> fit(four, TWO_ARCS))
                .withMessageContaining("needs 9 frequencies, and the spectrum has 4");
        assertThatIllegalArgumentException().isThrownBy(() -> BatteryCircuits.simplest(Spectrum.EMPTY));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''              | ▶               | Expected an element
            R0-             | R0-▶            | Expected an element
            R0-Q1           | R0-▶Q1          | There is no element Q. Use one of R, C, CPE
            R0-p(R,C1)      | R0-p(▶R,C1)     | as in R1
            R0-p(R0,C1)     | R0-p(▶R0,C1)    | R0 is there twice
            R0-p(R1)        | R0-p(R1▶)       | two branches
            R0-p(R1,C1      | R0-p(R1,C1▶     | Expected )
            R0+C1           | R0▶+C1          | Expected - or the end
            """)
    void aMistakeIsPointedAt(String circuit, String place, String advice) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Circuit.parse(circuit))
                .withMessageContainingAll("'" + place + "'", advice);
    }

    @Test
    void spacesAreFreeAndSizeIsLimited() {
        assertThat(Circuit.parse(" R_0 - p (R1 - W1, C1) ")).hasToString("R_0-p(R1-W1,C1)");
        List<String> many =
                IntStream.range(0, 13).mapToObj(each -> "CPE" + each).toList();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Circuit.parse(String.join("-", many)))
                .withMessageContainingAll("▶CPE12", "24 values");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Circuit.parse("p(".repeat(100_000)))
                .withMessageContaining("300 characters");
    }
}
