package dev.ohmic.station.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ohmic.calibration.Standard;
import dev.ohmic.calibration.Verification;
import dev.ohmic.instrument.sim.Pace;
import dev.ohmic.instrument.sim.SimulatorSettings;
import dev.ohmic.station.DeviceChoice;
import dev.ohmic.station.Settings;
import dev.ohmic.station.Station;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerificationStoreTest {
    private static final String DEVICE = "Ohmic simulator SIM-1";

    @TempDir
    Path folder;

    private static List<Verification> charted(Store store) {
        return store.calibrations().chart(DEVICE, "default").orElseThrow().verifications();
    }

    private static List<Verification> verifyBesideAnotherReader(Supplier<Store> open) {
        DeviceChoice choice = new DeviceChoice.Virtual(SimulatorSettings.DEFAULT.withPace(Pace.VIRTUAL));
        try (Store writer = open.get();
                Store reader = open.get();
                Station station = new Station(choice, writer.measurements(), writer.calibrations())) {
            station.measure(null, Settings.DEFAULT);
            assertThat(charted(reader)).hasSize(1).isSameAs(charted(reader));
            Verification made = station.beginCalibration(Settings.DEFAULT)
                    .verifier()
                    .verify(Standard.of(0.01, 0.001, null), Duration.ofDays(3));
            assertThat(charted(reader)).hasSize(2).endsWith(made);
            assertThat(reader.calibrations().verifications(DEVICE, "default")).isEqualTo(charted(reader));
            assertThat(reader.calibrations().verifications(DEVICE, "other")).isEmpty();
            return charted(reader);
        }
    }

    @Test
    void anotherStoreSeesAVerificationAtOnceAndABackupHoldsIt() {
        List<Verification> made = verifyBesideAnotherReader(() -> Store.open(folder.resolve("home")));
        try (Store store = Store.open(folder.resolve("home"))) {
            store.backUp(folder.resolve("backup.db"));
        }
        Store.restore(folder.resolve("backup.db"), folder.resolve("restored"));
        try (Store store = Store.open(folder.resolve("restored"))) {
            assertThat(charted(store)).isEqualTo(made);
        }
    }

    @Test
    void postgresKeepsThemToo() {
        String url = Postgres.server().newDatabase();
        verifyBesideAnotherReader(() -> new Store(SharedDatabase.at(url).open()));
    }
}
