package dev.ohmic.reports.internal.lots;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ohmic.dsp.internal.capacity.Estimate;
import dev.ohmic.formats.FormatException;
import dev.ohmic.formats.table.Row;
import dev.ohmic.formats.table.Rows;
import dev.ohmic.station.CellId;
import dev.ohmic.station.grading.CellFacts;
import dev.ohmic.station.grading.Lot;
import dev.ohmic.station.grading.LotCell;
import dev.ohmic.station.matching.Damage;
import dev.ohmic.station.matching.UsualCapacity;
import dev.ohmic.station.store.LotStore;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What became of a spreadsheet of capacities and notes.
 *
 * @param imported how many cells it had something for
 * @param regraded how many of them changed their grade
 * @param unknown ids that the lot did not have
 * @param duplicates ids that stood on several rows with the same values
 * @param ignoredColumns their headings
 */
public record LotImport(
        int imported,
        int regraded,
        List<CellId> unknown,
        List<CellId> duplicates,
        List<String> warnings,
        List<String> ignoredColumns) {
    /** Another script read as Windows-1252 gives runs of accents and signs that Western words lack. */
    private static final Pattern GARBLED = Pattern.compile("\\x{FFFD}|[\\x{80}-\\x{FF}ƒ‘-›]{3}");

    private static final int MOST_NAMED = 10;
    static final double LARGEST_LIKELY_AH = 700;
    private static final double SMALLEST_LIKELY_AH = 0.02;

    /**
     * Imports the file, or on any error nothing of it. Closes the rows.
     *
     * @param addUnknown keeps the rows of cells that the lot has yet to meet, which are otherwise left out
     * @throws FormatException naming the lines that are wrong
     */
    public static LotImport into(LotStore lots, String name, Rows rows, boolean addUnknown) {
        CellSheet sheet;
        try (rows) {
            sheet = CellSheet.read(rows);
        }
        Lot before = lots.get(name);
        List<String> problems = new ArrayList<>(sheet.problems());
        Map<CellId, CellSheet.Entry> byId = new LinkedHashMap<>();
        Set<CellId> duplicates = new LinkedHashSet<>();
        for (CellSheet.Entry entry : sheet.entries()) {
            CellId id = entry.facts().cellId();
            CellSheet.Entry earlier = byId.putIfAbsent(id, entry);
            if (earlier != null && earlier.facts().equals(entry.facts())) {
                duplicates.add(id);
            } else if (earlier != null) {
                problems.add("Line " + entry.line() + ": the cell " + Row.quote(id.text()) + " is on line "
                        + earlier.line() + " too, with other values. Keep one of the rows.");
            }
        }
        if (!problems.isEmpty()) {
            throw new FormatException("Nothing was imported. " + first(problems, " "));
        }
        List<CellId> unknown =
                byId.keySet().stream().filter(id -> before.cell(id).isEmpty()).toList();
        List<CellFacts> facts = byId.values().stream()
                .map(CellSheet.Entry::facts)
                .filter(row -> addUnknown || before.cell(row.cellId()).isPresent())
                .toList();
        List<String> warnings = new ArrayList<>();
        if (!unknown.isEmpty()) {
            warnings.add((addUnknown ? "Added as untested cells: " : "Left out, because the lot has no such cell: ")
                    + named(unknown) + "." + lostZeros(before, unknown));
        }
        if (facts.isEmpty()) {
            throw new FormatException("Nothing was imported. "
                    + (unknown.isEmpty() ? "No row has a capacity or a note." : warnings.get(0))
                    + sheet.warnings().stream().map(warning -> " " + warning).collect(Collectors.joining()));
        }
        if (!duplicates.isEmpty()) {
            warnings.add("On more than one row, with the same values: " + named(duplicates) + ".");
        }
        List<CellFacts> kept = facts.stream()
                .map(row -> keepingDamage(row, before.cellOrBlank(row.cellId()).note()))
                .toList();
        Lot after = lots.importFacts(name, kept);
        List<CellId> damaged = facts.stream()
                .filter(row -> row.note() != null
                        && !row.note()
                                .equals(Objects.toString(
                                        after.cellOrBlank(row.cellId()).note(), "")))
                .map(CellFacts::cellId)
                .toList();
        if (!damaged.isEmpty()) {
            warnings.add("These keep their earlier note too, since it names damage: " + named(damaged) + ".");
        }
        warnings.addAll(sheet.warnings());
        facts.stream()
                .filter(row -> GARBLED.matcher(row.cellId() + " " + row.note()).find())
                .findFirst()
                .ifPresent(row -> warnings.add(
                        "The text for cell " + Row.quote(row.cellId().text())
                                + " looks garbled. If it is, save the file as UTF-8 or xlsx, and import it again."));
        warnings.addAll(oddCapacities(after, facts));
        List<CellId> belied = facts.stream()
                .filter(row -> belies(
                        row.capacityAh(), before.cellOrBlank(row.cellId()).estimate()))
                .map(CellFacts::cellId)
                .toList();
        if (!belied.isEmpty()) {
            warnings.add("Outside the interval of their estimates: " + named(belied)
                    + ". Estimate again before you use the other cells' estimates.");
        }
        long regraded = facts.stream()
                .map(CellFacts::cellId)
                .filter(id -> !before.cellOrBlank(id)
                        .grade()
                        .equals(after.cellOrBlank(id).grade()))
                .count();
        return new LotImport(
                facts.size(), (int) regraded, unknown, List.copyOf(duplicates), List.copyOf(warnings), sheet.ignored());
    }

    private static boolean belies(@Nullable Double measuredAh, Estimate.@Nullable Given estimate) {
        return measuredAh != null
                && estimate != null
                && Math.abs(measuredAh - estimate.capacityAh()) > estimate.uncertaintyAh();
    }

    private static CellFacts keepingDamage(CellFacts row, @Nullable String old) {
        if (old == null
                || row.note() == null
                || Damage.namedIn(old).isEmpty()
                || Damage.namedIn(row.note()).isPresent()) {
            return row;
        }
        String both = old + "; " + row.note();
        return new CellFacts(
                row.cellId(), row.capacityAh(), (old.endsWith(row.note()) || both.length() > 1000) ? old : both);
    }

    /** What was done and then each warning, for the user. */
    public String message() {
        return ("Cells imported: " + imported + ". Grades changed: " + regraded + ". " + String.join(" ", warnings))
                .strip();
    }

    public ObjectNode toJson() {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("imported", imported)
                .put("regraded", regraded)
                .put("message", message());
        unknown.stream().map(CellId::text).forEach(json.putArray("unknown")::add);
        duplicates.stream().map(CellId::text).forEach(json.putArray("duplicates")::add);
        ignoredColumns.forEach(json.putArray("ignored_columns")::add);
        warnings.forEach(json.putArray("warnings")::add);
        return json;
    }

    private static List<String> oddCapacities(Lot lot, List<CellFacts> facts) {
        UsualCapacity usual = new UsualCapacity(lot.cells().stream().<@Nullable Double>map(LotCell::capacityAh));
        List<String> unlike = new ArrayList<>();
        List<CellId> unlikely = new ArrayList<>();
        for (CellFacts row : facts) {
            double ah = Objects.requireNonNullElse(row.capacityAh(), 0.0);
            if (ah > 0 && (usual.isFarAbove(ah) || usual.isFarBelow(ah))) {
                unlike.add(Row.quote(row.cellId().text()) + " has " + usual.compare(ah));
            } else if (ah > LARGEST_LIKELY_AH || (ah > 0 && ah < SMALLEST_LIKELY_AH)) {
                unlikely.add(row.cellId());
            }
        }
        List<String> warnings = new ArrayList<>();
        if (!unlike.isEmpty()) {
            warnings.add(
                    "Check these capacities, and import again any that was mistyped: " + first(unlike, "; ") + ".");
        }
        if (!unlikely.isEmpty()) {
            warnings.add("Over 700 Ah or under 20 mAh: " + named(unlikely)
                    + ". If the heading has the wrong unit, correct it and import the file again.");
        }
        return warnings;
    }

    /** Ids are never matched by their value as numbers, but the usual accident deserves a word. */
    private static String lostZeros(Lot lot, List<CellId> unknown) {
        Set<CellId> missing = Set.copyOf(unknown);
        return lot.cells().stream()
                .map(cell -> cell.id().text())
                .filter(id -> id.matches("0+\\d+") && missing.contains(new CellId(id.replaceFirst("^0+(?=.)", ""))))
                .findFirst()
                .map(
                        id -> " The lot has " + Row.quote(id)
                                + ": if a spreadsheet dropped the leading zeros, format that column as text and enter the ids again.")
                .orElse("");
    }

    private static String named(Collection<CellId> ids) {
        return first(ids.stream().map(id -> Row.quote(id.text())).toList(), ", ");
    }

    private static String first(List<String> items, String separator) {
        return items.stream().limit(MOST_NAMED).collect(Collectors.joining(separator))
                + (items.size() > MOST_NAMED ? " (and " + (items.size() - MOST_NAMED) + " more)" : "");
    }
}
