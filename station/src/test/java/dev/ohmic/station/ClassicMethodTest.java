package dev.ohmic.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ohmic.dsp.Crossing;
import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.instrument.sim.Bench;
import dev.ohmic.instrument.sim.CellModel;
import dev.ohmic.instrument.sim.Pace;
import dev.ohmic.instrument.sim.SimulatedCells;
import dev.ohmic.instrument.sim.SimulatorSettings;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClassicMethodTest {
    private static Outcome measure(String cell, Bench bench, long seed) {
        SimulatorSettings settings = SimulatorSettings.DEFAULT
                .withCell(SimulatedCells.named(cell))
                .withBench(bench)
                .withSeed(seed)
                .withPace(Pace.VIRTUAL);
        try (Station station = new Station(new DeviceChoice.Virtual(settings), (measurement, bursts) -> {})) {
            return station.measure(null, Settings.DEFAULT.withMethod(Method.CLASSIC))
                    .outcome();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"18650", "21700", "module-4s", "prismatic", "small-pouch"})
    void everyToneMatchesTheClosedFormOnAnIdealBench(String name) {
        CellModel cell = SimulatedCells.named(name).withId("");
        List<ImpedancePoint> points = measure(name, Bench.IDEAL, 1).spectrum().points();

        assertThat(points)
                .extracting(ImpedancePoint::frequencyHz)
                .containsExactly(100.0, 200.0, 300.0, 400.0, 500.0, 600.0, 700.0, 800.0, 900.0, 1000.0);
        for (ImpedancePoint point : points) {
            double omega = 2 * Math.PI * point.frequencyHz();
            double re = cell.seriesOhm();
            double im = omega * cell.inductanceH();
            for (CellModel.Branch branch : cell.branches()) {
                double angle = omega * branch.tauS();
                re += branch.ohm() / (1 + angle * angle);
                im -= branch.ohm() * angle / (1 + angle * angle);
            }
            assertThat(Math.hypot(point.reOhm() - re, point.imOhm() - im) / Math.hypot(re, im))
                    .isLessThan(1e-4);
        }
    }

    @Test
    void takesOneSecondAndGivesRs() {
        Outcome outcome = measure("18650", Bench.IDEAL, 1);

        assertThat(outcome.excitationS()).isBetween(1.0, 1.01);
        assertThat(outcome.voltageV()).isCloseTo(3.68, within(1e-3));
        assertThat(outcome.rs().orElseThrow().rsOhm())
                .isCloseTo(SimulatedCells.named("18650").withId("").rsOhm(), withinPercentage(0.02));
    }

    @Test
    void aCrossingOutsideTheBandIsNotExtrapolated() {
        Outcome outcome = measure("small-pouch", Bench.REFERENCE, 1);

        assertThat(outcome.status()).isEqualTo(Status.NO_CROSSING);
        assertThat(outcome.crossing()).isEqualTo(Crossing.Outside.ABOVE);
        assertThat(outcome.message()).contains("above 1 kHz");
        assertThat(outcome.spectrum().points()).hasSize(10);
        assertThat(outcome.r1kHzOhm()).isNotNull();
    }

    @Test
    void theSeedDecidesTheSamples() {
        assertThat(measure("18650", Bench.REFERENCE, 7).spectrum())
                .isEqualTo(measure("18650", Bench.REFERENCE, 7).spectrum())
                .isNotEqualTo(measure("18650", Bench.REFERENCE, 8).spectrum());
    }
}
