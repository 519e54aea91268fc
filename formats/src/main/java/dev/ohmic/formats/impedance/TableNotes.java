package dev.ohmic.formats.impedance;

import dev.ohmic.formats.FormatException;
import dev.ohmic.formats.table.Heading;
import dev.ohmic.formats.table.Quantity;
import dev.ohmic.formats.table.Row;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What the titles and comments of a table say of its units, and of the area that its impedances were multiplied by. */
final class TableNotes {
    private static final Set<String> INSTRUMENTS = ColumnNames.words("instrument");
    private static final Set<String> SETTINGS = ColumnNames.words("setting");
    private static final Pattern WORD = Pattern.compile("[^\\s_()\\[\\]（）/,，:：;=#\"]+");
    private static final String NUMBER = "[-+]?\\d+(?:[.,]\\d+)?(?:[eE][-+]?\\d+)?";
    private static final Pattern AREA = Pattern.compile("(?iu)(?:" + String.join("|", ColumnNames.words("area"))
            + ")[\\s(\\[/]*(?:([cm]?m)\\^?[2²])?[\\s)\\]:：=,]*(" + NUMBER + ")\\s*(?:([cm]?m)\\^?[2²])?");
    private static final int LONGEST_NOTE = 400;

    private final List<String> lines = new ArrayList<>();
    private final Map<Quantity, String> units = new EnumMap<>(Quantity.class);
    private final List<Row> below;
    private final DetailsBuilder findings;

    /** Takes the rows above the table, and some of its own, among which there may be comments or a column of units. */
    TableNotes(List<Row> above, List<Heading> headings, List<Row> below, DetailsBuilder findings) {
        this.below = below;
        this.findings = findings;
        above.forEach(row -> lines.add(String.join(row.spaced() ? " " : "\t", row.cells())));
        List<Boolean> settings =
                headings.stream().map(heading -> hasSetting(heading.text())).toList();
        for (Row row : below) {
            if (row.cell(0).startsWith("#") || row.cells().size() == 1) {
                lines.add(row.text());
            } else if (row.isMostlyNumbers()) {
                IntStream.range(0, row.cells().size())
                        .filter(column -> column >= settings.size() || !settings.get(column))
                        .mapToObj(row::cell)
                        .filter(cell -> cell.length() > 0 && Character.isLetter(cell.charAt(0)))
                        .forEach(lines::add);
            }
        }
        lines.removeIf(line -> line.length() > LONGEST_NOTE);
    }

    /** The layout with the units that the notes give and it lacks, and with Ω·cm² turned into ohms. */
    ColumnLayout complete(ColumnLayout layout) {
        return layout.map(column -> switch (column.role()) {
            case FREQUENCY, PHASE, RE, IM, MODULUS ->
                perArea(column.unit().isEmpty() ? column.withUnit(unit(column, layout)) : column);
            default -> column;
        });
    }

    /** Where cells carry their units, a bare number may be in any of them. */
    private String unit(Column column, ColumnLayout layout) {
        int index = column.index();
        Optional<String> carried = layout.columns().stream()
                .filter(other -> other.role().quantity() == column.role().quantity())
                .flatMap(other -> below.stream().map(row -> row.unit(other.index())))
                .filter(unit -> !unit.isEmpty() && ColumnNames.isUnit(unit, column.role()))
                .findFirst();
        if (carried.isEmpty()) {
            return unit(column.role());
        }
        for (Row row : below) {
            if (row.isNumber(index)
                    && row.isMostlyNumbers()
                    && !row.unterminated()
                    && row.unit(index).isEmpty()
                    && !row.cell(index).matches("[-+0.,]+")) {
                throw new FormatException("Line " + row.line() + ", column " + (index + 1)
                        + " has no unit, though other cells have theirs. Write it there, or in the heading.");
            }
        }
        return carried.get();
    }

    private String unit(ColumnRole role) {
        return units.computeIfAbsent(role.quantity(), quantity -> {
            Map<Object, String> stated = new LinkedHashMap<>();
            lines.stream()
                    .distinct()
                    .flatMap(line -> unitsIn(line, role).stream())
                    .forEach(unit -> stated.putIfAbsent(role.factor(unit), unit));
            if (stated.size() > 1) {
                throw new FormatException("The headings give no unit of " + noun(role)
                        + ", and the text around them gives "
                        + String.join(
                                " and ",
                                stated.values().stream().map(Row::quote).toList())
                        + ". If it changes from row to row, write it after each number. If not: " + Advice.UNITS);
            }
            String unit = stated.values().stream().findFirst().orElse("");
            if (role.factor(unit).orElse(1) != 1) {
                findings.warn("The unit of " + noun(role) + ", " + Row.quote(unit)
                        + ", was taken from the text around the table.");
            }
            return unit;
        });
    }

    private static String noun(ColumnRole role) {
        return role.quantity() == Quantity.RESISTANCE ? "impedance" : role.word();
    }

    private static boolean hasSetting(String text) {
        return WORD.matcher(text).results().anyMatch(word -> SETTINGS.contains(Heading.key(word.group())));
    }

    /** Those that belong to no number or setting, as the ones in "Shunt 10 mΩ" and "mΩ range" do. */
    private static List<String> unitsIn(String line, ColumnRole role) {
        List<String> found = new ArrayList<>();
        boolean setting = false;
        for (Matcher word = WORD.matcher(line); word.find(); ) {
            // A setting's name holds until its value.
            setting = SETTINGS.contains(Heading.key(word.group()))
                    || (setting && !word.group().matches(NUMBER + ".*"));
            String unit = word.group().replaceFirst("\\.$", "");
            boolean ambiguous = role.quantity() == Quantity.RESISTANCE && unit.matches("M(?i:ohms?|[ΩΩ])");
            if (setting || unit.isEmpty() || !(ambiguous || ColumnNames.isUnit(unit, role))) {
                continue;
            }
            String before = line.substring(0, word.start());
            String after = line.substring(word.end());
            // As in "mΩ range", but not in "Unit: mΩ Range: 3".
            boolean namesSetting = after.matches(" \\p{L}+(?!\\p{L}| ?[:=\\d]).*")
                    && (hasSetting(after.split(" ", 3)[1])
                            || INSTRUMENTS.contains(Heading.key(after.split("\\P{L}", 3)[1])))
                    && !before.matches("(?s).*([:=]|\\bin) *");
            if (!before.matches(hasSetting(before) ? "(?s).*\\d[\\W_]*" : "(?s).*\\d[\\s_]*")
                    && !before.matches("(?s).*\\d[\\s_]*[kmµu]\\s*")
                    && !namesSetting
                    && !after.matches(
                            "[\\s)\\],]*" + NUMBER + "[\\s\\d.,]*|[\\s)\\]]*[:=]\\s*" + NUMBER + ".*|\\s*[CF]\\b.*")) {
                found.add(unit + (after.matches("\\s+cm\\^?[2²].*") ? " cm2" : after.startsWith("/s") ? "/s" : ""));
            }
        }
        found.removeIf(unit -> role == ColumnRole.PHASE && unit.endsWith("/s"));
        return found;
    }

    private Column perArea(Column column) {
        Matcher unit = ColumnNames.PER_AREA.matcher(column.unit());
        if (!unit.matches() || !ColumnNames.isUnit(column.unit(), column.role())) {
            return column;
        }
        List<Double> areas = lines.stream()
                .flatMap(line -> AREA.matcher(line).results())
                .map(area -> Double.parseDouble(area.group(2).replace(',', '.'))
                        * switch (String.valueOf(area.group(1) == null ? area.group(3) : area.group(1))
                                .toLowerCase(Locale.ROOT)) {
                            case "mm" -> 0.01;
                            case "m" -> 1e4;
                            default -> 1.0;
                        })
                .filter(cm2 -> cm2 > 0 && Double.isFinite(cm2))
                .distinct()
                .toList();
        if (areas.size() > 1) {
            throw new FormatException("The impedance is in " + Row.quote(column.unit())
                    + ", and the file states several areas. Save each spectrum in a file of its own.");
        }
        findings.warn("The impedance is in " + Row.quote(column.unit())
                + (areas.isEmpty()
                        ? " and the file states no area, so 1 cm² was assumed. For another area, divide the result by it."
                        : ", so it was divided by the file's area of "
                                + areas.get(0).floatValue() + " cm²."));
        return new Column(
                column.role(), column.index(), unit.group(1), column.negated(), areas.isEmpty() ? 1 : areas.get(0));
    }
}
