package dev.ohmic.station.line;

import static dev.ohmic.station.grading.SampleProfiles.twoGrades;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.ohmic.instrument.sim.Fault;
import dev.ohmic.instrument.sim.Pace;
import dev.ohmic.instrument.sim.SimulatorSettings;
import dev.ohmic.station.CalibrationLog;
import dev.ohmic.station.DeviceChoice;
import dev.ohmic.station.Measurement;
import dev.ohmic.station.Settings;
import dev.ohmic.station.Station;
import dev.ohmic.station.Status;
import dev.ohmic.station.store.Store;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The ways to the simulator that 0.1.0 offered. */
@SuppressWarnings("deprecation")
class DeprecatedSimulatorTest {
    private static final SimulatorSettings FAST = SimulatorSettings.DEFAULT.withPace(Pace.VIRTUAL);

    private static Station station(DeviceChoice choice) {
        return new Station(null, choice, (measurement, bursts) -> {}, CalibrationLog.inMemory());
    }

    @Test
    void theOldChoiceMeasuresAsTheNewOneAndTakesFaults() {
        try (Station old = station(new DeviceChoice.Simulated(FAST));
                Station current = station(new DeviceChoice.Virtual(FAST))) {
            Measurement made = old.measure(null, Settings.DEFAULT);
            Measurement expected = current.measure(null, Settings.DEFAULT);
            assertThat(made.outcome().status()).isEqualTo(Status.OK);
            assertThat(made.outcome().crossing()).isEqualTo(expected.outcome().crossing());
            assertThat(made.device()).isEqualTo(expected.device());
            assertThat(made.calibrationId()).isNotNull();
            assertThat(old.choice()).isEqualTo(new DeviceChoice.Simulated(FAST));
            assertThat(old.simulator().orElseThrow().totalExcitationS()).isPositive();

            old.simulate(Fault.NO_CELL);
            assertThat(old.simulatorSettings()).contains(FAST.withFault(Fault.NO_CELL));
            assertThat(old.measure(null, Settings.DEFAULT).outcome().status()).isEqualTo(Status.NO_CELL);
        }
    }

    @Test
    void theOldOperatorEmptiesACrateButOnlyOnASimulator(@TempDir Path home) {
        HandsFree.Options options =
                new HandsFree.Options("L", Settings.DEFAULT, null, "", new SimulatedOperator.Script(1, 1, 0, 0));
        try (Store store = Store.open(home);
                Station simulated = new Station(new DeviceChoice.Simulated(FAST), store.measurements());
                Station real =
                        station(new DeviceChoice.Serial(home.resolve("absent").toString(), 115_200))) {
            store.lots().open("L", store.profiles().save(twoGrades(24.3, 26)));
            try (HandsFree line = HandsFree.start(simulated, store.lots(), options, event -> {})) {
                await().atMost(Duration.ofSeconds(60)).until(() -> line.state().phase() == LineState.Phase.STOPPED);
                assertThat(line.state().message()).isEqualTo("The simulated crate is empty.");
            }
            assertThat(store.lots().get("L").gradedCells()).hasSize(1);

            real.simulate(Fault.NO_CELL);
            assertThat(real.simulatorSettings()).isEmpty();
            assertThatThrownBy(() -> HandsFree.start(real, store.lots(), options, event -> {}))
                    .hasMessage("Only the built-in simulator can play an operator.");
        }
        assertThatThrownBy(() -> new SimulatedOperator.Script(1, 0, 0, 0)).isInstanceOf(IllegalArgumentException.class);
    }
}
