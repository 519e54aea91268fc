package dev.ohmic.station.line;

import dev.ohmic.dsp.Crossing;
import dev.ohmic.station.Method;
import dev.ohmic.station.Outcome;
import dev.ohmic.station.Settings;
import java.util.Objects;
import java.util.Optional;

/** Decides whether measuring for longer could settle a borderline reading, and how. */
final class BorderlineRetest {
    private BorderlineRetest() {}

    static Optional<Settings> settings(Settings first, Outcome outcome) {
        Double totalOhm = outcome.rs().map(Crossing.Found::uncertaintyOhm).orElse(null);
        // The spectrum alone knows only its noise. The rest of the interval is the calibration's, and stays.
        if (first.method() != Method.ADAPTIVE
                || totalOhm == null
                || !(outcome.crossingMethod().find(outcome.spectrum()) instanceof Crossing.Found found)) {
            return Optional.empty();
        }
        double noiseOhm = Objects.requireNonNullElse(found.uncertaintyOhm(), 0.0);
        double calibrationOhm = Math.sqrt(Math.max(0, totalOhm * totalOhm - noiseOhm * noiseOhm));
        double goalOhm = Math.max(noiseOhm / 3, calibrationOhm / 3);
        if (Math.hypot(goalOhm, calibrationOhm) > 0.85 * totalOhm) {
            return Optional.empty();
        }
        return Optional.of(first.withPrecision(Math.max(1e-5, Math.min(first.precision(), goalOhm / found.rsOhm())))
                .withTimeLimitS(Math.min(30, Math.max(first.timeLimitS(), 4 * outcome.excitationS()))));
    }
}
