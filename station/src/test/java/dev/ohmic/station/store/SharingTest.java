package dev.ohmic.station.store;

import static dev.ohmic.station.grading.SampleProfiles.rs;
import static dev.ohmic.station.grading.SampleProfiles.twoGrades;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.ohmic.calibration.Calibration;
import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.dsp.Spectrum;
import dev.ohmic.dsp.internal.capacity.Estimate;
import dev.ohmic.instrument.sim.Pace;
import dev.ohmic.instrument.sim.SimulatorSettings;
import dev.ohmic.station.CellId;
import dev.ohmic.station.DeviceChoice;
import dev.ohmic.station.Measurement;
import dev.ohmic.station.MeasurementIds;
import dev.ohmic.station.SampleMeasurements;
import dev.ohmic.station.Settings;
import dev.ohmic.station.Station;
import dev.ohmic.station.grading.CellFacts;
import dev.ohmic.station.grading.Lot;
import dev.ohmic.station.grading.LotCell;
import dev.ohmic.station.grading.LotEdit;
import dev.ohmic.station.grading.Mark;
import dev.ohmic.station.grading.PackPlace;
import dev.ohmic.station.grading.ProfileVersion;
import dev.ohmic.testing.LongTrial;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class SharingTest {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    @TempDir
    Path folder;

    private final List<String> news = new CopyOnWriteArrayList<>();
    private final List<Sharing> links = new ArrayList<>();
    private String url;
    private Cable cable;
    private Store first;
    private Store second;

    @BeforeEach
    void open() throws IOException {
        url = Postgres.server().newDatabase();
        cable = new Cable();
        first = Store.open(folder.resolve("first"));
        second = Store.open(folder.resolve("second"));
    }

    @AfterEach
    void close() throws IOException {
        if (second != null) {
            first.close();
            second.close();
            cable.close();
        }
        assertThat(news).noneMatch(line -> line.contains(Postgres.PASSWORD));
    }

    /** The second station is at the end of the cable. */
    private void join(Cable.State state) {
        cable.state = state;
        links.add(first.share(SharedDatabase.at(url), news::add));
        assertThat(links.get(0).catchUp(PATIENCE)).as("%s", news).isTrue();
        links.add(second.share(SharedDatabase.at(cable.to(url) + "&socketTimeout=3"), news::add));
    }

    private void settle() {
        assertThat(links.get(0).catchUp(PATIENCE)).as("%s", news).isTrue();
        cable.state = Cable.State.WHOLE;
        await().atMost(PATIENCE).until(() -> links.get(1).catchUp(PATIENCE));
        assertThat(links.get(0).catchUp(PATIENCE)).as("%s", news).isTrue();
    }

    private static void begin(Store store, double limitMohm) {
        store.lots().open("L", store.profiles().save(twoGrades(limitMohm, 26)));
    }

    private static String measureNext(Store store) {
        Measurement measurement = SampleMeasurements.full(
                MeasurementIds.next(Instant.now()),
                store.lots().takeNumber("L", "").text());
        store.measurements().save(measurement, List.of());
        store.lots().add("L", measurement, null);
        return measurement.id();
    }

    private static void add(Store store, String cell, boolean simulated) {
        store.lots().addFile("L", "f", new CellFacts(new CellId(cell), null, null), rs(0.024), simulated);
    }

    private static List<String> grades(Store store, String lot) {
        return store.lots().get(lot).cells().stream()
                .map(cell -> cell.id() + " " + cell.grade().orElseThrow().name() + " v"
                        + cell.test().grading().profileVersion())
                .toList();
    }

    @ParameterizedTest
    @EnumSource(names = {"CUT", "SILENT"})
    @LongTrial
    void gradesWhileTheDatabaseIsAwayAndDeliversOnce(Cable.State outage) {
        join(outage);
        begin(first, 25);
        begin(second, 25);
        List<String> ids = new ArrayList<>(List.of(measureNext(first), measureNext(second)));
        await().atMost(PATIENCE).until(() -> second.sharingState().orElseThrow().link() == SharingState.Link.AWAY);
        assertThat(second.sharingState().orElseThrow().pendingRecords()).isEqualTo(5);
        settle();
        cable.state = outage;
        ids.add(measureNext(second));
        ids.add(measureNext(first));
        assertThat(links.get(1).catchUp(Duration.ofMillis(300))).isFalse();
        settle();

        assertThat(Postgres.sql(url, "select measurement_id from lot_entry where measurement_id is not null"))
                .containsExactlyInAnyOrderElementsOf(ids);
        assertThat(grades(first, "L")).hasSize(4).isEqualTo(grades(second, "L"));
        assertThat(second.measurements().search(MeasurementQuery.latest(9).withText("-000")))
                .hasSize(4)
                .isEqualTo(first.measurements().search(MeasurementQuery.latest(9)));
        assertThat(second.sharingState().orElseThrow().pendingRecords()).isZero();
        assertThat(news).anyMatch(line -> line.contains("does not answer")).anyMatch(line -> line.contains("is back"));
        // Undo is for this station's own last cell, though the other's is newer.
        assertThat(second.lots().get("L").lastTest().orElseThrow().tested().measurementId())
                .isEqualTo(ids.get(2));
    }

    @Test
    void collidingProfilesBothSurviveAndOneGradesTheWholeLot() {
        join(Cable.State.CUT);
        begin(first, 25);
        add(first, "a", false);
        begin(second, 20);
        add(second, "b", false);
        add(second, "c", false);
        settle();
        second.lots().undo("L", null);
        settle();

        for (Store store : List.of(first, second)) {
            assertThat(store.profiles().versions("M50"))
                    .extracting(ProfileVersion::toml)
                    .containsExactly(twoGrades(20, 26), twoGrades(25, 26));
            assertThat(grades(store, "L")).containsExactly("a B v2", "b B v2");
            assertThat(store.lots().get("L").cells())
                    .map(cell -> cell.has(Mark.Kind.GRADE_CHANGED))
                    .containsExactly(true, false);
            assertThat(store.sharingState().orElseThrow().notices())
                    .anyMatch(notice -> notice.contains("chose different profiles"))
                    .anyMatch(notice -> notice.contains("1 of its cells"));
        }
        assertThat(news).anyMatch(line -> line.contains("now version 2"));

        assertThat(first.lots()
                        .importFacts("L", List.of(new CellFacts(new CellId("a"), null, "shelf 3")))
                        .summary()
                        .marks())
                .containsKey(Mark.Kind.GRADE_CHANGED);
        first.lots().regrade("L", first.lots().get("L").profile());
        settle();
        assertThat(first.sharingState().orElseThrow().notices()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aLotOfAnotherKindOrFromBeforeJoiningIsSetApart(boolean otherKind) {
        if (otherKind) {
            join(Cable.State.WHOLE);
        }
        begin(first, 25);
        if (otherKind) {
            settle();
            cable.state = Cable.State.CUT;
        }
        begin(second, 25);
        add(first, "0001", false);
        add(second, "0001", otherKind);
        if (!otherKind) {
            join(Cable.State.CUT);
        }
        settle();

        for (Store store : List.of(first, second)) {
            assertThat(store.lots().list()).hasSize(2).allSatisfy(heading -> {
                assertThat(store.lots().get(heading.name()).cells())
                        .extracting(LotCell::tests)
                        .containsExactly(1);
                assertThat(heading.simulated())
                        .isEqualTo(otherKind && !heading.name().equals("L"));
            });
        }
        assertThat(news).anyMatch(line -> line.contains("Another lot has the name 'L'"));
    }

    @Test
    void refillsADatabaseThatHasLostDeliveriesWithMoreRowsThanOneHolds() {
        join(Cable.State.WHOLE);
        begin(first, 25);
        String id = measureNext(first);
        first.lots()
                .importFacts(
                        "L",
                        IntStream.range(0, 250)
                                .mapToObj(n -> new CellFacts(new CellId("c" + n), 4.0, null))
                                .toList());
        settle();
        Postgres.sql(url, "truncate exchange, lot_entry, lot, profile, burst, measurement");
        settle();
        assertThat(Postgres.sql(url, "select id from measurement")).containsExactly(id);
        assertThat(Postgres.sql(url, "select id from lot_entry")).hasSize(253);
        assertThat(second.lots().get("L").cells())
                .hasSize(251)
                .isEqualTo(first.lots().get("L").cells());
    }

    @Test
    void aLotThatWasRenamedWhileAnotherStationBeganItsOldNameSaysSo() {
        join(Cable.State.CUT);
        begin(first, 25);
        first.lots().edit("L", List.of(LotEdit.rename("March")));
        begin(second, 25);
        settle();
        assertThat(second.lots().get("March").conflicts())
                .singleElement()
                .asString()
                .contains("different names");
        assertThat(second.lots().edit("March", List.of(LotEdit.rename("March"))).conflicts())
                .isEmpty();
    }

    @Test
    void spectraAndEstimatesReachEveryStationAndMissARetest() {
        join(Cable.State.WHOLE);
        begin(first, 25);
        Spectrum ofFile = new Spectrum(List.of(new ImpedancePoint(8, 0.25, -0.125)));
        first.lots().addFile("L", "f", new CellFacts(new CellId("a"), null, null), rs(0.024), true, ofFile);
        String measurementId = measureNext(first);
        settle();
        Lot seen = second.lots().get("L");
        Map<String, Spectrum> spectra = second.lots().spectra(seen);
        assertThat(spectra.values())
                .containsExactlyInAnyOrder(
                        ofFile,
                        first.measurements()
                                .find(measurementId)
                                .orElseThrow()
                                .outcome()
                                .spectrum());

        Estimate.Given estimate = new Estimate.Given(4.5, 0.1);
        add(first, "a", true);
        second.lots()
                .edit(
                        "L",
                        List.of(LotEdit.estimates(
                                spectra.keySet().stream().collect(Collectors.toMap(id -> id, id -> estimate)))));
        settle();
        for (Store store : List.of(first, second)) {
            assertThat(store.lots().get("L").cells()).map(LotCell::estimate).containsExactly(null, estimate);
        }
    }

    @Test
    void twoPacksOfOneNameAndACellInBothAreTold() {
        second.close();
        second = Store.open(folder.resolve("second"), Clock.offset(Clock.systemUTC(), Duration.ofSeconds(1)));
        join(Cable.State.CUT);
        for (Store store : List.of(first, second)) {
            String own = store == first ? "a" : "b";
            begin(store, 25);
            store.lots().pack("L", Map.of(new CellId(own), new PackPlace("bike", 1)));
            store.lots().pack("L", Map.of(new CellId("c"), new PackPlace(own, 1)));
        }
        settle();
        Lot lot = first.lots().get("L");
        assertThat(lot.conflicts()).singleElement().asString().contains("pack 'bike'");
        assertThat(lot.cellOrBlank(new CellId("c")).has(Mark.Kind.CONFLICT)).isTrue();
    }

    @Test
    void aBackupFromBeforeJoiningFindsItsLotWhereTheFirstReleasePutIt() {
        begin(first, 25);
        add(first, "a", false);
        first.backUp(folder.resolve("early.db"));
        // That release joined without giving its lots new keys.
        Postgres.sql(
                "jdbc:sqlite:" + folder.resolve("first/ohmic.db"),
                "insert into membership (id, joined_at_ms, tag) values (1, 0, 'BCDFG')");
        second.close();
        Store.restore(folder.resolve("early.db"), folder.resolve("restored"));
        second = Store.open(folder.resolve("restored"));
        add(second, "b", false);
        join(Cable.State.WHOLE);
        settle();
        for (Store store : List.of(first, second)) {
            assertThat(store.lots().list()).hasSize(1);
            assertThat(grades(store, "L")).containsExactly("a A v1", "b A v1");
        }
    }

    @Test
    void testsAreOrderedByTheDatabasesTimeWhateverOneClockSays() {
        second.close();
        second = Store.open(folder.resolve("second"), Clock.offset(Clock.systemUTC(), Duration.ofDays(1)));
        join(Cable.State.WHOLE);
        begin(second, 25);
        add(second, "a", false);
        settle();
        cable.state = Cable.State.CUT;
        Instant now = Instant.now();
        second.lots()
                .add(
                        "L",
                        CellRecordTest.measured(second, "a", 24, 3.7, now.plus(Duration.ofDays(1)), "s", "cal"),
                        null);
        first.lots().add("L", CellRecordTest.measured(first, "a", 25.5, 3.7, now.plusSeconds(10), "f", "cal"), null);
        settle();

        assertThat(grades(second, "L")).containsExactly("a B v1");
        assertThat(second.lots().get("L").cells().get(0).marks())
                .map(Mark::kind)
                .containsExactly(Mark.Kind.CONFLICT);
        assertThat(news).anyMatch(line -> line.contains("1440 min ahead"));
    }

    @Test
    void aRestoredStationGetsItsNewerCalibrationBackAndNoOtherStationDoes() {
        join(Cable.State.WHOLE);
        Calibration old = selfCalibration(first);
        Calibration others = selfCalibration(second);
        first.backUp(folder.resolve("monday.db"));
        Calibration newer = new Calibration(
                "newer",
                old.device(),
                old.fixture(),
                2,
                Instant.now().truncatedTo(ChronoUnit.MILLIS),
                old.expiresAt(),
                true,
                old.couplingHz(),
                old.standard(),
                old.ranges(),
                old.check());
        first.calibrations().save(newer);
        settle();

        Store.restore(folder.resolve("monday.db"), folder.resolve("restored"));
        try (Store restored = Store.open(folder.resolve("restored"))) {
            assertThat(restored.share(SharedDatabase.at(url), news::add).catchUp(PATIENCE))
                    .isTrue();
            assertThat(restored.calibrations().all()).map(Calibration::id).containsExactly("newer", old.id());
        }
        assertThat(second.calibrations().all()).containsExactly(others);
    }

    private static Calibration selfCalibration(Store store) {
        DeviceChoice choice = new DeviceChoice.Virtual(SimulatorSettings.DEFAULT.withPace(Pace.VIRTUAL));
        try (Station station = new Station(choice, store.measurements(), store.calibrations())) {
            station.measure(null, Settings.DEFAULT);
        }
        return store.calibrations().all().get(0);
    }

    @Test
    void aCopiedFolderGivesOutOtherNumbersAndTheOriginalKeepsItsOwn() throws IOException {
        join(Cable.State.CUT);
        begin(first, 25);
        CellId next = first.lots().nextNumber("L", "");
        first.close();
        Path copy = Files.createDirectory(folder.resolve("copy"));
        first = Store.open(folder.resolve("first"));
        first.backUp(copy.resolve(SqliteFile.NAME));
        try (Store copied = Store.open(copy)) {
            assertThat(copied.lots().nextNumber("L", "")).isNotEqualTo(next);
        }
        assertThat(first.lots().nextNumber("L", "")).isEqualTo(next);
    }

    @Test
    void noRefusalQuotesThePassword() {
        assertThatThrownBy(() -> SharedDatabase.at(url + "x").check())
                .hasMessageContaining("refuses this user or password")
                .hasMessageNotContaining(Postgres.PASSWORD);
        for (String bad : List.of(url + "%", url + "&odd=1", url.replace("//", "//me:" + Postgres.PASSWORD + "@"))) {
            assertThatThrownBy(() -> SharedDatabase.at(bad))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageNotContaining(Postgres.PASSWORD)
                    .hasNoCause();
        }
    }
}
