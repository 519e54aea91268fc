package dev.ohmic.formats.logs;

import static dev.ohmic.formats.logs.Logs.assertIsTheMinute;
import static dev.ohmic.formats.logs.Logs.chargeAh;
import static dev.ohmic.formats.logs.Logs.load;
import static dev.ohmic.formats.logs.Logs.read;
import static dev.ohmic.formats.logs.Logs.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ohmic.analysis.CyclerLog;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LogClocksTest {
    private static String stamp(int second) {
        return "2024-05-13 09:%02d:%02d".formatted(second / 60, second % 60);
    }

    private static LogFile timed(String clocks, IntFunction<String> times) {
        return read(table(clocks + ",Current (A),Voltage (V)", row -> times.apply(row) + load(row)));
    }

    /** Rows this far apart, with no gap. */
    private static void assertPace(CyclerLog log, int rows, double stepS) {
        assertThat(log.size()).isEqualTo(rows);
        assertThat(log.gaps()).isEmpty();
        for (int row = 0; row < rows; row++) {
            assertThat(log.timeS(row) - log.timeS(0)).isCloseTo(row * stepS, within(1e-4));
        }
    }

    @ParameterizedTest
    @CsvSource({"60,min", "3600,h", "0.001,ms", "0.000001,µs", "86400,days"})
    void takesTheUnitFromAnotherClock(double unitS, String unit) {
        LogFile bare = timed("TestTime,DPT Time", row -> row / unitS + "," + stamp(row));
        LogFile wrong = timed("Test Time (s),Unix time", row -> row / unitS + "," + (1_700_000_000 + row));

        assertIsTheMinute(bare.log());
        assertThat(bare.notes().warnings()).isEmpty();
        assertIsTheMinute(wrong.log());
        assertThat(wrong.notes().warnings()).singleElement().asString().contains("is in " + unit + ",");
    }

    @ParameterizedTest
    @ValueSource(doubles = {60, 3600, 0.001})
    void takesTheUnitFromTheChargeCounter(double unitS) {
        LogFile file = timed("Time,Capacity (Ah)", row -> row / unitS + "," + chargeAh(row));

        assertIsTheMinute(file.log());
        assertThat(file.notes().warnings()).singleElement().asString().contains("charge counter");
    }

    @Test
    void aPauseOfTheTestIsNoFaultOfItsClock() {
        LogFile file = timed("Test Time,Date", row -> row + "," + stamp(row < 30 ? row : row + 3480));

        assertIsTheMinute(file.log());
        assertThat(file.notes().warnings()).isEmpty();
    }

    @Test
    void warnsOfClocksThatCannotBeReconciledAndObeysAGivenUnit() {
        assertThat(timed("Test Time (s),Date", row -> 7 * row + "," + stamp(row))
                        .notes()
                        .warnings())
                .singleElement()
                .asString()
                .contains("clocks disagree");
        LogFile given = read(
                table("Time,I,U,Date", row -> 1000 * row + load(row) + "," + stamp(row)),
                LogOptions.NONE.withColumns("time:s,current,voltage"));
        assertThat(given.log().timeS(1)).isEqualTo(1000);
        assertThat(given.notes().warnings()).singleElement().asString().contains("is in ms", "as given");
    }

    @Test
    void aStepsTimeIsNotTheClock() {
        for (LogFile file : List.of(
                timed("Time,Cumulative Time", row -> row % 10 + 1 + "," + row),
                timed("Time (s),Date", row -> row % 10 + 1 + "," + stamp(row)),
                timed("Step Time (s),Uhrzeit", row -> row % 10 + ",10:00:%02d".formatted(row)))) {
            assertIsTheMinute(file.log());
            assertThat(file.notes().warnings()).isEmpty();
        }
        for (LogFile file : List.of(
                timed("Time", row -> "" + (row < 20 || row >= 40 ? row % 10 + 1 : row - 19)),
                timed("Step,Step Time", row -> row / 10 + "," + (row % 10 + 1)))) {
            assertIsTheMinute(file.log());
            assertThat(file.notes().warnings()).singleElement().asString().contains("added up");
        }
    }

    @Test
    void aStepsTimeIsFoundOutAfterALongFirstStep() {
        String rows = IntStream.range(0, 3060)
                .mapToObj(row -> (row < 3000 ? row + 1 : row % 10 + 1) + "," + stamp(row) + load(row - 3000))
                .collect(Collectors.joining("\n", "Time,Date,Current,Voltage\n", "\n"));

        assertPace(read(rows).log(), 3060, 1);
    }

    @Test
    void prefersTheFinerClock() {
        for (LogFile file : List.of(
                timed("Test Time (s),Elapsed (ms)", row -> row / 10 + "," + 100 * row),
                timed("Time,Timestamp", row -> row / 10 + "," + stamp(row / 10) + "." + row % 10),
                timed("Timestamp,millis", row -> stamp(row / 10) + "," + (5000 + 100 * row)),
                timed("Timestamp,ms", row -> stamp(row / 10) + "," + row % 10 * 100),
                timed(
                        "Relative Time(h:min:s.ms),Absolute Time",
                        row -> "0:00:%02d.%d00,%s"
                                .formatted((row % 25 + 1) / 10, (row % 25 + 1) % 10, stamp(row / 10))))) {
            assertPace(file.log(), 60, 0.1);
            assertThat(file.notes().warnings()).isEmpty();
        }
    }

    @Test
    void goesOnPastMidnightAndPastTheHour() {
        IntFunction<String> time = row -> row < 30 ? "23:59:" + (row + 30) : "00:00:%02d".formatted(row - 30);
        for (LogFile file : List.of(
                timed("Date,Time", row -> (row < 30 ? "31.01.2024," : "01.02.2024,") + time.apply(row)),
                timed("Time", time),
                timed("Time", row -> time.apply(row).substring(3) + ".0"),
                timed("Time", row -> time.apply(row) + ":000"))) {
            assertIsTheMinute(file.log());
            assertThat(file.notes().warnings()).isEmpty();
        }
        CyclerLog paused = timed("Date,Time", row -> "2024-01-1" + (row < 30 ? 3 : 5) + ",10:00:%02d".formatted(row))
                .log();
        assertThat(paused.timeS(30) - paused.timeS(29)).isEqualTo(2 * 86_400 + 1);
    }

    @Test
    void aStrayStampIsLeftOutThoughAnotherClockRunsOn() {
        CyclerLog log = timed("Test Time,Date", row -> (row == 25 ? 9999 : row) + "," + stamp(row))
                .log();

        assertThat(log.size()).isEqualTo(59);
        assertThat(log.timeS(58)).isEqualTo(59);
    }

    @Test
    void knowsACalendarsCountBySight() {
        assertIsTheMinute(
                timed("TIME", row -> stamp(row + 30).replaceAll("\\D", "")).log());
        assertIsTheMinute(timed("timestamp", row -> "" + (1_700_000_000_000L + 1000L * row))
                .log());
    }

    @ParameterizedTest
    @CsvSource({"Date_Time,1,0", "Date/Time,0.2,0", "Datum/Zeit,900,0", "Time,1,1", "Timestamp,60,1"})
    void readsASpreadsheetsDates(String heading, double stepS, int warnings) {
        LogFile file = timed(heading, row -> "" + (45_000.5 + row * stepS / 86_400));

        assertPace(file.log(), 60, stepS);
        assertThat(file.notes().warnings()).hasSize(warnings);
    }

    @Test
    void secondsOfTheDayAreNoDates() {
        assertPace(timed("System Time", row -> "" + (36_000 + row / 10.0)).log(), 60, 0.1);
    }

    @Test
    void aUnitMayLeadTheHeading() {
        assertIsTheMinute(timed("Minutes elapsed", row -> "" + row / 60.0).log());
        assertIsTheMinute(timed("Minuti trascorsi", row -> "" + row / 60.0).log());
    }

    @Test
    void namedColumnsKeepTheFinerClock() {
        String text = table(
                "Time (s),I,U,Elapsed (ms)",
                row -> (row * row / 60 + row) / 10 + load(row) + "," + 100 * (row * row / 60 + row));

        assertThat(read(text, LogOptions.NONE.withColumns("time,current,voltage"))
                        .log()
                        .timeS(23))
                .isCloseTo(3.1, within(1e-9));
    }
}
