package dev.ohmic.benchmarks;

import dev.ohmic.calibration.CalibrationException;
import dev.ohmic.instrument.sim.Bench;
import dev.ohmic.instrument.sim.CellModel;
import dev.ohmic.instrument.sim.Fault;
import dev.ohmic.instrument.sim.Flaw;
import dev.ohmic.instrument.sim.Flaws;
import dev.ohmic.station.Settings;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Prints the table of docs/measuring/accuracy.md for benches with one flaw each, of which some lie outside the rough
 * bench's bounds. Arguments: the folder of public data, and the first seed.
 */
public final class SingleFlaws {
    private static final int BENCHES = 4;
    private static final int RUNS_A_BENCH = 30;

    private SingleFlaws() {}

    static Map<String, Flaws> cases() {
        Map<String, Flaws> cases = new LinkedHashMap<>();
        Flaws none = Flaws.NONE;
        cases.put("Mains 0.4 % slow", none.with(Flaw.MAINS_OFFSET, -0.004));
        cases.put("2 mV of hum", none.with(Flaw.HUM_FACTOR, 10));
        cases.put("60 µV of buzz", none.with(Flaw.BUZZ_V, 60e-6));
        cases.put("15 µV at 1 kHz, coming and going", none.withSpurs(List.of(new Flaws.Spur(1000, 15e-6, true))));
        cases.put("1/f noise from 1 kHz", none.with(Flaw.FLICKER_CORNER_HZ, 1000));
        cases.put("Twice the declared noise", none.with(Flaw.NOISE_FACTOR, 2));
        cases.put("5 spikes a second", none.with(Flaw.SPIKES_PER_S, 5));
        cases.put("12 bits", none.with(Flaw.BITS, 12));
        cases.put(
                "2 % of sink distortion",
                none.with(Flaw.SINK_SECOND_HARMONIC, 0.02).with(Flaw.SINK_THIRD_HARMONIC, 0.02));
        cases.put(
                "Sink 20 mA low, with a floor of 30 mA",
                none.with(Flaw.SINK_OFFSET_A, -0.02).with(Flaw.SINK_FLOOR_A, 0.03));
        cases.put(
                "Fourth-order filter at 8 kHz",
                none.with(Flaw.ANTI_ALIAS_ORDER, 4).with(Flaw.ANTI_ALIAS_HZ, 8000));
        return cases;
    }

    private static Map<String, Flaws> harsherCases(Path data) {
        Map<String, Flaws> cases = new LinkedHashMap<>();
        Flaws none = Flaws.NONE;
        cases.put(
                "Mains 3 % fast, wandering by 0.3 Hz",
                none.with(Flaw.MAINS_OFFSET, 0.03)
                        .with(Flaw.MAINS_WANDER_HZ, 0.3)
                        .with(Flaw.BUZZ_V, 30e-6));
        cases.put("8 mV of hum", none.with(Flaw.HUM_FACTOR, 40));
        cases.put(
                "50 spikes a second, of 8,000 codes",
                none.with(Flaw.SPIKES_PER_S, 50).with(Flaw.SPIKE_CODES, 8000));
        cases.put(
                "Twelve spurs of 100 µV, coming and going",
                none.withSpurs(IntStream.range(0, 12)
                        .mapToObj(n -> new Flaws.Spur(83 * Math.pow(1.45, n), 100e-6, true))
                        .toList()));
        CaptureNoise.traces(data.resolve("captures"))
                .forEach((name, trace) -> cases.put("Real noise: " + name, none.withTrace(trace)));
        return cases;
    }

    public static void main(String[] arguments) {
        Path data = Path.of(arguments[0]);
        List<CellModel> cells = RealCells.SETS.stream()
                .flatMap(set ->
                        RealCells.of(data.resolve("spectra"), set, set.startsWith("panasonic") ? 2 : 12).stream())
                .toList();
        Map<String, Flaws> cases = cases();
        cases.putAll(harsherCases(data));
        long firstSeed = Long.parseLong(arguments[1]);
        Rough.heading("Flaw");
        cases.forEach((name, flaws) -> Rough.row(
                name,
                LongStream.range(firstSeed, firstSeed + BENCHES)
                        .parallel()
                        .mapToObj(seed -> trials(flaws, seed, cells))
                        .flatMap(List::stream)
                        .toList()));
    }

    /** None if the calibration was refused. */
    private static List<Trial> trials(Flaws flaws, long seed, List<CellModel> cells) {
        SplittableRandom random = new SplittableRandom(seed);
        try (Workshop workshop = new Workshop(Bench.REFERENCE.withFlaws(flaws), seed)) {
            workshop.calibrate();
            return random.ints(RUNS_A_BENCH, 0, cells.size())
                    .sorted()
                    .mapToObj(index -> workshop.measure(cells.get(index), Fault.NONE, Settings.DEFAULT))
                    .toList();
        } catch (CalibrationException refused) {
            System.err.println("Seed " + seed + ": " + refused.getMessage());
            return List.of();
        }
    }
}
