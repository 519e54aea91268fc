package dev.ohmic.benchmarks;

import dev.ohmic.calibration.Standard;
import dev.ohmic.dsp.Burst;
import dev.ohmic.dsp.NoiseModel;
import dev.ohmic.instrument.sim.CellModel;
import dev.ohmic.instrument.sim.Pace;
import dev.ohmic.instrument.sim.SimulatedCell;
import dev.ohmic.instrument.sim.SimulatorSettings;
import dev.ohmic.station.CalibrationLog;
import dev.ohmic.station.CalibrationSession;
import dev.ohmic.station.DeviceChoice;
import dev.ohmic.station.Outcome;
import dev.ohmic.station.Settings;
import dev.ohmic.station.Station;
import dev.ohmic.station.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** One simulated measurement through the wire protocol, beside the truth that only the simulator knows. */
record Trial(CellModel cell, Outcome outcome, List<Burst> bursts) {
    /** Each bench's noise per sample at 20 kS/s, restated here so that the limit does not lean on the code it judges. */
    private static final double WIDE_NOISE_V = 50e-6;

    private static final double NARROW_NOISE_V = 6e-6;
    private static final double CURRENT_NOISE_A = 200e-6;
    private static final double STATED_RATE_HZ = 20_000;

    /** The mains are 50 Hz for even seeds and 60 Hz for odd ones, and the station is not told which. */
    static SimulatorSettings bench(CellModel cell, long seed) {
        return SimulatorSettings.DEFAULT
                .withCell(SimulatedCell.of("trial", cell))
                .withSeed(seed)
                .withMainsHz(seed % 2 == 0 ? 50 : 60)
                .withPace(Pace.VIRTUAL);
    }

    /** A calibration with noise of its own, by the procedure that an operator follows. */
    static CalibrationLog calibrated(long seed) {
        CalibrationLog log = CalibrationLog.inMemory();
        try (Station station = new Station(
                new DeviceChoice.Virtual(bench(CellModel.resistor(0), seed)), (measurement, bursts) -> {}, log)) {
            CalibrationSession session = station.beginCalibration(Settings.DEFAULT);
            session.measureShort();
            session.measureStandard(new Standard(20e-3, 0, 0));
            session.save(CalibrationSession.DEFAULT_VALIDITY);
        }
        return log;
    }

    static Trial run(SimulatorSettings bench, Settings settings, CalibrationLog calibrations) {
        List<Burst> kept = new ArrayList<>();
        try (Station station = new Station(
                new DeviceChoice.Virtual(bench), (measurement, bursts) -> kept.addAll(bursts), calibrations)) {
            return new Trial(
                    bench.cell().withId(""), station.measure(null, settings).outcome(), kept);
        }
    }

    boolean isOk() {
        return outcome.status() == Status.OK;
    }

    double errorOhm() {
        return outcome.rs().orElseThrow().rsOhm() - cell.rsOhm();
    }

    double uncertaintyOhm() {
        return Objects.requireNonNull(outcome.rs().orElseThrow().uncertaintyOhm());
    }

    boolean isWithinTarget() {
        return isOk() && isWithinTarget(errorOhm(), cell);
    }

    static boolean isWithinTarget(double errorOhm, CellModel cell) {
        return Math.abs(errorOhm) <= 5e-4 * cell.rsOhm() + 0.5e-6;
    }

    boolean isCovered() {
        return Math.abs(errorOhm()) <= uncertaintyOhm();
    }

    /** Off by more than the target and by more than twice its own interval, which noise does once in ten thousand runs. */
    boolean isWrong() {
        return isOk() && !isWithinTarget() && Math.abs(errorOhm()) > 2 * uncertaintyOhm();
    }

    /** The scatter of one tone at the crossing, at the run's highest peak current, for all of its excitation time. */
    double noiseLimitOhm() {
        double peakA = bursts.stream()
                .map(Burst::capture)
                .mapToDouble(capture -> -IntStream.range(0, capture.size())
                        .mapToDouble(capture::currentA)
                        .average()
                        .orElseThrow())
                .max()
                .orElseThrow();
        double hz = cell.crossingHz().orElseThrow();
        Complex step = cell.impedanceOhm(hz * 1.001).subtract(cell.impedanceOhm(hz / 1.001));
        return Math.hypot(usedTheNarrowRange() ? NARROW_NOISE_V : WIDE_NOISE_V, cell.rsOhm() * CURRENT_NOISE_A)
                * Math.sqrt(2 / (outcome.excitationS() * STATED_RATE_HZ))
                / peakA
                * Math.hypot(1, step.getReal() / step.getImaginary());
    }

    private boolean usedTheNarrowRange() {
        NoiseModel noise = Objects.requireNonNull(bursts.get(bursts.size() - 1).noise());
        return noise.densityVPerRootHz(1000) * Math.sqrt(STATED_RATE_HZ / 2) < WIDE_NOISE_V / 2;
    }
}
