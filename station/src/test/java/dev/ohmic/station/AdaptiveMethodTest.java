package dev.ohmic.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ohmic.dsp.Burst;
import dev.ohmic.dsp.Crossing;
import dev.ohmic.dsp.Demodulation;
import dev.ohmic.instrument.sim.CellModel;
import dev.ohmic.instrument.sim.Fault;
import dev.ohmic.instrument.sim.Pace;
import dev.ohmic.instrument.sim.PseudoTerminalServer;
import dev.ohmic.instrument.sim.SimulatedCell;
import dev.ohmic.instrument.sim.SimulatedCells;
import dev.ohmic.instrument.sim.Simulator;
import dev.ohmic.instrument.sim.SimulatorSettings;
import dev.ohmic.testing.Prerequisites;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class AdaptiveMethodTest {
    private static final SimulatorSettings BENCH = SimulatorSettings.DEFAULT.withPace(Pace.VIRTUAL);

    private final List<Burst> bursts = new ArrayList<>();

    private Station station(SimulatorSettings bench) {
        return new Station(new DeviceChoice.Virtual(bench), (measurement, raw) -> bursts.addAll(raw));
    }

    private Outcome measure(CellModel cell, Settings settings) {
        try (Station station = station(BENCH.withCell(SimulatedCell.of("test", cell)))) {
            return station.measure(null, settings).outcome();
        }
    }

    @Test
    void saysWhetherPrecisionOrTimeStoppedIt() {
        CellModel cell = SimulatedCells.named("21700").withId("");
        Outcome finer = measure(cell, Settings.DEFAULT.withPrecision(1.5e-4));
        Outcome cutShort = measure(cell, Settings.DEFAULT.withPrecision(1e-5).withTimeLimitS(0.3));

        assertThat(finer.stoppedBy()).isEqualTo(StoppedBy.PRECISION);
        assertThat(finer.excitationS())
                .isGreaterThan(3 * measure(cell, Settings.DEFAULT).excitationS());
        assertThat(cutShort.stoppedBy()).isEqualTo(StoppedBy.TIME_LIMIT);
        assertThat(cutShort.excitationS()).isBetween(0.24, 0.3);
        assertThat(cutShort.rs().orElseThrow().rsOhm()).isCloseTo(cell.rsOhm(), withinPercentage(0.04));
    }

    @Test
    void countsAllTheCurrentAndKeepsSamplesThatGiveTheSameRs() {
        try (Station station = station(BENCH.withMainsHz(60))) {
            Measurement measurement = station.measure(null, Settings.DEFAULT);
            Crossing.Found again =
                    (Crossing.Found) measurement.outcome().crossingMethod().find(Demodulation.spectrumOf(bursts));

            assertThat(measurement.calibrationId()).isNotNull();
            assertThat(measurement.outcome().excitationS())
                    .isCloseTo(
                            station.virtualDevice(Simulator.class).orElseThrow().totalExcitationS(), within(1e-9));
            assertThat(again.rsOhm())
                    .isEqualTo(measurement.outcome().rs().orElseThrow().rsOhm());
            assertThat(bursts).extracting(Burst::mainsHz).containsOnly(60);
        }
    }

    @Test
    void noCurrentFlowsThroughAReversedCellOrOneOutsideTheWindow() {
        try (Station station = station(BENCH)) {
            Simulator simulator = station.virtualDevice(Simulator.class).orElseThrow();
            Outcome tooHigh = station.measure(null, Settings.DEFAULT.withCellWindowV(2.5, 3.65))
                    .outcome();
            simulator.setFault(Fault.REVERSED);

            assertThat(tooHigh.status()).isEqualTo(Status.OVERLOAD);
            assertThat(tooHigh.message()).contains("3.680 V", "2.50 to 3.65 V");
            assertThat(station.measure(null, Settings.DEFAULT).outcome().status())
                    .isEqualTo(Status.REVERSED_POLARITY);
            assertThat(simulator.totalExcitationS()).isZero();
        }
    }

    @Test
    void aCellThatClipsOrNeverCrossesHasNoRs() {
        Outcome huge = measure(new CellModel(3, 10, 0, List.of()), Settings.DEFAULT);
        Outcome capacitive =
                measure(new CellModel(3.7, 0.1, 0, List.of(new CellModel.Branch(0.05, 1e-4))), Settings.DEFAULT);
        Outcome inductive =
                measure(new CellModel(3.7, 0.01, 2e-6, List.of(new CellModel.Branch(-3e-3, 0.01))), Settings.DEFAULT);

        assertThat(huge.status()).isEqualTo(Status.OVERLOAD);
        assertThat(capacitive.crossing()).isEqualTo(Crossing.Outside.ABOVE);
        assertThat(capacitive.message()).contains("above 10 kHz");
        assertThat(inductive.crossing()).isEqualTo(Crossing.Outside.BELOW);
    }

    @Test
    void aColdCellCanBeMeasuredAgainAtOnce() {
        CellModel cold = new CellModel(
                3.7, 0.03, 3e-7, List.of(new CellModel.Branch(8e-3, 2e-4), new CellModel.Branch(0.25, 0.2)));
        try (Station station = station(BENCH.withCell(SimulatedCell.of("cold", cold)))) {
            for (int run = 0; run < 5; run++) {
                assertThat(station.measure(null, Settings.DEFAULT)
                                .outcome()
                                .rs()
                                .orElseThrow()
                                .rsOhm())
                        .isCloseTo(cold.rsOhm(), withinPercentage(0.07));
            }
        }
    }

    @Test
    void anUncalibratedDeviceIsMarkedAndItsIntervalStillHolds() {
        Prerequisites.pseudoTerminals();
        try (PseudoTerminalServer device = PseudoTerminalServer.start(BENCH);
                Station station =
                        new Station(new DeviceChoice.Serial(device.path(), 115_200), (measurement, raw) -> {})) {
            Measurement measurement = station.measure(null, Settings.DEFAULT);
            Crossing.Found found = measurement.outcome().rs().orElseThrow();
            double truthOhm = BENCH.cell().withId("").rsOhm();

            assertThat(measurement.calibrationId()).isNull();
            assertThat(measurement.outcome().warnings())
                    .singleElement()
                    .asString()
                    .contains("no calibration");
            assertThat(found.rsOhm())
                    .isNotCloseTo(truthOhm, withinPercentage(0.5))
                    .isCloseTo(truthOhm, within(found.uncertaintyOhm()));
        }
    }
}
