package dev.ohmic.benchmarks;

import com.sun.management.OperatingSystemMXBean;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.ohmic.station.CellId;
import dev.ohmic.station.matching.Candidate;
import dev.ohmic.station.matching.Matching;
import dev.ohmic.station.matching.Pack;
import dev.ohmic.station.matching.PackLayout;
import dev.ohmic.station.matching.Plan;
import dev.ohmic.station.matching.Stock;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Prints the table of docs/measuring/matching.md. Argument, for the real lot: the folder of public data. */
public final class Packs {
    private static final int LOTS = 5;
    private static final OperatingSystemMXBean SYSTEM =
            ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);

    private record Timed(Plan plan, double seconds, double cpuSeconds) {}

    private Packs() {}

    public static void main(String[] arguments) throws IOException {
        System.out.println("| Lot | Pack | Capacity spread, % | Times tighter | Rs spread, % | Times tighter"
                + " | Pack capacity, Ah | Wall s | CPU s |\n|---|---|---|---|---|---|---|---|---|");
        synthetic(100, LOTS, PackLayout.of(10, 10));
        synthetic(98, LOTS, PackLayout.of(14, 7));
        synthetic(100, LOTS, PackLayout.of(20, 5));
        synthetic(100, LOTS, PackLayout.of(25, 4));
        synthetic(100, LOTS, PackLayout.of(14, 6));
        synthetic(100, LOTS, PackLayout.of(13, 4));
        synthetic(100, LOTS, new PackLayout(14, 6, null, true));
        synthetic(100, LOTS, new PackLayout(14, 6, 0.25, false));
        if (arguments.length > 0) {
            List<Stock> real = List.of(realLot(Path.of(arguments[0], "spectra")));
            row("24 real M50", real, PackLayout.of(4, 6));
            row("24 real M50", real, PackLayout.of(6, 4));
            row("24 real M50", real, PackLayout.of(7, 3));
        }
        synthetic(10_000, 1, PackLayout.of(100, 100));
        synthetic(10_000, 1, PackLayout.of(96, 74));
        synthetic(10_000, 1, PackLayout.of(1000, 10));
    }

    /** Used 18650s: 2.4 Ah ± 8 % and 40 mΩ ± 15 %, log-normal, correlated at -0.6, rounded as a tester would. */
    private static Stock madeUpLot(int size, long seed) {
        Random random = new Random(seed);
        List<Candidate> cells = new ArrayList<>();
        for (int index = 0; index < size; index++) {
            double health = random.nextGaussian();
            double rsOhm = 0.040 * Math.exp(0.15 * (-0.6 * health + 0.8 * random.nextGaussian()));
            cells.add(new Candidate(
                    new CellId("C" + index),
                    Math.rint(rsOhm * 1e5) / 1e5,
                    Math.rint(2400 * Math.exp(0.08 * health)) / 1000));
        }
        return Stock.of(cells);
    }

    private static Stock realLot(Path spectra) throws IOException {
        List<Candidate> cells = new ArrayList<>();
        try (CsvReader<NamedCsvRecord> rows = CsvReader.builder().ofNamedCsvRecord(spectra.resolve("crossings.csv"))) {
            for (NamedCsvRecord row : rows) {
                String file = row.getField("file");
                if (file.startsWith("lg-m50-warwick") && file.contains("25degC_50SOC")) {
                    try (CsvReader<NamedCsvRecord> points =
                            CsvReader.builder().fieldSeparator('\t').ofNamedCsvRecord(spectra.resolve(file))) {
                        cells.add(new Candidate(
                                new CellId(file),
                                Double.parseDouble(row.getField("rs_ohm")),
                                Double.valueOf(points.iterator().next().getField("Capacity(Ah)"))));
                    }
                }
            }
        }
        return Stock.of(cells);
    }

    private static void synthetic(int size, int lots, PackLayout layout) {
        row(
                size + " made up",
                IntStream.rangeClosed(1, lots)
                        .mapToObj(seed -> madeUpLot(size, seed))
                        .toList(),
                layout);
    }

    private static void row(String name, List<Stock> lots, PackLayout layout) {
        List<Timed> runs = lots.stream().map(lot -> timed(lot, layout)).toList();
        ToDoubleFunction<Pack> capacitySpread = pack -> 100 * Objects.requireNonNull(pack.capacitySpread());
        ToDoubleFunction<Pack> rsSpread = pack -> 100 * pack.rsSpread();
        Double bound = layout.maxRsSpread();
        String kind = bound != null ? ", bound " + Math.round(100 * bound) + " %" : layout.rsOnly() ? ", Rs alone" : "";
        System.out.printf(
                Locale.ROOT,
                "| %s | %s | %s | %s | %s | %s | %s | %.1f | %.1f |%n",
                name,
                layout + kind,
                both(runs, capacitySpread, 2),
                leastGain(runs, capacitySpread),
                both(runs, rsSpread, 2),
                leastGain(runs, rsSpread),
                both(runs, pack -> Objects.requireNonNull(pack.capacityAh()), 4),
                runs.stream().mapToDouble(Timed::seconds).max().orElseThrow(),
                runs.stream().mapToDouble(Timed::cpuSeconds).max().orElseThrow());
    }

    private static Timed timed(Stock lot, PackLayout layout) {
        long start = System.nanoTime();
        long cpuStart = SYSTEM.getProcessCpuTime();
        Plan plan = Matching.plan(lot, layout);
        return new Timed(plan, (System.nanoTime() - start) / 1e9, (SYSTEM.getProcessCpuTime() - cpuStart) / 1e9);
    }

    private static String both(List<Timed> runs, ToDoubleFunction<Pack> figure, int digits) {
        return rounded(median(runs, plan -> figure.applyAsDouble(plan.sortAndDeal())), digits) + " → "
                + rounded(median(runs, plan -> figure.applyAsDouble(plan.pack())), digits);
    }

    private static String leastGain(List<Timed> runs, ToDoubleFunction<Pack> spread) {
        double least = runs.stream()
                .map(Timed::plan)
                .mapToDouble(plan -> spread.applyAsDouble(plan.sortAndDeal()) / spread.applyAsDouble(plan.pack()))
                .min()
                .orElseThrow();
        return Double.isFinite(least) ? rounded(least, 2) : "no spread left";
    }

    private static double median(List<Timed> runs, ToDoubleFunction<Plan> figure) {
        return runs.stream().map(Timed::plan).mapToDouble(figure).sorted().toArray()[runs.size() / 2];
    }

    private static String rounded(double value, int digits) {
        return new BigDecimal(value, new MathContext(digits)).toPlainString();
    }
}
