package dev.ohmic.station;

import dev.ohmic.method.internal.RunRequest;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How to measure.
 *
 * @param mainsHz 50 or 60, for the record. Runs go by the mains that they hear
 * @param precision the 95 % interval that the adaptive and quick methods work towards, as a share of Rs. The calibration's own
 *     uncertainty comes on top, since no amount of measuring lessens it.
 * @param timeLimitS the most excitation that the adaptive method may use
 * @param minCellV no current is drawn from a cell below this, nor from one outside the device's own window
 * @param fixture names the leads and probes in use, which have their own calibration
 * @param thermistor the one on the device's input, if any is
 */
public record Settings(
        Method method,
        @Nullable Integer mainsHz,
        double precision,
        double timeLimitS,
        @Nullable Double minCellV,
        @Nullable Double maxCellV,
        String fixture,
        Thermistor thermistor) {
    public static final Settings DEFAULT = new Settings(Method.ADAPTIVE, null, 4e-4, 2, null, null, "default");

    public Settings(
            Method method,
            @Nullable Integer mainsHz,
            double precision,
            double timeLimitS,
            @Nullable Double minCellV,
            @Nullable Double maxCellV,
            String fixture) {
        this(method, mainsHz, precision, timeLimitS, minCellV, maxCellV, fixture, Thermistor.DEFAULT);
    }

    public Settings {
        if (mainsHz != null && mainsHz != 50 && mainsHz != 60) {
            throw new IllegalArgumentException("The mains frequency must be 50 or 60 Hz, not " + mainsHz + ".");
        }
        if (!(precision >= 1e-5 && precision <= 0.05)) {
            throw new IllegalArgumentException("The precision must lie between 0.001 % and 5 %.");
        }
        if (!(timeLimitS >= 0.15 && timeLimitS <= 30)) {
            throw new IllegalArgumentException("The time limit must lie between 0.15 and 30 s.");
        }
        double lowestV = Objects.requireNonNullElse(minCellV, 0.0);
        double highestV = Objects.requireNonNullElse(maxCellV, 1000.0);
        if (!(lowestV >= 0 && lowestV < highestV && highestV <= 1000)) {
            throw new IllegalArgumentException(
                    "The lowest cell voltage must lie below the highest, and both within 0 to 1,000 V.");
        }
        fixture = fixture.strip();
        if (fixture.isEmpty() || fixture.length() > 64 || fixture.chars().anyMatch(Character::isISOControl)) {
            throw new IllegalArgumentException("A fixture's name must be one line of 1 to 64 characters.");
        }
    }

    RunRequest request() {
        return new RunRequest(
                RunRequest.Strategy.valueOf(method.name()),
                mainsHz,
                precision,
                timeLimitS,
                Objects.requireNonNullElse(minCellV, 0.0),
                Objects.requireNonNullElse(maxCellV, Double.POSITIVE_INFINITY));
    }

    public Settings withMethod(Method method) {
        return new Settings(method, mainsHz, precision, timeLimitS, minCellV, maxCellV, fixture, thermistor);
    }

    public Settings withMainsHz(@Nullable Integer mainsHz) {
        return new Settings(method, mainsHz, precision, timeLimitS, minCellV, maxCellV, fixture, thermistor);
    }

    public Settings withPrecision(double precision) {
        return new Settings(method, mainsHz, precision, timeLimitS, minCellV, maxCellV, fixture, thermistor);
    }

    public Settings withTimeLimitS(double timeLimitS) {
        return new Settings(method, mainsHz, precision, timeLimitS, minCellV, maxCellV, fixture, thermistor);
    }

    public Settings withCellWindowV(@Nullable Double minCellV, @Nullable Double maxCellV) {
        return new Settings(method, mainsHz, precision, timeLimitS, minCellV, maxCellV, fixture, thermistor);
    }

    public Settings withFixture(String fixture) {
        return new Settings(method, mainsHz, precision, timeLimitS, minCellV, maxCellV, fixture, thermistor);
    }

    public Settings withThermistor(Thermistor thermistor) {
        return new Settings(method, mainsHz, precision, timeLimitS, minCellV, maxCellV, fixture, thermistor);
    }
}
