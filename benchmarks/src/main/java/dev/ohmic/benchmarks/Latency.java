package dev.ohmic.benchmarks;

import dev.ohmic.instrument.Ticker;
import dev.ohmic.instrument.sim.CellModel;
import dev.ohmic.instrument.sim.Pace;
import dev.ohmic.instrument.sim.SimulatedCell;
import dev.ohmic.instrument.sim.SimulatorSettings;
import dev.ohmic.station.CellId;
import dev.ohmic.station.DeviceChoice;
import dev.ohmic.station.Method;
import dev.ohmic.station.Names;
import dev.ohmic.station.Settings;
import dev.ohmic.station.Station;
import dev.ohmic.station.store.Store;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** Times a run from the request to the stored result, at the link's real pace. Argument: the folder of public data. */
public final class Latency {
    private static final int WARM_UP_RUNS = 100;

    /** Where the hum lies beside a cell's crossing differs from bench to bench, so each row pools several. */
    private static final int BENCHES = 4;

    private static final int RUNS = 24;

    private Latency() {}

    public static void main(String[] arguments) throws IOException {
        Path spectra = Path.of(arguments[0], "spectra");
        List<CellModel> lot = RealCells.named(spectra, "25degC_50SOC");
        List<CellModel> panasonic = RealCells.of(spectra, "panasonic-18650pf/25degC", 1);
        List<CellModel> mixed = new ArrayList<>(RealCells.of(spectra, "lg-m50-warwick", 9));
        mixed.addAll(RealCells.of(spectra, "panasonic-18650pf", 4));
        Collections.shuffle(mixed, new Random(1));
        System.out.println(
                "| Cells | Method | Baud | Runs | Median excitation | Median | 95th percentile | Median CPU time |");
        System.out.println("|---|---|---|---|---|---|---|---|");
        try (Scratch home = new Scratch();
                Store store = Store.open(home.path())) {
            time(store, crate(mixed).withPace(Pace.VIRTUAL), Method.ADAPTIVE, WARM_UP_RUNS);
            for (int baud : new int[] {115_200, 1_000_000}) {
                System.out.println("| One M50, again and again "
                        + time(store, crate(lot.subList(0, 1)).withBaud(baud), Method.ADAPTIVE, RUNS));
                System.out.println(
                        "| The lot of 24 M50 " + time(store, crate(lot).withBaud(baud), Method.ADAPTIVE, RUNS));
                System.out.println(
                        "| Panasonic at 25 °C " + time(store, crate(panasonic).withBaud(baud), Method.ADAPTIVE, RUNS));
                System.out.println("| M50 and Panasonic, shuffled "
                        + time(store, crate(mixed).withBaud(baud), Method.ADAPTIVE, RUNS));
            }
            System.out.println("| The lot of 24 M50 " + time(store, crate(lot), Method.CLASSIC, 3));
        }
    }

    private static SimulatorSettings crate(List<CellModel> cells) {
        return SimulatorSettings.DEFAULT.withCell(new SimulatedCell() {
            @Override
            public String name() {
                return "real cells";
            }

            @Override
            public CellModel withId(String cellId) {
                int index = cellId.isEmpty() ? 0 : Integer.parseInt(cellId) % cells.size();
                CellModel cell = cells.get(index);
                // No two cells of a crate have the same voltage.
                return new CellModel(3.4 + 0.01 * index, cell.seriesOhm(), cell.inductanceH(), cell.branches());
            }
        });
    }

    private static String time(Store store, SimulatorSettings bench, Method method, int runsOfABench) {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        int runs = BENCHES * runsOfABench;
        double[] elapsedS = new double[runs];
        double[] excitationS = new double[runs];
        double[] cpuS = new double[runs];
        for (int seed = 0; seed < BENCHES; seed++) {
            SimulatorSettings drawn = bench.withSeed(500_000L + seed).withMainsHz(seed % 2 == 0 ? 50 : 60);
            try (Station station = new Station(new DeviceChoice.Virtual(drawn), store.measurements())) {
                station.measure(null, Settings.DEFAULT);
                for (int run = seed * runsOfABench; run < (seed + 1) * runsOfABench; run++) {
                    long start = System.nanoTime();
                    long cpuStart = threads.getCurrentThreadCpuTime();
                    excitationS[run] = station.measure(
                                    new CellId(Integer.toString(run + 1)), Settings.DEFAULT.withMethod(method))
                            .outcome()
                            .excitationS();
                    cpuS[run] = (threads.getCurrentThreadCpuTime() - cpuStart) / 1e9;
                    elapsedS[run] = Ticker.SYSTEM.secondsSince(start);
                }
            }
        }
        return String.format(
                Locale.ROOT,
                "| %s | %,d | %d | %.3f s | %.3f s | %.3f s | %.1f ms |",
                Names.of(method),
                bench.baud(),
                runs,
                Score.quantile(Arrays.stream(excitationS), 0.5),
                Score.quantile(Arrays.stream(elapsedS), 0.5),
                Score.quantile(Arrays.stream(elapsedS), 0.95),
                1e3 * Score.quantile(Arrays.stream(cpuS), 0.5));
    }
}
