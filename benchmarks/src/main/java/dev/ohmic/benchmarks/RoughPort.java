package dev.ohmic.benchmarks;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ohmic.instrument.Ticker;
import dev.ohmic.instrument.sim.CellModel;
import dev.ohmic.station.Measurement;
import dev.ohmic.station.MeasurementJson;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Does what the owner of a board would, with the real commands and in real time: {@code calibrate} and then {@code measure
 * --count 100}, through the pseudo-terminal of a rough simulator. Arguments: the launcher, the folder of public data, and
 * a seed for each bench.
 */
public final class RoughPort {
    private static final String RUNS = "100";

    private final String launcher;
    private final Path home;

    private RoughPort(String launcher, Path home) {
        this.launcher = launcher;
        this.home = home;
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path spectra = Path.of(arguments[1], "spectra");
        Rough.heading("Seed, cell and calibration time");
        for (int index = 2; index < arguments.length; index++) {
            long seed = Long.parseLong(arguments[index]);
            String set = RealCells.SETS.get(index % RealCells.SETS.size());
            List<Path> files = RealCells.files(spectra, file -> file.startsWith(set));
            try (Scratch home = new Scratch()) {
                new RoughPort(arguments[0], home.path())
                        .day(seed, files.get(new SplittableRandom(seed).nextInt(files.size())));
            }
        }
    }

    private void day(long seed, Path spectrum) throws IOException, InterruptedException {
        CellModel cell = RealCells.network(spectrum);
        Process simulator =
                start("simulate", "--sim-bench=rough", "--seed=" + seed, "--mains=" + (seed % 2 == 0 ? 50 : 60));
        try {
            String device = "--device=" + simulator.inputReader().readLine();
            double calibrationS = calibrate(simulator, device);
            place(simulator, "cell " + spectrum);
            Process measure = start("measure", device, "--json", "--count", RUNS);
            List<Trial> trials = new ArrayList<>();
            for (String line : measure.inputReader().lines().toList()) {
                Measurement measurement = MeasurementJson.fromJson(new ObjectMapper().readTree(line));
                Objects.requireNonNull(measurement.calibrationId(), "A run was not calibrated.");
                trials.add(new Trial(cell, measurement.outcome(), List.of()));
            }
            Rough.row(
                    String.format(Locale.ROOT, "%d, %.3g mΩ, %.0f s", seed, 1e3 * cell.rsOhm(), calibrationS), trials);
        } finally {
            simulator.destroy();
        }
    }

    /** Wires each step when the command asks for it. The time includes Java's start. */
    private double calibrate(Process simulator, String device) throws IOException, InterruptedException {
        long startNanos = System.nanoTime();
        Process calibrate = command(
                        "calibrate",
                        device,
                        "--standard=20",
                        "--tolerance=0",
                        "--inductance=0",
                        "--check=5",
                        "--check-tolerance=0",
                        "--check-inductance=0")
                .redirectErrorStream(true)
                .start();
        Iterator<String> steps = List.of("short", "resistor 20", "resistor 5").iterator();
        BufferedReader said = calibrate.inputReader();
        String last = "";
        for (String line; (line = said.readLine()) != null; last = line) {
            if (line.startsWith("Step ")) {
                place(simulator, steps.next());
                type(calibrate, "");
            }
        }
        if (calibrate.waitFor() != 0) {
            throw new IllegalStateException("The calibration failed: " + last);
        }
        return Ticker.SYSTEM.secondsSince(startNanos);
    }

    private static void place(Process simulator, String what) throws IOException {
        type(simulator, what);
        simulator.inputReader().readLine();
    }

    private static void type(Process process, String line) throws IOException {
        Writer input = process.outputWriter();
        input.write(line + "\n");
        input.flush();
    }

    private Process start(String... words) throws IOException {
        return command(words).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    }

    private ProcessBuilder command(String... words) {
        ProcessBuilder builder = new ProcessBuilder(
                Stream.concat(Stream.of(launcher), Stream.of(words)).toList());
        builder.environment().put("OHMIC_HOME", home.toString());
        return builder;
    }
}
