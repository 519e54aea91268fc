package dev.ohmic.formats.logs;

import dev.ohmic.formats.internal.Spellings;
import dev.ohmic.formats.table.Row;
import dev.ohmic.formats.table.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One of a log's clocks, as it runs over the first rows. */
final class TimeTrack {
    /** How its unit is known, surest first. */
    enum Scale {
        /** It is written as h:mm:ss, or counts from a calendar's start. */
        EVIDENT,
        STATED,
        ASSUMED
    }

    record Unit(String name, double seconds) {}

    static final Unit SECONDS = new Unit("s", 1);
    private static final Unit DAYS = new Unit("days", 86_400);
    private static final List<Unit> UNITS = List.of(
            SECONDS,
            new Unit("ms", 1e-3),
            new Unit("µs", 1e-6),
            new Unit("ns", 1e-9),
            new Unit("min", 60),
            new Unit("h", 3600),
            DAYS);
    private static final Pattern DATE = Pattern.compile("\\d{1,4}[-/.]\\w{1,3}[-/.]\\d{1,4}");
    private static final Pattern FRACTION = Pattern.compile(".*\\d[.,]\\d+( ?[AaPp][Mm]|Z|[+-][\\d:]+)?");
    private static final int TICKS_TO_COMPARE = 6;
    /** Six ticks of a clock are right to a sixth. */
    private static final double AGREEMENT = 1.3;

    private final int dateIndex;
    private final boolean ofDay;
    private final boolean plain;
    private final boolean fractions;
    private final double[] seconds;
    private LogColumn column;
    private Scale scale;
    private boolean dated;
    private boolean guessed;

    TimeTrack(LogColumn column, Table table, List<Row> sample) {
        this.column = column;
        int index = column.index();
        Row first = sample.stream()
                .filter(row -> !Table.isAbsent(row, index))
                .findFirst()
                .orElse(new Row(0, List.of(), false, false));

        fractions = sample.stream()
                .anyMatch(row -> FRACTION.matcher(row.cell(index)).matches());
        TimeColumn alone = new TimeColumn(index, 1, -1, false);
        double start = alone.secondsOrNaN(table, first);
        dated = alone.hasDates();
        plain = first.isNumber(index) && !dated;
        dateIndex = plain || dated
                ? -1
                : IntStream.range(0, first.cells().size())
                        .filter(other -> !first.isNumber(other)
                                && DATE.matcher(first.cell(other)).matches())
                        .findFirst()
                        .orElse(-1);
        ofDay = start > 60 && Spellings.of("log.clock.day").contains(column.name());
        scale = !plain ? Scale.EVIDENT : column.unit().isEmpty() ? Scale.ASSUMED : Scale.STATED;
        TimeColumn reader = reader();
        seconds = Double.isNaN(start)
                ? new double[0]
                : sample.stream()
                        .mapToDouble(row -> reader.secondsOrNaN(table, row))
                        .toArray();
        if (scale == Scale.ASSUMED) {
            boolean written = index < table.headings().size()
                    && LogHeadings.CLOCK_FORMAT
                            .matcher(table.headings().get(index).unit(Set.of()))
                            .matches();
            evidentUnit(start, written).ifPresent(unit -> {
                dated = !unit.equals(SECONDS) && start > 30_000;
                rescale(unit);
                scale = Scale.EVIDENT;
            });
        }
    }

    /** Unix time, or the days in which a spreadsheet and MATLAB keep dates and times. */
    private Optional<Unit> evidentUnit(double start, boolean headedAsClock) {
        boolean date = (start > 30_000 && start < 60_000) || (start > 720_000 && start < 760_000);
        boolean named = (headedAsClock && smallestStepS() < 0.002)
                || (date
                        && (smallestStepS() < 0.002 || isPacedInDays(3600))
                        && Spellings.of("log.clock.date").contains(column.name()));
        guessed = !named && date && isPacedInDays(600);
        if (named || guessed) {
            return Optional.of(DAYS);
        }
        return UNITS.stream()
                .filter(unit -> unit.seconds() <= 1 && start * unit.seconds() > 6e8 && start * unit.seconds() < 4e9)
                .findFirst();
    }

    /** Whether it would be a logger's usual pace if in days, and over 20 kHz or an odd rate if in seconds. */
    private boolean isPacedInDays(int longestS) {
        double[] steps = IntStream.range(1, seconds.length)
                .mapToDouble(this::stepS)
                .filter(step -> step > 0)
                .sorted()
                .toArray();
        double paceS = steps.length == 0 ? Double.NaN : steps[steps.length / 2] * DAYS.seconds();
        return paceS < 4.1
                || IntStream.of(5, 10, 15, 20, 30, 60, 120, 300, 600, 900, 1200, 1800, 3600)
                        .anyMatch(usual -> usual <= longestS && Math.abs(paceS / usual - 1) < 0.02);
    }

    static boolean agree(double one, double other) {
        return one < AGREEMENT * other && other < AGREEMENT * one;
    }

    /** The unit that this column would be in, if so many seconds passed for each of those that it now gives. */
    Optional<Unit> unitAt(double rate) {
        return UNITS.stream()
                .filter(unit -> plain && agree(rate * unitS(), unit.seconds()))
                .findFirst();
    }

    void rescale(Unit unit) {
        double factor = unit.seconds() / unitS();
        Arrays.setAll(seconds, row -> seconds[row] * factor);
        column = new LogColumn(
                column.index(), column.label(), unit.name(), value -> value * unit.seconds(), column.name());
    }

    TimeColumn reader() {
        return new TimeColumn(column.index(), unitS(), dateIndex, ofDay);
    }

    /**
     * How far something else moves for each of this clock's seconds; NaN if the rows do not tell. It is the median over
     * short stretches, so a pause in one of the two does not count.
     *
     * @param moves since the row before, and negative or NaN where unknown
     * @param weights by which each of this clock's steps is multiplied
     */
    double rateOf(double[] moves, double[] weights) {
        DoubleStream.Builder rates = DoubleStream.builder();
        double own = 0;
        double other = 0;
        int ownTicks = 0;
        int otherTicks = 0;
        for (int row = 1; row < Math.min(seconds.length, moves.length); row++) {
            double step = stepS(row) * weights[row];
            if (step >= 0 && moves[row] >= 0) {
                own += step;
                other += moves[row];
                ownTicks += step > 0 ? 1 : 0;
                otherTicks += moves[row] > 0 ? 1 : 0;
                if (Math.min(ownTicks, otherTicks) >= TICKS_TO_COMPARE) {
                    rates.add(other / own);
                    own = other = ownTicks = otherTicks = 0;
                }
            }
        }
        double[] sorted = rates.build().sorted().toArray();
        return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
    }

    double rateOf(TimeTrack other) {
        int size = other.seconds.length;
        return rateOf(
                IntStream.range(0, size).mapToDouble(other::stepS).toArray(),
                DoubleStream.generate(() -> 1).limit(size).toArray());
    }

    /** Whether it begins again at this row. One stray stamp is no new beginning. */
    boolean fallsAt(int row) {
        return stepS(row) < 0
                && !(row > 1 && seconds[row] > seconds[row - 2])
                && (row + 1 == seconds.length || !(seconds[row + 1] >= seconds[row - 1]));
    }

    long falls() {
        return IntStream.range(1, seconds.length).filter(this::fallsAt).count();
    }

    /** The rows at which it moves. */
    long ticks() {
        return IntStream.range(1, seconds.length)
                .filter(row -> Math.abs(stepS(row)) > 0)
                .count();
    }

    /** By how much a reading may be out. */
    double resolutionS() {
        if (ticks() < 0.6 * seconds.length) {
            return Math.min(60, smallestStepS());
        }
        return isWholeSeconds() ? 1 : 0.02;
    }

    /** Whether this holds the fractions of that clock's seconds. */
    boolean isFractionOf(TimeTrack whole) {
        return whole.isWholeSeconds()
                && whole.ticks() < 0.9 * seconds.length
                && Arrays.stream(seconds).allMatch(time -> time >= 0 && time < 1)
                && IntStream.range(1, seconds.length).allMatch(row -> stepS(row) >= 0 || whole.stepS(row) > 0);
    }

    boolean isWholeSeconds() {
        return Arrays.stream(seconds).noneMatch(time -> Math.abs(time - Math.rint(time)) > 1e-3);
    }

    boolean isWrittenWithFractions() {
        return fractions;
    }

    boolean isReadable() {
        return 2 * Arrays.stream(seconds).filter(Double::isFinite).count() > seconds.length && ticks() > 0;
    }

    boolean isStepClock() {
        return LogHeadings.STEP_CLOCKS.contains(column.name());
    }

    boolean isPlain() {
        return plain;
    }

    /** Whether only its values say that it counts days. */
    boolean isGuessed() {
        return guessed;
    }

    boolean isDated() {
        return dated;
    }

    LogColumn column() {
        return column;
    }

    Scale scale() {
        return scale;
    }

    private double smallestStepS() {
        return IntStream.range(1, seconds.length)
                .mapToDouble(this::stepS)
                .filter(step -> step > 0)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private double stepS(int row) {
        return row == 0 || row >= seconds.length ? Double.NaN : seconds[row] - seconds[row - 1];
    }

    private double unitS() {
        return column.toSi().applyAsDouble(1);
    }
}
