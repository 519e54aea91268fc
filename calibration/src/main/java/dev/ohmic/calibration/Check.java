package dev.ohmic.calibration;

import dev.ohmic.dsp.Spectrum;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How a calibration read a second, independent standard.
 *
 * @param error the relative error in resistance, on the range where it comes nearest to what is allowed
 * @param allowed what the two tolerances and the noise could explain
 */
public record Check(Standard standard, double error, double allowed) {
    /** What is granted for the converters' non-linearity, for temperature and for putting the leads on again. */
    private static final double REPEATABILITY = 4e-4;

    /** Judges the check standard's readings, one spectrum for each range. */
    public static Check of(Corrector corrector, Standard standard, List<Spectrum> readings) {
        return IntStream.range(0, readings.size())
                .mapToObj(range -> of(standard, StandardResiduals.of(corrector, range, standard, readings.get(range))))
                .max(Comparator.comparingDouble(check -> Math.abs(check.error) / check.allowed))
                .orElseThrow();
    }

    static Check of(Standard standard, StandardResiduals range) {
        return new Check(
                standard, range.gain().error(), REPEATABILITY + range.gain().explained(standard.tolerance()));
    }

    public boolean passed() {
        return Math.abs(error) <= allowed;
    }
}
