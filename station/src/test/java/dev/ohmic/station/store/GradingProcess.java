package dev.ohmic.station.store;

import static dev.ohmic.station.grading.SampleProfiles.twoGrades;

import dev.ohmic.instrument.sim.Pace;
import dev.ohmic.instrument.sim.SimulatorSettings;
import dev.ohmic.station.DeviceChoice;
import dev.ohmic.station.Settings;
import dev.ohmic.station.Station;
import dev.ohmic.station.grading.LotEntry;
import dev.ohmic.station.line.GradeResult;
import dev.ohmic.station.line.Grader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** A station in a process of its own, which grades simulated cells and prints each result until something stops it. */
final class GradingProcess {
    private static final int MOST_CELLS = 2000;

    private GradingProcess() {}

    static List<String> command(Path home, String... sharedUrl) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                // A killed process leaves SQLite's native library behind.
                "-Djava.io.tmpdir=" + home.getParent(),
                "-cp",
                System.getProperty("java.class.path"),
                GradingProcess.class.getName(),
                home.toString()));
        command.addAll(List.of(sharedUrl));
        return command;
    }

    static void prepare(Store store) {
        store.lots().open("L", store.profiles().save(twoGrades(24.3, 26)));
    }

    static Station station(Store store) {
        return new Station(
                new DeviceChoice.Virtual(SimulatorSettings.DEFAULT.withPace(Pace.VIRTUAL)), store.measurements());
    }

    /** Grades one more cell, and gives it as a line of {@link #stored}. */
    static String grade(Store store, Station station) {
        GradeResult result = Grader.inLot(store.lots(), "L")
                .measure(station, store.lots().takeNumber("L", ""), Settings.DEFAULT, null);
        return result.measurement().id() + " " + result.cellId() + " "
                + result.grade().orElseThrow().name();
    }

    static List<String> stored(Store store) {
        return store.lots().get("L").history().stream()
                .map(LotEntry::event)
                .filter(LotEntry.Tested.class::isInstance)
                .map(LotEntry.Tested.class::cast)
                .map(test -> test.measurementId() + " " + test.cellId() + " "
                        + test.grading().verdict().grade().name())
                .toList();
    }

    public static void main(String[] arguments) {
        try (Store store = Store.open(Path.of(arguments[0]));
                Station station = station(store)) {
            if (arguments.length > 1) {
                Sharing sharing = store.share(SharedDatabase.at(arguments[1]), System.err::println);
                // With no pauses, so that a kill is likely to land in a delivery.
                DaemonThreads.repeat(
                        DaemonThreads.thread("haste"),
                        Duration.ofMillis(1),
                        () -> sharing.catchUp(Duration.ofMinutes(1)));
            }
            for (int cell = 0; cell < MOST_CELLS && !System.out.checkError(); cell++) {
                System.out.println(grade(store, station));
            }
        } catch (StoreException e) {
            System.out.println("refused: " + e.getMessage());
        }
    }
}
