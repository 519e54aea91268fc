package dev.ohmic.formats.logs;

import static dev.ohmic.formats.logs.HeadingWords.AMBIENT;
import static dev.ohmic.formats.logs.HeadingWords.MEAN;
import static dev.ohmic.formats.logs.HeadingWords.OTHER;
import static dev.ohmic.formats.logs.HeadingWords.OWN;
import static dev.ohmic.formats.logs.HeadingWords.SUMMARY;
import static dev.ohmic.formats.logs.HeadingWords.holds;
import static dev.ohmic.formats.logs.HeadingWords.isWordOrNothing;
import static dev.ohmic.formats.logs.HeadingWords.set;
import static dev.ohmic.formats.logs.HeadingWords.words;

import dev.ohmic.formats.internal.Spellings;
import dev.ohmic.formats.table.Heading;
import dev.ohmic.formats.table.Quantity;
import dev.ohmic.formats.table.Row;
import dev.ohmic.formats.table.internal.NameMatch;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells which headings may hold a field, and how surely. */
final class LogHeadings {
    /** Best first. */
    enum Fit {
        NAME,
        /** A name beside a word such as "cell" or "pack". */
        OWN,
        LESSER_NAME,
        AMONG_WORDS,
        ONLY_A_UNIT,
        /** A name that is not known, with the field's unit. */
        BY_UNIT,
        /** Chargers call their reading an average. */
        MEAN,
        AMBIENT
    }

    /** @param others the words beside the name */
    record Match(LogColumn column, Fit fit, int place, List<String> others) {
        boolean isExact() {
            return fit == Fit.NAME || fit == Fit.LESSER_NAME;
        }
    }

    static final Pattern CLOCK_FORMAT = Pattern.compile("(?i)(.*[ .:-])?h+:m.*");
    static final Set<String> STEP_CLOCKS = set("log.clock.step");

    private static final Set<String> VAGUE = set("log.vague");
    private static final Set<String> AMBIENT_NAMES = set("log.ambient.names");
    private static final Map<String, List<String>> OWN_UNITS = Spellings.under("log.unit.");
    private static final Map<LogField, LogHeadings> BY_FIELD = new EnumMap<>(LogField.class);

    static {
        for (LogField field : LogField.values()) {
            BY_FIELD.put(field, new LogHeadings(field));
        }
    }

    private final LogField field;
    private final List<String> names;
    private final Set<String> known;
    private final Set<String> best;

    private LogHeadings(LogField field) {
        this.field = field;
        names = Stream.concat(
                        field.names().stream(),
                        switch (field) {
                            case TIME -> Spellings.of("log.clock.step").stream();
                            case TEMPERATURE -> Spellings.of("log.ambient.names").stream();
                            default -> Stream.<String>empty();
                        })
                .toList();
        known = Set.copyOf(names);
        best = Spellings.ranks("log." + field.word()).get(0);
    }

    /** Best first. Of Time [min] and Time [s], the second has lost no digits. */
    static List<Match> matches(List<Heading> headings, LogField field) {
        LogHeadings reader = reader(field);
        return IntStream.range(0, headings.size())
                .mapToObj(index -> reader.match(headings.get(index), index).or(() -> reader.byInitial(headings, index)))
                .flatMap(Optional::stream)
                .sorted(Comparator.comparing(Match::fit)
                        .thenComparing(Match::place)
                        .thenComparing(match ->
                                match.isExact() && !match.column().unit().equals(field.usualUnit())))
                .toList();
    }

    /** Whether a heading is one of the field's names, whatever its unit. */
    static boolean isNamed(List<Heading> headings, LogField field) {
        return headings.stream().anyMatch(heading -> heading.isOneOf(reader(field).known) && !heading.isOneOf(VAGUE));
    }

    /** The first column with one of the names under this key of the spellings, or -1. */
    static int indexOf(List<Heading> headings, String key) {
        for (String name : Spellings.of(key)) {
            for (int index = 0; index < headings.size(); index++) {
                if (headings.get(index).isOneOf(Set.of(name))) {
                    return index;
                }
            }
        }
        return -1;
    }

    /** The unit of a heading that is said to hold this field. It may be empty, or no unit of the field. */
    static String unit(Heading heading, LogField field) {
        LogHeadings reader = reader(field);
        String stated = reader.statedUnit(heading);
        return reader.match(heading, 0)
                .map(match -> match.column().unit())
                .or(() -> reader.isUnit(stated) ? Optional.of(stated) : Optional.empty())
                .or(() -> Stream.of(heading.text().split("[\\s_()\\[\\],]+", -1))
                        .skip(1)
                        .filter(piece -> piece.length() > 1 && reader.isUnit(piece))
                        .findFirst())
                .orElse(stated);
    }

    /** Whether the heading is that of a step's first or last value. */
    static boolean sumsUp(Heading heading) {
        return holds(heading, words(heading.text()), SUMMARY)
                && Stream.of(LogField.CURRENT, LogField.VOLTAGE)
                        .anyMatch(field -> reader(field).isUnit(heading.unit(Set.of())));
    }

    /** Whether the text is nothing but a unit of one of a log's fields. */
    static boolean isUnitOfAny(String text) {
        return BY_FIELD.values().stream().anyMatch(reader -> reader.isUnit(bareUnit(text)));
    }

    private static LogHeadings reader(LogField field) {
        return Objects.requireNonNull(BY_FIELD.get(field));
    }

    private Optional<Match> match(Heading heading, int index) {
        String text = heading.text();
        if (text.isEmpty() || text.length() > 80 || Character.isDigit(text.charAt(0))) {
            return Optional.empty();
        }
        String unit = statedUnit(heading);
        if (heading.isOneOf(known) && field.conversion(unit).isPresent()) {
            String name = known.contains(Heading.key(text))
                    ? Heading.key(text)
                    : names.stream()
                            .filter(each -> heading.isOneOf(Set.of(each)))
                            .findFirst()
                            .orElseThrow();
            return exact(heading, index, name, unit);
        }
        Quantity quantity = field.quantity();
        if (quantity == null || field == LogField.CHARGED || field == LogField.DISCHARGED) {
            return Optional.empty();
        }
        if (isUnit(unbracketed(text)) && (field != LogField.TEMPERATURE || text.length() > 1)) {
            return found(heading, index, "", unbracketed(text), Fit.ONLY_A_UNIT, List.of());
        }
        // A count of charge has too many namesakes, such as a rated or a remaining capacity.
        return quantity == Quantity.CHARGE ? Optional.empty() : amongWords(heading, index, unit, quantity);
    }

    private Optional<Match> exact(Heading heading, int index, String name, String stated) {
        String unit = stated.isEmpty() ? ownUnit(name) : stated;
        // "Test" alone is a name or a number, and "T" alone is as likely a temperature.
        boolean vague =
                VAGUE.contains(name) || (field == LogField.TIME ? heading.text().equals("T") : name.equals("t"));
        Fit fit = AMBIENT_NAMES.contains(name) ? Fit.AMBIENT : best.contains(name) ? Fit.NAME : Fit.LESSER_NAME;
        return vague && unit.isEmpty() ? Optional.empty() : found(heading, index, name, unit, fit, List.of());
    }

    private Optional<Match> amongWords(Heading heading, int index, String stated, Quantity quantity) {
        String written = heading.unit(Set.of());
        // In "Temperature (chamber)" the brackets hold no unit.
        boolean wordy = !isUnit(stated) && words(stated).stream().allMatch(HeadingWords::isKnownWord);
        if (!wordy && field.conversion(stated).isEmpty()) {
            return Optional.empty();
        }
        int at = written.isEmpty() || (wordy && !stated.isEmpty())
                ? -1
                : heading.text().lastIndexOf(written);
        String bare = (at > 0 ? heading.text().substring(0, at) : heading.text()).replaceAll("[()\\[\\]/,]", " ");
        Optional<NameMatch> named = NameMatch.in(new Heading(bare.strip()), known, quantity);
        String unit = wordy ? named.map(NameMatch::unit).filter(this::isUnit).orElse("") : stated;
        List<String> words = new ArrayList<>(named.map(NameMatch::others).orElseGet(() -> words(bare)));
        String last = words.isEmpty() ? "" : words.get(words.size() - 1);
        if (unit.isEmpty() && field == LogField.TEMPERATURE && isUnit(last)) {
            unit = words.remove(words.size() - 1);
        }
        // As in "Minutes elapsed".
        if (unit.isEmpty()
                && field == LogField.TIME
                && !words.isEmpty()
                && words.get(0).length() > 3
                && isUnit(words.get(0))) {
            unit = words.remove(0);
        }
        if (HeadingWords.meanOther(heading, words, field)) {
            return Optional.empty();
        }
        if (named.isEmpty()) {
            String suffix = unit.isEmpty() ? "" : " (" + unit + ")";
            Optional<String> spaced = spaced(Heading.key(bare)).map(text -> text + suffix);
            if (spaced.isPresent() && !spaced.get().equals(heading.text())) {
                return match(new Heading(spaced.get()), index)
                        .flatMap(inner -> found(
                                heading,
                                index,
                                inner.column().name(),
                                inner.column().unit(),
                                inner.fit(),
                                inner.others()));
            }
            // A C may be a coulomb or a rate, and much else in a laboratory has a temperature.
            if (field == LogField.TEMPERATURE
                    && !unit.isEmpty()
                    && !words.stream().allMatch(HeadingWords::isKnownWord)) {
                return Optional.empty();
            }
            return unit.isEmpty()
                    ? Optional.empty()
                    : found(
                            heading,
                            index,
                            "",
                            unit,
                            isAmbient(heading, words) ? Fit.AMBIENT : isMean(heading, words) ? Fit.MEAN : Fit.BY_UNIT,
                            words);
        }
        String name = named.get().name();
        if (words.isEmpty()) {
            return exact(heading, index, name, unit);
        }
        // A letter or an abbreviation may stand for anything among unknown words.
        boolean slight = name.length() <= 3 && name.charAt(0) < 128;
        boolean vague = VAGUE.contains(name)
                || (name.equals("t") && heading.text().contains("T") == (field == LogField.TIME))
                || (slight && !words.stream().allMatch(HeadingWords::isKnownWord));
        if (vague && (unit.isEmpty() || STEP_CLOCKS.contains(name))) {
            return Optional.empty();
        }
        Fit fit = isAmbient(heading, words)
                ? Fit.AMBIENT
                : isMean(heading, words)
                        ? Fit.MEAN
                        : field != LogField.TIME && (holds(heading, words, OWN) || holds(heading, words(bare), OWN))
                                ? Fit.OWN
                                : Fit.AMONG_WORDS;
        return found(heading, index, name, unit.isEmpty() ? ownUnit(name) : unit, fit, words);
    }

    private static String ownUnit(String name) {
        return OWN_UNITS.entrySet().stream()
                .filter(own -> own.getValue().contains(name))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse("");
    }

    /** Parts a name from the word or the unit that is run on to it, as in "busvoltage", "voltagemv" and "iload". */
    private Optional<String> spaced(String key) {
        for (String name : names) {
            int at = key.indexOf(name);
            // "tcell" is no time.
            if (at < 0 || name.equals("t") || VAGUE.contains(name)) {
                continue;
            }
            String before = key.substring(0, at);
            String after = key.substring(at + name.length());
            boolean unit = name.length() > 3 && isUnit(after);
            if (!key.equals(name) && isWordOrNothing(before) && (unit || isWordOrNothing(after))) {
                return Optional.of((before + " " + name + (unit ? " (" + after + ")" : " " + after)).strip());
            }
        }
        return Optional.empty();
    }

    /** As in "tpulse", "ipulse" and "vpulse": three names that differ only in the letter at one end. */
    private Optional<Match> byInitial(List<Heading> headings, int index) {
        List<String> letters = List.of("t", "i", "uv");
        int place = LikelyUnits.NEEDED.indexOf(field);
        Heading heading = headings.get(index);
        String key = Heading.key(heading.text());
        // "Tbat" beside "Ibat" and "Vbat" is no time.
        if (place < 0
                || key.length() < 2
                || (place == 0
                        && reader(LogField.TEMPERATURE).match(heading, index).isPresent())) {
            return Optional.empty();
        }
        for (int at : new int[] {0, key.length() - 1}) {
            String letter = key.substring(at, at + 1);
            if (letters.get(place).contains(letter)
                    && !OTHER.contains(key.substring(0, at) + key.substring(at + 1))
                    && letters.stream()
                            .allMatch(each -> each.chars()
                                    .mapToObj(other -> key.substring(0, at) + (char) other + key.substring(at + 1))
                                    .anyMatch(name -> headings.stream().anyMatch(one -> one.isOneOf(Set.of(name)))))) {
                return found(heading, index, letter, statedUnit(heading), Fit.BY_UNIT, List.of());
            }
        }
        return Optional.empty();
    }

    private boolean isMean(Heading heading, List<String> words) {
        return field != LogField.TEMPERATURE && holds(heading, words, MEAN);
    }

    private Optional<Match> found(Heading heading, int index, String name, String unit, Fit fit, List<String> words) {
        return field.conversion(unit)
                .map(toSi -> new Match(
                        new LogColumn(index, Row.quote(heading.text()), unit, toSi, name),
                        fit,
                        fit == Fit.NAME || fit == Fit.LESSER_NAME || field == LogField.TIME ? names.indexOf(name) : 0,
                        List.copyOf(words)));
    }

    private String statedUnit(Heading heading) {
        String unit = heading.unit(known);
        // Gamry's row of units has "V vs. Ref.".
        unit = (heading.text().contains(unit) ? unit : bareUnit(unit)).replaceFirst("(?<=\\p{L})\\.$", "");
        // Neware writes a question mark for a character that its code page lacks.
        return unit.equals("?") || CLOCK_FORMAT.matcher(unit).matches() ? "" : unit;
    }

    /** A cell of a row of units, without its brackets and remarks. */
    static String bareUnit(String cell) {
        return unbracketed(cell).replaceFirst(" vs\\b.*", "");
    }

    private boolean isUnit(String text) {
        Quantity quantity = field.quantity();
        // Any text with no letter but a C would pass for degrees Celsius.
        return quantity != null
                && !text.isEmpty()
                && text.chars().noneMatch(Character::isDigit)
                && (field != LogField.TEMPERATURE
                        || text.chars()
                                        .filter(c -> c > 127 && Character.isLetter(c))
                                        .count()
                                < 2)
                && field.conversion(text).isPresent();
    }

    private boolean isAmbient(Heading heading, List<String> words) {
        return field == LogField.TEMPERATURE && holds(heading, words, AMBIENT);
    }

    private static String unbracketed(String text) {
        return text.length() > 2 && "([".indexOf(text.charAt(0)) >= 0 ? text.substring(1, text.length() - 1) : text;
    }
}
