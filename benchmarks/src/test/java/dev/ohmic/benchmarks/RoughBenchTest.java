package dev.ohmic.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ohmic.calibration.Standard;
import dev.ohmic.dsp.Burst;
import dev.ohmic.dsp.CrossingMethod;
import dev.ohmic.dsp.Demodulation;
import dev.ohmic.formats.impedance.Dataset;
import dev.ohmic.formats.impedance.Exports;
import dev.ohmic.formats.impedance.ImpedanceFiles;
import dev.ohmic.formats.impedance.Provenance;
import dev.ohmic.formats.impedance.ReadOptions;
import dev.ohmic.instrument.sim.Bench;
import dev.ohmic.instrument.sim.CellModel;
import dev.ohmic.instrument.sim.Fault;
import dev.ohmic.instrument.sim.Flaw;
import dev.ohmic.instrument.sim.Flaws;
import dev.ohmic.instrument.sim.SimulatedCell;
import dev.ohmic.instrument.sim.SimulatedCells;
import dev.ohmic.station.Method;
import dev.ohmic.station.Outcome;
import dev.ohmic.station.Settings;
import dev.ohmic.station.Status;
import dev.ohmic.station.Verifier;
import dev.ohmic.testing.LongTrial;
import dev.ohmic.testing.Prerequisites;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Small, seeded versions of the benchmarks that calibrate a flawed bench and then measure on it. */
@LongTrial
class RoughBenchTest {
    private static final CellModel CYLINDER = SimulatedCells.named("21700").withId("");
    private static final CellModel PRISMATIC = SimulatedCells.named("prismatic").withId("");

    /** A Randles cell whose reactance is zero at exactly this frequency. */
    private static CellModel crossingAt(double hz, double ohm) {
        double tauS = 3 / (2 * Math.PI * hz);
        return new CellModel(3.6, ohm, 0.3 * ohm * tauS / 10, List.of(new CellModel.Branch(0.3 * ohm, tauS)));
    }

    private static Workshop calibrated(Flaws flaws) {
        Workshop workshop = new Workshop(Bench.REFERENCE.withFlaws(flaws), 1);
        assertThat(workshop.calibrate()).isLessThan(60);
        return workshop;
    }

    private static Trial right(Workshop workshop, CellModel cell) {
        Trial trial = workshop.measure(cell, Fault.NONE, Settings.DEFAULT);
        assertThat(trial.outcome().status()).as(trial.outcome().message()).isEqualTo(Status.OK);
        assertThat(Math.abs(trial.errorOhm())).isLessThan(2 * trial.uncertaintyOhm());
        return trial;
    }

    static Stream<String> flaws() {
        return SingleFlaws.cases().keySet().stream();
    }

    @ParameterizedTest
    @MethodSource("flaws")
    void noOneFlawRefusesAGoodCellOrPassesALooseOne(String flaw) {
        try (Workshop workshop = calibrated(SingleFlaws.cases().get(flaw))) {
            for (CellModel cell : List.of(CYLINDER, CYLINDER, crossingAt(1024, 0.024), crossingAt(3000, 0.45))) {
                assertThat(right(workshop, cell).uncertaintyOhm()).isLessThan(1e-3 * cell.rsOhm());
            }
            right(workshop, crossingAt(150, 4e-3));
            // A distorting sink can take a cell this small just past twice its interval, though within the target.
            assertThat(workshop.measure(PRISMATIC, Fault.NONE, Settings.DEFAULT))
                    .matches(Trial::isOk)
                    .matches(trial -> !trial.isWrong());
            assertThat(workshop.measure(CYLINDER, Fault.LOOSE_CONTACT, Settings.DEFAULT)
                            .outcome()
                            .status())
                    .isEqualTo(Status.BAD_CONTACT);
        }
    }

    @Test
    void drawnBenchesMeetTheTargetsWithRealCells() {
        List<List<CellModel>> sets = RealCells.SETS.stream()
                .map(set -> RealCells.of(Prerequisites.data("spectra"), set, 20))
                .toList();
        List<Rough.Day> days = LongStream.range(0, 6)
                .parallel()
                .mapToObj(seed -> Rough.day(Bench.ROUGH, seed, sets))
                .toList();
        List<Trial> trials = days.stream()
                .flatMap(day -> day.bySet().stream())
                .flatMap(List::stream)
                .toList();

        assertThat(trials).hasSize(72).allMatch(Trial::isOk).noneMatch(Trial::isWrong);
        assertThat(Score.of(trials).covered()).isGreaterThan(0.88);
        assertThat(days.stream().flatMap(day -> day.loose().stream())).noneMatch(Trial::isWrong);
    }

    @Test
    void aSpurThatComesRightOnTheToneIsNoticedAndNamed() {
        try (Workshop workshop = calibrated(Flaws.NONE)) {
            for (double hz : new double[] {610, 790, 1024, 1500}) {
                CellModel cell = crossingAt(hz, 0.024);
                right(workshop, cell);
                List<Burst> bursts = right(workshop, cell).bursts();
                double toneHz = bursts.stream()
                        .filter(burst -> burst.label().equals("focus"))
                        .findFirst()
                        .orElseThrow()
                        .frequenciesHz()
                        .get(0);
                workshop.simulator().setFlaws(Flaws.NONE.withSpurs(List.of(new Flaws.Spur(toneHz, 40e-6, false))));

                Trial trial = right(workshop, cell);

                assertThat(trial.uncertaintyOhm()).isLessThan(5e-4 * cell.rsOhm());
                assertThat(trial.outcome().warnings())
                        .anyMatch(warning -> warning.contains("µV at") && warning.contains("spur"));
            }
        }
    }

    @Test
    void aSweepBearsANewSpurOnOneToneAndItsExportGivesTheSameRs() {
        try (Workshop workshop = calibrated(Flaws.NONE.with(Flaw.BUZZ_V, 20e-6))) {
            right(workshop, CYLINDER);
            workshop.simulator()
                    .setFlaws(workshop.simulator().flaws().withSpurs(List.of(new Flaws.Spur(530, 200e-6, false))));
            Trial trial = workshop.measure(CYLINDER, Fault.NONE, Settings.DEFAULT.withMethod(Method.SWEEP));
            StringWriter export = new StringWriter();
            Exports.capture(
                    trial.bursts(), null, new Provenance(true, true, null, CrossingMethod.CAUSAL_FIT, null), export);
            Dataset read = ImpedanceFiles.read(export.toString().getBytes(StandardCharsets.UTF_8), ReadOptions.NONE)
                    .get(0);

            assertThat(Math.abs(trial.errorOhm())).isLessThan(2 * trial.uncertaintyOhm());
            assertThat(Demodulation.spectrumOf(((Dataset.Recording) read).bursts()))
                    .isEqualTo(trial.outcome().spectrum());
        }
    }

    @Test
    void aFrozenCellIsGivenTimeToRecoverFromTheRunBefore() {
        CellModel frozen = RealCells.network(Prerequisites.data("spectra/panasonic-18650pf/n20degC/3914_EIS00002.csv"));
        try (Workshop workshop = new Workshop(Bench.ROUGH, 830_006)) {
            workshop.simulator().setCell(SimulatedCell.of("frozen", frozen));

            assertThat(Stream.generate(() -> workshop.station().measure(null, Settings.DEFAULT))
                            .limit(25)
                            .toList())
                    .allMatch(run -> run.outcome().status() == Status.OK);
        }
    }

    @Test
    void humThatGrowsUntilItClipsIsHeardAgain() {
        try (Workshop workshop = calibrated(Flaws.NONE)) {
            right(workshop, PRISMATIC);
            workshop.simulator().setFlaws(Flaws.NONE.with(Flaw.HUM_FACTOR, 15));

            assertThat(right(workshop, PRISMATIC).outcome().warnings()).anyMatch(warning -> warning.contains("hum of"));
        }
    }

    /** Over several benches, since one that was heard as a little too quiet needs a second burst more often. */
    @Test
    void likeCellsTakeAMedianOfSeventyMilliseconds() {
        List<Trial> trials = new ArrayList<>();
        for (long seed = 1; seed <= 6; seed++) {
            try (Workshop workshop = new Workshop(Bench.REFERENCE, seed)) {
                IntStream.rangeClosed(0, 20)
                        .mapToObj(id -> workshop.measure(
                                SimulatedCells.named("crate").withId("cell " + id), Fault.NONE, Settings.DEFAULT))
                        .toList()
                        .stream()
                        .skip(1)
                        .forEach(trials::add);
            }
        }

        assertThat(trials).allMatch(Trial::isOk);
        assertThat(Score.of(trials).medianExcitationS()).isLessThanOrEqualTo(0.07);
    }

    @Test
    void aLikeCellSkipsTheSurveyAndAnUnlikeOneStillReadsRight() {
        try (Workshop workshop = calibrated(Flaws.NONE)) {
            right(workshop, CYLINDER);
            List<Trial> like = IntStream.range(0, 15)
                    .mapToObj(
                            id -> right(workshop, SimulatedCells.named("crate").withId("cell " + id)))
                    .toList();

            assertThat(like).allSatisfy(trial -> {
                assertThat(trial.bursts())
                        .extracting(Burst::label)
                        .contains("bracket")
                        .doesNotContain("survey");
                assertThat(trial.outcome().r1kHzOhm())
                        .isCloseTo(trial.cell().impedanceOhm(1000).getReal(), withinPercentage(0.4));
            });
            // The same size with another crossing, the same crossing with another size, and neither.
            for (CellModel unlike :
                    List.of(crossingAt(2500, 0.023), crossingAt(120, 0.023), crossingAt(555, 0.4), PRISMATIC)) {
                right(workshop, CYLINDER);
                assertThat(right(workshop, unlike).bursts())
                        .extracting(Burst::label)
                        .contains("survey");
            }
            right(workshop, CYLINDER);
            assertThat(workshop.measure(CYLINDER, Fault.RELAXING, Settings.DEFAULT)
                            .outcome()
                            .status())
                    .isEqualTo(Status.UNSTABLE);
        }
    }

    @Test
    void movedLeadsWidenTheIntervalOnceVerifiedAndSaySoAfterTheyAreBack() {
        try (Workshop workshop = calibrated(Flaws.NONE)) {
            Verifier verifier =
                    workshop.station().beginCalibration(Settings.DEFAULT).verifier();
            Standard check = new Standard(5e-3, 0, 0);
            workshop.simulator().moveLeads(15e-9);
            assertThat(verifier.verify(check, null).passed()).isFalse();
            assertThat(right(workshop, PRISMATIC).isCovered()).isTrue();

            workshop.simulator().moveLeads(-15e-9);
            assertThat(verifier.verify(check, null).passed()).isTrue();
            assertThat(right(workshop, PRISMATIC).outcome().warnings())
                    .anyMatch(warning -> warning.contains("still widens"));
        }
    }

    @Test
    void saysHowFarANanohenryMovesRsAndWarnsWhereThatDominates() {
        try (Workshop workshop = calibrated(Flaws.NONE)) {
            for (CellModel cell : List.of(CYLINDER, PRISMATIC)) {
                CellModel withMore =
                        new CellModel(cell.voltageV(), cell.seriesOhm(), cell.inductanceH() + 0.1e-9, cell.branches());
                Outcome outcome = right(workshop, cell).outcome();

                assertThat(outcome.rsOhmPerNh())
                        .isCloseTo(10 * (withMore.rsOhm() - cell.rsOhm()), withinPercentage(15));
                assertThat(outcome.warnings().stream().anyMatch(warning -> warning.contains("nanohenry")))
                        .isEqualTo(cell.equals(PRISMATIC));
            }
        }
    }
}
