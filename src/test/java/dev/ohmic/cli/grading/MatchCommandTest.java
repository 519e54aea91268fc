package dev.ohmic.cli.grading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ohmic.cli.Run;
import dev.ohmic.station.CellId;
import dev.ohmic.station.Status;
import dev.ohmic.station.grading.CellFacts;
import dev.ohmic.station.grading.Reading;
import dev.ohmic.station.store.Store;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatchCommandTest {
    private static final String CELLS =
            "cell_id,capacity_ah,rs_ohm\n007,2.4,0.02\n7,2.0,0.03\n=1+1,2.1,0.024\n电池,2.3,0.024\n";

    @TempDir
    Path home;

    private Run match(String content, String... options) throws IOException {
        return match(Files.writeString(home.resolve("cells.csv"), content), options);
    }

    private Run match(Path file, String... options) {
        return Run.of(
                home,
                Stream.concat(Stream.of("match", file.toString(), "--series=2", "--parallel=2"), Stream.of(options))
                        .toArray(String[]::new));
    }

    @Test
    void printsOneObjectAGroupWithIdsAsText() throws IOException {
        List<JsonNode> groups = match(CELLS, "--json").succeeded().objects();

        assertThat(groups)
                .map(group -> group.get("group") + " " + group.get("cells"))
                .containsExactly("1 [\"7\",\"007\"]", "2 [\"电池\",\"=1+1\"]");
        for (JsonNode group : groups) {
            assertThat(group.get("capacity_ah").asDouble()).isCloseTo(4.4, within(1e-12));
            assertThat(group.get("rs_ohm").asDouble()).isCloseTo(0.012, within(1e-12));
        }
        assertThat(match(CELLS, "--csv").out()).contains("\r\n2,'=1+1,2.1,0.024,,false,,,,,,,\r\n");
        assertThat(match(CELLS + "dud,0.5,0.09\n").out())
                .contains("4.400 Ah  12.00 mΩ  7, 007", "dud ", "Sort and deal");
    }

    @Test
    void otherUnitsSeparatorsAndWorkbooksGiveTheSamePlan() throws IOException {
        String expected = match(CELLS, "--json").succeeded().out();
        String typed =
                "Crate 4\nRs (mΩ);Cell ID;Capacity [mAh]\n24,0;电池;2300\n20,0;007;2400\n30;7;2000\n24;=1+1;2100\n";
        assertThat(match(typed, "--json").out()).isEqualTo(expected);

        Path file = home.resolve("cells.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                Workbook book = new Workbook(out, "test", "1.0")) {
            book.newWorksheet("Notes").value(0, 0, "Nothing here");
            Worksheet sheet = book.newWorksheet("Cells");
            List<String> lines = CELLS.lines().toList();
            for (int row = 0; row < lines.size(); row++) {
                String[] fields = lines.get(row).split(",", -1);
                for (int column = 0; column < fields.length; column++) {
                    if (row == 0 || column == 0) {
                        sheet.value(row, column, fields[column]);
                    } else {
                        sheet.value(row, column, Double.valueOf(fields[column]));
                    }
                }
            }
            Worksheet more = book.newWorksheet("Second box");
            more.value(0, 0, "cell_id");
            more.value(0, 1, "rs_ohm");
        }
        assertThat(match(file, "--json").out()).isEqualTo(expected);
        assertThat(match(file).err()).contains("\"Second box\" lists cells too").doesNotContain("Notes");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "007,2.2,0.02 | is on line 2 too",
                "Total,8.8,0.098 | sum up the table",
                "x,2.2,-0.02 | Rs must be",
                "x,-2,0.02 | A capacity must be",
                "x,two,0.02 | is not a number",
                ",2.2,0.02 | A cell id must",
                "x,2,2,0,02 | has 5 columns"
            })
    void aBadRowIsRefusedByLine(String row, String cause) throws IOException {
        Run run = match(CELLS + row + "\n", "--json");

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("Line 6", cause);
    }

    @Test
    void takesALotWithoutItsRejectsAndDeadCells() throws IOException {
        try (Store store = Store.open(home)) {
            store.lots()
                    .open(
                            "crate",
                            store.profiles()
                                    .save(
                                            "name = 'p'\n[[grade]]\nname = 'A'\nmax_rs_mohm = 24.5\n[[grade]]\nname = 'B'\nmax_rs_mohm = 26.5\n"));
            for (int milliohm = 21; milliohm <= 28; milliohm++) {
                store.lots()
                        .addFile(
                                "crate",
                                "f",
                                new CellFacts(new CellId("c" + milliohm), milliohm == 21 ? 0.0 : 2.0, null),
                                new Reading(Status.OK, "", milliohm / 1e3, 1e-6, null, null, null),
                                true);
            }
        }
        Run run = Run.of(home, "match", "--lot=crate", "--series=1", "--parallel=5", "--json");
        assertThat(run.succeeded().object().get("cells"))
                .map(JsonNode::asText)
                .containsExactly("c22", "c23", "c24", "c25", "c26");
        assertThat(run.object().get("simulated").asBoolean()).isTrue();
        assertThat(run.err()).contains("Of the 8 cells in the lot, only the 5");
        assertThat(Run.of(home, "match", "--lot=crate", "--grade=B", "--series=1", "--parallel=2")
                        .out())
                .contains("c25, c26", "simulated");
        assertThat(Run.of(home, "match", "--lot=crate", "--grade=C", "--series=1", "--parallel=2")
                        .err())
                .contains("no grade 'C'");
        assertThat(Run.of(home, "match", "--lot=other", "--series=1", "--parallel=2")
                        .err())
                .startsWith("ohmic: There is no lot");
        assertThat(match(CELLS, "--lot=crate").status()).isEqualTo(2);
    }

    @Test
    void saysWhatItCannotDoAndWhatItDoubts() throws IOException {
        assertThat(match(CELLS.replace("rs_ohm", "rs")).err()).contains("unit", "rs_mohm");
        String accented = CELLS.replace("电池", "Zelle ä");
        Path legacy = Files.writeString(home.resolve("legacy.csv"), accented, StandardCharsets.ISO_8859_1);
        assertThat(match(legacy).err()).contains("not in UTF-8");
        assertThat(match(accented).err()).isEmpty();
        assertThat(match("a,b\n1,2\n").err()).contains("No header");
        assertThat(match(CELLS, "--max-rs-spread=10").err()).contains("only 1 of the 2", "Raise the bound to 25 %");
        assertThat(match(CELLS, "--max-rs-spread=25").status()).isZero();
        assertThat(match(CELLS, "--max-rs-spread=-1").status()).isEqualTo(2);
        Run run = match("cell_id,rs_ohm,simulated\n#1,20,true\n#2,30,true\n#3,24,true\n#4,24,true\n", "--json");
        assertThat(run.err()).contains("over 1 Ω", "Rs alone");
        assertThat(run.objects())
                .hasSize(2)
                .allMatch(group ->
                        !group.has("capacity_ah") && group.get("simulated").asBoolean());
    }
}
