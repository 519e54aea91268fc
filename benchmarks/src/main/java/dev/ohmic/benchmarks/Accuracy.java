package dev.ohmic.benchmarks;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.ohmic.calibration.Corrector;
import dev.ohmic.dsp.Burst;
import dev.ohmic.dsp.Capture;
import dev.ohmic.dsp.Demodulation;
import dev.ohmic.dsp.Multisine;
import dev.ohmic.instrument.Excitation;
import dev.ohmic.instrument.Timing;
import dev.ohmic.instrument.driver.OhmicDriver;
import dev.ohmic.instrument.sim.CellModel;
import dev.ohmic.instrument.sim.Fault;
import dev.ohmic.instrument.sim.Simulator;
import dev.ohmic.instrument.sim.SimulatorSettings;
import dev.ohmic.station.CalibrationLog;
import dev.ohmic.station.Method;
import dev.ohmic.station.Names;
import dev.ohmic.station.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Prints the tables of docs/measuring/accuracy.md. Arguments: the folder of public data, and a CSV file for the plot's
 * points.
 */
public final class Accuracy {
    /** Each set is repeated to about this many runs, so that a share is known to within a per cent or so. */
    private static final int RUNS = 1200;

    private static final int CALIBRATIONS = 20;

    private final List<CalibrationLog> calibrations = LongStream.range(0, CALIBRATIONS)
            .parallel()
            .mapToObj(seed -> Trial.calibrated(1_000_000 + seed))
            .toList();

    private Accuracy() {}

    public static void main(String[] arguments) throws IOException {
        Accuracy accuracy = new Accuracy();
        List<CellModel> all = new ArrayList<>();
        System.out.println(
                "| Cells | Method | Runs | Rs found | Within target | 95th percentile error | Median excitation | Rms over noise limit | Interval holds |");
        System.out.println("|---|---|---|---|---|---|---|---|---|");
        try (CsvWriter points = CsvWriter.builder().build(Path.of(arguments[1]))) {
            points.writeRecord("method", "crossing_hz", "error");
            for (String set : RealCells.SETS) {
                List<CellModel> cells = RealCells.of(Path.of(arguments[0], "spectra"), set, 1);
                all.addAll(cells);
                accuracy.compare(set, cells, points);
            }
        }
        accuracy.faults(all);
    }

    private void compare(String set, List<CellModel> cells, CsvWriter points) {
        for (Method method : List.of(Method.ADAPTIVE, Method.CLASSIC)) {
            int rounds = Math.max(1, Math.round((method == Method.ADAPTIVE ? RUNS : RUNS / 4f) / cells.size()));
            List<Trial> trials = trials(
                    cells, rounds * cells.size(), set.hashCode(), Settings.DEFAULT.withMethod(method), Fault.NONE);
            Score score = Score.of(trials);
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %s | %d | %.1f %% | %.1f %% | %.3f %% | %.3f s | %.2f | %.1f %% |%n",
                    set,
                    Names.of(method),
                    score.runs(),
                    100 * score.found(),
                    100 * score.withinTarget(),
                    100 * score.error95(),
                    score.medianExcitationS(),
                    score.overNoiseLimit(),
                    100 * score.covered());
            trials.stream()
                    .limit(cells.size())
                    .filter(Trial::isOk)
                    .forEach(trial -> plot(points, Names.of(method), trial.cell(), trial.errorOhm()));
        }
        double[] errorsOhm = IntStream.range(0, cells.size())
                .parallel()
                .mapToDouble(index -> plainReadingOhm(cells.get(index), index)
                        - cells.get(index).rsOhm())
                .toArray();
        IntStream.range(0, cells.size()).forEach(index -> plot(points, "1 kHz", cells.get(index), errorsOhm[index]));
        System.out.printf(
                Locale.ROOT,
                "| %s | R at 1 kHz | %d | | %.1f %% | %.1f %% | 0.100 s | | |%n",
                set,
                cells.size(),
                100.0
                        * IntStream.range(0, cells.size())
                                .filter(index -> Trial.isWithinTarget(errorsOhm[index], cells.get(index)))
                                .count()
                        / cells.size(),
                100
                        * Score.quantile(
                                IntStream.range(0, cells.size())
                                        .mapToDouble(index -> Math.abs(errorsOhm[index])
                                                / cells.get(index).rsOhm()),
                                0.95));
    }

    private static void plot(CsvWriter points, String method, CellModel cell, double errorOhm) {
        points.writeRecord(
                method, Double.toString(cell.crossingHz().orElseThrow()), Double.toString(errorOhm / cell.rsOhm()));
    }

    /** What a calibrated 1 kHz meter on the same bench would show after 0.1 s. */
    private double plainReadingOhm(CellModel cell, int seed) {
        SimulatorSettings bench = Trial.bench(cell, seed);
        try (OhmicDriver driver = OhmicDriver.connect(new Simulator(bench).connect())) {
            double peakA = Math.min(1, 7e-3 / cell.impedanceOhm(1000).norm());
            Capture capture = driver.play(
                            new Excitation(
                                    0, peakA, Multisine.schroeder(1).times(peakA), new Timing(500, 5, 10, 10, 9)),
                            () -> false)
                    .capture();
            Corrector corrector = calibrations
                    .get(0)
                    .latest(driver.identity().key(), Settings.DEFAULT.fixture())
                    .orElseThrow()
                    .corrector();
            return Demodulation.spectrumOf(
                            List.of(new Burst("1 kHz", capture, List.of(corrector.at(0, 1000)), bench.mainsHz())))
                    .r1kHzOhm()
                    .orElseThrow();
        }
    }

    private void faults(List<CellModel> cells) {
        List<CellModel> shuffled = new ArrayList<>(cells);
        Collections.shuffle(shuffled, new Random(1));
        System.out.println("\n| Fault | Runs | Statuses | Wrong and `ok` |\n|---|---|---|---|");
        for (Fault fault : Fault.values()) {
            int runs = fault == Fault.NONE || fault == Fault.LOOSE_CONTACT ? 1000 : 200;
            List<Trial> trials = trials(shuffled, runs, 100_000L * fault.name().hashCode(), Settings.DEFAULT, fault);
            Map<String, Long> statuses = trials.stream()
                    .collect(Collectors.groupingBy(
                            trial -> Names.of(trial.outcome().status()), TreeMap::new, Collectors.counting()));
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %d | %s | %d |%n",
                    Names.of(fault),
                    runs,
                    statuses.entrySet().stream()
                            .map(entry -> entry.getValue() + " `" + entry.getKey() + "`")
                            .collect(Collectors.joining(", ")),
                    trials.stream().filter(Trial::isWrong).count());
        }
    }

    private List<Trial> trials(List<CellModel> cells, int runs, long firstSeed, Settings settings, Fault fault) {
        return IntStream.range(0, runs)
                .parallel()
                .mapToObj(run -> Trial.run(
                        Trial.bench(cells.get(run % cells.size()), firstSeed + run + run / cells.size())
                                .withFault(fault),
                        settings,
                        calibrations.get(run / 2 % CALIBRATIONS)))
                .toList();
    }
}
