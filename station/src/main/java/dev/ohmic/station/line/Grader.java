package dev.ohmic.station.line;

import dev.ohmic.instrument.DeviceException;
import dev.ohmic.instrument.VirtualDevice;
import dev.ohmic.instrument.driver.Driver;
import dev.ohmic.station.CellId;
import dev.ohmic.station.Measurement;
import dev.ohmic.station.Outcome;
import dev.ohmic.station.Settings;
import dev.ohmic.station.Station;
import dev.ohmic.station.grading.CellFacts;
import dev.ohmic.station.grading.Grading;
import dev.ohmic.station.grading.Lot;
import dev.ohmic.station.grading.LotCell;
import dev.ohmic.station.grading.LotException;
import dev.ohmic.station.grading.Profile;
import dev.ohmic.station.grading.ProfileVersion;
import dev.ohmic.station.grading.Quantity;
import dev.ohmic.station.grading.Reading;
import dev.ohmic.station.grading.Rules;
import dev.ohmic.station.store.LotStore;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Grades one cell or file at a time, into a lot or by a profile alone. In a lot, a result is committed before it is
 * returned. A test that fails is a result too, with no grade.
 */
public final class Grader {
    /** Either a lot in its store, or a profile alone. */
    private sealed interface Target {}

    private record InLot(LotStore lots, String name) implements Target {}

    private record ByProfile(ProfileVersion profile) implements Target {}

    private final Target target;

    private Grader(Target target) {
        this.target = target;
    }

    /** Each cell is graded by the lot's profile of that moment. */
    public static Grader inLot(LotStore lots, String name) {
        return new Grader(new InLot(lots, lots.get(name).heading().ref()));
    }

    public static Grader byProfile(ProfileVersion profile) {
        return new Grader(new ByProfile(profile));
    }

    /**
     * Refuses now what {@link #measure} would refuse, with no current drawn.
     *
     * @throws IllegalArgumentException if the profile needs a temperature and has no usable one, nor a thermistor
     * @throws LotException if simulated and real readings would mix, the lot is archived, or the profile needs
     *     a voltage that the device does not give
     */
    public void requireReady(Station station, @Nullable Double temperatureC) {
        Profile profile = profile().profile();
        if (temperatureC != null || profile.temperature() == null || !station.hasThermistor()) {
            Rules.requireUsable(profile, temperatureC);
        }
        Driver driver = station.choice().driver();
        if (!driver.capabilities().voltage()
                && profile.rules().stream()
                        .flatMap(rule -> rule.bounds().stream())
                        .anyMatch(bound -> bound.quantity() == Quantity.VOLTAGE)) {
            throw new LotException(
                    LotException.Kind.CONFLICT,
                    "The profile has a limit on voltage, which the " + driver.title()
                            + " does not give; use a profile without that limit, and check each cell with a voltmeter.");
        }
        if (target instanceof InLot lot) {
            if (!station.state().connected()
                    && station.virtualDevice(VirtualDevice.class).isEmpty()) {
                try {
                    // Only the device on a port can say whether it is simulated.
                    station.contact();
                } catch (DeviceException reportedByTheRun) {
                    return;
                }
            }
            lot.lots()
                    .get(lot.name())
                    .heading()
                    .requireKind(station.state().device().simulated());
        }
    }

    /** Measures the cell, and once more for longer if that could settle its grade. */
    public GradeResult measure(Station station, CellId cellId, Settings settings, @Nullable Double temperatureC) {
        requireReady(station, temperatureC);
        ProfileVersion profile = profile();
        Double capacityAh = target instanceof InLot lot
                ? lot.lots().get(lot.name()).cellOrBlank(cellId).capacityAh()
                : null;
        Measurement first = station.measure(cellId, settings);
        // A meter takes as long as it takes, so a second reading would be no finer.
        boolean worthRetesting = station.choice().driver().capabilities().waveform()
                && Rules.isBorderlineByRs(profile.profile(), Reading.ofMeasurement(first, temperatureC), capacityAh);
        Optional<Settings> longer =
                worthRetesting ? BorderlineRetest.settings(settings, first.outcome()) : Optional.empty();
        Measurement last = longer.map(finer -> station.measure(cellId, finer)).orElse(first);
        Reading reading = Reading.ofMeasurement(last, temperatureC);
        GradeResult result = new GradeResult(
                cellId,
                last.outcome(),
                last,
                null,
                last.device().simulated(),
                reading.temperatureC(),
                capacityAh,
                Grading.of(profile, reading, capacityAh),
                longer.isPresent(),
                null);
        return target instanceof InLot lot ? placed(result, lot.lots().add(lot.name(), last, temperatureC)) : result;
    }

    /** Grades what was read from a file. The facts name the cell, and may give its capacity. */
    public GradeResult gradeFile(
            String file, Outcome outcome, CellFacts facts, @Nullable Double temperatureC, boolean simulated) {
        return gradeFile(file, outcome, facts, temperatureC, simulated, null);
    }

    /** The same for a file that may say whether Ohmic's tester was calibrated. */
    public GradeResult gradeFile(
            String file,
            Outcome outcome,
            CellFacts facts,
            @Nullable Double temperatureC,
            boolean simulated,
            @Nullable Boolean calibrated) {
        Reading reading = Reading.of(outcome, temperatureC).withCalibrated(calibrated);
        GradeResult result = new GradeResult(
                facts.cellId(),
                outcome,
                null,
                file,
                simulated,
                temperatureC,
                facts.capacityAh(),
                Grading.of(profile(), reading, facts.capacityAh()),
                false,
                null);
        return target instanceof InLot lot
                ? placed(result, lot.lots().addFile(lot.name(), file, facts, reading, simulated, outcome.spectrum()))
                : result;
    }

    /** A file's name without its folder and its last extension. */
    public static CellId cellIdOf(String file) {
        return new CellId(file.replaceFirst("^.*[/\\\\]", "").replaceFirst("(?<=.)\\.[^.]*$", ""));
    }

    private ProfileVersion profile() {
        return target instanceof InLot lot ? lot.lots().get(lot.name()).profile() : ((ByProfile) target).profile();
    }

    /** What was committed is what is reported, even if the lot was regraded during the run. */
    private static GradeResult placed(GradeResult result, Lot lot) {
        LotCell cell = lot.cellOrBlank(result.cellId());
        LotCell.Test test = Objects.requireNonNull(cell.test());
        return new GradeResult(
                cell.id(),
                result.outcome(),
                result.measurement(),
                result.file(),
                result.simulated(),
                result.temperatureC(),
                cell.capacityAh(),
                test.grading(),
                result.remeasured(),
                new GradeResult.Place(lot.name(), test.id(), cell.tests() > 1),
                cell);
    }
}
