package dev.ohmic.station.line;

import static dev.ohmic.station.grading.SampleProfiles.twoGrades;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.ohmic.dsp.Crossing;
import dev.ohmic.instrument.sim.CrateOperator;
import dev.ohmic.instrument.sim.Fault;
import dev.ohmic.instrument.sim.Pace;
import dev.ohmic.instrument.sim.Simulator;
import dev.ohmic.instrument.sim.SimulatorSettings;
import dev.ohmic.station.CellId;
import dev.ohmic.station.DeviceChoice;
import dev.ohmic.station.Outcome;
import dev.ohmic.station.Settings;
import dev.ohmic.station.Station;
import dev.ohmic.station.Status;
import dev.ohmic.station.grading.CellFacts;
import dev.ohmic.station.grading.GradedCell;
import dev.ohmic.station.grading.LotException;
import dev.ohmic.station.grading.SampleProfiles;
import dev.ohmic.station.line.LineState.Phase;
import dev.ohmic.station.store.Store;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class LineTest {
    @TempDir
    Path home;

    private final List<GradeResult> results = new CopyOnWriteArrayList<>();
    private final List<Boolean> storedWhenHeard = new CopyOnWriteArrayList<>();
    private Store store;
    private Station station;
    private Simulator simulator;

    @BeforeEach
    void open() {
        store = Store.open(home);
        store.lots().open("L", store.profiles().save(twoGrades(24.3, 26)));
        station = new Station(
                new DeviceChoice.Virtual(SimulatorSettings.DEFAULT.withPace(Pace.VIRTUAL)), store.measurements());
        simulator = station.virtualDevice(Simulator.class).orElseThrow();
    }

    @AfterEach
    void close() {
        station.close();
        store.close();
    }

    private HandsFree start(String prefix, CrateOperator.Script script) {
        return HandsFree.start(
                station,
                store.lots(),
                new HandsFree.Options("L", Settings.DEFAULT, null, prefix),
                script == null ? null : () -> script.beginOn(Optional.of(simulator)),
                event -> {
                    if (event instanceof LineEvent.Tested tested) {
                        storedWhenHeard.add(store.lots()
                                .get("L")
                                .lastTest()
                                .orElseThrow()
                                .id()
                                .equals(tested.result().place().testId()));
                        results.add(tested.result());
                    }
                });
    }

    private static void reach(HandsFree line, Phase phase) {
        await().atMost(Duration.ofSeconds(60))
                .pollInterval(Duration.ofMillis(10))
                .until(() -> line.state().phase() == phase);
    }

    private static void stay(HandsFree line, Phase phase) {
        await().during(Duration.ofMillis(600)).until(() -> line.state().phase() == phase);
    }

    private void then(Fault fault, HandsFree line, Phase phase) {
        simulator.setFault(fault);
        reach(line, phase);
    }

    @Test
    void gradesASimulatedCrateWithASlippedProbeAndResumes() {
        try (HandsFree line = start("", new CrateOperator.Script(1, 4, 4, 0))) {
            reach(line, Phase.STOPPED);
            assertThat(line.state().message()).contains("crate is empty");
        }
        List<GradeResult> failed =
                results.stream().filter(result -> result.grade().isEmpty()).toList();
        assertThat(failed).extracting(result -> result.outcome().status()).containsExactly(Status.BAD_CONTACT);
        assertThat(results.get(results.indexOf(failed.get(0)) + 1).cellId())
                .isEqualTo(failed.get(0).cellId());
        try (HandsFree line = start("", new CrateOperator.Script(1, 1, 0, 0))) {
            reach(line, Phase.STOPPED);
        }
        assertThat(store.lots().get("L").gradedCells())
                .extracting(cell -> cell.id().text())
                .containsExactly("0001", "0002", "0003", "0004", "0005");
        assertThat(store.lots().get("L").gradedCells())
                .extracting(GradedCell::rsOhm)
                .doesNotHaveDuplicates();
        assertThat(storedWhenHeard).hasSize(6).containsOnly(true);
        assertThat(simulator.isExciting()).isFalse();
    }

    @Test
    void onlyAnEmptyFixtureLeadsToANewNumber() {
        try (HandsFree line = start("", null)) {
            stay(line, Phase.LIFT);
            then(Fault.NO_CELL, line, Phase.WAITING);
            simulator.setFault(Fault.REVERSED);
            await().until(() -> line.state().message().contains("wrong way round"));
            assertThat(simulator.totalExcitationS()).isZero();
            then(Fault.NONE, line, Phase.LIFT);
            simulator.setFault(Fault.OPEN_SENSE);
            stay(line, Phase.LIFT);
            simulator.setFault(Fault.NONE);
            stay(line, Phase.LIFT);
            assertThat(results).hasSize(1);
            then(Fault.NO_CELL, line, Phase.WAITING);
            then(Fault.NONE, line, Phase.LIFT);
            assertThat(line.state().message()).contains("reads like cell 0001");
            assertThat(results).hasSize(1);
            assertThat(line.state().question().choices()).map(CellId::text).containsExactly("0001", "0002");
            line.answer(line.state().question().number(), new CellId("0002"));
            await().until(() -> results.size() == 2);
            assertThat(results.get(1).cellId().text()).isEqualTo("0002");
        }
    }

    @Test
    void aScanNamesOneCellAndASkipDropsAFailedId() {
        try (HandsFree line = start(null, null)) {
            then(Fault.NO_CELL, line, Phase.WAITING);
            then(Fault.NONE, line, Phase.NEEDS_ID);
            line.scan(new CellId("007"));
            reach(line, Phase.LIFT);
            line.scan(new CellId("007"));
            then(Fault.NO_CELL, line, Phase.WAITING);
            then(Fault.UNPLUG, line, Phase.NEEDS_ID);
            line.scan(new CellId("008"));
            reach(line, Phase.RETRY);
            stay(line, Phase.RETRY);
            assertThat(line.state().cellId()).isEqualTo(new CellId("008"));
            line.skip();
            reach(line, Phase.LIFT);
            then(Fault.NO_CELL, line, Phase.WAITING);
            then(Fault.NONE, line, Phase.NEEDS_ID);
        }
        assertThat(results)
                .extracting(result -> result.outcome().status())
                .containsExactly(Status.OK, Status.DEVICE_ERROR);
    }

    @Test
    void aLateScanTakesTheGradeBackUntilTheOperatorAnswers() {
        try (HandsFree line = start(null, null)) {
            then(Fault.NO_CELL, line, Phase.WAITING);
            line.scan(new CellId("dead"));
            then(Fault.NONE, line, Phase.LIFT);
            assertThat(store.lots().get("L").gradedCells()).hasSize(1);

            line.scan(new CellId("live"));
            assertThat(store.lots().get("L").gradedCells()).isEmpty();
            assertThat(line.state().last()).isNull();
            int question = line.state().question().number();
            line.answer(question - 1, new CellId("dead"));
            assertThat(line.state().question().number()).isEqualTo(question);

            line.answer(question, new CellId("live"));
            reach(line, Phase.LIFT);
            then(Fault.NO_CELL, line, Phase.WAITING);
            assertThat(line.state().untested()).containsExactly(new CellId("dead"));
        }
        assertThat(store.lots().get("L").gradedCells())
                .map(cell -> cell.id().text())
                .containsExactly("live");
    }

    @Test
    @SuppressWarnings("deprecation")
    void refusesTwoOperators() {
        HandsFree.Options options =
                new HandsFree.Options("L", Settings.DEFAULT, null, "", SimulatedOperator.Script.DEFAULT);
        assertThatThrownBy(() -> HandsFree.start(
                        station,
                        store.lots(),
                        options,
                        () -> CrateOperator.Script.DEFAULT.beginOn(Optional.of(simulator)),
                        event -> {}))
                .hasMessageContaining("not both");
    }

    @Test
    void refusesARealLotBeforeAnyCurrentFlows() {
        store.lots().addFile("L", "f", new CellFacts(new CellId("real"), null, null), SampleProfiles.rs(0.02), false);
        assertThatThrownBy(
                        () -> Grader.inLot(store.lots(), "L").measure(station, new CellId("a"), Settings.DEFAULT, null))
                .isInstanceOf(LotException.class);
        assertThatThrownBy(() -> start("", null)).isInstanceOf(LotException.class);
        assertThat(simulator.totalExcitationS()).isZero();
    }

    private GradeResult gradeWithLimitAt(double ohm, Settings settings) {
        return Grader.byProfile(store.profiles().save(twoGrades(1e3 * ohm, 9000)))
                .measure(station, new CellId("a"), settings, null);
    }

    @Test
    void aDoubtAboutCapacityIsNoReasonToMeasureLonger() {
        String toml = "name = 'p'\nestimated_capacity = 'borderline'\n[[grade]]\nname = 'A'\nmin_capacity_ah = 4";
        GradeResult result =
                Grader.byProfile(store.profiles().save(toml)).measure(station, new CellId("a"), Settings.DEFAULT, null);
        assertThat(result.grading().verdict().borderline()).isTrue();
        assertThat(result.remeasured()).isFalse();
    }

    @Test
    void measuresLongerAtALimitUnlessTheCalibrationIsWhatIsUnsure() {
        Outcome plain = station.measure(null, Settings.DEFAULT).outcome();
        Crossing.Found finest = station.measure(null, Settings.DEFAULT.withPrecision(3e-5))
                .outcome()
                .rs()
                .orElseThrow();
        assertThat(gradeWithLimitAt(1.05 * finest.rsOhm(), Settings.DEFAULT).remeasured())
                .isFalse();

        GradeResult atLimit = gradeWithLimitAt(finest.rsOhm(), Settings.DEFAULT);
        assertThat(atLimit.remeasured()).isTrue();
        assertThat(atLimit.outcome().excitationS()).isGreaterThan(plain.excitationS());
        assertThat(atLimit.outcome().rs().orElseThrow().uncertaintyOhm())
                .isLessThan(0.9 * plain.rs().orElseThrow().uncertaintyOhm());
        assertThat(atLimit.toJson().get("borderline").asBoolean()).isTrue();

        Crossing.Found rs = plain.rs().orElseThrow();
        Outcome poorlyCalibrated = new Outcome(
                Status.OK,
                "",
                new Crossing.Found(rs.rsOhm(), rs.frequencyHz(), 3 * rs.uncertaintyOhm()),
                plain.crossingMethod(),
                null,
                null,
                plain.excitationS(),
                plain.spectrum(),
                List.of());
        assertThat(BorderlineRetest.settings(Settings.DEFAULT, poorlyCalibrated))
                .isEmpty();
    }
}
