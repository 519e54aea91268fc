package dev.ohmic.reports.internal.packs;

import static dev.ohmic.reports.internal.CellListSpellings.CAPACITY;
import static dev.ohmic.reports.internal.CellListSpellings.CHEMISTRY;
import static dev.ohmic.reports.internal.CellListSpellings.CORRECTED_RS;
import static dev.ohmic.reports.internal.CellListSpellings.ESTIMATE;
import static dev.ohmic.reports.internal.CellListSpellings.ESTIMATE_UNCERTAINTY;
import static dev.ohmic.reports.internal.CellListSpellings.RS;
import static dev.ohmic.reports.internal.CellListSpellings.R_1KHZ;
import static dev.ohmic.reports.internal.CellListSpellings.TYPE;
import static dev.ohmic.reports.internal.CellListSpellings.VOLTAGE;
import static dev.ohmic.reports.internal.CellListSpellings.ranks;

import dev.ohmic.dsp.internal.capacity.Estimate;
import dev.ohmic.formats.FormatException;
import dev.ohmic.formats.table.Quantity;
import dev.ohmic.formats.table.Row;
import dev.ohmic.formats.table.Rows;
import dev.ohmic.reports.internal.CellList;
import dev.ohmic.station.CellId;
import dev.ohmic.station.grading.Chemistry;
import dev.ohmic.station.matching.Excluded;
import dev.ohmic.station.matching.Offer;
import dev.ohmic.station.matching.Supply;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a list of cells from text or xlsx. A blank value is only absent, but a wrong one refuses the whole file. */
public final class CellTable {
    private static final int MAX_BYTES = 16 << 20;
    private static final Pattern SUMMARY =
            Pattern.compile("(?i)((grand |sub)?totals?|sum|mean|average|median|min|max):?");

    /** As in 4S or 13S2P, but not in a model's name such as INR21700-50S. */
    private static final Pattern IN_SERIES = Pattern.compile("(?i)(?<![\\w-])([1-9]|1\\d|2[0-4])s(?:\\d+p)?\\b");

    private final CellList list;
    private final RowVerdict verdict;
    private final Function<Row, @Nullable Double> rsOhm;
    private final Function<Row, @Nullable Double> correctedOhm;
    private final Function<Row, @Nullable Double> r1kHzOhm;
    private final Function<Row, @Nullable Double> capacityAh;
    private final Function<Row, @Nullable Double> estimateAh;
    private final Function<Row, @Nullable Double> estimateUncertaintyAh;
    private final Function<Row, @Nullable Double> voltageV;
    private final Function<Row, @Nullable String> notes;
    private final Function<Row, @Nullable String> chemistry;
    private final Function<Row, @Nullable String> type;
    private final Function<Row, @Nullable String> cellsInSeries;
    private final Function<Row, @Nullable String> lot;
    private final Function<Row, @Nullable String> simulated;

    private CellTable(CellList list) {
        this.list = list;
        verdict = new RowVerdict(list);
        rsOhm = list.numbers(RS, Quantity.RESISTANCE);
        correctedOhm = list.numbers(CORRECTED_RS, Quantity.RESISTANCE);
        r1kHzOhm = list.numbers(R_1KHZ, Quantity.RESISTANCE);
        capacityAh = list.numbers(CAPACITY, Quantity.CHARGE);
        estimateUncertaintyAh = list.numbers(ESTIMATE_UNCERTAINTY, Quantity.CHARGE);
        // With no interval an estimate has no lower bound, and its column is ignored.
        estimateAh =
                list.numbers(list.column(ESTIMATE_UNCERTAINTY).isPresent() ? ESTIMATE : List.of(), Quantity.CHARGE);
        voltageV = list.numbers(VOLTAGE, Quantity.VOLTAGE);
        notes = list.notes();
        chemistry = list.texts(CHEMISTRY);
        type = list.texts(TYPE);
        cellsInSeries = list.texts(ranks("cellsinseries", "cellcount"));
        // An export's id of its lot outlasts a renaming.
        Function<Row, @Nullable String> lotName = list.texts(ranks("lot"));
        lot = list.column(ranks("lotid")).isPresent() ? list.texts(ranks("lotid")) : lotName;
        simulated = list.texts(ranks("simulated"));
    }

    public static Supply read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return read(in.readNBytes(MAX_BYTES + 1));
        } catch (IOException e) {
            throw Rows.unreadable(e);
        }
    }

    /** Failures are {@link FormatException}s that name the line. */
    public static Supply read(byte[] content) {
        if (content.length > MAX_BYTES) {
            throw new FormatException("A list of cells may hold " + (MAX_BYTES >> 20)
                    + " MiB. Delete the columns that matching does not need.");
        }
        try (Rows rows = Rows.open(new ByteArrayInputStream(content))) {
            CellList list = CellList.find(rows, List.of(RS, R_1KHZ))
                    .orElseThrow(
                            () -> new FormatException(
                                    "No header names the columns cell_id and rs_ohm (or rs_mohm, or"
                                            + " r_1khz_mohm from a 1 kHz meter). Add one, with capacity_ah (or capacity_mah) and voltage_v if they are known."));
            return new CellTable(list).supply(rows.sheet() == null && isCodePage(content));
        }
    }

    private Supply supply(boolean codePage) {
        Map<CellId, Long> lines = new HashMap<>();
        List<Offer> cells = new ArrayList<>();
        for (Row row : list.rows()) {
            list.checkWidth(row);
            Offer cell;
            try {
                cell = offer(row);
            } catch (IllegalArgumentException e) {
                throw new FormatException(
                        "Line " + row.line() + ": " + e.getMessage() + " Correct it or delete the row.", e);
            }
            Long earlier = lines.put(cell.id(), row.line());
            if (earlier != null) {
                throw new FormatException("Line " + row.line() + ": the cell "
                        + Row.quote(cell.id().text()) + " is on line " + earlier + " too. Keep one of the rows.");
            }
            cells.add(cell);
        }
        list.cutShort().ifPresent(why -> {
            throw new FormatException(why);
        });
        return new Supply(
                cells, list.rows().stream().map(simulated).anyMatch(RowVerdict::isYes), doubts(cells, codePage));
    }

    private Offer offer(Row row) {
        CellId id = list.id(row);
        if (SUMMARY.matcher(id.text()).matches()) {
            throw new IllegalArgumentException(Row.quote(id.text()) + " seems to sum up the table, and to be no cell.");
        }
        String words = Stream.concat(Stream.ofNullable(notes.apply(row)), verdict.remarks(row))
                .collect(Collectors.joining("; "));
        String note = words.isEmpty() ? null : words;
        Excluded bar = verdict.bar(row, id, note);
        if (bar != null) {
            // A reject's numbers do not matter, and are often none: "OL", "dead".
            return new Offer(
                    id,
                    null,
                    null,
                    null,
                    null,
                    verdict.grade(row),
                    note,
                    List.of(),
                    null,
                    null,
                    lot.apply(row),
                    bar,
                    null);
        }
        Double corrected = correctedOhm.apply(row);
        Double ah = capacityAh.apply(row);
        if (ah != null && ah < 0) {
            throw new IllegalArgumentException("A capacity must be zero or more, not " + ah + " Ah.");
        }
        String count = cellsInSeries.apply(row);
        if (count == null) {
            count = IN_SERIES
                    .matcher(Objects.requireNonNullElse(type.apply(row), ""))
                    .results()
                    .map(found -> found.group(1))
                    .findFirst()
                    .orElse(null);
        }
        if (count != null && !count.matches("(?i)([1-9]\\d?|[12]\\d\\d|300)(s|[.,]0+)?")) {
            throw new IllegalArgumentException(
                    "The cells in series must be from 1 to 300, not " + Row.quote(count) + ".");
        }
        return new Offer(
                id,
                positive("Rs", corrected != null ? corrected : rsOhm.apply(row)),
                positive("R at 1 kHz", r1kHzOhm.apply(row)),
                ah,
                voltageV.apply(row),
                verdict.grade(row),
                note,
                verdict.marks(row),
                chemistry(row),
                count == null ? null : Integer.valueOf(count.replaceFirst("\\D.*", "")),
                lot.apply(row),
                null,
                estimate(row));
    }

    private Estimate.@Nullable Given estimate(Row row) {
        Double ah = estimateAh.apply(row);
        Double uncertaintyAh = estimateUncertaintyAh.apply(row);
        if (ah == null || uncertaintyAh == null) {
            return null;
        }
        if (uncertaintyAh <= 0 || ah > 1e5) {
            throw new IllegalArgumentException(
                    "An estimated capacity must be at most 100 kAh, and its uncertainty above zero.");
        }
        return new Estimate.Given(ah, uncertaintyAh);
    }

    private static @Nullable Double positive(String name, @Nullable Double ohm) {
        if (ohm != null && ohm <= 0) {
            throw new IllegalArgumentException(name + " must be above zero, or blank, not " + ohm + " Ω.");
        }
        return ohm;
    }

    /** From the whole field or a word of it, as in NMC811 or "IFR 26650". Li-ion comes last: LFP is often called so too. */
    private @Nullable Chemistry chemistry(Row row) {
        String stated = chemistry.apply(row);
        String text = stated != null ? stated : Objects.requireNonNullElse(type.apply(row), "");
        Chemistry found = null;
        for (String word : (text + "/" + text.replaceAll("[^\\w-]", "/") + "/" + text.replaceAll("[^\\p{L}]", "/"))
                .split("/+", -1)) {
            try {
                found = found == null || found == Chemistry.LI_ION ? Chemistry.named(word) : found;
            } catch (IllegalArgumentException ignored) {
                // Another word may name one.
            }
        }
        return found == null && stated != null ? Chemistry.named(stated) : found;
    }

    /** Whether text is neither UTF-8 nor, going by its zero bytes, UTF-16 or UTF-32. */
    private static boolean isCodePage(byte[] content) {
        String text = new String(content, StandardCharsets.UTF_8);
        return text.contains("\uFFFD") && text.indexOf(0) < 0;
    }

    private List<String> doubts(List<Offer> cells, boolean codePage) {
        List<String> doubts = new ArrayList<>(list.warnings());
        list.column(R_1KHZ)
                .filter(column -> !column.heading().matches("(?is).*1 ?k.*"))
                .ifPresent(column -> doubts.add("The column " + Row.quote(column.heading())
                        + " was taken as R at 1 kHz, which hand-held meters read. A charger's DC figure is higher, and would"
                        + " understate the currents on joining."));
        if (codePage
                && cells.stream()
                        .anyMatch(
                                cell -> (cell.id() + " " + cell.note()).chars().anyMatch(letter -> letter > 127))) {
            doubts.add(
                    "The file is not in UTF-8, so some ids or notes may be garbled. If they are, save it as UTF-8 or xlsx.");
        }
        over(cells, Offer::rsOhm, 1, "Rs is over 1 Ω", "mΩ, name it rs_mohm", doubts);
        over(cells, Offer::r1kHzOhm, 1, "R at 1 kHz is over 1 Ω", "mΩ, name it r_1khz_mohm", doubts);
        over(cells, Offer::capacityAh, 700, "The capacity is over 700 Ah", "mAh, name it capacity_mah", doubts);
        return doubts;
    }

    private static void over(
            List<Offer> cells,
            Function<Offer, @Nullable Double> value,
            double limit,
            String what,
            String cure,
            List<String> doubts) {
        List<Offer> over = cells.stream()
                .filter(cell -> Objects.requireNonNullElse(value.apply(cell), 0.0) > limit)
                .toList();
        if (!over.isEmpty()) {
            doubts.add(what + " in cell " + over.get(0).id()
                    + (over.size() > 1 ? " and " + (over.size() - 1) + " more" : "") + ". If the column holds " + cure
                    + ".");
        }
    }
}
