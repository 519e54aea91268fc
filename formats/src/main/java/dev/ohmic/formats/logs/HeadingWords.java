package dev.ohmic.formats.logs;

import dev.ohmic.formats.internal.Spellings;
import dev.ohmic.formats.table.Heading;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** The words that stand beside a name in a heading, and what they make of it. */
final class HeadingWords {
    private static final Pattern BETWEEN_WORDS =
            Pattern.compile("[^\\p{L}\\d]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\d)|(?<=\\d)(?=\\p{L})");
    static final Set<String> OWN = set("log.words.own");
    private static final Set<String> PLAIN = set("log.words.plain");
    static final Set<String> OTHER = set("log.words.other");
    static final Set<String> MEAN = set("log.words.mean");
    static final Set<String> SUMMARY = set("log.words.summary");
    static final Set<String> AMBIENT = set("log.ambient.words");
    private static final Map<String, List<String>> OTHER_BY_FIELD = Spellings.under("log.words.other.");

    private HeadingWords() {}

    /** Whether these words make the field's name that of something else, as "Max" does a voltage and "Rest" a time. */
    static boolean meanOther(Heading heading, List<String> words, LogField field) {
        return holds(heading, words, OTHER)
                || holds(heading, words, OTHER_BY_FIELD.getOrDefault(field.word(), List.of()));
    }

    static boolean isWordOrNothing(String text) {
        return text.isEmpty() || (text.length() > 2 && (isKnownWord(text) || OTHER.contains(text)));
    }

    static boolean isKnownWord(String word) {
        return OWN.contains(word)
                || PLAIN.contains(word)
                || AMBIENT.contains(word)
                || MEAN.contains(word)
                || word.matches("\\d+");
    }

    /** Chinese has no spaces, so its words are looked for anywhere in the heading. */
    static boolean holds(Heading heading, List<String> words, Collection<String> wanted) {
        return words.stream().anyMatch(wanted::contains)
                || (heading.text().codePoints().anyMatch(Character::isIdeographic)
                        && wanted.stream()
                                .anyMatch(word -> Character.isIdeographic(word.charAt(0))
                                        && heading.text().contains(word)));
    }

    static List<String> words(String text) {
        return BETWEEN_WORDS
                .splitAsStream(text)
                .filter(word -> !word.isEmpty())
                .map(Heading::key)
                .toList();
    }

    static Set<String> set(String key) {
        return Set.copyOf(Spellings.of(key));
    }
}
