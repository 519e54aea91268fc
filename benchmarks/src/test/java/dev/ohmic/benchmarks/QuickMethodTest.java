package dev.ohmic.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ohmic.dsp.internal.capacity.Band;
import dev.ohmic.dsp.internal.capacity.Learning;
import dev.ohmic.instrument.sim.Bench;
import dev.ohmic.instrument.sim.CellModel;
import dev.ohmic.instrument.sim.Fault;
import dev.ohmic.instrument.sim.SimulatedCells;
import dev.ohmic.station.Method;
import dev.ohmic.station.Settings;
import dev.ohmic.station.Status;
import dev.ohmic.station.StoppedBy;
import dev.ohmic.testing.LongTrial;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

@LongTrial
class QuickMethodTest {
    private static final Settings QUICK = Settings.DEFAULT.withMethod(Method.QUICK);
    private static final Band FROM_TEN = new Band(Band.WIDEST.frequenciesHz().subList(3, 10));

    private static CellModel cell(String name) {
        return SimulatedCells.named(name).withId("");
    }

    @Test
    void aSecondGivesRsAndTheSpectrumOfAnyKindOfCellOnARoughBench() {
        try (Workshop workshop = new Workshop(Bench.ROUGH, 1)) {
            workshop.calibrate();
            for (String name : List.of("18650", "module-4s", "prismatic", "small-pouch")) {
                Trial trial = workshop.measure(cell(name), Fault.NONE, QUICK);

                assertThat(trial.outcome().excitationS()).as(name).isBetween(0.6, 1.0);
                assertThat(Math.abs(trial.errorOhm())).as(name).isLessThan(2 * trial.uncertaintyOhm());
                assertThat(FROM_TEN.of(trial.outcome().spectrum()).orElseThrow().points())
                        .allSatisfy(point -> assertThat(point.ohm()
                                        .subtract(trial.cell().impedanceOhm(point.frequencyHz()))
                                        .norm())
                                .as("%s at %s", name, point)
                                .isLessThan(0.02 * point.modulusOhm()));
            }
            Trial hurried = workshop.measure(cell("21700"), Fault.NONE, QUICK.withPrecision(1e-5));
            assertThat(hurried.outcome().stoppedBy()).isEqualTo(StoppedBy.TIME_LIMIT);
            assertThat(hurried.outcome().excitationS()).isBetween(0.9, 1.0);
            assertThat(hurried.outcome().message()).contains("use the adaptive method");
        }
    }

    @Test
    void everyFaultOfTheFixtureIsRefused() {
        try (Workshop workshop = new Workshop(Bench.REFERENCE, 1)) {
            Map<Fault, Status> expected = Map.of(
                    Fault.NO_CELL, Status.NO_CELL,
                    Fault.OPEN_SENSE, Status.BAD_CONTACT,
                    Fault.OPEN_FORCE, Status.BAD_CONTACT,
                    Fault.REVERSED, Status.REVERSED_POLARITY,
                    Fault.RELAXING, Status.UNSTABLE,
                    Fault.LOOSE_CONTACT, Status.BAD_CONTACT);
            expected.keySet().stream()
                    .sorted()
                    .forEach(fault -> assertThat(workshop.measure(cell("21700"), fault, QUICK)
                                    .outcome()
                                    .status())
                            .isEqualTo(expected.get(fault)));
        }
    }

    @Test
    void aContactThatASecondCannotConvictIsWatchedForLonger() {
        try (Workshop workshop = new Workshop(Bench.ROUGH, 5)) {
            for (int run = 0; run < 8; run++) {
                assertThat(workshop.measure(cell("prismatic"), Fault.LOOSE_CONTACT, QUICK)
                                .outcome()
                                .status())
                        .isEqualTo(Status.BAD_CONTACT);
            }
        }
    }

    @Test
    void twelveKnownCellsOfTheCrateGiveAModel() {
        Learning learning = QuickCapacity.crate(1);

        assertThat(learning.model()).as(learning.refusal()).isNotNull();
        assertThat(learning.model().band()).isEqualTo(FROM_TEN);
    }
}
