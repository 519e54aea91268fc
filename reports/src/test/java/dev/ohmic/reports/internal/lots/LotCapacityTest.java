package dev.ohmic.reports.internal.lots;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.dsp.Spectrum;
import dev.ohmic.dsp.internal.capacity.Estimate;
import dev.ohmic.dsp.internal.capacity.Specimen;
import dev.ohmic.formats.FormatException;
import dev.ohmic.formats.table.Rows;
import dev.ohmic.reports.internal.packs.CellTable;
import dev.ohmic.station.CellId;
import dev.ohmic.station.Status;
import dev.ohmic.station.grading.CellFacts;
import dev.ohmic.station.grading.Lot;
import dev.ohmic.station.grading.LotCell;
import dev.ohmic.station.grading.LotEdit;
import dev.ohmic.station.grading.LotEntry;
import dev.ohmic.station.grading.Reading;
import dev.ohmic.station.matching.Offer;
import dev.ohmic.station.store.Store;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LotCapacityTest {
    private static final String GRADES = """
            [[grade]]
            name = "A"
            max_rs_mohm = 30
            min_capacity_ah = 4.5
            [[grade]]
            name = "B"
            max_rs_mohm = 30
            min_capacity_ah = 4
            """;
    private static final Estimate.Given FIRST = new Estimate.Given(4.55, 0.1);
    private static final Estimate.Given SECOND = new Estimate.Given(4.2, 0.1);

    @TempDir
    Path home;

    private Store store;

    @BeforeEach
    void open() {
        store = Store.open(home.resolve("store"));
        store.lots().open("L", store.profiles().save("name = 'p'\n" + GRADES));
    }

    @AfterEach
    void close() {
        store.close();
    }

    private static Spectrum sweep(int points) {
        return new Spectrum(IntStream.rangeClosed(1, points)
                .mapToObj(hertz -> new ImpedancePoint(hertz, 0.02 + 0.01 / hertz, -0.003 / Math.sqrt(hertz)))
                .toList());
    }

    private Lot add(String cell, Status status, double ohm, Spectrum spectrum) {
        Reading reading = new Reading(status, "", status == Status.OK ? ohm : null, null, null, 3.7, 21.0);
        return store.lots().addFile("L", "f", new CellFacts(new CellId(cell), null, null), reading, false, spectrum);
    }

    private Lot add(String cell) {
        return add(cell, Status.OK, 0.02, sweep(10));
    }

    private LotCell cell(String id) {
        return store.lots().get("L").cellOrBlank(new CellId(id));
    }

    private Lot estimate(Map<String, Estimate> estimates) {
        return LotCapacity.record(store.lots(), store.lots().get("L"), estimates);
    }

    private void measure(String cell, double ah) {
        store.lots().importFacts("L", List.of(new CellFacts(new CellId(cell), ah, null)));
    }

    private List<String> gradesBy(String use) {
        String toml = "name = 'p'\nestimated_capacity = '" + use + "'\n" + GRADES;
        return store.lots().regrade("L", store.profiles().save(toml)).cells().stream()
                .map(LotWording::grade)
                .toList();
    }

    @Test
    void anImportNamesTheCapacitiesThatBelieTheirEstimates() {
        add("a");
        add("b");
        estimate(Map.of("a", FIRST, "b", FIRST));
        byte[] file = "cell_id,capacity_ah\na,4.5\nb,4.3\n".getBytes(StandardCharsets.UTF_8);
        assertThat(LotImport.into(store.lots(), "L", Rows.open(new ByteArrayInputStream(file)), false)
                        .warnings())
                .singleElement()
                .asString()
                .contains("estimates: \"b\". Estimate again");
    }

    @Test
    void soundSpectraAndEstimatesComeBackFromABackup() {
        add("short");
        add("long", Status.NO_CROSSING, 0, sweep(5000));
        add("retested");
        add("retested", Status.UNSTABLE, 0, sweep(10));
        add("no spectrum", Status.OK, 0.02, Spectrum.EMPTY);
        measure("short", 4.4);
        estimate(Map.of("long", FIRST));
        store.backUp(home.resolve("copy.db"));
        store.close();
        Store.restore(home.resolve("copy.db"), home.resolve("restored"));
        store = Store.open(home.resolve("restored"));

        List<Specimen> specimens = LotCapacity.specimens(store, store.lots().get("L"));
        assertThat(specimens)
                .map(each -> each.cellId() + " " + each.rsOhm() + " " + each.voltageV() + " " + each.temperatureC()
                        + " " + each.capacityAh())
                .containsExactly("short 0.02 3.7 21.0 4.4", "long null 3.7 21.0 null");
        assertThat(specimens.get(0).spectrum().points()).hasSize(10);
        Spectrum thinned = specimens.get(1).spectrum();
        assertThat(thinned.points()).hasSizeBetween(100, 256);
        for (double hertz : new double[] {1, 7, 1000, 5000}) {
            assertThat(thinned.at(hertz).orElseThrow().getReal()).isCloseTo(0.02 + 0.01 / hertz, within(1e-8));
            assertThat(thinned.at(hertz).orElseThrow().getImaginary())
                    .isCloseTo(-0.003 / Math.sqrt(hertz), within(1e-8));
        }
        assertThat(cell("long").estimate()).isEqualTo(FIRST);
    }

    @Test
    void anEstimateStaysWithItsTest() {
        add("a");
        String first = cell("a").test().id();
        estimate(Map.of("a", FIRST));
        add("a");
        assertThat(cell("a").estimate()).isNull();
        store.lots().undo("L", null);
        assertThat(cell("a").estimate()).isEqualTo(FIRST);

        add("a");
        store.lots().edit("L", List.of(LotEdit.move(new CellId("a"), new CellId("b"), first)));
        assertThat(cell("a").estimate()).isNull();
        assertThat(cell("b").estimate()).isEqualTo(FIRST);
        assertThat(store.lots().get("L").history(new CellId("b")).get(1).event())
                .isInstanceOf(LotEntry.Estimated.class);
        assertThat(store.lots().get("L").history(new CellId("a")))
                .noneMatch(entry -> entry.event() instanceof LotEntry.Estimated);

        Lot whileLearning = store.lots().get("L");
        add("a");
        LotCapacity.record(store.lots(), whileLearning, Map.of("a", SECOND));
        assertThat(cell("a").estimate()).isNull();
        estimate(Map.of());
        store.lots().undo("L", null);
        assertThat(cell("a").estimate()).isNull();
    }

    @Test
    void newEstimatesReplaceAllTheOldAndAMeasurementWins() {
        List.of("same", "withheld", "absent", "measured").forEach(this::add);
        Map<String, Estimate> all = Map.of("same", FIRST, "withheld", FIRST, "absent", FIRST, "measured", FIRST);
        assertThat(estimate(all).history()).isEqualTo(estimate(all).history());
        measure("measured", 3);
        assertThat(cell("measured").estimate()).isNull();

        Lot lot = estimate(Map.of("same", FIRST, "withheld", new Estimate.Withheld("Unlike."), "measured", SECOND));
        assertThat(lot.cells()).map(LotCell::estimate).containsExactly(FIRST, null, null, null);
        assertThat(lot.history(new CellId("same"))).hasSize(2);
        assertThatThrownBy(() -> estimate(Map.of("same", new Estimate.Given(Double.NaN, 1))))
                .hasMessageContaining("finite");
    }

    @Test
    void gradesUseAnEstimateOnlyAsTheProfileAsks() {
        List.of("near", "clear", "poor", "measured", "neither").forEach(this::add);
        add("high Rs", Status.OK, 0.04, sweep(10));
        estimate(Map.of("near", FIRST, "clear", SECOND, "poor", new Estimate.Given(3, 0.1), "measured", SECOND));
        measure("measured", 4.51);

        assertThat(gradesBy("ignore")).containsExactly("A", "A", "A", "A", "A", "reject");
        assertThat(gradesBy("borderline"))
                .containsExactly("A (borderline)", "B", "reject", "A", "A (borderline)", "reject");
        assertThat(cell("near").verdict().orElseThrow().reason())
                .contains("4.5 Ah lies within the estimate's interval");
        assertThat(gradesBy("lower-bound")).containsExactly("B", "B", "reject", "A", "A (borderline)", "reject");
        assertThat(cell("near").verdict().orElseThrow().reason())
                .contains("Not A: the lower bound of its estimated capacity is below 4.5 Ah");
        assertThat(cell("neither").verdict().orElseThrow().reason()).contains("no estimate either");
        assertThat(cell("measured").verdict().orElseThrow().reason()).doesNotContain("estimate");

        Lot lot = estimate(Map.of("neither", SECOND));
        assertThat(LotWording.grade(cell("neither"))).isEqualTo("B");
        assertThat(lot.dueRegrades()).isEmpty();
        assertThatThrownBy(() -> gradesBy("yes")).hasMessageContaining("\"lower-bound\"");
        assertThatThrownBy(() ->
                        store.profiles().save("name = 'q'\nestimated_capacity = 'borderline'\n[[grade]]\nname = 'A'"))
                .hasMessageContaining("No grade has a limit on capacity");
    }

    @Test
    void noHeadingTurnsAnEstimateIntoAMeasurement() {
        add("a");
        for (String header : List.of(
                "id,rs_mohm,estimated capacity",
                "id,rs_mohm,Estimated Capacity (Ah)",
                "id,rs_mohm,estimated_capacity_ah",
                "id,rs_mohm,Capacity (estimated)",
                "id,rs_mohm,Capacity [est.]",
                "id,rs_mohm,Capacity / predicted",
                ",,Estimated\nid,rs_mohm,Capacity (Ah)",
                ",,Estimated capacity\nid,rs_mohm,Ah")) {
            byte[] file = (header + "\na,20,4.4 Ah\n").getBytes(StandardCharsets.UTF_8);
            assertThatThrownBy(
                            () -> LotImport.into(store.lots(), "L", Rows.open(new ByteArrayInputStream(file)), false),
                            header)
                    .isInstanceOf(FormatException.class)
                    .hasMessageContaining("never imported");
            assertThat(CellTable.read(file).offers())
                    .as(header)
                    .map(Offer::capacityAh)
                    .containsOnlyNulls();
        }
        estimate(Map.of("a", FIRST));
        Offer exported =
                CellTable.read(CellExport.xlsx(store.lots().get("L"))).offers().get(0);
        assertThat(exported.capacityAh()).isNull();
        assertThat(exported.estimate()).isEqualTo(FIRST);
    }
}
