package dev.ohmic.method.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ohmic.calibration.Corrector;
import dev.ohmic.calibration.Readings;
import dev.ohmic.calibration.Standard;
import dev.ohmic.dsp.Crossing;
import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.dsp.NoiseModel;
import dev.ohmic.dsp.NoiseSpectrum;
import dev.ohmic.dsp.Spectrum;
import dev.ohmic.dsp.internal.capacity.Band;
import dev.ohmic.instrument.Analyser;
import dev.ohmic.instrument.Excitation;
import dev.ohmic.instrument.Limits;
import dev.ohmic.instrument.Timing;
import dev.ohmic.instrument.driver.OhmicDriver;
import dev.ohmic.instrument.sim.Bench;
import dev.ohmic.instrument.sim.CellModel;
import dev.ohmic.instrument.sim.Pace;
import dev.ohmic.instrument.sim.Simulator;
import dev.ohmic.instrument.sim.SimulatorSettings;
import dev.ohmic.method.internal.RunRequest.Strategy;
import dev.ohmic.testing.LongTrial;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Each device is calibrated, and then reads random Randles cells, whose Rs and crossing have closed forms. */
class SampleRatesTest {
    /** {@code -Dohmic.seed=N} draws other rates, cells and noise, and prints the figures. */
    private static final long SEED = Long.getLong("ohmic.seed", 1);

    private static final List<Integer> USUAL_RATES_HZ =
            List.of(16_000, 19_531, 31_250, 32_000, 40_000, 44_100, 48_000, 64_000);

    private enum Device {
        REFERENCE,
        TEN_TIMES_QUIETER,
        SIGMA_DELTA
    }

    /** The error as a share of Rs, and in intervals. */
    private record Reading(Strategy strategy, double error, double intervals, String what) {}

    private final SplittableRandom random = new SplittableRandom(SEED);
    private final List<Reading> readings = new ArrayList<>();
    private double lowestCrossingHz = 40;

    private static RunRequest request(Strategy strategy) {
        return new RunRequest(strategy, null, 4e-4, 2, 0, 100);
    }

    private double logUniform(double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }

    private void trial(Device device, int rateHz, int adaptiveRuns) {
        if (device == Device.SIGMA_DELTA) {
            SigmaDeltaBoard board = new SigmaDeltaBoard(
                    rateHz, random.nextInt(2, 6), random.nextBoolean() ? 200e-6 : 0, random.nextLong());
            trial(board, board::place, adaptiveRuns);
            return;
        }
        Simulator simulator = new Simulator(SimulatorSettings.DEFAULT
                .withPace(Pace.VIRTUAL)
                .withBench(device == Device.REFERENCE ? Bench.REFERENCE : new Bench(0.1, 1, 100e-6, true))
                .withMainsHz(random.nextBoolean() ? 50 : 60)
                .withSeed(random.nextLong())
                .withSampleRateHz(rateHz));
        try (OhmicDriver driver = OhmicDriver.connect(simulator.connect())) {
            trial(driver, simulator::place, adaptiveRuns);
        }
    }

    private void trial(Analyser analyser, Consumer<CellModel> fixture, int adaptiveRuns) {
        BenchMemory memory = new BenchMemory(analyser);
        ResistorSweep sweep = new ResistorSweep();
        fixture.accept(CellModel.resistor(0));
        List<Spectrum> shorted = sweep.read(ResistorSweep.Step.SHORT, memory, request(Strategy.SWEEP), () -> false);
        fixture.accept(CellModel.resistor(0.02));
        List<Spectrum> loaded = sweep.read(ResistorSweep.Step.STANDARD, memory, request(Strategy.SWEEP), () -> false);
        Corrector corrector = Corrector.fit(
                analyser.limits().couplingHz(),
                new Standard(0.02, 0, 0),
                List.of(new Readings(shorted.get(0), loaded.get(0)), new Readings(shorted.get(1), loaded.get(1))));

        double hz = 0;
        double ohm = 0;
        List<Strategy> strategies = new ArrayList<>(List.of(Strategy.CLASSIC, Strategy.SWEEP));
        strategies.addAll(Collections.nCopies(adaptiveRuns, Strategy.ADAPTIVE));
        strategies.add(Strategy.QUICK);
        for (Strategy strategy : strategies) {
            // The quick run measures the last cell again.
            if (strategy != Strategy.QUICK) {
                hz = strategy == Strategy.CLASSIC
                        ? logUniform(250, 900)
                        : logUniform(lowestCrossingHz, 0.85 * analyser.limits().maxToneHz());
                ohm = logUniform(1e-3, 0.3);
            }
            // With ωτ = 3 the arc is a tenth of itself less three tenths j, and the inductance cancels the latter.
            double tauS = 3 / (2 * Math.PI * hz);
            double arcOhm = ohm * Math.min(0.3, hz / 500);
            double rsOhm = ohm + arcOhm / 10;
            fixture.accept(new CellModel(3.7, ohm, arcOhm * tauS / 10, List.of(new CellModel.Branch(arcOhm, tauS))));
            String what = "%s at %d S/s, %.4g Ω crossing at %.0f Hz"
                    .formatted(strategy, analyser.limits().sampleRateHz(), rsOhm, hz);
            try {
                RunResult result = new AnalyserProcedure(memory, corrector, 2, request(strategy), () -> false).run();
                if (!(result.crossing() instanceof Crossing.Found found)) {
                    readings.add(new Reading(strategy, 1, Double.POSITIVE_INFINITY, what + ": no crossing"));
                    continue;
                }
                double intervalOhm = Math.hypot(
                        found.uncertaintyOhm(),
                        corrector.uncertaintyOhm(result.range(), found.frequencyHz(), found.rsOhm(), result.slope()));
                double errorOhm = Math.abs(found.rsOhm() - rsOhm);
                readings.add(new Reading(strategy, errorOhm / rsOhm, errorOhm / intervalOhm, what));
            } catch (RunFailure refused) {
                readings.add(new Reading(strategy, 1, Double.POSITIVE_INFINITY, what + ": " + refused.getMessage()));
            }
        }
    }

    private void print(Device device) {
        for (Strategy strategy : Strategy.values()) {
            List<Reading> own = readings.stream()
                    .filter(reading -> reading.strategy() == strategy)
                    .toList();
            double[] errors = own.stream()
                    .mapToDouble(reading -> 100 * reading.error())
                    .sorted()
                    .toArray();
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %s | %d | %.4f %% | %.3f %% | %d |%n",
                    device,
                    strategy,
                    errors.length,
                    errors[errors.length / 2],
                    errors[errors.length - 1],
                    own.stream().filter(reading -> reading.intervals() <= 1).count());
        }
        readings.stream().filter(reading -> reading.intervals() > 1.5).forEach(System.out::println);
    }

    private void assertSound() {
        assertThat(readings).filteredOn(reading -> reading.intervals() > 2.5).isEmpty();
        assertThat(readings)
                .filteredOn(reading -> reading.strategy() == Strategy.ADAPTIVE && reading.error() > 1e-3)
                .isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void everyMethodReadsTrueAtAnOddRate(Device device) {
        trial(device, 19_531, 4);
        assertSound();
    }

    @ParameterizedTest
    @EnumSource
    @LongTrial
    void andAtUsualAndRandomRatesWithIntervalsThatHold(Device device) {
        USUAL_RATES_HZ.forEach(rateHz -> trial(device, rateHz, 10));
        for (int count = 0; count < 12; count++) {
            trial(device, (int) logUniform(Limits.LOWEST_RATE_HZ, Limits.HIGHEST_RATE_HZ), 10);
        }
        if (System.getProperty("ohmic.seed") != null) {
            print(device);
        }
        assertSound();
        // Three standard deviations under the 228 of 240 that a 95 % interval should hold.
        assertThat(readings).filteredOn(reading -> reading.intervals() <= 1).hasSizeGreaterThanOrEqualTo(218);
    }

    @Test
    void theIntervalCoversTheImagesOfHighTones() {
        lowestCrossingHz = 3500;
        trial(Device.SIGMA_DELTA, 19_531, 18);
        assertThat(readings).filteredOn(reading -> reading.intervals() > 1).hasSizeLessThanOrEqualTo(2);
    }

    /** The closed form is that of white noise through sinc³, which keeps 11/20 of its power. */
    @ParameterizedTest
    @CsvSource({"16000, 300", "31250, 3900", "64000, 8000"})
    void aSigmaDeltaConvertersNoiseIsHeardAsItIs(int rateHz, double hz) {
        double sine2 = Math.pow(Math.sin(Math.PI * hz / rateHz), 2);
        double trueV2PerHz = 1e-12 / 0.55 * 2 / rateHz * (1 - sine2 + 2 * sine2 * sine2 / 15);
        double heardV2PerHz = IntStream.range(0, 10)
                .mapToObj(seed -> new BenchMemory(new SigmaDeltaBoard(rateHz, 3, 200e-6, seed)).listener)
                .mapToDouble(listener ->
                        Math.pow(listener.listen(false, () -> false).on(1, 0).densityVPerRootHz(hz), 2))
                .average()
                .orElseThrow();
        assertThat(heardV2PerHz / trueV2PerHz).isBetween(0.92, 1.08);
    }

    @Test
    void theFixedBandsSuitTheLeastDeviceAtEveryRate() {
        IntStream.rangeClosed(Limits.LOWEST_RATE_HZ, Limits.HIGHEST_RATE_HZ).forEach(rateHz -> {
            Limits limits = new Limits(
                    rateHz, Math.min(10_000, rateHz / 4), 10, 2048, 1, 4, 2.5, 0.25, 1, 20, 10, 1.5, 1e-4, List.of());
            Timing classic = MultisineBand.CLASSIC.on(limits).timing();
            double lowestHz = (double) rateHz / classic.periodSamples();
            boolean suits = classic.points() <= 750 && Math.abs(lowestHz - 100) <= (rateHz % 10_000 == 0 ? 0 : 0.4);
            for (MultisineBand band : MultisineBand.SWEEP) {
                UnitExcitation unit = band.on(limits);
                Timing timing = unit.timing();
                suits &= timing.points() <= 800
                        && timing.totalSamples() <= 2.5 * rateHz
                        && (long) unit.shape().highestCycles() * rateHz <= limits.maxToneHz() * timing.periodSamples();
            }
            assertThat(suits).as("%d S/s", rateHz).isTrue();
        });
    }

    @Test
    void theSweepAndTheQuickMethodCoverWhatCapacityIsLearntFromWhereverLinesMoveTheirTones() {
        Band fromTen = new Band(Band.WIDEST.frequenciesHz().subList(3, 10));
        SplittableRandom draws = new SplittableRandom(1);
        for (int bench = 0; bench < 100; bench++) {
            int rateHz = draws.nextInt(Limits.LOWEST_RATE_HZ, Limits.HIGHEST_RATE_HZ);
            Limits limits = new Limits(rateHz, 2000, 10, 2048, 1, 4, 2.5, 0.25, 1, 20, 10, 1.5, 1e-4, List.of());
            NoiseModel noise = new NoiseModel(
                    List.of(new NoiseSpectrum.Bin(1000, 1e-7)),
                    draws.doubles(30, 0, 3.3)
                            .mapToObj(decades -> new NoiseModel.Line(Math.pow(10, decades), 1e-4, 0.05))
                            .toList());
            Spectrum quick = tones(MultisineBand.QUICK, noise, limits);

            assertThat(quick.points().get(0).frequencyHz()).isLessThanOrEqualTo(10);
            assertThat(fromTen.of(quick)).as("%s", quick).isPresent();
            assertThat(Band.WIDEST.of(tones(MultisineBand.SWEEP, noise, limits)))
                    .isPresent();
        }
    }

    private static Spectrum tones(List<MultisineBand> bands, NoiseModel noise, Limits limits) {
        return new Spectrum(bands.stream()
                .map(band -> band.clearOf(noise, limits).on(limits))
                .flatMap(unit -> new Excitation(0, 1, unit.shape(), unit.timing()).frequenciesHz(limits).stream())
                .map(hz -> new ImpedancePoint(hz, 1, 0))
                .toList());
    }
}
