package dev.ohmic.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ohmic.dsp.Burst;
import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.dsp.KramersKronig;
import dev.ohmic.instrument.sim.CellModel;
import dev.ohmic.instrument.sim.Fault;
import dev.ohmic.instrument.sim.SimulatedCells;
import dev.ohmic.station.CalibrationLog;
import dev.ohmic.station.Method;
import dev.ohmic.station.Settings;
import dev.ohmic.station.Status;
import dev.ohmic.testing.LongTrial;
import dev.ohmic.testing.Prerequisites;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A small, seeded version of the accuracy benchmark. With so few runs, shares get the slack that chance needs. */
@LongTrial
class AccuracyTest {
    private static final List<CalibrationLog> CALIBRATIONS =
            LongStream.range(0, 7).mapToObj(Trial::calibrated).toList();

    private static Trial run(CellModel cell, int seed, Fault fault, Settings settings) {
        return Trial.run(
                Trial.bench(cell, seed).withFault(fault), settings, CALIBRATIONS.get(seed % CALIBRATIONS.size()));
    }

    private static List<Trial> run(List<CellModel> cells, int runs, Fault fault) {
        return IntStream.range(0, runs)
                .mapToObj(run -> run(cells.get(run % cells.size()), run + run / cells.size(), fault, Settings.DEFAULT))
                .toList();
    }

    private static List<CellModel> namedCells() {
        return SimulatedCells.names().stream()
                .map(name -> SimulatedCells.named(name).withId(""))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"lg-m50-warwick, 7, 0.1", "panasonic-18650pf, 1, 0.1", "denso-47ah, 9, 2"})
    void realCellsMeetTheTargets(String set, int stride, double medianExcitationS) {
        Score score = Score.of(run(RealCells.of(Prerequisites.data("spectra"), set, stride), 200, Fault.NONE));

        assertThat(score.found()).isGreaterThanOrEqualTo(0.995);
        assertThat(score.withinTarget()).isGreaterThanOrEqualTo(0.95);
        assertThat(score.medianExcitationS()).isLessThanOrEqualTo(medianExcitationS);
        assertThat(score.overNoiseLimit()).isLessThanOrEqualTo(1.5);
        assertThat(score.covered()).isBetween(0.91, 0.99);
    }

    /** A Randles cell, whose crossing has the closed form Rs = R0 + L / τ. */
    @ParameterizedTest
    @CsvSource({
        "0.3e-3, 11",
        "0.3e-3, 50",
        "0.3e-3, 900",
        "2e-3, 60",
        "2e-3, 9000",
        "5e-3, 150",
        "9e-3, 25",
        "25e-3, 11",
        "25e-3, 100",
        "25e-3, 9800",
        "0.1, 3500",
        "0.48, 40",
        "0.48, 1000",
        "0.48, 9500"
    })
    void findsAnyCrossingFrom10HzTo10kHzOnAnyCell(double ohm, double crossingHz) {
        double tauS = 3 / (2 * Math.PI * crossingHz);
        // A low crossing under a large arc takes an inductance that no cell has, so the arc shrinks with the frequency.
        double arcOhm = Math.max(0.1e-3, ohm * Math.min(0.3, crossingHz / 500));
        CellModel cell = new CellModel(3.6, ohm, arcOhm * tauS / 10, List.of(new CellModel.Branch(arcOhm, tauS)));

        for (int seed = 0; seed < 4; seed++) {
            Trial trial = run(cell, seed, Fault.NONE, Settings.DEFAULT);

            assertThat(trial.outcome().status()).as(trial.outcome().message()).isEqualTo(Status.OK);
            assertThat(trial.outcome().rs().orElseThrow().rsOhm())
                    .isCloseTo(ohm + arcOhm / 10, within(1.7 * trial.uncertaintyOhm()));
            assertThat(trial.uncertaintyOhm()).isLessThan(1e-3 * ohm + 0.5e-6);
            assertThat(trial.outcome().excitationS()).isLessThanOrEqualTo(2.06);
            for (Burst burst : trial.bursts()) {
                double peakA = -IntStream.range(0, burst.capture().size())
                        .mapToDouble(burst.capture()::currentA)
                        .average()
                        .orElseThrow();
                double rmsOhm = Math.sqrt(burst.frequenciesHz().stream()
                        .mapToDouble(hz -> Math.pow(cell.impedanceOhm(hz).norm(), 2))
                        .average()
                        .orElseThrow());
                assertThat(peakA * rmsOhm).isLessThan(20e-3);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "NO_CELL, NO_CELL",
        "OPEN_SENSE, BAD_CONTACT",
        "OPEN_FORCE, BAD_CONTACT",
        "REVERSED, REVERSED_POLARITY",
        "LOOSE_CONTACT, BAD_CONTACT",
        "RELAXING, UNSTABLE",
        "UNPLUG, DEVICE_ERROR",
        "CORRUPT_LINK, OK"
    })
    void eachFaultGivesItsStatusAndNoWrongReading(Fault fault, Status status) {
        List<Trial> trials = run(namedCells(), fault == Fault.LOOSE_CONTACT ? 180 : 36, fault);

        assertThat(trials).extracting(trial -> trial.outcome().status()).containsOnly(status);
        assertThat(trials.stream().filter(Trial::isWrong).map(Trial::errorOhm)).isEmpty();
    }

    @Test
    void aSweepMatchesTheCellAtEveryFrequency() {
        for (CellModel cell : namedCells()) {
            Trial trial = run(cell, 1, Fault.NONE, Settings.DEFAULT.withMethod(Method.SWEEP));
            List<ImpedancePoint> points = trial.outcome().spectrum().points();

            assertThat(points)
                    .extracting(ImpedancePoint::frequencyHz)
                    .startsWith(1.0)
                    .endsWith(10_000.0);
            assertThat(points)
                    .allSatisfy(point -> assertThat(point.ohm()
                                    .subtract(cell.impedanceOhm(point.frequencyHz()))
                                    .norm())
                            .isLessThan(5 * point.noiseOhm() + 3e-3 * point.modulusOhm()));
            assertThat(KramersKronig.test(trial.outcome().spectrum())
                            .orElseThrow()
                            .passed())
                    .isTrue();
            assertThat(trial.isWrong()).isFalse();
        }
    }

    @Test
    void largeArcsAtTheCrossingAreNotTakenForAMovingContact() {
        Random random = new Random(1);
        List<CellModel> cells = Stream.generate(() -> {
                    List<CellModel.Branch> arcs = DoubleStream.of(6e-5, 4e-4, 2.5e-3)
                            .mapToObj(tauS -> new CellModel.Branch(
                                    random.nextDouble(3e-3, 9e-3), tauS * random.nextDouble(0.5, 2)))
                            .toList();
                    return new CellModel(3.7, 0.015, random.nextDouble(1e-6, 2.5e-6), arcs);
                })
                .limit(80)
                .toList();
        Score score = Score.of(run(cells, cells.size(), Fault.NONE));

        assertThat(score.found()).isEqualTo(1);
        assertThat(score.withinTarget()).isGreaterThanOrEqualTo(0.95);
    }

    @Test
    void goodContactsRaiseNoAlarm() {
        assertThat(run(namedCells(), 120, Fault.NONE))
                .extracting(trial -> trial.outcome().status())
                .containsOnly(Status.OK);
    }
}
