package dev.ohmic.benchmarks;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.ohmic.dsp.Crossing;
import dev.ohmic.dsp.internal.capacity.Band;
import dev.ohmic.dsp.internal.capacity.Estimate;
import dev.ohmic.dsp.internal.capacity.Learner;
import dev.ohmic.dsp.internal.capacity.Learning;
import dev.ohmic.dsp.internal.capacity.Specimen;
import dev.ohmic.dsp.internal.capacity.Validation;
import dev.ohmic.formats.impedance.ImpedanceFiles;
import dev.ohmic.formats.impedance.ReadOptions;
import dev.ohmic.reports.internal.files.FileAnalysis;
import dev.ohmic.reports.internal.files.FileResult;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Prints the figures of docs/measuring/capacity.md, with capacities in per cent. Argument: the folder of public data. */
public final class Capacities {
    /** Spectra that were kept from the learner, and what it said of them. */
    static final class Tally {
        int spectra;
        int given;
        int held;
        double errors;
        double uncertainties;

        void add(Learning learning, List<Specimen> unseen) {
            for (Specimen specimen : unseen) {
                spectra++;
                if (learning.estimate(List.of(specimen)) instanceof Estimate.Given estimate) {
                    double error = Math.abs(estimate.capacityAh() - Objects.requireNonNull(specimen.capacityAh()));
                    given++;
                    held += error <= estimate.uncertaintyAh() ? 1 : 0;
                    errors += error;
                    uncertainties += estimate.uncertaintyAh();
                }
            }
        }

        @Override
        public String toString() {
            return given == 0
                    ? "0 of " + spectra
                    : String.format(
                            Locale.ROOT,
                            "%d of %d | %.2f | ±%.1f | %.1f %%",
                            given,
                            spectra,
                            errors / given,
                            uncertainties / given,
                            100.0 * held / given);
        }
    }

    private Capacities() {}

    public static void main(String[] arguments) {
        Path data = Path.of(arguments[0]);
        List<Specimen> lot = m50(data.resolve("spectra"), "25degC_50SOC");
        System.out.println("| Cells | Estimated | Mean error | Interval | Held | The lot's mean | Resistance alone |");
        leftOut("M50, 25 °C", lot);
        leftOut("M50, all", m50(data.resolve("spectra"), "SOC"));
        leftOut("DENSO", denso(data.resolve("capacity")));
        Random random = new Random(20);
        for (int count : new int[] {8, 12, 16}) {
            Tally tally = new Tally();
            for (int draw = 0; draw < 200; draw++) {
                List<Specimen> shuffled = new ArrayList<>(lot);
                Collections.shuffle(shuffled, random);
                tally.add(Learner.learn(shuffled.subList(0, count)), shuffled.subList(count, lot.size()));
            }
            System.out.println("| M50, 25 °C, " + count + " known | " + tally + " |");
        }
        for (String other : List.of("15degC_50", "35degC_50", "25degC_05", "25degC_20", "25degC_70", "25degC_95")) {
            Tally tally = new Tally();
            List<Specimen> moved = m50(data.resolve("spectra"), other);
            for (Specimen cell : moved) {
                tally.add(Learner.learn(where(lot, each -> !each.cellId().equals(cell.cellId()))), List.of(cell));
            }
            System.out.println("| M50, learnt at 25degC_50, tried at " + other + " | " + tally + " |");
        }
    }

    private static void leftOut(String name, List<Specimen> all) {
        Validation own = Objects.requireNonNull(Learner.learn(all).validation());
        System.out.printf(
                Locale.ROOT,
                "| %s | %s | %.1f | %.1f (%s) | its own check: %.2f%n",
                name,
                leftOut(all, Integer.MAX_VALUE),
                own.meanAloneErrorAh(),
                own.resistanceAloneErrorAh(),
                own.resistance(),
                own.errorAh());
    }

    /** The learner never sees the cells that it is tried on, so every choice is made without them. */
    static Tally leftOut(List<Specimen> all, int mostFolds) {
        List<String> ids = all.stream().map(Specimen::cellId).distinct().toList();
        int folds = Math.min(mostFolds, ids.size());
        Tally tally = new Tally();
        for (int fold = 0; fold < folds; fold++) {
            int left = fold;
            Predicate<Specimen> unseen = each -> ids.indexOf(each.cellId()) % folds == left;
            tally.add(Learner.learn(where(all, unseen.negate()), Band.WIDEST), where(all, unseen));
        }
        return tally;
    }

    static List<Specimen> m50(Path spectra, String part) {
        return RealCells.files(spectra, file -> file.startsWith("lg-m50") && file.contains(part)).stream()
                .map(file -> specimen(
                        file.getFileName().toString().substring(0, "Cell00".length()),
                        results(file).get(0),
                        Double.parseDouble(rows(file, '\t').get(0).getField("SOH"))))
                .toList();
    }

    static List<Specimen> denso(Path folder) {
        Path file = folder.resolve("denso-47ah.csv");
        List<FileResult> results = results(file);
        List<NamedCsvRecord> rows = rows(file, ',');
        return IntStream.range(0, rows.size())
                .mapToObj(row -> specimen(
                        rows.get(row).getField("seriesIdx"),
                        results.get(row),
                        100 * Double.parseDouble(rows.get(row).getField("q"))))
                .toList();
    }

    /** Neither its charge nor its temperature is told. */
    private static Specimen specimen(String id, FileResult result, double percent) {
        Double rsOhm = result.outcome().rs().map(Crossing.Found::rsOhm).orElse(null);
        return new Specimen(id, result.outcome().spectrum(), rsOhm, null, null, percent);
    }

    private static List<Specimen> where(List<Specimen> all, Predicate<Specimen> wanted) {
        return all.stream().filter(wanted).toList();
    }

    private static List<FileResult> results(Path file) {
        return FileAnalysis.of(ImpedanceFiles.read(file, ReadOptions.NONE), List.of());
    }

    private static List<NamedCsvRecord> rows(Path file, char separator) {
        try (CsvReader<NamedCsvRecord> rows =
                CsvReader.builder().fieldSeparator(separator).ofNamedCsvRecord(file)) {
            return rows.stream().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
