package dev.ohmic.method.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ohmic.calibration.Corrector;
import dev.ohmic.dsp.Crossing;
import dev.ohmic.dsp.Spectrum;
import dev.ohmic.instrument.Analyser;
import dev.ohmic.instrument.Excitation;
import dev.ohmic.instrument.Identity;
import dev.ohmic.instrument.Limits;
import dev.ohmic.instrument.Response;
import dev.ohmic.instrument.Terminals;
import dev.ohmic.instrument.Ticker;
import dev.ohmic.instrument.driver.OhmicDriver;
import dev.ohmic.instrument.sim.Bench;
import dev.ohmic.instrument.sim.CellModel;
import dev.ohmic.instrument.sim.Flaw;
import dev.ohmic.instrument.sim.Flaws;
import dev.ohmic.instrument.sim.Pace;
import dev.ohmic.instrument.sim.Simulator;
import dev.ohmic.instrument.sim.SimulatorSettings;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The simulator, behind the smallest limits that the protocol allows a device. */
class LeastDeviceTest {
    private static final double LONGEST_S = 2.5;
    private static final int HIGHEST_HZ = 2000;

    private static final class Least implements Analyser {
        private final Simulator simulator;
        private final Analyser real;
        private final BenchMemory memory;
        private double maxPowerW = 20;
        private int listenings;

        Least(Bench bench, long seed) {
            simulator = new Simulator(
                    SimulatorSettings.DEFAULT.withBench(bench).withSeed(seed).withPace(Pace.VIRTUAL));
            real = OhmicDriver.connect(simulator.connect());
            memory = new BenchMemory(this);
        }

        @Override
        public Limits limits() {
            Limits own = real.limits();
            return new Limits(
                    own.sampleRateHz(),
                    HIGHEST_HZ,
                    10,
                    2048,
                    own.maxCurrentA(),
                    maxPowerW,
                    LONGEST_S,
                    own.hostTimeoutS(),
                    own.minCellV(),
                    own.maxCellV(),
                    own.couplingHz(),
                    own.currentFullScaleA(),
                    own.currentNoiseA(),
                    own.ranges());
        }

        @Override
        public Response play(Excitation excitation, BooleanSupplier cancelled) {
            assertThat(excitation.durationS(limits())).isLessThanOrEqualTo(LONGEST_S);
            assertThat(excitation.timing().points())
                    .isLessThanOrEqualTo(NoiseListener.drawsNoCurrent(excitation) ? 2048 : 800);
            assertThat(excitation.frequenciesHz(limits()))
                    .hasSizeLessThanOrEqualTo(10)
                    .allMatch(hz -> hz <= HIGHEST_HZ);
            assertThat(3.7 * excitation.biasA()).isLessThanOrEqualTo(maxPowerW);
            listenings += NoiseListener.drawsNoCurrent(excitation)
                            && excitation.timing().decimation() == 1
                    ? 1
                    : 0;
            return real.play(excitation, cancelled);
        }

        @Override
        public Terminals sense() {
            return real.sense();
        }

        @Override
        public Identity identity() {
            return real.identity();
        }

        @Override
        public boolean isSimulated() {
            return true;
        }

        @Override
        public void ping() {
            real.ping();
        }

        @Override
        public Ticker ticker() {
            return real.ticker();
        }

        @Override
        public void close() {
            real.close();
        }

        /** Of a Randles cell, whose crossing and Rs have closed forms. */
        void assertReads(double ohm, double crossingHz, RunRequest request) {
            double tauS = 3 / (2 * Math.PI * crossingHz);
            double arcOhm = ohm * Math.min(0.3, crossingHz / 500);
            simulator.place(new CellModel(3.7, ohm, arcOhm * tauS / 10, List.of(new CellModel.Branch(arcOhm, tauS))));
            Crossing crossing = new AnalyserProcedure(memory, Corrector.uncalibrated(10), 2, request, () -> false)
                    .run()
                    .crossing();
            assertThat(crossing)
                    .isInstanceOfSatisfying(
                            Crossing.Found.class,
                            found -> assertThat(found.rsOhm())
                                    .isCloseTo(ohm + arcOhm / 10, within(2 * found.uncertaintyOhm() + 1e-5 * ohm)));
        }
    }

    /** The ideal bench needs no calibration. With the reference's noise and hum, it stands for a calibrated one. */
    private static final Bench CALIBRATED = new Bench(1, 1, 0, false);

    private static RunRequest request(RunRequest.Strategy strategy, double timeLimitS) {
        return new RunRequest(strategy, null, 4e-4, timeLimitS, 0, 100);
    }

    @Test
    void everyMethodStaysWithinItsLimits() {
        try (Least device = new Least(CALIBRATED, 1)) {
            for (double hz : new double[] {11, 11, 45, 45, 1850, 1850}) {
                device.assertReads(0.02, hz, request(RunRequest.Strategy.ADAPTIVE, 2));
            }
            device.assertReads(0.02, 540, request(RunRequest.Strategy.SWEEP, 2));
            device.assertReads(0.02, 540, request(RunRequest.Strategy.CLASSIC, 2));
            for (double hz : new double[] {11, 540, 1850}) {
                device.assertReads(0.02, hz, request(RunRequest.Strategy.QUICK, 2));
            }
            device.maxPowerW = 0.3;
            device.assertReads(0.4e-3, 200, request(RunRequest.Strategy.ADAPTIVE, 30));
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {26, 29})
    void soDoesACalibrationWhoseTonesMoveOffTheLines(long seed) {
        try (Least device = new Least(Bench.ROUGH, seed)) {
            device.simulator.place(CellModel.resistor(0));
            List<Spectrum> ranges = new ResistorSweep()
                    .read(ResistorSweep.Step.SHORT, device.memory, request(RunRequest.Strategy.SWEEP, 2), () -> false);

            assertThat(ranges)
                    .isNotEmpty()
                    .allSatisfy(range -> assertThat(range.points()).hasSizeGreaterThan(20));
        }
    }

    @Test
    void theBenchIsHeardOnceThenBetweenRunsAndOtherwiseWhenStale() {
        try (Least device = new Least(CALIBRATED, 1)) {
            Runnable measure = () -> device.assertReads(0.02, 540, request(RunRequest.Strategy.ADAPTIVE, 2));
            measure.run();
            device.memory.refresh(() -> false);
            measure.run();
            assertThat(device.listenings).isEqualTo(1);

            device.ticker().sleep(200_000_000_000L);
            device.memory.refresh(() -> false);
            assertThat(device.listenings).isEqualTo(2);
            measure.run();
            assertThat(device.listenings).isEqualTo(2);

            device.ticker().sleep(200_000_000_000L);
            measure.run();
            assertThat(device.listenings).isEqualTo(3);
        }
    }

    @Test
    void newHumOnTheCurrentChannelIsNoBrokenContact() {
        try (Least device = new Least(CALIBRATED, 1)) {
            device.assertReads(0.3, 1200, request(RunRequest.Strategy.ADAPTIVE, 2));
            device.simulator.setFlaws(Flaws.NONE.with(Flaw.CURRENT_HUM_A, 0.03));
            device.assertReads(0.3, 1200, request(RunRequest.Strategy.ADAPTIVE, 2));
        }
    }
}
