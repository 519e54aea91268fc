package dev.ohmic.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ohmic.calibration.Calibration;
import dev.ohmic.calibration.Readings;
import dev.ohmic.calibration.Standard;
import dev.ohmic.calibration.Verification;
import dev.ohmic.dsp.Crossing;
import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.dsp.Spectrum;
import dev.ohmic.instrument.Analyser;
import dev.ohmic.instrument.sim.CellModel;
import dev.ohmic.instrument.sim.CellModel.Branch;
import dev.ohmic.instrument.sim.Pace;
import dev.ohmic.instrument.sim.SimulatedCell;
import dev.ohmic.instrument.sim.SimulatedCells;
import dev.ohmic.instrument.sim.SimulatorSettings;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The simulator's bench stays as it is, and the calibration is changed to that of a bench which has since drifted. */
class VerifierTest {
    private static final Standard CHECK = new Standard(5e-3, 0, 0);
    private static final CellModel LARGE =
            new CellModel(3.3, 0.28e-3, 50e-9, List.of(new Branch(0.05e-3, 0.8e-3), new Branch(0.12e-3, 7e-3)));

    private static Calibration sound;
    private static Verification baseline;

    @BeforeAll
    static void calibrate() {
        CalibrationLog log = CalibrationLog.inMemory();
        try (Station station = station(LARGE, log)) {
            station.measure(null, Settings.DEFAULT);
        }
        sound = log.latest("Ohmic simulator SIM-1", "default").orElseThrow();
        baseline = log.verifications(sound.device(), "default").get(0);
    }

    private static Station station(CellModel cell, CalibrationLog log) {
        SimulatorSettings settings = SimulatorSettings.DEFAULT.withSeed(7).withPace(Pace.VIRTUAL);
        return new Station(
                new DeviceChoice.Virtual(settings.withCell(SimulatedCell.of("cell", cell))), (made, bursts) -> {}, log);
    }

    private static CalibrationLog holding(Standard standard, List<Readings> ranges, int ageDays) {
        CalibrationLog log = CalibrationLog.inMemory();
        log.save(new Calibration(
                sound.id(),
                sound.device(),
                "default",
                1,
                sound.madeAt().minus(Duration.ofDays(ageDays)),
                sound.expiresAt(),
                true,
                sound.couplingHz(),
                standard,
                ranges,
                sound.check()));
        return log;
    }

    /** What would have been read with this much less gain and inductance. */
    private static Spectrum before(Readings range, Spectrum now, double gain, double henries) {
        return new Spectrum(IntStream.range(0, now.points().size())
                .mapToObj(tone -> {
                    ImpedancePoint point = now.points().get(tone);
                    Complex perOhm = range.standard()
                            .points()
                            .get(tone)
                            .ohm()
                            .subtract(range.shorted().points().get(tone).ohm())
                            .divide(sound.standard().ohm());
                    Complex ohm = point.ohm()
                            .subtract(perOhm.multiply(new Complex(0, 2 * Math.PI * point.frequencyHz() * henries)))
                            .divide(1 + gain);
                    return new ImpedancePoint(point.frequencyHz(), ohm.getReal(), ohm.getImaginary(), point.noiseOhm());
                })
                .toList());
    }

    private static CalibrationLog drifted(double gain, double henries) {
        CalibrationLog log = holding(
                sound.standard(),
                sound.ranges().stream()
                        .map(range -> new Readings(
                                before(range, range.shorted(), gain, henries),
                                before(range, range.standard(), gain, henries)))
                        .toList(),
                0);
        log.saveVerification(baseline);
        return log;
    }

    /** The error of a measurement, in units of its interval. */
    private static double miss(Station station, CellModel cell) {
        Crossing.Found found =
                station.measure(null, Settings.DEFAULT).outcome().rs().orElseThrow();
        return Math.abs(found.rsOhm() - cell.rsOhm()) / found.uncertaintyOhm();
    }

    @ParameterizedTest
    @CsvSource({"0, 15e-9, leads have moved", "0, -15e-9, leads have moved", "0.003, 0, gain has changed"})
    void onceDriftHasBeenSeenTheIntervalHoldsTheTruth(double gain, double henries, String warning) {
        try (Station station = station(LARGE, drifted(gain, henries))) {
            assertThat(miss(station, LARGE)).isGreaterThan(1);
            Verification made =
                    station.beginCalibration(Settings.DEFAULT).verifier().verify(CHECK, null);
            // A drift is the difference of two readings, each with this noise.
            assertThat(made.gain().noise()).isLessThan(1.5e-4);
            assertThat(made.gain().drift())
                    .isCloseTo(gain, within(3 * Math.sqrt(2) * made.gain().noise()));
            assertThat(made.inductanceH().drift()).isCloseTo(henries, within(0.3e-9));
            assertThat(miss(station, LARGE)).isLessThan(1);
            assertThat(station.measure(null, Settings.DEFAULT).outcome().warnings())
                    .singleElement()
                    .asString()
                    .contains(warning, "calibrate again");
        }
    }

    @Test
    void withoutDriftTheIntervalStays() {
        CalibrationLog log = drifted(0, 0);
        try (Station station = station(LARGE, log)) {
            Verifier verifier = station.beginCalibration(Settings.DEFAULT).verifier();
            verifier.verify(CHECK, Duration.ofDays(1));
            for (int day = 0; day < 4; day++) {
                assertThat(verifier.verify(verifier.usualStandard().orElseThrow(), null))
                        .returns(true, Verification::passed)
                        .returns(Duration.ofDays(1), Verification::every);
                CalibrationSelector.InUse inUse = inUse(station, log);
                for (int range = 0; range < inUse.ranges(); range++) {
                    assertThat(inUse.uncertaintyOhm(range, 500, 0.3e-3, 0.3))
                            .isLessThan(1.03 * inUse.corrector().uncertaintyOhm(range, 500, 0.3e-3, 0.3));
                }
            }
        }
    }

    @Test
    void theAllowanceCoversAStandardWithUnstatedInductance() {
        CellModel cell = SimulatedCells.named("21700").withId("");
        CalibrationLog log = CalibrationLog.inMemory();
        try (Station station = station(cell, log)) {
            CalibrationSession session = station.beginCalibration(Settings.DEFAULT);
            session.measureShort();
            session.measureStandard(new Standard(5e-3, 0, 3e-9));
            List<Readings> ranges = session.save(Duration.ofDays(90)).ranges();
            try (Station misstated = station(cell, holding(new Standard(5e-3, 0, 0), ranges, 0));
                    Station unstated = station(cell, holding(Standard.of(5e-3, 0, null), ranges, 0))) {
                assertThat(miss(misstated, cell)).isGreaterThan(1);
                assertThat(miss(unstated, cell)).isLessThan(1);
            }
        }
    }

    @Test
    void anOldCalibrationOfOneRangeServesTheSimulatorWithoutAWarning() {
        CalibrationLog log = holding(sound.standard(), sound.ranges().subList(0, 1), 30);
        try (Station station = station(LARGE, log)) {
            assertThat(inUse(station, log))
                    .returns(1, CalibrationSelector.InUse::ranges)
                    .returns(sound.id(), CalibrationSelector.InUse::id)
                    .returns(List.of(), CalibrationSelector.InUse::warnings);
            assertThat(station.beginCalibration(Settings.DEFAULT)
                            .verifier()
                            .verify(CHECK, null)
                            .ranges())
                    .hasSize(1);
        }
    }

    private static CalibrationSelector.InUse inUse(Station station, CalibrationLog log) {
        return station.withDevice((connection, cancelled) ->
                new CalibrationSelector(log).inUse(connection, (Analyser) connection.open(), "default"));
    }
}
