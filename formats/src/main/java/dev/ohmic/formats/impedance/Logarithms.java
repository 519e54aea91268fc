package dev.ohmic.formats.impedance;

import dev.ohmic.formats.table.Heading;
import dev.ohmic.formats.table.Row;
import dev.ohmic.formats.table.Rows;
import dev.ohmic.formats.table.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Undoes the logarithms of a Bode plot's columns, where the header names no spectrum without them. */
final class Logarithms {
    private static final Pattern LOG =
            Pattern.compile("(?i)(log[ _]?10|log₁₀|log|lg|ln)[ _]*+(?!\\d)(?:\\(([^()]+)\\)(.+)|\\((.+)\\)|(.+))");
    private static final Pattern MENTION = Pattern.compile("(?i)(?<!\\p{L})(?:(?:log|lg|ln)[fz]?|db)(?!\\p{L})");

    private Logarithms() {}

    static boolean isMentioned(Heading heading) {
        return MENTION.matcher(heading.text()).find();
    }

    static Rows undone(Rows rows, Consumer<String> warnings) {
        Map<Integer, Double> bases = new HashMap<>();
        return rows.through(row -> {
            if (row.cells().size() > 2 && !row.isNumber(0) && !row.isMostlyNumbers()) {
                return text(row, bases, warnings);
            }
            if (bases.isEmpty()) {
                return row;
            }
            List<String> cells = new ArrayList<>(row.cells());
            bases.forEach((column, base) -> {
                String cell = row.cell(column).replace(',', '.').replaceFirst("^[−–]", "-");
                if (cell.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")) {
                    // The file's own decimal mark still has to settle that of the other columns.
                    cells.set(
                            column,
                            String.format(Locale.ROOT, "%.12e", Math.pow(base, Double.parseDouble(cell)))
                                    .replace('.', row.text().contains(",") ? ',' : '.'));
                }
            });
            return row.withCells(cells);
        });
    }

    /** A header replaces the bases of the table before it. */
    private static Row text(Row row, Map<Integer, Double> bases, Consumer<String> warnings) {
        List<String> plain = new ArrayList<>(row.cells());
        Map<Integer, Double> found = new HashMap<>();
        boolean assumed = false;
        for (int column = 0; column < plain.size(); column++) {
            Matcher log = LOG.matcher(plain.get(column));
            String inner = log.matches() ? log.replaceFirst("$2$3$4$5") : "";
            ColumnRole role = inner.isEmpty()
                    ? null
                    : ColumnNames.USUAL
                            .read(new Heading(inner), 0)
                            .map(named -> named.column().role())
                            .orElse(null);
            if (role != null && role != ColumnRole.FREQUENCY && role != ColumnRole.MODULUS) {
                // Before a part or a phase, it may be a logger's prefix or a maker's name.
                found.clear();
                break;
            } else if (role != null) {
                String name = plain.set(column, inner).toLowerCase(Locale.ROOT);
                found.put(
                        column - (row.spaced() && row.cell(0).equals("#") ? 1 : 0),
                        name.startsWith("ln") ? Math.E : 10);
                assumed |= name.matches("log(?![ _]?10|₁₀).*");
            }
        }
        if ((found.isEmpty() && bases.isEmpty()) || SideBySide.isHeader(Table.headings(row))) {
            bases.clear();
            return row;
        }
        if (found.isEmpty()) {
            return row;
        }
        if (assumed) {
            warnings.accept("A heading says log with no base, so base 10 was assumed. If it is e, write ln there.");
        }
        bases.clear();
        bases.putAll(found);
        return row.withCells(plain);
    }
}
