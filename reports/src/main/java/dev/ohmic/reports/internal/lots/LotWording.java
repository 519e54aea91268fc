package dev.ohmic.reports.internal.lots;

import dev.ohmic.station.CellId;
import dev.ohmic.station.Names;
import dev.ohmic.station.Quantities;
import dev.ohmic.station.Status;
import dev.ohmic.station.grading.Grade;
import dev.ohmic.station.grading.Lot;
import dev.ohmic.station.grading.LotCell;
import dev.ohmic.station.grading.LotSettings;
import dev.ohmic.station.grading.LotSummary;
import dev.ohmic.station.grading.Mark;
import dev.ohmic.station.grading.PackPlace;
import dev.ohmic.station.grading.Profile;
import dev.ohmic.station.grading.Quantity;
import dev.ohmic.station.grading.Reading;
import dev.ohmic.station.grading.Verdict;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A lot and its cells in words, the same on a terminal and on paper. */
public final class LotWording {
    private static final int MOST_OUTLIERS = 20;

    private LotWording() {}

    public static boolean isSimulated(Lot lot) {
        return Boolean.TRUE.equals(lot.heading().simulated());
    }

    /** Pairs of a name and a value. What is unknown is left out. */
    public static List<List<String>> facts(Lot lot, LotSummary summary) {
        List<List<String>> facts = new ArrayList<>();
        facts.add(List.of(
                "Profile", lot.profile().name() + ", version " + lot.profile().version()));
        lot.cellType().ifPresent(type -> facts.add(List.of("Cell type", type.label())));
        if (!lot.settings().equals(LotSettings.NONE)) {
            facts.add(List.of("Settings", settings(lot.settings())));
        }
        facts.add(List.of(
                "Cells",
                summary.graded() + " graded"
                        + counted(summary.ungraded(), "tested with no grade")
                        + counted(summary.untested(), "untested")));
        if (!summary.marks().isEmpty()) {
            facts.add(List.of(
                    "Marks",
                    summary.marks().entrySet().stream()
                            .map(mark -> mark.getValue() + " " + mark.getKey().label())
                            .collect(Collectors.joining(", "))));
        }
        lot.conflicts().forEach(conflict -> facts.add(List.of("Conflict", conflict)));
        Optional.ofNullable(summary.yieldShare()).ifPresent(share -> facts.add(List.of("Yield", share(share))));
        Optional.ofNullable(summary.histogram())
                .ifPresent(bars -> facts.add(
                        List.of("Median " + quantity(lot, bars), Quantities.resistance(bars.medianOhm(), null))));
        Optional.ofNullable(summary.cellsPerHour())
                .ifPresent(rate -> facts.add(List.of("Pace", Math.round(rate) + " cells an hour")));
        List<CellId> outliers = summary.outliers();
        if (!outliers.isEmpty()) {
            facts.add(List.of(
                    "Outliers",
                    outliers.stream().limit(MOST_OUTLIERS).map(CellId::text).collect(Collectors.joining(", "))
                            + counted(outliers.size() - MOST_OUTLIERS, "more")));
        }
        Optional.ofNullable(summary.rankCorrelation())
                .ifPresent(rho -> facts.add(List.of(
                        "Against capacity",
                        String.format(
                                Locale.ROOT, "rank correlation %.2f, over %d cells", rho, summary.withCapacity()))));
        long estimated =
                lot.cells().stream().filter(cell -> cell.estimate() != null).count();
        if (estimated > 0) {
            facts.add(List.of(
                    "Estimated capacity",
                    "for " + estimated + " of the cells, with 95 % intervals. No estimate shows a cell to be safe"));
        }
        return facts;
    }

    public static String share(double share) {
        return String.format(Locale.ROOT, "%.1f %%", 100 * share);
    }

    public static String grade(LotCell cell) {
        return cell.verdict().map(LotWording::grade).orElse("untested");
    }

    public static String marks(List<Mark> marks, String between) {
        return marks.stream().map(mark -> mark.kind().label()).collect(Collectors.joining(between));
    }

    public static String settings(LotSettings settings) {
        String told = Stream.of(
                        Optional.ofNullable(settings.method()).map(method -> Names.of(method) + " method"),
                        Optional.ofNullable(settings.precision())
                                .map(share -> "precision " + Quantities.percent(share)),
                        Optional.ofNullable(settings.timeLimitS())
                                .map(seconds -> "at most " + plain(seconds, 4) + " s"),
                        Optional.ofNullable(settings.minCellV()).map(volts -> "from " + plain(volts, 4) + " V"),
                        Optional.ofNullable(settings.maxCellV()).map(volts -> "up to " + plain(volts, 4) + " V"),
                        Optional.ofNullable(settings.numberPrefix()).map(prefix -> "prefix '" + prefix + "'"))
                .flatMap(Optional::stream)
                .collect(Collectors.joining(", "));
        return told.isEmpty() ? "each station's own" : told;
    }

    public static String selfDischarge(@Nullable Double mvPerDay) {
        return mvPerDay == null ? "" : String.format(Locale.ROOT, "%.1f mV a day", mvPerDay);
    }

    /** The reading before a retest, and its grade. */
    public static String earlier(LotCell cell) {
        LotCell.Test earlier = cell.earlier();
        return earlier == null
                ? ""
                : result(earlier.reading()) + ", " + grade(earlier.grading().verdict());
    }

    public static String grade(Verdict verdict) {
        Grade grade = verdict.grade();
        return grade == null ? "no grade" : grade.name() + (verdict.borderline() ? " (borderline)" : "");
    }

    /** Rs as it was measured, or the status of a test that gave none. */
    public static String result(Reading reading) {
        Double rsOhm = reading.rsOhm();
        Double r1kHzOhm = reading.r1kHzOhm();
        if (reading.status() == Status.OK && rsOhm == null && r1kHzOhm != null) {
            return Quantities.resistance(r1kHzOhm, null) + " at 1 kHz, not Rs";
        }
        return rsOhm == null ? Names.of(reading.status()) : Quantities.resistance(rsOhm, reading.rsUncertaintyOhm());
    }

    /** Empty unless the profile corrects for temperature. */
    public static String corrected(Verdict verdict) {
        Double ohm = verdict.correctedRsOhm();
        return ohm == null ? "" : Quantities.resistance(ohm, null);
    }

    public static String capacity(@Nullable Double capacityAh) {
        return capacityAh == null ? "" : plain(capacityAh, 4) + " Ah";
    }

    /** The headings and then a row for each cell, without the columns that no cell fills. */
    public static List<List<String>> cells(Lot lot) {
        List<List<String>> rows = lot.cells().stream().map(LotWording::row).toList();
        List<String> headings = List.of(
                "Cell",
                "Grade",
                "Rs",
                "Corrected",
                "Temperature",
                "Voltage",
                "Capacity",
                "Estimated capacity",
                "Self-discharge",
                "Earlier",
                "Marks",
                "Pack",
                "Note");
        int[] filled = IntStream.range(0, headings.size())
                .filter(column -> column < 3
                        || rows.stream().anyMatch(row -> !row.get(column).isEmpty()))
                .toArray();
        return Stream.concat(Stream.of(headings), rows.stream())
                .map(row -> IntStream.of(filled).mapToObj(row::get).toList())
                .toList();
    }

    private static List<String> row(LotCell cell) {
        Optional<LotCell.Test> test = Optional.ofNullable(cell.test());
        Optional<Reading> reading = test.map(LotCell.Test::reading);
        return List.of(
                cell.id().text(),
                grade(cell),
                reading.map(LotWording::result).orElse(""),
                test.map(counted -> corrected(counted.grading().verdict())).orElse(""),
                reading.map(Reading::temperatureC)
                        .map(celsius -> plain(celsius, 4) + " °C")
                        .orElse(""),
                reading.map(Reading::voltageV).map(Quantities::voltage).orElse(""),
                capacity(cell.capacityAh()),
                Quantities.estimate(cell.estimate()),
                selfDischarge(cell.selfDischargeMvPerDay()),
                earlier(cell),
                marks(
                        cell.marks().stream()
                                .filter(mark -> mark.kind() != Mark.Kind.BORDERLINE)
                                .toList(),
                        ", "),
                Optional.ofNullable(cell.pack()).map(PackPlace::name).orElse(""),
                Stream.of(cell.rejection() == null ? null : "Rejected by hand: " + cell.rejection(), cell.note())
                        .filter(Objects::nonNull)
                        .collect(Collectors.joining("; ")));
    }

    static String quantity(Lot lot, LotSummary.Histogram bars) {
        return bars.quantity() == Quantity.RS ? gradedRs(lot) : "R at 1 kHz";
    }

    static String gradedRs(Lot lot) {
        Profile.TemperatureCorrection correction = lot.profile().profile().temperature();
        return correction == null ? "Rs" : "Rs corrected to " + plain(correction.referenceC(), 4) + " °C";
    }

    static String plain(double value, int digits) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(digits))
                .stripTrailingZeros()
                .toPlainString();
    }

    private static String counted(int count, String what) {
        return count > 0 ? ", " + count + " " + what : "";
    }
}
