package dev.ohmic.formats.logs;

import dev.ohmic.formats.logs.TimeTrack.Scale;
import dev.ohmic.formats.logs.TimeTrack.Unit;
import dev.ohmic.formats.table.Row;
import dev.ohmic.formats.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Chooses among a log's clocks by its first rows, and checks the unit against the other clocks and the charge counter. */
final class TimeBase {
    private static final int MOST_CLOCKS = 8;

    private final Table table;
    private final List<Row> sample;
    private final LogLayout layout;
    private final LogNotesBuilder remarks;
    private final boolean unitGiven;
    private final List<TimeTrack> others = new ArrayList<>();
    private final TimeTrack main;

    private TimeBase(Table table, List<Row> sample, LogLayout layout, LogOptions options, LogNotesBuilder remarks) {
        this.table = table;
        this.sample = sample;
        this.layout = layout;
        this.remarks = remarks;
        NamedColumns named = options.columns();
        unitGiven = named != null && named.statesUnit(LogField.TIME);
        TimeTrack suggested = new TimeTrack(layout.required(LogField.TIME), table, sample);
        if (suggested.isReadable()) {
            others.add(suggested);
        }
        LogHeadings.matches(table.headings(), LogField.TIME).stream()
                .filter(match -> match.column().index() != suggested.column().index())
                .limit(MOST_CLOCKS)
                .map(match -> new TimeTrack(match.column(), table, sample))
                .filter(TimeTrack::isReadable)
                .forEach(others::add);
        main = named != null
                ? suggested
                : others.stream()
                        .min(Comparator.comparing(TimeTrack::isStepClock)
                                .thenComparing(track -> !isNamed(track))
                                .thenComparing(track -> track.falls() > 0))
                        .orElse(suggested);
        others.remove(main);
    }

    /** The layout's time column becomes the one that was chosen. */
    static LogClock of(Table table, List<Row> sample, LogLayout layout, LogOptions options, LogNotesBuilder remarks) {
        TimeBase base = new TimeBase(table, sample, layout, options, remarks);
        boolean checked = base.checkUnit();
        if (base.main.isGuessed()) {
            remarks.warn(
                    base.main.column().label()
                            + " has no unit. By its values it holds dates, counted in days. If they are seconds, put (s) in its heading.");
        }
        layout.settle(LogField.TIME, base.main.column());
        return base.clock(checked);
    }

    private LogClock clock(boolean checked) {
        for (TimeTrack other : others) {
            if (other.isFractionOf(main)) {
                remarks.chose(
                        "The fractions of a second are from " + other.column().label() + ".");
                return LogClock.withFractions(main, other);
            }
        }
        others.removeIf(other -> !isClock(other));
        // A clock that runs at the main one's pace in some unit is in that unit.
        List<TimeTrack> alike = new ArrayList<>();
        for (TimeTrack other : others) {
            double rate = other.rateOf(main);
            Optional<Unit> unit = other.unitAt(rate);
            unit.ifPresent(other::rescale);
            if (unit.isPresent()
                    || TimeTrack.agree(rate, 1)
                    || (Double.isNaN(rate) && other.scale() != Scale.ASSUMED)) {
                alike.add(other);
            }
        }
        TimeTrack finer = alike.stream()
                .filter(this::isFiner)
                .max(Comparator.comparing(TimeTrack::ticks))
                .orElse(null);
        if (finer != null) {
            remarks.chose("The time between rows is from " + finer.column().label() + ", which is finer.");
            return LogClock.joining(finer, main);
        }
        TimeTrack witness = alike.stream()
                .filter(other -> !other.isStepClock() && other.falls() == 0)
                .findFirst()
                .orElse(null);
        if (witness == null && (main.isStepClock() || beginsWithEachStep())) {
            remarks.warn(
                    main.column().label()
                            + " begins again at each step, and no other clock runs on. Its steps were added up, each from the last row of the one before.");
            return LogClock.addingUp(main, LogHeadings.indexOf(table.headings(), "log.step"));
        }
        return LogClock.of(main, witness, checked);
    }

    private boolean isFiner(TimeTrack other) {
        // A computer's time stamps jitter, so their fractions alone do not make them better.
        return other.ticks() > 1.05 * main.ticks() + 1
                || (main.isWholeSeconds()
                        && !main.isWrittenWithFractions()
                        && other.isWrittenWithFractions()
                        && !other.isDated()
                        && !(other.isPlain() && other.scale() == Scale.EVIDENT)
                        && other.ticks() >= main.ticks()
                        && other.column().toSi().applyAsDouble(1) <= 1);
    }

    /** Logs that were joined end to end have steps of current in between. */
    private boolean beginsWithEachStep() {
        double[] currentA = layout.required(LogField.CURRENT).values(table, sample);
        double largestA = Arrays.stream(currentA).map(Math::abs).max().orElse(0);
        int[] steps = IntStream.range(1, currentA.length)
                .filter(row -> Math.abs(currentA[row] - currentA[row - 1]) > 0.2 * largestA)
                .toArray();
        long together = IntStream.of(steps).filter(main::fallsAt).count();
        return together >= 2 && together > 0.7 * steps.length && 2 * together >= main.falls();
    }

    /** Tells whether anything could vouch for the unit. */
    private boolean checkUnit() {
        return byClock(Scale.EVIDENT) || byCounter() || byClock(Scale.STATED) || byClock(Scale.ASSUMED);
    }

    private boolean byClock(Scale scale) {
        for (TimeTrack other : others) {
            double rate = main.rateOf(other);
            if (other.scale() != scale || Double.isNaN(rate) || !isClock(other)) {
                continue;
            }
            if (TimeTrack.agree(rate, 1)) {
                return scale != Scale.ASSUMED;
            }
            Optional<Unit> unit = main.unitAt(rate);
            boolean surer = scale.compareTo(main.scale()) < 0;
            if (unit.isPresent() && (surer || main.scale() == Scale.ASSUMED)) {
                correct(unit.get(), other.column().label(), scale == Scale.ASSUMED);
                return true;
            }
            if (scale != Scale.ASSUMED && main.scale() != Scale.EVIDENT && other.falls() == 0 && isNamed(other)) {
                remarks.warn(String.format(
                        Locale.ROOT,
                        "The clocks disagree: %s moves %.3g s for each second of %s, which was used. Check its unit.",
                        other.column().label(),
                        rate,
                        main.column().label()));
                return true;
            }
        }
        return false;
    }

    /** A column that only has a unit of time may hold any duration. */
    private static boolean isClock(TimeTrack track) {
        return isNamed(track) || track.falls() == 0;
    }

    private static boolean isNamed(TimeTrack track) {
        return track.isDated() || !track.column().name().isEmpty();
    }

    private boolean byCounter() {
        LogColumn counter = layout.counter();
        if (counter == null || main.scale() == Scale.EVIDENT) {
            return false;
        }
        LogColumn current = layout.required(LogField.CURRENT);
        LogColumn second = layout.column(LogField.DISCHARGED);
        double[] currentA = current.values(table, sample);
        double[] countAh = counter.values(table, sample);
        double[] dischargedAh = second == null ? new double[countAh.length] : second.values(table, sample);
        double[] movedAs = new double[countAh.length];
        double[] flowA = new double[countAh.length];
        double largestA = Arrays.stream(currentA).map(Math::abs).max().orElse(0);
        for (int row = 1; row < countAh.length; row++) {
            flowA[row] = Math.abs(currentA[row]);
            boolean steady =
                    flowA[row] > 0.02 * largestA && Math.abs(currentA[row] - currentA[row - 1]) < 0.1 * flowA[row];
            movedAs[row] = steady
                    ? 3600 * Math.abs(countAh[row] - countAh[row - 1] - dischargedAh[row] + dischargedAh[row - 1])
                    : Double.NaN;
        }
        double rate = main.rateOf(movedAs, flowA);
        if (TimeTrack.agree(rate, 1)) {
            return true;
        }
        // Only time comes in sixties. Any other factor may as well lie in the current or the count.
        boolean restStated = !current.unit().isEmpty() && !counter.unit().isEmpty();
        boolean blamesTime = TimeTrack.agree(rate, 60)
                || TimeTrack.agree(rate, 1 / 60.0)
                || (main.scale() == Scale.ASSUMED
                        && (restStated || (rate > 3000 && !counter.unit().isEmpty())));
        Optional<Unit> unit = main.unitAt(rate).filter(found -> blamesTime);
        unit.ifPresent(found -> correct(found, "the charge counter", true));
        return unit.isPresent();
    }

    private void correct(Unit unit, String witness, boolean inferred) {
        String finding = "By " + witness + ", " + main.column().label() + " is in " + unit.name();
        if (unitGiven) {
            remarks.warn(finding + ". It was read in " + main.column().unit() + ", as given.");
            return;
        }
        if (main.scale() != Scale.ASSUMED) {
            remarks.warn(finding + ", whatever its heading says, and it was read so.");
        } else if (inferred) {
            remarks.warn(finding + ", and it was read so.");
        } else {
            remarks.chose(finding + ".");
        }
        main.rescale(unit);
    }
}
