package dev.ohmic.benchmarks;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.dsp.Spectrum;
import dev.ohmic.dsp.internal.capacity.Band;
import dev.ohmic.dsp.internal.capacity.Estimate;
import dev.ohmic.dsp.internal.capacity.Learner;
import dev.ohmic.dsp.internal.capacity.Learning;
import dev.ohmic.dsp.internal.capacity.Specimen;
import dev.ohmic.instrument.sim.Bench;
import dev.ohmic.instrument.sim.CellModel;
import dev.ohmic.instrument.sim.Fault;
import dev.ohmic.instrument.sim.SimulatedCells;
import dev.ohmic.station.Method;
import dev.ohmic.station.Outcome;
import dev.ohmic.station.Settings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.hipparchus.complex.Complex;

/**
 * Prints the table of docs/measuring/methods.md: the lot of 24 M50 is measured on rough benches, and each cell's
 * capacity is estimated from the others'. Arguments: the folder of public data, the first seed, and the number of
 * benches.
 */
public final class QuickCapacity {
    private static final int LOOSE_A_BENCH = 6;

    /** @param capacity in per cent of nominal, which the learner takes as it would ampere-hours */
    record Cell(CellModel model, double capacity) {}

    record Judged(double capacity, Estimate estimate) {}

    /** One lot on one bench by one method. */
    record Day(List<Trial> trials, List<Double> elapsedS, List<Judged> judged, List<Trial> loose) {}

    private QuickCapacity() {}

    public static void main(String[] arguments) {
        List<Cell> lot = lot(Path.of(arguments[0], "spectra"));
        long firstSeed = Long.parseLong(arguments[1]);
        for (Method method : List.of(Method.QUICK, Method.SWEEP)) {
            print(
                    method,
                    LongStream.range(firstSeed, firstSeed + Integer.parseInt(arguments[2]))
                            .parallel()
                            .mapToObj(seed -> day(seed, method, lot))
                            .toList());
        }
        printCrates(firstSeed, Integer.parseInt(arguments[2]));
        for (int lowest : new int[] {3, 0}) {
            List<Double> hertz =
                    Band.WIDEST.frequenciesHz().stream().skip(lowest).toList();
            System.out.println("No bench, from " + new Band(hertz).span());
            printCapacity(judge(lot.stream().map(cell -> exact(cell, hertz)).toList()));
        }
    }

    static List<Cell> lot(Path spectra) {
        return RealCells.files(spectra, file -> file.contains("25degC_50SOC")).stream()
                .map(file -> new Cell(RealCells.network(file), stateOfHealth(file)))
                .toList();
    }

    private static double stateOfHealth(Path file) {
        try (CsvReader<NamedCsvRecord> rows =
                CsvReader.builder().fieldSeparator('\t').ofNamedCsvRecord(file)) {
            return Double.parseDouble(rows.iterator().next().getField("SOH"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Specimen exact(Cell cell, List<Double> frequenciesHz) {
        List<ImpedancePoint> points = new ArrayList<>();
        for (double hertz : frequenciesHz) {
            Complex ohm = cell.model().impedanceOhm(hertz);
            points.add(new ImpedancePoint(hertz, ohm.getReal(), ohm.getImaginary()));
        }
        return new Specimen(cell.toString(), new Spectrum(points), cell.model().rsOhm(), null, null, cell.capacity());
    }

    static Day day(long seed, Method method, List<Cell> lot) {
        Settings settings = Settings.DEFAULT.withMethod(method);
        try (Workshop workshop = new Workshop(Bench.ROUGH, seed)) {
            workshop.calibrate();
            List<Trial> trials = new ArrayList<>();
            List<Double> elapsedS = new ArrayList<>();
            List<Specimen> measured = new ArrayList<>();
            for (Cell cell : lot) {
                double startS = workshop.nowS() + Workshop.CHANGE_S;
                Trial trial = workshop.measure(cell.model(), Fault.NONE, settings);
                elapsedS.add(workshop.nowS() - startS);
                trials.add(trial);
                if (trial.isOk()) {
                    measured.add(new Specimen(
                            String.valueOf(trials.size()),
                            trial.outcome().spectrum(),
                            trial.outcome().rs().orElseThrow().rsOhm(),
                            null,
                            null,
                            cell.capacity()));
                }
            }
            List<Trial> loose = lot.stream()
                    .limit(LOOSE_A_BENCH)
                    .map(cell -> workshop.measure(cell.model(), Fault.LOOSE_CONTACT, settings))
                    .toList();
            return new Day(trials, elapsedS, judge(measured), loose);
        }
    }

    /** What a newcomer does: 40 cells of the simulator's crate, of which the first 12 have a capacity. */
    static Learning crate(long seed) {
        try (Workshop workshop = new Workshop(Bench.REFERENCE, seed)) {
            List<Specimen> lot = new ArrayList<>();
            for (int number = 0; number < 40; number++) {
                String id = seed + "-" + number;
                Outcome outcome = workshop.measure(
                                SimulatedCells.named("crate").withId(id),
                                Fault.NONE,
                                Settings.DEFAULT.withMethod(Method.QUICK))
                        .outcome();
                lot.add(new Specimen(
                        id,
                        outcome.spectrum(),
                        outcome.rs().orElseThrow().rsOhm(),
                        outcome.voltageV(),
                        null,
                        number < 12 ? SimulatedCells.crateCapacityAh(id) : null));
            }
            return Learner.learn(lot);
        }
    }

    private static void printCrates(long firstSeed, int crates) {
        long models = LongStream.range(firstSeed, firstSeed + crates)
                .parallel()
                .filter(seed -> crate(seed).model() != null)
                .count();
        System.out.println("The simulator's crate: " + models + " of " + crates + " gave a model");
    }

    /** The learner never sees the cell, so its refusals and its interval are on trial too. */
    static List<Judged> judge(List<Specimen> lot) {
        return IntStream.range(0, lot.size())
                .mapToObj(index -> {
                    List<Specimen> others = new ArrayList<>(lot);
                    Specimen left = others.remove(index);
                    return new Judged(
                            Objects.requireNonNull(left.capacityAh()),
                            Learner.learn(others).estimate(List.of(left)));
                })
                .toList();
    }

    static double error(Judged judged) {
        return Math.abs(((Estimate.Given) judged.estimate()).capacityAh() - judged.capacity());
    }

    static double meanError(List<Judged> judged) {
        return given(judged).stream()
                .mapToDouble(QuickCapacity::error)
                .average()
                .orElse(Double.NaN);
    }

    static List<Judged> given(List<Judged> judged) {
        return judged.stream()
                .filter(each -> each.estimate() instanceof Estimate.Given)
                .toList();
    }

    private static void printCapacity(List<Judged> judged) {
        List<Judged> given = given(judged);
        long held = given.stream()
                .filter(each -> error(each) <= ((Estimate.Given) each.estimate()).uncertaintyAh())
                .count();
        System.out.printf(
                Locale.ROOT,
                "  Capacity: mean error %.2f %% of nominal, interval holds %.1f %%, %d of %d withheld%n",
                meanError(judged),
                100.0 * held / given.size(),
                judged.size() - given.size(),
                judged.size());
    }

    static void print(Method method, List<Day> days) {
        System.out.println(method);
        printCapacity(days.stream().flatMap(day -> day.judged().stream()).toList());
        System.out.printf(
                Locale.ROOT,
                "  Worst bench: mean error %.2f %%%n",
                Score.quantile(days.stream().mapToDouble(day -> meanError(day.judged())), 1));
        List<Trial> trials = days.stream().flatMap(day -> day.trials().stream()).toList();
        Score score = Score.of(trials);
        System.out.printf(
                Locale.ROOT,
                "  Rs: %d of %d ok, 95th percentile error %.3f %%, interval holds %.1f %%, %d wrong%n",
                trials.stream().filter(Trial::isOk).count(),
                trials.size(),
                100 * score.error95(),
                100 * score.covered(),
                trials.stream().filter(Trial::isWrong).count());
        System.out.printf(
                Locale.ROOT,
                "  Excitation: median %.2f s, longest %.3f s. Elapsed: median %.2f s%n",
                score.medianExcitationS(),
                Score.quantile(
                        trials.stream().mapToDouble(trial -> trial.outcome().excitationS()), 1),
                Score.quantile(
                        days.stream().flatMap(day -> day.elapsedS().stream()).mapToDouble(each -> each), 0.5));
        List<Trial> loose = days.stream().flatMap(day -> day.loose().stream()).toList();
        System.out.printf(
                Locale.ROOT,
                "  Loose contacts: %d of %d ok, %d wrong%n",
                loose.stream().filter(Trial::isOk).count(),
                loose.size(),
                loose.stream().filter(Trial::isWrong).count());
    }
}
