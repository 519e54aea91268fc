package dev.ohmic.formats.logs;

import static dev.ohmic.formats.logs.Logs.assertIsTheMinute;
import static dev.ohmic.formats.logs.Logs.load;
import static dev.ohmic.formats.logs.Logs.read;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LogSheetsTest {
    private static final String RECORDS = "Data_Point,Test_Time(s),Current(A),Voltage(V)";

    private static String sheet(String header, int from, int to, IntFunction<String> row) {
        return header + IntStream.range(from, to).mapToObj(row).collect(Collectors.joining("\n", "\n", ""));
    }

    private static String records(String header, int from, int to) {
        return sheet(header, from, to, row -> row + 1 + "," + row + load(row));
    }

    private static LogFile book(String... sheets) throws IOException {
        return book(LogOptions.NONE, sheets);
    }

    private static LogFile book(LogOptions options, String... sheets) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", "1.0")) {
            for (int number = 0; number < sheets.length; number++) {
                Worksheet sheet = book.newWorksheet("s" + number);
                List<String> lines = sheets[number].strip().lines().toList();
                for (int row = 0; row < lines.size(); row++) {
                    String[] cells = lines.get(row).split(",", -1);
                    for (int column = 0; column < cells.length; column++) {
                        sheet.value(row, column, cells[column]);
                    }
                }
            }
        }
        return read(bytes.toByteArray(), options);
    }

    @ParameterizedTest
    @ValueSource(strings = {RECORDS, ""})
    void joinsTheSheetsThatContinueALog(String header) throws IOException {
        LogFile file = book("Notes,none", records(RECORDS, 0, 15), records(header, 15, 42), records(header, 42, 60));

        assertIsTheMinute(file.log());
        assertThat(file.notes().warnings()).isEmpty();
    }

    @Test
    void namedColumnsPassOverASheetThatSumsUpTheSteps() throws IOException {
        String steps = sheet(
                "Step,Length (s),End Current (A),End Voltage (V)", 0, 6, row -> row + "," + 10 * row + load(10 * row));

        assertIsTheMinute(book(LogOptions.NONE.withColumns("_,time,current,voltage"), steps, records(RECORDS, 0, 60))
                .log());
    }

    @Test
    void leavesOutASheetWithAClockOfItsOwn() throws IOException {
        LogFile file = book(records(RECORDS, 0, 30), records(RECORDS, 0, 50), records(RECORDS, 30, 60));

        assertIsTheMinute(file.log());
        assertThat(file.notes().warnings()).singleElement().asString().contains("not read", "s1");
    }

    @Test
    void namesASheetOfRecordsUnderOtherHeadings() throws IOException {
        LogFile file = book(records(RECORDS, 0, 60), records(RECORDS.replace("(A)", "(mA)"), 60, 120));

        assertIsTheMinute(file.log());
        assertThat(file.notes().warnings()).singleElement().asString().contains("not read", "s1");
    }

    @Test
    void takesTemperaturesFromOtherSheetsByRecordOrByTime() throws IOException {
        String log = records(RECORDS, 0, 60);
        String header = "Data_Point,T1(℃),T2(℃)";
        IntFunction<String> numbered = row -> row + 1 + ",0," + (20 + row);
        String timed = sheet("Test_Time(s),Aux_Temperature_1(C)", 0, 12, row -> 5 * row + "," + (20 + 5 * row));
        for (LogFile file : List.of(
                book(log, sheet(header, 0, 60, numbered)),
                book(log, sheet(header, 0, 30, numbered), sheet(header, 30, 60, numbered)),
                book(timed, log),
                book(sheet(RECORDS + ",Chamber Temp", 0, 60, row -> row + 1 + "," + row + load(row) + ",9"), timed))) {
            assertIsTheMinute(file.log());
            assertThat(List.of(file.log().temperatureC(10), file.log().temperatureC(45)))
                    .containsExactly(30.0, 65.0);
        }
    }

    @Test
    void saysSoWhenTemperaturesCannotBeTiedToTheRecords() throws IOException {
        LogFile file = book(Logs.plain(), sheet("Record,Temperature", 0, 60, row -> row + ",25"));

        assertThat(file.log().hasTemperature()).isFalse();
        assertThat(file.notes().warnings()).singleElement().asString().contains("were not used");
    }
}
