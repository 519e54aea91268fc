package dev.ohmic.formats.logs;

import dev.ohmic.formats.FormatException;
import dev.ohmic.formats.internal.Spellings;
import dev.ohmic.formats.logs.LogHeadings.Fit;
import dev.ohmic.formats.logs.LogHeadings.Match;
import dev.ohmic.formats.table.Heading;
import dev.ohmic.formats.table.Row;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which column holds which field. */
final class LogLayout {
    private final Map<LogField, LogColumn> columns;
    private final List<String> doubts;
    private @Nullable LogColumn counterElectrode;
    private @Nullable LogColumn dischargeCurrent;
    private final Map<LogField, List<LogColumn>> rivals = new EnumMap<>(LogField.class);

    LogLayout(Map<LogField, LogColumn> columns, List<String> doubts) {
        this.columns = new EnumMap<>(columns);
        this.doubts = new ArrayList<>(doubts);
    }

    static LogLayout of(List<Heading> headings) {
        LogLayout layout = new LogLayout(new EnumMap<>(LogField.class), List.of());
        layout.pair(headings);
        Map<LogField, LogColumn> columns = layout.columns;
        for (LogField field : LogField.values()) {
            if (field != LogField.CURRENT && field != LogField.VOLTAGE) {
                LogHeadings.matches(headings, field).stream()
                        .filter(match -> !layout.uses(match.column().index()))
                        .findFirst()
                        .ifPresent(match -> layout.take(field, match));
            }
        }
        boolean paired = columns.containsKey(LogField.CHARGED) && columns.containsKey(LogField.DISCHARGED);
        columns.keySet().removeAll(paired ? Set.of(LogField.CHARGE) : Set.of(LogField.CHARGED, LogField.DISCHARGED));
        return layout;
    }

    /** A current and a voltage belong together where the same words stand beside both. */
    private void pair(List<Heading> headings) {
        List<Match> currents = LogHeadings.matches(headings, LogField.CURRENT);
        List<Match> voltages = LogHeadings.matches(headings, LogField.VOLTAGE);
        if (currents.isEmpty() || voltages.isEmpty()) {
            return;
        }
        Match current = choose(LogField.CURRENT, level(currents), voltages);
        List<Match> alike = voltages.stream()
                .filter(voltage -> current.fit() == Fit.OWN && voltage.others().equals(current.others()))
                .toList();
        Match voltage = choose(LogField.VOLTAGE, level(alike.isEmpty() ? voltages : alike), List.of(current));
        int other = LogHeadings.indexOf(headings, "log.electrode.counter");
        if (other >= 0
                && Spellings.of("log.electrode.working")
                        .contains(voltage.column().name())) {
            Heading heading = headings.get(other);
            String unit = LogHeadings.unit(heading, LogField.VOLTAGE);
            counterElectrode = LogField.VOLTAGE
                    .conversion(unit)
                    .map(toSi -> new LogColumn(other, Row.quote(heading.text()), unit, toSi, ""))
                    .orElse(null);
        }
    }

    /** The best match, and those that are as good. */
    private static List<Match> level(List<Match> ranked) {
        Match first = ranked.get(0);
        return first.isExact()
                ? List.of(first)
                : ranked.stream().filter(match -> match.fit() == first.fit()).toList();
    }

    private Match choose(LogField field, List<Match> level, List<Match> partners) {
        List<Match> paired = level.stream()
                .filter(match ->
                        partners.stream().anyMatch(partner -> partner.others().equals(match.others())))
                .toList();
        List<Match> left = paired.isEmpty() ? level : paired;
        Match first = left.get(0);
        if (left.size() > 1) {
            List<LogColumn> all = left.stream().map(Match::column).toList();
            if (first.fit() != Fit.ONLY_A_UNIT
                    && all.stream()
                                    .map(column -> column.label().replaceAll("\\d", ""))
                                    .distinct()
                                    .count()
                            == 1) {
                doubts.add(several(field, all) + "The first was read. Choose another with --columns.");
            } else {
                rivals.put(field, all);
            }
        }
        take(field, first);
        return first;
    }

    private static String several(LogField field, List<LogColumn> all) {
        return all.stream()
                .limit(4)
                .map(column -> column.label() + " (column " + (column.index() + 1) + ")")
                .collect(Collectors.joining(", ", "Several columns may hold the " + field.word() + ": ", ". "));
    }

    /** Settles what the headings left open. A choice that would be a mere guess is a {@link FormatException}. */
    void chooseBy(RivalColumns values) {
        rivals.forEach((field, all) -> {
            Optional<List<LogColumn>> pair = field == LogField.CURRENT ? values.bothWays(all) : Optional.empty();
            if (pair.isPresent()) {
                columns.put(field, pair.get().get(0));
                dischargeCurrent = pair.get().get(1);
                return;
            }
            LogColumn chosen = (field == LogField.CURRENT
                            ? values.current(all)
                            : values.voltage(all, required(LogField.CURRENT)))
                    .orElseThrow(() -> new FormatException(several(field, all)
                            + (isNameable() && LikelyUnits.NEEDED.stream().allMatch(this::hasUnit)
                                    ? "They differ. For " + all.get(0).label() + ", give --columns "
                                            + asOption(Map.of()) + " and for another, move its word."
                                    : NamedColumns.HOW)));
            columns.put(field, chosen);
            doubts.add(several(field, all) + "Those in use agree, and " + chosen.label()
                    + " was read. Choose another with --columns.");
        });
    }

    private void take(LogField field, Match match) {
        if (match.fit() == Fit.BY_UNIT && field != LogField.TEMPERATURE) {
            doubts.add(match.column().label() + " was taken for the " + field.word()
                    + (match.column().name().isEmpty() ? " by its unit alone." : " by one letter alone."));
        }
        if (match.fit() == Fit.MEAN) {
            doubts.add(match.column().label() + " was taken for the " + field.word()
                    + ". If it is a mean over several rows, the resistances are wrong.");
        }
        columns.put(field, match.column());
    }

    boolean uses(int index) {
        return columns.values().stream().anyMatch(column -> column.index() == index);
    }

    boolean hasUnit(LogField field) {
        LogColumn column = columns.get(field);
        return column != null && !column.unit().isEmpty();
    }

    boolean isLog() {
        return columns.containsKey(LogField.CURRENT) && columns.containsKey(LogField.VOLTAGE);
    }

    /** What was guessed. */
    List<String> doubts() {
        return List.copyOf(doubts);
    }

    @Nullable
    LogColumn column(LogField field) {
        return columns.get(field);
    }

    /** Puts the column that the rows bear out in place of the one that the headings suggest. */
    void settle(LogField field, @Nullable LogColumn column) {
        columns.compute(field, (same, suggested) -> column);
    }

    LogColumn required(LogField field) {
        LogColumn column = columns.get(field);
        if (column == null) {
            throw new FormatException("The log has no " + field.word() + " column with a known name and unit. "
                    + (field == LogField.TIME ? "If its rows are evenly spaced, give --sample-rate. " : "")
                    + NamedColumns.HOW);
        }
        return column;
    }

    /** The counter, or the first of a pair. */
    @Nullable
    LogColumn counter() {
        return columns.get(columns.containsKey(LogField.CHARGED) ? LogField.CHARGED : LogField.CHARGE);
    }

    /** What to take from the voltage column, where that holds the working electrode's potential. */
    @Nullable
    LogColumn counterElectrode() {
        return counterElectrode;
    }

    /** What to take from the current column, where that holds only the charging current. */
    @Nullable
    LogColumn dischargeCurrent() {
        return dischargeCurrent;
    }

    /** Whether {@code --columns} can say the same, as it cannot of a difference. */
    boolean isNameable() {
        return counterElectrode == null && dischargeCurrent == null;
    }

    /** The value of {@code --columns} that reads these columns, some in other units. A counter's unit would be in doubt too. */
    String asOption(Map<LogField, String> units) {
        List<String> words = new ArrayList<>();
        Stream.of(LogField.values()).filter(NamedColumns.NAMEABLE::contains).forEach(field -> {
            LogColumn column = columns.get(field);
            if (column != null && (field != LogField.CHARGE || units.isEmpty())) {
                String unit = units.getOrDefault(field, column.label().contains(column.unit()) ? "" : column.unit());
                while (words.size() <= column.index()) {
                    words.add("_");
                }
                words.set(column.index(), field.word() + (unit.isEmpty() ? "" : ":" + unit));
            }
        });
        return String.join(",", words);
    }

    /** @param plainTime whether the times are numbers, whose unit matters */
    String describe(LogOptions options, boolean plainTime) {
        List<String> parts = new ArrayList<>();
        if (options.sampleRateHz() != null) {
            parts.add("time from the sample rate given");
        }
        columns.forEach((field, column) -> {
            String unit = field == LogField.STATE
                            || (field == LogField.TIME && !plainTime)
                            || (!column.label().startsWith("column")
                                    && column.label().contains(column.unit()))
                    ? ""
                    : " in " + Row.quote(column.unit());
            boolean unitless = field == LogField.STATE || (field == LogField.TIME && !plainTime);
            if (field != LogField.TIME || options.sampleRateHz() == null) {
                LogColumn less = field == LogField.VOLTAGE
                        ? counterElectrode
                        : field == LogField.CURRENT ? dischargeCurrent : null;
                parts.add(field.word() + " " + column.label()
                        + (column.unit().isEmpty() && !unitless ? " (" + field.usualUnit() + " assumed)" : unit)
                        + (less == null ? "" : " less " + less.label()));
            }
        });
        return "Columns: " + String.join(", ", parts) + ".";
    }
}
