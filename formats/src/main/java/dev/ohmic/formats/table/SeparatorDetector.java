package dev.ohmic.formats.table;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** Finds what separates the cells: the character that cuts the most clean numbers out of the first lines. */
final class SeparatorDetector {
    static final char SPACES = ' ';
    private static final String CANDIDATES = "\t;|,";
    private static final int ENOUGH_NUMBERS = 60;

    private SeparatorDetector() {}

    static char of(String head) {
        if (head.length() > 5
                && head.regionMatches(true, 0, "sep=", 0, 4)
                && head.charAt(5) < ' '
                && CANDIDATES.indexOf(head.charAt(4)) >= 0) {
            return head.charAt(4);
        }
        int[] numbers = new int[CANDIDATES.length() + 1];
        int[] lines = new int[numbers.length];
        int spaced = CANDIDATES.length();
        for (Iterator<String> all = head.lines().iterator(); all.hasNext(); ) {
            String line = all.next().strip();
            if (line.startsWith("#") || line.startsWith("\"#")) {
                continue;
            }
            for (int index = 0; index < spaced; index++) {
                if (line.indexOf(CANDIDATES.charAt(index)) >= 0) {
                    lines[index]++;
                    numbers[index] += score(split(line, CANDIDATES.charAt(index)));
                }
            }
            if (line.indexOf(' ') > 0 && line.indexOf('\t') < 0 && line.indexOf(';') < 0) {
                List<String> words = words(line);
                int score = score(words);
                // Prose with a number in it is no evidence.
                numbers[spaced] += 2 * score >= words.size() && (score > 1 || line.indexOf(',') < 0) ? score : 0;
            }
            int leader = best(numbers);
            if (leader < spaced && numbers[leader] > ENOUGH_NUMBERS && lines[leader] > 10) {
                break;
            }
        }
        int best = numbers[best(numbers)] > 0 ? best(numbers) : best(lines);
        return best == spaced ? SPACES : CANDIDATES.charAt(best);
    }

    /** Splits at runs of spaces, but keeps a quoted text whole and a unit with its name, as in {@code Z' (ohm)}. */
    static List<String> words(String line) {
        List<String> words = new ArrayList<>();
        for (String word : split(line.replace('\t', ' '), ' ')) {
            int last = words.size() - 1;
            if (word.isEmpty()) {
                continue;
            }
            if (last >= 0
                    && ("([/".indexOf(word.charAt(0)) >= 0 || words.get(last).endsWith("/"))) {
                words.set(last, words.get(last) + word);
            } else {
                words.add(word);
            }
        }
        return words;
    }

    private static List<String> split(String line, char separator) {
        List<String> cells = new ArrayList<>();
        for (int start = 0; start < line.length(); ) {
            int close = line.charAt(start) == '"' ? line.indexOf('"', start + 1) : -1;
            int end = line.indexOf(separator, Math.max(start, close));
            end = end < 0 ? line.length() : end;
            cells.add(
                    close == end - 1 && close > start
                            ? line.substring(start + 1, close)
                            : line.substring(start, end).strip());
            start = end + 1;
        }
        return cells;
    }

    /** A piece such as {@code 5;2} shows that the cut went through decimal commas. */
    private static int score(List<String> cells) {
        int score = 0;
        boolean units = UnitCells.of(cells, false) instanceof UnitCells;
        for (String cell : cells) {
            if (NumberParser.isNumber(units ? UnitCells.bare(cell) : cell)) {
                score++;
            } else if (!cell.isEmpty()
                    && Character.isDigit(cell.charAt(0))
                    && (cell.indexOf(';') > 0 || cell.indexOf('\t') > 0 || cell.indexOf('|') > 0)) {
                score--;
            }
        }
        return score;
    }

    private static int best(int[] scores) {
        int best = 0;
        for (int index = 1; index < scores.length; index++) {
            best = scores[index] > scores[best] ? index : best;
        }
        return best;
    }
}
