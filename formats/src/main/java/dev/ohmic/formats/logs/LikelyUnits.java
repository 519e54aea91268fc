package dev.ohmic.formats.logs;

import dev.ohmic.formats.internal.Spellings;
import dev.ohmic.formats.table.Heading;
import dev.ohmic.formats.table.Row;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a title, or the size of the numbers, says of units that the headings leave out or have wrong. */
final class LikelyUnits {
    static final double CELL_V = 5;
    static final List<LogField> NEEDED = List.of(LogField.TIME, LogField.CURRENT, LogField.VOLTAGE);

    /** The largest cells made have about twice this resistance, and not much over this capacity. */
    private static final double LEAST_OHM = 1e-4;

    /** Above this, a nickel cell in millivolts is likelier than a pack. */
    private static final double PACK_V = 1000;

    private static final double MOST_AH = 1500;
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\d]+");
    private static final Set<String> UNIT_WORDS = Set.copyOf(Spellings.of("log.words.unit"));

    private LikelyUnits() {}

    /** As in "Current in mA" or "Units: s, mA, mV". Beside or above a number, a unit is that of a setting. */
    static Optional<String> inTitle(List<Row> title, LogField field) {
        Set<String> found = new HashSet<>();
        for (int line = 0; line < title.size(); line++) {
            Row row = title.get(line);
            Row below = title.get(Math.min(line + 1, title.size() - 1));
            String text = IntStream.range(0, row.cells().size())
                    .mapToObj(at -> below.isNumber(at) && !row.isNumber(at) ? "_" : row.cell(at))
                    .collect(Collectors.joining(" "));
            List<String> words = BETWEEN_WORDS
                    .splitAsStream(text)
                    .filter(word -> !word.isEmpty())
                    .toList();
            boolean named = false;
            boolean list = !words.isEmpty() && UNIT_WORDS.contains(Heading.key(words.get(0)));
            for (int at = 0; at < words.size(); at++) {
                String word = words.get(at);
                boolean last = at + 1 == words.size()
                        || !Character.isDigit(words.get(at + 1).charAt(0));
                if ((named || list) && last && field.conversion(word).isPresent()) {
                    found.add(word);
                }
                list &= !Character.isDigit(word.charAt(0));
                String key = Heading.key(word);
                named = (field.names().contains(key)
                                && key.length() > 1
                                && (at == 0
                                        || !HeadingWords.meanOther(
                                                new Heading(words.get(at - 1)),
                                                HeadingWords.words(words.get(at - 1)),
                                                field)))
                        || (named && (UNIT_WORDS.contains(key) || key.matches("in|en")));
            }
        }
        return found.size() == 1 ? found.stream().findAny() : Optional.empty();
    }

    /**
     * The unit in which these values would be usual for one cell; empty if there is none, or more than one.
     *
     * @param values of the first rows
     */
    static Optional<String> bySize(LogField field, double[] values) {
        double[] sizes = IntStream.range(1, values.length)
                .mapToDouble(row -> Math.abs(values[row] - (field == LogField.TIME ? values[row - 1] : 0)))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        if (sizes.length == 0) {
            return Optional.empty();
        }
        double median = sizes[sizes.length / 2];
        double largest = sizes[sizes.length - 1];
        return Optional.ofNullable(
                switch (field) {
                    case TIME -> median >= 0.05 && median <= 10 ? "s" : median >= 100 && values[0] < 1e9 ? "ms" : null;
                    case CURRENT -> largest > 0 && largest < 50 ? "A" : largest >= 200 ? "mA" : null;
                    default -> median <= CELL_V ? "V" : median > PACK_V && median < 1000 * CELL_V ? "mV" : null;
                });
    }

    /** A warning, if no single cell could take this current. */
    static Optional<String> doubt(VoltageResponse response, double spanAh, LogLayout layout) {
        boolean stiff = response.hasSteps() && response.largestA() > 100 && response.ohm() < LEAST_OHM;
        if (!stiff && spanAh < MOST_AH) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "The current reaches %.0f A, and gives the cell %s, which is hardly possible. %s",
                response.largestA(),
                stiff
                        ? String.format(Locale.ROOT, "%.2g mΩ", 1e3 * response.ohm())
                        : String.format(Locale.ROOT, "%.0f Ah", spanAh),
                stiff && layout.hasUnit(LogField.TIME) && layout.isNameable()
                        ? "If it is in mA, give --columns " + layout.asOption(Map.of(LogField.CURRENT, "mA"))
                                + " to read it so."
                        : "Check the units of current and time, and give them with --columns."));
    }
}
