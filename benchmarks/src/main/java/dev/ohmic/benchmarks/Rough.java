package dev.ohmic.benchmarks;

import dev.ohmic.calibration.CalibrationException;
import dev.ohmic.instrument.sim.Bench;
import dev.ohmic.instrument.sim.CellModel;
import dev.ohmic.instrument.sim.Fault;
import dev.ohmic.station.Settings;
import dev.ohmic.station.Status;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Prints the table of docs/measuring/accuracy.md for rough benches. Each is drawn by its seed, calibrated, and then
 * given cells one after another. Arguments: the folder of public data, the first seed, and the number of benches.
 */
public final class Rough {
    /** Each set's cells come in a row, as from a crate, so that runs both with and without a survey are tried. */
    private static final int CELLS_OF_A_SET = 4;

    private static final int LOOSE_OF_A_SET = 3;

    /** The time is absent when the calibration was refused. */
    record Day(long seed, @Nullable Double calibrationS, List<List<Trial>> bySet, List<Trial> loose) {}

    private Rough() {}

    public static void main(String[] arguments) {
        List<List<CellModel>> sets = RealCells.SETS.stream()
                .map(set -> RealCells.of(Path.of(arguments[0], "spectra"), set, 1))
                .toList();
        long firstSeed = Long.parseLong(arguments[1]);
        print(LongStream.range(firstSeed, firstSeed + Integer.parseInt(arguments[2]))
                .parallel()
                .mapToObj(seed -> day(Bench.ROUGH, seed, sets))
                .toList());
    }

    static Day day(Bench bench, long seed, List<List<CellModel>> sets) {
        SplittableRandom random = new SplittableRandom(seed);
        try (Workshop workshop = new Workshop(bench, seed)) {
            double calibrationS = workshop.calibrate();
            List<List<Trial>> bySet = new ArrayList<>();
            List<Trial> loose = new ArrayList<>();
            for (List<CellModel> set : sets) {
                Function<Fault, Trial> next =
                        fault -> workshop.measure(set.get(random.nextInt(set.size())), fault, Settings.DEFAULT);
                bySet.add(Stream.generate(() -> next.apply(Fault.NONE))
                        .limit(CELLS_OF_A_SET)
                        .toList());
                loose.addAll(Stream.generate(() -> next.apply(Fault.LOOSE_CONTACT))
                        .limit(LOOSE_OF_A_SET)
                        .toList());
            }
            return new Day(seed, calibrationS, bySet, loose);
        } catch (CalibrationException refused) {
            System.err.println("Seed " + seed + ": " + refused.getMessage());
            return new Day(
                    seed, null, sets.stream().map(set -> List.<Trial>of()).toList(), List.of());
        }
    }

    static void print(List<Day> days) {
        double[] calibrationsS = days.stream()
                .map(Day::calibrationS)
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .toArray();
        System.out.printf(
                Locale.ROOT,
                "%d of %d calibrations succeeded, in a median of %.0f s and at most %.0f s.%n%n",
                calibrationsS.length,
                days.size(),
                Score.quantile(Arrays.stream(calibrationsS), 0.5),
                Score.quantile(Arrays.stream(calibrationsS), 1));
        heading("Cells");
        for (int index = 0; index < RealCells.SETS.size(); index++) {
            int set = index;
            row(
                    RealCells.SETS.get(set),
                    days.stream().flatMap(day -> day.bySet().get(set).stream()).toList());
        }
        row(
                "all",
                days.stream()
                        .flatMap(day -> day.bySet().stream())
                        .flatMap(List::stream)
                        .toList());
        List<Trial> loose = days.stream().flatMap(day -> day.loose().stream()).toList();
        System.out.printf(
                Locale.ROOT,
                "%nOf %d runs with a loose contact, %d were `bad_contact`, %d `ok`, and %d of those wrong.%n",
                loose.size(),
                loose.stream()
                        .filter(trial -> trial.outcome().status() == Status.BAD_CONTACT)
                        .count(),
                loose.stream().filter(Trial::isOk).count(),
                loose.stream().filter(Trial::isWrong).count());
    }

    static void heading(String first) {
        System.out.println(
                "| " + first
                        + " | Runs | `ok` | Within target | 95th percentile error | Median excitation | Interval holds | Wrong and `ok` |");
        System.out.println("|---|---|---|---|---|---|---|---|");
    }

    static void row(String name, List<Trial> trials) {
        Score score = Score.of(trials);
        System.out.printf(
                Locale.ROOT,
                "| %s | %d | %.1f %% | %.1f %% | %.3f %% | %.3f s | %.1f %% | %d |%n",
                name,
                score.runs(),
                100 * score.found(),
                100 * score.withinTarget(),
                100 * score.error95(),
                score.medianExcitationS(),
                100 * score.covered(),
                trials.stream().filter(Trial::isWrong).count());
    }
}
