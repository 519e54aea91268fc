package dev.ohmic.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ohmic.dsp.Correction;
import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.dsp.Spectrum;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CorrectorTest {
    private static final Standard STANDARD = new Standard(0.02, 0, 4e-9);
    private static final Complex CELL = new Complex(0.7e-3, -0.1e-3);

    /** A front end unlike the simulator's: its coupling is 8 % off, and it has more delay and unequal second-order filters. */
    private static Complex ratio(double hz, Complex ohm) {
        Complex gain = new Complex(1, -10.8 / hz)
                .reciprocal()
                .multiply(0.97)
                .multiply(new Complex(0, -2 * Math.PI * hz * 5e-6).exp())
                .multiply(new Complex(1, hz / 22_000)
                        .divide(new Complex(1, hz / 20_000))
                        .pow(2));
        return gain.multiply(ohm.add(new Complex(80e-6, 2 * Math.PI * hz * 45e-9)));
    }

    private static Spectrum read(DoubleFunction<Complex> ohm, boolean withoutCoupling) {
        return new Spectrum(IntStream.rangeClosed(0, 28)
                .mapToObj(n -> {
                    double hz = Math.pow(10, n / 7.0);
                    Complex read =
                            ratio(hz, ohm.apply(hz)).multiply(withoutCoupling ? new Complex(1, -10 / hz) : Complex.ONE);
                    return new ImpedancePoint(hz, read.getReal(), read.getImaginary(), 2e-8);
                })
                .toList());
    }

    private static Corrector fit(Standard claimed, double shortOhm) {
        return Corrector.fit(
                10,
                claimed,
                List.of(new Readings(read(hz -> new Complex(shortOhm), true), read(STANDARD::ohmAt, true))));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.7, 12, 55, 333, 1234, 4321, 9500})
    void correctsBetweenTheCalibratedFrequencies(double hz) {
        for (Complex cell : List.of(CELL, CELL.multiply(500))) {
            Complex read = ratio(hz, cell);
            ImpedancePoint corrected =
                    fit(STANDARD, 0).at(0, hz).apply(new ImpedancePoint(hz, read.getReal(), read.getImaginary()));

            assertThat(corrected.ohm().subtract(cell).norm() / cell.norm()).isLessThan(1e-4);
        }
    }

    /** A second coupling pole, a fourth-order Butterworth filter at 9 kHz and 20 µs of delay, all on the voltage alone. */
    private static Complex steepGain(double hz) {
        Complex s = new Complex(0, hz / 9000);
        return new Complex(1, -5 / hz)
                .multiply(s.multiply(s.add(0.7653669)).add(1))
                .multiply(s.multiply(s.add(1.8477591)).add(1))
                .multiply(new Complex(0, 2 * Math.PI * hz * 20e-6).exp())
                .reciprocal();
    }

    private static Spectrum changed(Spectrum spectrum, DoubleFunction<Complex> factor) {
        return new Spectrum(spectrum.points().stream()
                .map(point -> new Correction(point.frequencyHz(), factor.apply(point.frequencyHz()), Complex.ZERO)
                        .apply(point))
                .toList());
    }

    @ParameterizedTest
    @ValueSource(doubles = {3, 12, 55, 333, 1234, 4321})
    void correctsAFrontEndOfHigherOrderThoughOneReadingMetASpur(double hz) {
        Spectrum standard =
                changed(read(STANDARD::ohmAt, true), at -> steepGain(at).multiply(Math.abs(at - 373) < 5 ? 1.002 : 1));
        Corrector corrector = Corrector.fit(
                10,
                STANDARD,
                List.of(new Readings(changed(read(at -> Complex.ZERO, true), CorrectorTest::steepGain), standard)));
        Complex read = ratio(hz, CELL).multiply(steepGain(hz));

        ImpedancePoint corrected =
                corrector.at(0, hz).apply(new ImpedancePoint(hz, read.getReal(), read.getImaginary()));

        assertThat(corrected.ohm().subtract(CELL).norm() / CELL.norm()).isLessThan(1e-4);
    }

    @Test
    void theStandardsToleranceIsPartOfTheUncertainty() {
        assertThat(fit(STANDARD, 0).uncertaintyOhm(0, 400, 0.025, 0.5)).isLessThan(0.025 * 2e-5);
        assertThat(fit(new Standard(0.02, 0.001, 4e-9), 0).uncertaintyOhm(0, 400, 0.025, 0.5))
                .isCloseTo(0.025 * 0.001, withinPercentage(1));
    }

    @Test
    void refusesAStandardOrAShortThatIsNotWhatItClaims() {
        assertThatThrownBy(() -> fit(new Standard(0.01, 0, 0), 0))
                .isInstanceOf(CalibrationException.class)
                .hasMessageContaining("not the 10.00 mΩ given");
        assertThatThrownBy(() -> fit(STANDARD, 2e-3))
                .isInstanceOf(CalibrationException.class)
                .hasMessageContaining("The short reads");
        assertThatThrownBy(() -> fit(new Standard(0.02, 0, 500e-9), 0)).hasMessageContaining("pure resistance");
    }

    @Test
    void aCheckStandardShowsAWrongValueThatWasPlausible() {
        Standard check = new Standard(5e-3, 0.001, 0);
        List<Spectrum> readings = List.of(read(check::ohmAt, false));

        assertThat(Check.of(fit(STANDARD, 0), check, readings).passed()).isTrue();
        Check wrong = Check.of(fit(new Standard(0.0202, 0.001, 4e-9), 0), check, readings);
        assertThat(wrong.passed()).isFalse();
        assertThat(wrong.error()).isCloseTo(0.01, within(5e-4));
    }
}
