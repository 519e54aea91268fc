package dev.ohmic.formats.logs;

import static dev.ohmic.formats.logs.Logs.assertIsTheMinute;
import static dev.ohmic.formats.logs.Logs.chargeAh;
import static dev.ohmic.formats.logs.Logs.currentA;
import static dev.ohmic.formats.logs.Logs.plain;
import static dev.ohmic.formats.logs.Logs.read;
import static dev.ohmic.formats.logs.Logs.table;
import static dev.ohmic.formats.logs.Logs.voltageV;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.ohmic.analysis.CyclerLog;
import dev.ohmic.formats.FormatException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LogTablesTest {
    private static final String HEADER = "time_s,current_a,voltage_v";

    private static String timed(IntFunction<String> time) {
        return table(HEADER, row -> time.apply(row) + "," + currentA(row) + "," + voltageV(row));
    }

    private static void assertRefused(String text, String words) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(FormatException.class).hasMessageContaining(words);
    }

    @Test
    void convertsUnits() {
        CyclerLog log = read(table(
                        "U [mV];I/mA;t (min);Temp (°F)",
                        row -> (1000 * voltageV(row) + ";" + 1000 * currentA(row) + ";" + row / 60.0 + ";77")
                                .replace('.', ',')))
                .log();
        assertIsTheMinute(log);
        assertThat(log.temperatureC(59)).isEqualTo(25);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2024-02-28 23:59:%02d       | 2024-02-29 00:00:%02d
            01/02/2024 11:59:%02d PM    | 02/02/2024 12:00:%02d AM
            01/31/2024 23:59:%02d       | 02/01/2024 00:00:%02d
            31 Mar 2024 23:59:%02d      | 1 Apr 2024 00:00:%02d
            31-Dec-23 23:59:%02d        | 01-Jan-24 00:00:%02d
            2024-10-27T02:59:%02d+02:00 | 2024-10-27T02:00:%02d+01:00
            0d 23:59:%d                 | 1d 00:00:%d
            """)
    void followsStampsOverMidnight(String before, String after) {
        assertIsTheMinute(read(timed(row -> row < 30 ? before.formatted(row + 30) : after.formatted(row - 30)))
                .log());
    }

    @Test
    void countsTheDaysOfAPauseOrSaysThatItCannot() {
        CyclerLog log = read(timed(row -> (row < 30 ? "2024-02-27" : "2024-03-01") + " 10:00:%02d".formatted(row)))
                .log();
        assertThat(log.timeS(30)).isEqualTo(3 * 86_400 + 30);
        assertThat(log.gaps()).containsExactly(30);
        LogFile weekend = read(timed(row -> (row < 30 ? "01/02/2024" : "03/02/2024") + " 10:00:%02d".formatted(row)));
        assertThat(weekend.log().timeS(30)).isEqualTo(2 * 86_400 + 30);
        assertThat(weekend.notes().warnings()).anyMatch(warning -> warning.contains("taken as 2 days"));
        assertRefused(
                timed(row -> (row < 30 ? "01/02/2024" : "11/02/2024") + " 10:00:%02d".formatted(row)),
                "day from month");
    }

    @Test
    void findsTheSignAndObeysTheOption() {
        String reversed = table(HEADER, row -> row + "," + -currentA(row) + "," + voltageV(row));
        assertIsTheMinute(read(reversed).log());
        assertThat(read(reversed).notes().choices()).anyMatch(note -> note.contains("discharges the cell"));
        LogFile forced = read(reversed, LogOptions.NONE.withCurrentSign(CurrentSign.CHARGE_POSITIVE));
        assertThat(forced.log().currentA(10)).isEqualTo(3.6);
        assertThat(forced.notes().warnings()).singleElement().asString().contains("Check the sign");
    }

    @Test
    void findsTheSignOfASteadyCurrentFromTheDrift() {
        assertThat(read(table(HEADER, row -> row + ",2," + (4 - row / 1024.0)))
                        .log()
                        .currentA(0))
                .isEqualTo(-2);
        assertThat(read(table(HEADER, row -> row + ",2,4")).notes().warnings())
                .singleElement()
                .asString()
                .contains("Nothing in the log shows the sign");
    }

    @Test
    void anUnsignedCurrentTakesItsSignFromTheStateOrTheVoltage() {
        String unsigned = table(
                HEADER + ",State",
                row -> row + "," + Math.abs(currentA(row)) + "," + voltageV(row) + ","
                        + "DRC".charAt((int) Math.signum(currentA(row)) + 1));
        assertIsTheMinute(read(unsigned).log());
        LogFile stateless = read(unsigned.replace("State", "Other"));
        assertIsTheMinute(stateless.log());
        assertThat(stateless.notes().warnings()).singleElement().asString().contains("taken from the voltage");
    }

    @Test
    void leavesOutRepeatedAndStrayStamps() {
        LogFile file = read(plain().replace("\n5,", "\n4,0,3.7\n5,")
                .replace("\n25,", "\n0,0,3.7\n25,")
                .replace("\n35,", "\n9999,0,3.7\n35,"));
        assertIsTheMinute(file.log());
        assertThat(file.notes().warnings())
                .containsExactly(
                        "Rows that repeat a time stamp, left out: 1.", "Rows whose time is out of order, left out: 2.");
    }

    @Test
    void keepsAStepThatSharesItsStampWithTheRest() {
        CyclerLog log = read(plain().replace("\n10,", "\n9,-3.6,3.65\n10,")).log();
        assertThat(log.timeS(10)).isCloseTo(9.000001, within(1e-9));
        assertThat(log.voltageV(10)).isEqualTo(3.65);
    }

    @Test
    void joinsLogsWhoseClockBeginsAgain() {
        CyclerLog log = read(plain() + plain()).log();
        assertThat(log.timeS(119)).isEqualTo(119);
        assertThat(log.gaps()).containsExactly(60);
        assertRefused(plain() + plain().replace("Current (A)", "Current (mA)"), "other columns");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void takesTheChargeAcrossAGapFromTheCounter(int polarity) {
        CyclerLog log = read(table(
                        HEADER + ",Ah",
                        row -> (row < 30 ? row : row + 3600) + "," + currentA(row) + "," + voltageV(row) + ","
                                + polarity * (5 + chargeAh(row) - (row < 30 ? 0 : 0.5))))
                .log();
        assertThat(log.gaps()).containsExactly(30);
        assertThat(log.chargeAh(59)).isCloseTo(-0.505, within(1e-9));
    }

    @Test
    void aCounterThatResetsLagsOrIsCoarseMovesNoCharge() {
        List<IntToDoubleFunction> counters = List.of(
                row -> Math.abs(currentA(row)) * (row % 10 + 1) / 3600,
                row -> chargeAh(row / 3 * 3),
                row -> Math.round(100 * chargeAh(row)) / 100.0);
        for (IntToDoubleFunction counter : counters) {
            assertIsTheMinute(read(table(
                            HEADER + ",Capacity",
                            row -> row + "," + currentA(row) + "," + voltageV(row) + "," + counter.applyAsDouble(row)))
                    .log());
        }
    }

    @Test
    void aCounterThatDisagreesWarnsOfTheUnits() {
        LogFile file = read(
                table("time,current,voltage,Ah", row -> row + ",-3600," + (4 - row / 1024.0) + "," + -row / 1000.0));
        assertThat(file.notes().warnings())
                .singleElement()
                .asString()
                .contains("0.05900 Ah where the current gives 59.00 Ah");
    }

    @Test
    void takesColumnsRateAndTemperatureFromTheOptions() {
        String bare = table("", row -> voltageV(row) + ",x," + 1000 * currentA(row));
        CyclerLog log = read(
                        bare,
                        LogOptions.NONE
                                .withColumns("voltage,_,current:mA")
                                .withSampleRate(1)
                                .withTemperature(10))
                .log();
        assertIsTheMinute(log);
        assertThat(log.temperatureC(0)).isEqualTo(10);
        for (String wrong :
                List.of("time,current", "current,voltage,current", "current:V,voltage", "current,voltage,re")) {
            assertThatThrownBy(() -> LogOptions.NONE.withColumns(wrong)).isInstanceOf(IllegalArgumentException.class);
        }
    }

    @Test
    void namesWhatIsWrong() {
        assertRefused("", "empty");
        assertRefused(HEADER + "\n", "fewer than two rows");
        assertRefused("1,2,3\n2,3,4\n", "no header");
        assertRefused(plain().replace("Current (A)", "Load"), "no current column");
        assertRefused(plain().replace("(A)", "(mA/cm2)"), "no current column with a known name and unit");
        assertRefused(plain().replace("Time (s)", "Index"), "--sample-rate");
        assertRefused(table(HEADER, row -> row + ",0,3.7"), "no current: it is zero");
        assertRefused(timed(row -> "" + (100 - row)), "oldest first");
        assertRefused(timed(row -> "7"), "never advances");
        assertRefused(timed(row -> "" + (45_000 + row / 1000.0)).replace("time_s", "time"), "spreadsheet's dates");
        assertRefused(plain().replace("5,0.0,", "5,oops,").replace("6,0.0,", "6,oops,"), "Line 7, column 2");
        assertRefused(plain().replace("5,0.0,", "5,0,0,").replace("6,0.0,", "6,0,0,"), "Line 7 has 4 cells");
        assertRefused(plain().replace(",3.7\n", ",3700\n"), "3700.00 V, which is beyond");
    }

    @Test
    void aStrayByteDoesNotSpoilTheRestOfUtf8() {
        byte[] text = ("~\n"
                        + table("time_s,I (µA),U (V)", row -> row + "," + 1e6 * currentA(row) + "," + voltageV(row)))
                .getBytes(StandardCharsets.UTF_8);
        text[0] = (byte) 0xE9;
        assertIsTheMinute(read(text, LogOptions.NONE).log());
    }
}
