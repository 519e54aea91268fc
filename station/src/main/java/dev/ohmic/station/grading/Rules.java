package dev.ohmic.station.grading;

import dev.ohmic.dsp.internal.capacity.Estimate;
import dev.ohmic.station.Status;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gives a reading its grade. The same rules serve a live cell, a file and a regrade. */
public final class Rules {
    private static final String NO_TEMPERATURE = "The profile corrects Rs for temperature, and none was given;"
            + " give the cell's temperature, plug in a thermistor, or remove [temperature] from the profile.";
    private static final String TOO_FAR = "The temperature is too far from the profile's reference:"
            + " the correction would more than halve or double Rs. Bring the cell nearer to it.";

    private Rules() {}

    /** Throws an {@link IllegalArgumentException} if no cell could be graded at this temperature, or without one. */
    public static void requireUsable(Profile profile, @Nullable Double temperatureC) {
        Reading.checkTemperature(temperatureC);
        String problem = temperatureProblem(profile, temperatureC);
        if (problem != null) {
            throw new IllegalArgumentException(problem);
        }
    }

    public static Verdict grade(Profile profile, Reading reading, @Nullable Double capacityAh) {
        return grade(profile, reading, capacityAh, null, null);
    }

    /** Whether a finer reading could settle the grade. None settles a doubt about capacity. */
    public static boolean isBorderlineByRs(Profile profile, Reading reading, @Nullable Double capacityAh) {
        Profile plain = new Profile(
                profile.name(),
                profile.rules(),
                profile.temperature(),
                profile.requiresCalibration(),
                Profile.Estimates.IGNORE);
        return grade(plain, reading, capacityAh).borderline();
    }

    static Verdict grade(
            Profile profile,
            Reading reading,
            @Nullable Double capacityAh,
            Estimate.@Nullable Given estimate,
            @Nullable Double selfDischargeMvPerDay) {
        if (reading.status() != Status.OK) {
            return Verdict.none(reading.message());
        }
        if (profile.requiresCalibration() && Boolean.FALSE.equals(reading.calibrated())) {
            return Verdict.none("The profile requires a calibration, and this reading had none that is good enough;"
                    + " check the fixture's name or calibrate with the short, and test the cell again.");
        }
        Map<Quantity, Double> values = new EnumMap<>(Quantity.class);
        Double rsOhm = reading.rsOhm();
        String problem = rsOhm == null ? null : temperatureProblem(profile, reading.temperatureC());
        if (problem != null) {
            return Verdict.none(problem);
        }
        if (rsOhm != null && rsOhm <= 0) {
            return Verdict.none("Rs is not above zero, which no cell's is; check the leads or the file's columns.");
        }
        double factor = factor(profile, reading.temperatureC());
        Double gradedOhm = rsOhm == null ? null : rsOhm / factor;
        values.compute(Quantity.RS, (key, old) -> gradedOhm);
        values.compute(Quantity.R_1KHZ, (key, old) -> reading.r1kHzOhm());
        values.compute(Quantity.VOLTAGE, (key, old) -> reading.voltageV());
        values.compute(Quantity.CAPACITY, (key, old) -> capacityAh);
        values.compute(Quantity.SELF_DISCHARGE, (key, old) -> selfDischargeMvPerDay);

        Profile.Estimates use = capacityAh == null ? profile.estimates() : Profile.Estimates.IGNORE;
        String capacityWords = Quantity.CAPACITY.label;
        if (estimate != null && use != Profile.Estimates.IGNORE) {
            boolean lower = use == Profile.Estimates.LOWER_BOUND;
            values.put(Quantity.CAPACITY, lower ? estimate.lowerBoundAh() : estimate.capacityAh());
            capacityWords = lower ? "the lower bound of its estimated capacity" : "its estimated capacity";
        }

        Verdict plain = firstMatch(profile, values, capacityWords);
        Double uncertaintyOhm = reading.rsUncertaintyOhm();
        Double limitOhm = plain.grade() == null || gradedOhm == null || uncertaintyOhm == null
                ? null
                : straddled(profile, values, Quantity.RS, gradedOhm, uncertaintyOhm / factor);
        String doubt =
                limitOhm == null ? "" : " The limit of " + Quantity.RS.show(limitOhm) + " lies within the uncertainty.";
        String capacityDoubt = "";
        if (plain.grade() != null && use != Profile.Estimates.IGNORE) {
            capacityDoubt = capacityDoubt(profile, values, estimate);
            // With no figures, or each new model would add a regrade to every cell's history.
            doubt += (estimate == null ? "" : " Graded by " + capacityWords + ", which is no measurement.")
                    + capacityDoubt;
        }
        return new Verdict(
                plain.grade(),
                limitOhm != null || !capacityDoubt.isEmpty(),
                plain.reason() + doubt,
                profile.temperature() == null ? null : gradedOhm);
    }

    /** Empty if there is none. A cell with no estimate may hold anything, and must not outdo a poor one unmarked. */
    private static String capacityDoubt(
            Profile profile, Map<Quantity, Double> values, Estimate.@Nullable Given estimate) {
        if (estimate == null) {
            return straddled(profile, values, Quantity.CAPACITY, 0, Double.POSITIVE_INFINITY) == null
                    ? ""
                    : " It has no estimate either, so its grade may be another; estimate or measure its capacity.";
        }
        Double limitAh = profile.estimates() == Profile.Estimates.BORDERLINE
                ? straddled(profile, values, Quantity.CAPACITY, estimate.capacityAh(), estimate.uncertaintyAh())
                : null;
        return limitAh == null
                ? ""
                : " The limit of " + Quantity.CAPACITY.show(limitAh)
                        + " lies within the estimate's interval; measure its capacity to settle that.";
    }

    private static @Nullable String temperatureProblem(Profile profile, @Nullable Double temperatureC) {
        if (profile.temperature() != null && temperatureC == null) {
            return NO_TEMPERATURE;
        }
        double factor = factor(profile, temperatureC);
        return factor < 0.5 || factor > 2 ? TOO_FAR : null;
    }

    private static double factor(Profile profile, @Nullable Double temperatureC) {
        Profile.TemperatureCorrection correction = profile.temperature();
        return correction == null || temperatureC == null ? 1 : correction.factorAt(temperatureC);
    }

    /** A limit inside the interval with different grades on its two sides. */
    private static @Nullable Double straddled(
            Profile profile, Map<Quantity, Double> values, Quantity quantity, double value, double halfWidth) {
        Map<Quantity, Double> trial = new EnumMap<>(values);
        for (double limit : profile.limitsOn(quantity)) {
            if (limit > 0 && Math.abs(limit - value) < halfWidth) {
                trial.put(quantity, Math.nextDown(limit));
                Grade below = firstMatch(profile, trial, "").grade();
                trial.put(quantity, Math.nextUp(limit));
                if (!Objects.equals(below, firstMatch(profile, trial, "").grade())) {
                    return limit;
                }
            }
        }
        return null;
    }

    private static Verdict firstMatch(Profile profile, Map<Quantity, Double> values, String capacityWords) {
        String missed = "";
        for (Profile.Rule rule : profile.rules()) {
            Optional<String> miss = miss(rule, values, capacityWords);
            if (miss.isPresent()) {
                missed = miss.get();
                continue;
            }
            String name = rule.grade().name();
            String unchecked = "";
            for (Bound bound : rule.bounds()) {
                if (values.containsKey(bound.quantity())) {
                    continue;
                }
                if (bound.quantity() != Quantity.CAPACITY && bound.quantity() != Quantity.SELF_DISCHARGE) {
                    return Verdict.none("Grade " + name + " has a limit on " + bound.quantity().label
                            + ", which this reading lacks; use a profile without that limit.");
                }
                unchecked += " Its " + bound.quantity().label + " is unknown, so that limit was not checked.";
            }
            return new Verdict(
                    rule.grade(),
                    false,
                    missed.isEmpty()
                            ? "The cell meets " + name + "." + unchecked
                            : missed + " The cell meets " + name + "." + unchecked,
                    null);
        }
        return new Verdict(Grade.REJECT, false, missed, null);
    }

    private static Optional<String> miss(Profile.Rule rule, Map<Quantity, Double> values, String capacityWords) {
        for (Bound bound : rule.bounds()) {
            Double value = values.get(bound.quantity());
            if (value != null && !bound.holds(value)) {
                boolean low = value < bound.low();
                String what = bound.quantity() == Quantity.CAPACITY ? capacityWords : bound.quantity().label;
                return Optional.of("Not " + rule.grade().name() + ": " + what + " is " + (low ? "below " : "above ")
                        + bound.quantity().show(low ? bound.low() : bound.high()) + ".");
            }
        }
        return Optional.empty();
    }
}
