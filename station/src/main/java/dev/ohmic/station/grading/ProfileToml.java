package dev.ohmic.station.grading;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/** Reads a profile, and refuses any that could grade otherwise than its author meant. */
public final class ProfileToml {
    public static final int MAX_LENGTH = 20_000;
    private static final int MAX_GRADES = 16;
    private static final int MAX_BRACKETS = 200;
    private static final double LARGEST = 1e6;
    private static final String NEW_RS = "new_rs_mohm";
    private static final String CALIBRATION = "require_calibration";
    private static final String ESTIMATES = "estimated_capacity";
    private static final String RATIO = "rs_ratio";
    private static final String COEFFICIENT = "coefficient_percent_per_c";
    private static final List<String> GRADE_KEYS = Stream.concat(
                    Stream.of("name"),
                    Stream.concat(Stream.of(Quantity.values()).map(quantity -> quantity.tomlKey), Stream.of(RATIO))
                            .flatMap(key -> Stream.of("min_" + key, "max_" + key)))
            .toList();

    private ProfileToml() {}

    /** The profile in this text, or a {@link ProfileException}. */
    public static Profile parse(String text) {
        TomlSection top = new TomlSection(document(text), 1);
        if (!Objects.requireNonNullElse(top.get("format"), 1L).equals(1L)) {
            throw top.error("format", "Write format = 1, with no quotes; upgrade Ohmic for any newer format.");
        }
        top.allowOnly(List.of("format", "name", NEW_RS, CALIBRATION, ESTIMATES, "temperature", "grade"));
        String name = top.name("The profile");
        Double newRsMohm = top.number(NEW_RS, 0.001, LARGEST);
        if (!(top.get("grade") instanceof TomlArray grades) || grades.isEmpty() || grades.size() > MAX_GRADES) {
            throw top.error("grade", "A profile needs 1 to " + MAX_GRADES + " grades, each under its own [[grade]].");
        }
        List<Profile.Rule> rules = new ArrayList<>();
        for (int index = 0; index < grades.size(); index++) {
            if (!(grades.get(index) instanceof TomlTable table)) {
                throw top.error("grade", "Write each grade under its own [[grade]].");
            }
            rules.add(rule(new TomlSection(table, grades.inputPositionOf(index).line()), newRsMohm, rules));
        }
        if (!(Objects.requireNonNullElse(top.get(CALIBRATION), false) instanceof Boolean requiresCalibration)) {
            throw top.error(CALIBRATION, "Write " + CALIBRATION + " = true or false, with no quotes.");
        }
        Profile profile = new Profile(name, rules, temperature(top), requiresCalibration, estimates(top));
        if (profile.estimates() != Profile.Estimates.IGNORE
                && profile.limitsOn(Quantity.CAPACITY).isEmpty()) {
            throw top.error(
                    ESTIMATES,
                    "No grade has a limit on capacity; add min_capacity_ah to one, or remove " + ESTIMATES + ".");
        }
        return profile;
    }

    private static Profile.Estimates estimates(TomlSection top) {
        Object word = Objects.requireNonNullElse(top.get(ESTIMATES), Profile.Estimates.IGNORE.word());
        return Stream.of(Profile.Estimates.values())
                .filter(use -> use.word().equals(word))
                .findFirst()
                .orElseThrow(() -> top.error(
                        ESTIMATES, "Write " + ESTIMATES + " = \"lower-bound\", \"borderline\" or \"ignore\"."));
    }

    private static TomlTable document(String text) {
        // The parser recurses once for each bracket.
        if (text.length() > MAX_LENGTH
                || text.chars().filter(c -> c == '[' || c == '{').count() > MAX_BRACKETS) {
            throw new ProfileException(
                    1,
                    "This is too large for a profile, which has at most " + MAX_LENGTH + " characters and "
                            + MAX_BRACKETS + " opening brackets.");
        }
        TomlParseResult result;
        try {
            result = Toml.parse(text.startsWith("\uFEFF") ? text.substring(1) : text);
        } catch (RuntimeException | AssertionError parserGaveUp) {
            throw new ProfileException(1, "This is not valid TOML; check its quotes and brackets.");
        }
        if (result.hasErrors()) {
            var first = result.errors().get(0);
            throw new ProfileException(first.position().line(), "This is not valid TOML: " + first.getMessage() + ".");
        }
        return result;
    }

    private static Profile.@Nullable TemperatureCorrection temperature(TomlSection top) {
        Object value = top.get("temperature");
        if (value == null) {
            return null;
        }
        if (!(value instanceof TomlTable table)) {
            throw top.error("temperature", "Write [temperature], with reference_c and " + COEFFICIENT + " below it.");
        }
        TomlSection section = new TomlSection(table, top.lineOf("temperature"));
        section.allowOnly(List.of("reference_c", COEFFICIENT));
        return new Profile.TemperatureCorrection(
                section.requiredNumber("reference_c", Reading.COLDEST_C, Reading.HOTTEST_C),
                section.requiredNumber(COEFFICIENT, -10, 10));
    }

    private static Profile.Rule rule(TomlSection section, @Nullable Double newRsMohm, List<Profile.Rule> earlier) {
        section.allowOnly(GRADE_KEYS);
        String name = section.name("Each grade");
        if (name.equalsIgnoreCase(Grade.REJECT.name())) {
            throw section.error(
                    "name", "'reject' is what a cell gets when it meets no grade; remove or rename this one.");
        }
        if (earlier.stream().anyMatch(rule -> rule.grade().name().equalsIgnoreCase(name))) {
            throw section.error("name", "There is already a grade named '" + name + "'; give each its own name.");
        }
        List<Bound> bounds = new ArrayList<>();
        for (Quantity quantity : Quantity.values()) {
            Limit min = limit(section, "min_", quantity, newRsMohm);
            Limit max = limit(section, "max_", quantity, newRsMohm);
            if (min != null && max != null && min.value() >= max.value()) {
                throw section.error(
                        min.key(),
                        min.key() + " (" + quantity.show(min.value()) + ") must lie below " + max.key() + " ("
                                + quantity.show(max.value()) + ").");
            }
            if (max != null && max.value() == 0) {
                throw section.error(max.key(), "No cell can meet " + max.key() + " = 0; leave it out for no limit.");
            }
            if (min != null || max != null) {
                bounds.add(new Bound(quantity, min == null ? null : min.value(), max == null ? null : max.value()));
            }
        }
        Profile.Rule rule = new Profile.Rule(new Grade(name), bounds);
        if (GradeOverlap.isCovered(rule, earlier)) {
            throw section.error(
                    "name",
                    "No cell can get grade '" + name
                            + "', because the grades above it take every cell that meets it; put the strictest grade first.");
        }
        return rule;
    }

    private record Limit(String key, double value) {}

    private static @Nullable Limit limit(
            TomlSection section, String side, Quantity quantity, @Nullable Double newRsMohm) {
        String key = side + quantity.tomlKey;
        Double value = section.number(key, 0, LARGEST);
        Double ratio = quantity == Quantity.RS ? section.number(side + RATIO, 0, 20) : null;
        if (ratio == null) {
            return value == null ? null : new Limit(key, quantity.fromToml(value));
        }
        if (value != null) {
            throw section.error(side + RATIO, "Give " + key + " or " + side + RATIO + ", not both.");
        }
        if (newRsMohm == null) {
            throw section.error(
                    side + RATIO,
                    side + RATIO + " needs a new cell's Rs; add " + NEW_RS + " below the profile's name.");
        }
        double mohm = BigDecimal.valueOf(ratio)
                .multiply(BigDecimal.valueOf(newRsMohm))
                .doubleValue();
        return new Limit(side + RATIO, quantity.fromToml(mohm));
    }
}
