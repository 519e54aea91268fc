package dev.ohmic.cli.grading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ohmic.cli.Run;
import dev.ohmic.formats.FormatException;
import dev.ohmic.reports.internal.capacity.CapacityReport;
import dev.ohmic.reports.internal.capacity.SavedModel;
import dev.ohmic.station.store.Store;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CapacityCommandTest {
    @TempDir
    Path home;

    private final List<String> files = new ArrayList<>();

    private static double capacityAh(int cell) {
        return 3 - 0.04 * cell;
    }

    /** Each cell's arc is larger than the last one's, and its series resistance is any. */
    @BeforeEach
    void spectra() throws IOException {
        for (int cell = 0; cell < 21; cell++) {
            StringBuilder text = new StringBuilder("frequency_hz,re_ohm,im_ohm\n");
            for (double hertz = 0.9; hertz < 5000; hertz *= 1.3) {
                double arcOhm = (0.01 + 0.0005 * cell) / (1 + Math.pow(hertz / 30, 2));
                text.append(hertz + "," + (0.02 + 2e-4 * (cell * 8 % 11) + arcOhm) + ","
                        + (1e-6 * hertz - arcOhm * hertz / 30) + "\n");
            }
            files.add(
                    Files.writeString(home.resolve("=c" + cell + ".csv"), text).toString());
        }
    }

    /** Of every second cell. */
    private String known(IntToDoubleFunction capacityAh) throws IOException {
        return Files.writeString(
                        home.resolve("known.csv"),
                        IntStream.rangeClosed(0, 10)
                                .mapToObj(half -> "=c" + 2 * half + "," + capacityAh.applyAsDouble(2 * half) + "\n")
                                .collect(Collectors.joining("", "cell_id,capacity_ah\n", "")))
                .toString();
    }

    private Run withFiles(String... arguments) {
        return Run.of(home, Stream.concat(Stream.of(arguments), files.stream()).toArray(String[]::new));
    }

    private static void assertEstimatesTheOthers(List<JsonNode> cells) {
        assertThat(cells).hasSize(21).allSatisfy(cell -> {
            int number = Integer.parseInt(cell.get("cell_id").asText().substring(2));
            assertThat(cell.has("capacity_ah")).isEqualTo(number % 2 == 0);
            assertThat(cell.has("estimated_capacity_ah")).isEqualTo(number % 2 == 1);
            assertThat(cell.get(number % 2 == 0 ? "capacity_ah" : "estimated_capacity_ah")
                            .asDouble())
                    .isCloseTo(capacityAh(number), within(0.02));
        });
    }

    @Test
    void estimatesFilesAndGoesOnPastABadOne() throws IOException {
        String known = known(CapacityCommandTest::capacityAh);
        Path page = home.resolve("page.html");
        Run run = withFiles("capacity", "--known", known, "--json", "--plot", page.toString());
        assertThat(run.status()).isZero();
        assertEstimatesTheOthers(run.objects());
        assertThat(run.err()).contains("Rs alone", "the mean of the others", "safe", "next: =c");
        assertThat(Files.readString(page).split("<circle", -1)).hasSize(12);

        Run table = withFiles("capacity", "--known", known, "--csv", known);
        assertThat(table.status()).isEqualTo(1);
        assertThat(table.out()).contains("'=c0,3.0,,,measured", "'=c1,,2.9");
        // Our own table gives back the measured ones alone.
        Files.writeString(Path.of(known), table.out());
        assertEstimatesTheOthers(
                withFiles("capacity", "--known", known, "--json").objects());
    }

    @Test
    void withNoKnownCellItSuggestsWhereToBegin() throws IOException {
        Run run = withFiles("capacity", "--json");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).doesNotContain("estimated_");
        assertThat(run.objects()).filteredOn(cell -> cell.has("measure_next")).hasSize(8);
    }

    @Test
    void aSavedModelServesUntilMeasuredCellsBelieIt() throws IOException {
        String model = home.resolve("model.json").toString();
        Run learnt = withFiles("capacity", "--known", known(CapacityCommandTest::capacityAh), "-o", model, "--json");
        Run again = withFiles("capacity", "--model", model, "--json");
        assertThat(again.objects().get(7).get("estimated_capacity_ah"))
                .isEqualTo(learnt.objects().get(7).get("estimated_capacity_ah"));
        assertThat(again.err()).contains("unchecked");
        // The cells that it learnt from are no check of it.
        assertThat(withFiles("capacity", "--model", model, "--known", known(CapacityCommandTest::capacityAh))
                        .err())
                .contains("unchecked");

        Run belied =
                withFiles("capacity", "--model", model, "--known", known(cell -> 0.9 * capacityAh(cell)), "--json");
        assertThat(belied.err()).contains("misses 11 of the 11");
        assertThat(belied.out()).doesNotContain("estimated_");

        String text = Files.readString(Path.of(model));
        Files.writeString(Path.of(model), text.replace("\"simulated\" : false", "\"simulated\" : true"));
        assertThat(withFiles("capacity", "--model", model).err()).contains("simulated cells");
        Files.writeString(Path.of(model), text.replace("_version\" : 1", "_version\" : 2"));
        assertThat(withFiles("capacity", "--model", model).err()).contains("newer Ohmic");

        Random random = new Random(16);
        int refused = 0;
        for (int trial = 0; trial < 150; trial++) {
            byte[] mangled = text.getBytes(StandardCharsets.UTF_8);
            mangled[random.nextInt(mangled.length)] = (byte) "-0e9,]\"x".charAt(random.nextInt(8));
            try {
                CapacityReport.of(List.of(), false, SavedModel.read(mangled), null);
            } catch (FormatException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(30, 149);
    }

    @Test
    void aLotKeepsEstimatesUntilItsModelFails() throws IOException {
        Path profile =
                Files.writeString(home.resolve("p.toml"), "name = 'p'\n[[grade]]\nname = 'A'\nmax_rs_mohm = 30\n");
        withFiles("grade", "--profile", profile.toString(), "--lot", "L");
        Run.of(home, "lots", "import", "L", known(CapacityCommandTest::capacityAh));
        assertEstimatesTheOthers(
                Run.of(home, "capacity", "--lot", "L", "--dry-run", "--json").objects());
        assertThat(estimatesInTheLot()).isZero();
        Run.of(home, "capacity", "--lot", "L");
        assertThat(estimatesInTheLot()).isEqualTo(10);
        Run.of(home, "capacity", "--lot", "L", "--clear");
        assertThat(estimatesInTheLot()).isZero();

        Run.of(home, "capacity", "--lot", "L");
        Run.of(home, "lots", "import", "L", known(cell -> 2.5 + 0.001 * cell + 0.1 * (cell % 4)));
        assertThat(Run.of(home, "capacity", "--lot", "L").err()).contains("No estimates");
        assertThat(estimatesInTheLot()).isZero();
    }

    private long estimatesInTheLot() {
        try (Store store = Store.open(home)) {
            return store.lots().get("L").cells().stream()
                    .filter(cell -> cell.estimate() != null)
                    .count();
        }
    }
}
