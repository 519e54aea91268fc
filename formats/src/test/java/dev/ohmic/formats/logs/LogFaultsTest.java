package dev.ohmic.formats.logs;

import static dev.ohmic.formats.logs.Logs.assertIsTheMinute;
import static dev.ohmic.formats.logs.Logs.currentA;
import static dev.ohmic.formats.logs.Logs.load;
import static dev.ohmic.formats.logs.Logs.read;
import static dev.ohmic.formats.logs.Logs.table;
import static dev.ohmic.formats.logs.Logs.voltageV;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import dev.ohmic.analysis.CyclerLog;
import dev.ohmic.analysis.pulse.Pulse;
import dev.ohmic.analysis.pulse.PulseFinder;
import dev.ohmic.analysis.pulse.Resistances;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Logs with bad rows, no sign, wrong units or a coarse clock. */
class LogFaultsTest {
    private static final String HEADER = "time_s,current_a,voltage_v";

    private static LogFile following(String advice, String text) {
        return read(text, LogOptions.NONE.withColumns(advice.replaceFirst(".*give --columns (\\S+) .*", "$1")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "%d,failed,3.7",
                "%d,0,2e6",
                "%d,3e5,3.7",
                "%d,0,65.535",
                "%d,0,0.0",
                "%d,nan,3.7",
                "%d,0,3.7,1",
                "x%d,0,3.7"
            })
    void aBadRowAnywhereIsCountedAndGivesNoWrongPulse(String fault) {
        for (int at : new int[] {9, 10, 15, 19, 20}) {
            LogFile file = read(table(HEADER, row -> row == at ? fault.formatted(row) : row + load(row)));
            List<Pulse> complete = PulseFinder.find(file.log()).found().stream()
                    .filter(pulse -> pulse.ending() == Pulse.Ending.COMPLETE)
                    .toList();

            assertThat(file.notes().warnings()).anyMatch(warning -> warning.contains("left out: 1."));
            assertThat(complete).hasSize(currentA(at - 1) == currentA(at + 1) ? 2 : 1);
            for (Pulse pulse : complete) {
                assertThat(pulse.durationS()).as("row %d", at).isCloseTo(10, within(1e-9));
                assertThat(Resistances.of(file.log(), pulse).pulseOhm()).isCloseTo(0.02, within(1e-9));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"Cell,A,B,0", "Cell ID,1001,1002,0", "Channel,1.1,1.2,0", "Specimen,1001,1002,0.01"})
    void refusesCellsThatTakeTurns(String heading, String one, String other, double apartV) {
        String text = IntStream.range(0, 120)
                .mapToObj(row -> row / 2 + "," + currentA(row / 2) + "," + (voltageV(row / 2) + row % 2 * apartV) + ","
                        + (row % 2 == 0 ? one : other))
                .collect(Collectors.joining("\n", HEADER + "," + heading + "\n", "\n"));

        assertThatThrownBy(() -> read(text)).hasMessageContaining("several cells take turns");
    }

    @Test
    void voltagesUnderCellAreNoNames() {
        LogFile file = read(table(HEADER + ",Cell", row -> row + load(row) + ",3.71" + row % 3));

        assertThat(file.notes().warnings()).isEmpty();
    }

    @Test
    void aSettingBeneathATitleLeavesItItsUnit() {
        assertIsTheMinute(read(table(
                        "Current in mA\nCapacity,2.5\nTime,Current,Voltage",
                        row -> row + "," + 1000 * currentA(row) + "," + voltageV(row)))
                .log());
    }

    @Test
    void aColumnThatGoesRoundIsNoCellsByThatAlone() {
        assertIsTheMinute(read(table(HEADER + ",Toggle", row -> row + load(row) + "," + row % 2))
                .log());
        assertThat(read(table(HEADER + ",Step", row -> row + load(row % 2 * 10) + "," + row % 2))
                        .log()
                        .size())
                .isEqualTo(60);
    }

    @Test
    void currentsDoNotAgreeByRestingTogether() {
        String text = table(
                "Time (s),Slow Amps,Fast Amps,Voltage (V)", row -> row + (row / 4 == 3 ? ",-2,-3,3.64" : ",0,0,3.7"));

        assertThatThrownBy(() -> read(text)).hasMessageContaining("They differ");
    }

    @Test
    void aTemperatureIsNoTimeByItsLetter() {
        assertThatThrownBy(() -> read(table("Tbat,Ibat,Vbat", row -> 25 + row / 10.0 + load(row))))
                .hasMessageContaining("no time column");
    }

    @Test
    void aNickelCellsMillivoltsAreNoPack() {
        CyclerLog log = read(table(
                        "time,current,voltage",
                        row -> row + "," + 1000 * currentA(row) + "," + (1250 + 20 * currentA(row))))
                .log();

        assertThat(log.currentA(15)).isCloseTo(-3.6, within(1e-9));
    }

    @Test
    void oneGlitchDoesNotTurnTheSign() {
        CyclerLog log = read(IntStream.range(0, 240)
                        .mapToObj(row -> row + (row == 70 ? ",-3.6,5.9" : row == 130 ? ",-3.6,5.9" : load(row % 60)))
                        .collect(Collectors.joining("\n", HEADER + "\n", "\n")))
                .log();

        assertThat(log.currentA(15)).isEqualTo(-3.6);
    }

    @Test
    void aProtectionCircuitThatOpensIsNoChangeOfDirection() {
        LogFile file = read(table(
                HEADER, row -> row + (row < 5 ? ",0,4.1" : row < 50 ? ",2," + (4.1 - 0.02 * row) : ",0,0.5")));

        assertThat(file.log().currentA(20)).isEqualTo(-2);
        assertThat(file.notes().warnings()).isEmpty();
    }

    @Test
    void theRowsOfSeveralCellsAreNotMixedInSilence() {
        assertThat(read(table(HEADER + ",Channel", row -> row + load(row) + "," + row / 30))
                        .notes()
                        .warnings())
                .anyMatch(warning -> warning.contains("changes from \"0\" to \"1\" on line 32"));
        assertIsTheMinute(read(
                        table("t,i,Cell", row -> row + load(row)), LogOptions.NONE.withColumns("time,current,voltage"))
                .log());
        assertThat(read(table(HEADER + ",Cell (V)", row -> row + load(row) + "," + voltageV(row)))
                        .notes()
                        .warnings())
                .isEmpty();
    }

    @Test
    void theSeamsOfChargesCutFromALongerTestDoNotMakeThemDischarges() {
        String text = table(
                HEADER,
                row -> row + "," + (row % 20 < 10 ? 40 : 40 - 3.5 * (row % 10)) + ","
                        + (3.1 + 0.05 * Math.min(10, row % 20)));

        assertThatThrownBy(() -> read(text)).hasMessageContaining("--current-sign");
    }

    @Test
    void readsCyrillicUnits() {
        Logs.assertIsTheMinute(read(table(
                        "Время (с),Ток (мА),Напряжение (В)",
                        row -> row + "," + 1000 * currentA(row) + "," + voltageV(row)))
                .log());
    }

    @Test
    void aShortCircuitIsNoDropout() {
        assertThat(read(table(HEADER, row -> row + (row == 30 ? ",-150,0.2" : load(row))))
                        .log()
                        .size())
                .isEqualTo(60);
    }

    @Test
    void signsACurrentThatReversesWithNoRest() {
        for (double secondA : new double[] {-4, -2, -1}) {
            IntToDoubleFunction amps = row -> row / 10 == 1 ? 2 : row / 10 == 2 ? secondA : row / 10 == 4 ? -2 : 0;
            CyclerLog log = read(table(
                            HEADER,
                            row -> row + "," + Math.abs(amps.applyAsDouble(row)) + ","
                                    + (3.7 + 0.02 * amps.applyAsDouble(row))))
                    .log();

            assertThat(Logs.column(60, log::currentA)).containsExactly(Logs.column(60, amps));
        }
    }

    @Test
    void aGentleChargeAfterManyHeavyPulsesKeepsItsSign() {
        String text = IntStream.range(0, 400)
                .mapToObj(row -> row
                        + (row >= 300
                                ? ",0.2," + (3.704 + 0.001 * (row - 300))
                                : row % 30 / 10 == 1 ? ",5,3.6" : ",0,3.7"))
                .collect(Collectors.joining("\n", HEADER + "\n", "\n"));
        CyclerLog log = read(text).log();

        assertThat(new double[] {log.currentA(15), log.currentA(350)}).containsExactly(-5, 0.2);
    }

    @Test
    void refusesAnUnsignedStepThatTheVoltageDoesNotAnswer() {
        assertThatThrownBy(() -> read(table(
                        HEADER, row -> row + "," + (row / 5 == 5 ? 2 : Math.abs(currentA(row))) + "," + voltageV(row))))
                .hasMessageContaining("never negative");
    }

    @Test
    void doubtsAmperesThatMustBeMilliamperes() {
        String text = table(HEADER, row -> row + "," + 1000 * currentA(row) + "," + voltageV(row));
        List<String> warnings = read(text).notes().warnings();

        assertThat(warnings).singleElement().asString().contains("0.020 mΩ");
        assertIsTheMinute(following(warnings.get(0), text).log());
        assertThat(read(table(HEADER, row -> row + "," + 100 * currentA(row) + "," + voltageV(row)))
                        .notes()
                        .warnings())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "a,b,c", "x (mV),y,z"})
    void theColumnsThatARefusalSuggestsFit(String header) {
        String text = table(header, row -> 1000 * voltageV(row - 1) + "," + 1000 * row + "," + 1000 * currentA(row));
        CyclerLog log =
                following(catchThrowable(() -> read(text)).getMessage(), text).log();

        assertThat(new double[] {log.timeS(15), log.currentA(15), log.voltageV(15)})
                .containsExactly(new double[] {15, -3.6, 3.628}, within(1e-9));
    }

    @Test
    void suggestsOneOfTwoVoltagesThatDiffer() {
        String text =
                table("s,mA,mV,mV", row -> row + "," + 1000 * currentA(row) + "," + 1000 * voltageV(row) + ",12000");

        assertIsTheMinute(
                following(catchThrowable(() -> read(text)).getMessage(), text).log());
    }

    @ParameterizedTest
    @ValueSource(strings = {"Cell 4: current in mA", "# Units: s mA V", "Strom [mA]"})
    void takesAUnitFromTheTitle(String title) {
        assertIsTheMinute(read(table(
                        title + "\ntime,current,voltage",
                        row -> row + "," + 1000 * currentA(row) + "," + voltageV(row)))
                .log());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Current: 3600 mA",
                "Current (mA): 3600",
                "Current (mA): -3600",
                "Current range: mA",
                "Max current (mA)",
                "Voltage mV resolution",
                "Current (mA),Pause\n3600,10",
                "Unit 2 at 3600 mA"
            })
    void aSettingInTheTitleIsNoUnit(String title) {
        assertIsTheMinute(read(table(title + "\ntime,current,voltage", row -> row + load(row)))
                .log());
    }

    @Test
    void spreadsTheRowsOfACoarseClock() {
        LogFile file = read(table(HEADER, row -> row / 4 * 4 + load(row)));

        assertIsTheMinute(file.log());
        assertThat(file.notes().warnings()).singleElement().asString().contains("out by 4 s");
    }

    @Test
    void aVoltageThatLeadsTheCurrentShowsTheSignAllTheSame() {
        LogFile file = read(table(
                HEADER,
                row -> row + "," + currentA(row) + ","
                        + (voltageV(row + 1) + 0.003 * Math.signum(currentA(row - 1) - currentA(row)))));

        assertThat(file.log().currentA(10)).isEqualTo(-3.6);
    }
}
