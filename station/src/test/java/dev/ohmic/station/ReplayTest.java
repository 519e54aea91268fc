package dev.ohmic.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ohmic.instrument.internal.RecordedRequest;
import dev.ohmic.instrument.sim.Bench;
import dev.ohmic.instrument.sim.CellModel;
import dev.ohmic.instrument.sim.Fault;
import dev.ohmic.instrument.sim.Pace;
import dev.ohmic.instrument.sim.SimulatedCell;
import dev.ohmic.instrument.sim.SimulatedCells;
import dev.ohmic.instrument.sim.Simulator;
import dev.ohmic.instrument.sim.SimulatorSettings;
import dev.ohmic.instrument.traffic.Recorder;
import dev.ohmic.instrument.traffic.Transcript;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayTest {
    @TempDir
    Path folder;

    private final CalibrationLog calibrations = CalibrationLog.inMemory();

    private Measurement measure(DeviceChoice choice, Settings settings) {
        try (Station station = new Station(choice, (measurement, bursts) -> {}, calibrations)) {
            return station.measure(null, settings);
        }
    }

    @Test
    void aRecordedRunReplaysToTheSameRs() {
        Path file = folder.resolve("run.txt");
        DeviceChoice simulator = new DeviceChoice.Virtual(SimulatorSettings.DEFAULT.withPace(Pace.VIRTUAL));
        Measurement live =
                measure(new DeviceChoice.Recorded(simulator, new Recorder(file, "ohmic", 115_200)), Settings.DEFAULT);
        DeviceChoice replay = new DeviceChoice.Replayed("run.txt", Transcript.read(file));

        Outcome again = measure(replay, Settings.DEFAULT).outcome();
        assertThat(again.rs())
                .as(again.message())
                .isPresent()
                .isEqualTo(live.outcome().rs());
        Measurement askedOtherwise = measure(replay, Settings.DEFAULT.withMethod(Method.CLASSIC));
        assertThat(askedOtherwise.outcome().rs()).isEqualTo(live.outcome().rs());
        assertThat(askedOtherwise.settings().method()).isEqualTo(Method.ADAPTIVE);
        assertThatThrownBy(() -> new Recorder(file, "ohmic", 115_200)).hasMessageContaining("exists already");
    }

    @Test
    void aQuickRunIsKnownByItsTones() {
        Path file = folder.resolve("quick.txt");
        DeviceChoice simulator = new DeviceChoice.Virtual(SimulatorSettings.DEFAULT.withPace(Pace.VIRTUAL));
        Measurement live = measure(
                new DeviceChoice.Recorded(simulator, new Recorder(file, "ohmic", 115_200)),
                Settings.DEFAULT.withMethod(Method.QUICK));

        Measurement again = measure(new DeviceChoice.Replayed("quick.txt", Transcript.read(file)), Settings.DEFAULT);

        assertThat(again.settings().method()).isEqualTo(Method.QUICK);
        assertThat(again.outcome().rs()).isPresent().isEqualTo(live.outcome().rs());
        assertThat(again.outcome().stoppedBy()).isEqualTo(StoppedBy.PRECISION);
    }

    @Test
    void aDayOnARoughBenchReplaysRunForRun() {
        Path file = folder.resolve("day.txt");
        SimulatorSettings bench =
                SimulatorSettings.DEFAULT.withBench(Bench.ROUGH).withSeed(29).withPace(Pace.VIRTUAL);
        List<Outcome> live = new ArrayList<>();
        DeviceChoice recorded =
                new DeviceChoice.Recorded(new DeviceChoice.Virtual(bench), new Recorder(file, "ohmic", 115_200));
        try (Station station = new Station(recorded, (measurement, bursts) -> {}, calibrations)) {
            for (String cell : List.of("21700", "21700", "prismatic", "small-pouch", "18650", "18650")) {
                station.virtualDevice(Simulator.class).orElseThrow().setCell(SimulatedCells.named(cell));
                station.virtualDevice(Simulator.class)
                        .orElseThrow()
                        .setFault(live.size() == 4 ? Fault.LOOSE_CONTACT : Fault.NONE);
                live.add(station.measure(null, Settings.DEFAULT).outcome());
                if (live.size() == 2) {
                    station.listen();
                }
            }
        }
        DeviceChoice replay = new DeviceChoice.Replayed("day.txt", Transcript.read(file));
        try (Station station = new Station(replay, (measurement, bursts) -> {}, calibrations)) {
            assertThat(live).extracting(Outcome::status).containsOnlyOnce(Status.BAD_CONTACT);
            for (Outcome then : live) {
                Outcome now = station.measure(null, Settings.DEFAULT).outcome();
                assertThat(now.message()).isEqualTo(then.message());
                assertThat(now.rs()).isEqualTo(then.rs());
            }
            assertThat(station.measure(null, Settings.DEFAULT).outcome().message())
                    .contains("recording has ended");
        }
    }

    @Test
    void aRecordingThatIsCutShortGivesNoRs() {
        Path file = folder.resolve("run.txt");
        DeviceChoice simulator = new DeviceChoice.Virtual(SimulatorSettings.DEFAULT.withPace(Pace.VIRTUAL));
        measure(
                new DeviceChoice.Recorded(simulator, new Recorder(file, "ohmic", 115_200)),
                Settings.DEFAULT.withPrecision(1e-4));
        List<Transcript.Event> events = Transcript.read(file).events();

        assertThat(IntStream.range(0, events.size())
                        .filter(index -> events.get(index).kind() == Transcript.Kind.SENT)
                        .filter(index -> RecordedRequest.of(events.get(index).bytes()) instanceof RecordedRequest.Play)
                        .mapToObj(index -> new DeviceChoice.Replayed(
                                "cut", new Transcript("ohmic", 115_200, events.subList(0, index))))
                        .map(cut -> measure(cut, Settings.DEFAULT.withPrecision(1e-4))
                                .outcome()
                                .status()))
                .contains(Status.CANCELLED)
                .doesNotContain(Status.OK);
    }

    @Test
    void aReplayOfARealMeterIsMarked() {
        String packets = IntStream.range(0, 30)
                .mapToObj(second -> second / 10.0 + " < T\\x06\\x00e\\x04\\x01\\x03\\x88\\x90\\x00\n")
                .collect(Collectors.joining());
        Measurement replayed = measure(
                new DeviceChoice.Replayed("cell.txt", Transcript.parse("ohmic-traffic 1 rc3563 115200\n" + packets)),
                Settings.DEFAULT);
        assertThat(replayed.outcome().status()).isEqualTo(Status.OK);
        assertThat(replayed.device().simulated()).isTrue();
        assertThat(replayed.device().port()).isEqualTo("replay:cell.txt");
        assertThat(replayed.outcome().warnings()).singleElement().asString().contains("replay");
    }

    @Test
    void damagedFilesAreRefused() {
        assertThatThrownBy(() -> Transcript.parse("ohmic-traffic 2 ohmic 9600")).hasMessageContaining("newer Ohmic");
        assertThatThrownBy(() -> Transcript.parse("ohmic-traffic 1 ohmic 9600\n0 > \\x1"))
                .hasMessageContaining("Line 2");
    }

    @Test
    void aToneThatDroopsAtAQuarterOfTheRateIsNoBrokenContact(@TempDir Path own) {
        double tauS = 3 / (2 * Math.PI * 3840);
        CellModel cell = new CellModel(3.7, 0.02, 6e-3 * tauS / 10, List.of(new CellModel.Branch(6e-3, tauS)));
        SimulatorSettings bench = SimulatorSettings.DEFAULT
                .withPace(Pace.VIRTUAL)
                .withSampleRateHz(16_000)
                .withCell(SimulatedCell.of("fast", cell));
        Path recording = own.resolve("run.txt");
        CalibrationLog log = CalibrationLog.inMemory();
        List<Outcome> live;
        try (Station station = new Station(
                new DeviceChoice.Recorded(new DeviceChoice.Virtual(bench), new Recorder(recording, "ohmic", 115_200)),
                (run, bursts) -> {},
                log)) {
            live = Stream.generate(() -> station.measure(null, Settings.DEFAULT).outcome())
                    .limit(4)
                    .toList();
        }
        try (Station station = new Station(
                new DeviceChoice.Replayed("run.txt", Transcript.read(recording)), (run, bursts) -> {}, log)) {
            for (Outcome outcome : live) {
                assertThat(station.measure(null, Settings.DEFAULT).outcome().rs())
                        .isPresent()
                        .isEqualTo(outcome.rs());
            }
        }
    }
}
