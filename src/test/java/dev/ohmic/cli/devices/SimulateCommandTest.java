package dev.ohmic.cli.devices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ohmic.cli.OhmicProcess;
import dev.ohmic.cli.Run;
import dev.ohmic.dsp.Capture;
import dev.ohmic.dsp.Multisine;
import dev.ohmic.instrument.Excitation;
import dev.ohmic.instrument.Timing;
import dev.ohmic.instrument.driver.OhmicDriver;
import dev.ohmic.instrument.serial.SerialPorts;
import dev.ohmic.instrument.sim.Bench;
import dev.ohmic.instrument.sim.Flaws;
import dev.ohmic.instrument.sim.SimulatedCells;
import dev.ohmic.instrument.sim.SimulatorSettings;
import dev.ohmic.station.DeviceChoice;
import dev.ohmic.testing.Prerequisites;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class SimulateCommandTest {
    @TempDir
    Path home;

    private static Bench bench(String... arguments) {
        DeviceChoice choice =
                CommandLine.populateCommand(new DeviceOptions(), arguments).choice(UnaryOperator.identity());
        return ((SimulatorSettings) ((DeviceChoice.Virtual) choice).factory()).bench();
    }

    @Test
    void theCapacityTesterKnowsTheCellsOfAHandsFreeCrateAndALotImportsItsFile() throws Exception {
        Run tester = Run.of(home, "simulate", "--capacities", "0001", " 0002", "=a,b");
        assertThat(tester.out().lines()).hasSize(4).startsWith("cell_id,capacity_ah,note");
        assertThat(tester.out()).contains("\"'=a,b\",");
        Path file = Files.writeString(home.resolve("capacities.csv"), tester.out());
        Path profile = Files.writeString(home.resolve("p.toml"), "name='p'\n[[grade]]\nname='A'\nmax_rs_mohm=99");
        Run.of(home, "grade", "--lot=l", "--profile=" + profile, "--hands-free", "--sim-crate=1");

        Run imported = Run.of(home, "lots", "import", "l", file.toString(), "--add-unknown");

        assertThat(imported.status()).isZero();
        assertThat(imported.err()).isEmpty();
        assertThat(Run.of(home, "lots", "export", "l", "--format=csv").out().lines())
                .hasSize(4)
                .anySatisfy(line -> assertThat(line)
                        .contains("0001,", ",A,", "simulated capacity")
                        .contains("," + Math.round(1e3 * SimulatedCells.crateCapacityAh("0001")) / 1e3 + ","));
        assertThat(Run.of(home, "simulate", "--capacities", " ").status()).isEqualTo(2);
        assertThat(Run.of(home, "simulate", "--capacities", "1", "--sim-cell", "18650")
                        .err())
                .contains("Only the cells of the crate");
    }

    @Test
    void theBenchIsChosenByNameAndOnlyForTheSimulator() {
        assertThat(bench()).isEqualTo(bench("--sim-bench", "reference")).isEqualTo(Bench.REFERENCE);
        assertThat(bench("--sim-bench", "rough")).isEqualTo(Bench.ROUGH);

        Run unknown = Run.of(home, "measure", "--sim-bench", "smooth");
        assertThat(unknown.status()).isEqualTo(2);
        assertThat(unknown.err()).contains("reference, rough");
        Run misplaced = Run.of(home, "measure", "--device", home.resolve("port").toString(), "--sim-bench", "rough");
        assertThat(misplaced.status()).isEqualTo(2);
        assertThat(misplaced.err()).contains("--sim-bench", "do not apply");
    }

    @Test
    void aRoughBenchTellsItsFlawsAndHasItsOwnSerialNumber() throws Exception {
        Prerequisites.pseudoTerminals();
        try (OhmicProcess simulator = OhmicProcess.start(home, "simulate", "--sim-bench", "rough", "--seed", "5")) {
            try (OhmicDriver driver = connect(simulator)) {
                assertThat(driver.identity().serial()).startsWith("SIM-PORT-1-");
            }
            assertThat(simulator.signal("TERM").succeeded().err()).contains("--seed 5 has: " + Flaws.drawn(5));
        }
    }

    @Test
    void theConsoleTakesASpectrumFileAndMovesTheLeads() throws Exception {
        Prerequisites.pseudoTerminals();
        StringBuilder spectrum = new StringBuilder("frequency_hz,re_ohm,im_ohm\n");
        for (double hz = 1; hz < 20_000; hz *= 1.5) {
            Complex ohm = impedanceOhm(hz, 300e-9);
            spectrum.append(hz + "," + ohm.getReal() + "," + ohm.getImaginary() + "\n");
        }
        Path file = Files.writeString(home.resolve("a cell.csv"), spectrum);
        Path bad = Files.writeString(home.resolve("bad.csv"), "not a spectrum\n");
        try (OhmicProcess simulator = OhmicProcess.start(home, "simulate", "--seed", "1")) {
            simulator.typeAndClose(
                    "cell potato\ncell " + bad + "\nleads far\ncell " + file + "\nleads 600\nleads -100\n");
            assertThat(simulator.awaitLine(4)).isEqualTo("ok leads -100");
            try (OhmicDriver driver = connect(simulator)) {
                // Uncalibrated, the reading is off by 1 % and 1°, and holds the fixture's 30 nH.
                assertThat(readAt1Khz(driver)
                                .subtract(impedanceOhm(1000, 830e-9))
                                .norm())
                        .isCloseTo(0, within(0.35e-3));
            }
            assertThat(simulator.signal("TERM").succeeded().err())
                    .contains("cell: 'potato' is neither", "cell " + bad, "Give the move in nH")
                    .doesNotContain("--sim-cell", "Exception");
        }
    }

    private static OhmicDriver connect(OhmicProcess simulator) throws Exception {
        return OhmicDriver.connect(SerialPorts.open(simulator.awaitLine(1), SerialPorts.DEFAULT_BAUD));
    }

    private static Complex impedanceOhm(double hz, double henry) {
        double radPerS = 2 * Math.PI * hz;
        return new Complex(0.01, radPerS * henry).add(new Complex(0.004).divide(new Complex(1, radPerS * 1e-3)));
    }

    private static Complex readAt1Khz(OhmicDriver driver) {
        Excitation tone = new Excitation(0, 0.5, Multisine.schroeder(1).times(0.5), new Timing(5000, 1, 50, 100, 1));
        Capture capture = driver.play(tone, () -> false).capture();
        Complex volts = Complex.ZERO;
        Complex amps = Complex.ZERO;
        for (int n = 0; n < 50; n++) {
            Complex turn = new Complex(0, -2 * Math.PI * n / 50).exp();
            volts = volts.add(turn.multiply(capture.voltageV(n)));
            amps = amps.add(turn.multiply(capture.currentA(n)));
        }
        return volts.divide(amps);
    }
}
