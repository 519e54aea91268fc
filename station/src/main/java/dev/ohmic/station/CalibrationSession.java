package dev.ohmic.station;

import dev.ohmic.calibration.Calibration;
import dev.ohmic.calibration.CalibrationException;
import dev.ohmic.calibration.Check;
import dev.ohmic.calibration.ControlChart;
import dev.ohmic.calibration.Corrector;
import dev.ohmic.calibration.Readings;
import dev.ohmic.calibration.Shorts;
import dev.ohmic.calibration.Standard;
import dev.ohmic.dsp.Spectrum;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A calibration under way: the short, then the standard, then a check standard, then saving. A step that fails throws
 * {@link CalibrationException} and may be tried again. Each measuring step has the station to itself, can be cancelled
 * like any run, and throws {@link StationBusyException} if a run is under way. One thread at a time may use it.
 *
 * <p>The output can only sink, so a short or a standard goes in series with a cell or a supply in the force loop, and
 * the sense leads go across the short or standard alone. A virtual device connects each by itself.
 */
public final class CalibrationSession {
    public static final Duration DEFAULT_VALIDITY = Duration.ofDays(90);

    private static final Duration LONGEST_VALIDITY = Duration.ofDays(3650);

    private record Fit(Standard standard, List<Readings> readings, Corrector corrector) {}

    private final StandardReader reader;
    private final CalibrationLog log;
    private final Settings settings;
    private final Verifier verifier;
    private StandardReader.@Nullable Reading shorted;
    private @Nullable Fit fit;
    private @Nullable Check check;
    private List<Spectrum> checkRatios = List.of();

    CalibrationSession(Station station, CalibrationLog log, Settings settings) {
        this.reader = new StandardReader(station, settings);
        this.log = log;
        this.settings = settings;
        this.verifier = new Verifier(station, log, settings);
    }

    /** Verifies the calibration that is in use already. It needs none of this session's steps. */
    public Verifier verifier() {
        return verifier;
    }

    /** Starts afresh from the short. */
    public void measureShort() {
        shorted = null;
        fit = null;
        check = null;
        StandardReader.Reading reading = reader.shorted();
        reading.ranges().forEach(Shorts::requirePlausible);
        shorted = reading;
    }

    public void measureStandard(Standard standard) {
        StandardReader.Reading zero = require(shorted, "Measure the short first.");
        fit = null;
        check = null;
        StandardReader.Reading loaded = reader.standard(standard);
        List<Readings> readings = IntStream.range(
                        0, Math.min(zero.ranges().size(), loaded.ranges().size()))
                .mapToObj(range ->
                        new Readings(zero.ranges().get(range), loaded.ranges().get(range)))
                .toList();
        fit = new Fit(standard, readings, Corrector.fit(zero.couplingHz(), standard, readings));
    }

    /** Reads a second standard through the new correction. A check that has not passed stops the calibration being saved. */
    public Check verify(Standard standard) {
        Fit fitted = require(fit, "Measure the short and the standard first.");
        checkRatios = reader.check(standard).ratios().stream()
                .limit(fitted.readings().size())
                .toList();
        Check result = Check.of(fitted.corrector(), standard, checkRatios);
        check = result;
        return result;
    }

    /**
     * Stores the calibration as the next version for this device and fixture, and its check as its first verification.
     * Measurements use it from then on.
     */
    public Calibration save(Duration validFor) {
        return saveTo(log, settings.fixture(), validFor);
    }

    Calibration saveTo(CalibrationLog target, String fixture, Duration validFor) {
        StandardReader.Reading zero = require(shorted, "Measure the short first.");
        Fit fitted = require(fit, "Measure the standard first.");
        if (check != null && !check.passed()) {
            throw new CalibrationException("The check standard did not read true, so nothing was saved; check both"
                    + " standards' values and connections, and measure them again.");
        }
        if (validFor.toSeconds() < 1 || validFor.compareTo(LONGEST_VALIDITY) > 0) {
            throw new CalibrationException(
                    "A calibration can be valid for up to " + LONGEST_VALIDITY.toDays() + " days.");
        }
        Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
        int version =
                target.latest(zero.device(), fixture).map(Calibration::version).orElse(0) + 1;
        Calibration calibration = new Calibration(
                MeasurementIds.next(now),
                zero.device(),
                fixture,
                version,
                now,
                now.plus(validFor),
                zero.simulated(),
                zero.couplingHz(),
                fitted.standard(),
                fitted.readings(),
                check);
        target.save(calibration);
        if (check != null) {
            ControlChart chart = new ControlChart(calibration, List.of());
            target.saveVerification(Verifier.next(target, chart, check.standard(), checkRatios, null, true));
        }
        return calibration;
    }

    private static <T> T require(@Nullable T earlierStep, String advice) {
        if (earlierStep == null) {
            throw new CalibrationException(advice);
        }
        return earlierStep;
    }
}
