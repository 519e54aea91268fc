package dev.ohmic.cli.grading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ohmic.cli.Run;
import dev.ohmic.dsp.internal.capacity.Estimate;
import dev.ohmic.reports.internal.lots.LotCapacity;
import dev.ohmic.station.store.Store;
import dev.ohmic.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Cells a and b have measured capacities, c and d estimates, and e neither. */
class EstimatesTest {
    @TempDir
    Path home;

    private Run run(String words, Object... more) {
        return Run.of(
                        home,
                        Stream.concat(
                                        Stream.of(words.split(" ", -1)),
                                        Stream.of(more).map(Object::toString))
                                .toArray(String[]::new))
                .succeeded();
    }

    @BeforeEach
    void fill() throws IOException {
        Path profile =
                Files.writeString(home.resolve("p.toml"), "name = 'p'\n[[grade]]\nname = 'A'\nmax_rs_mohm = 99\n");
        for (String id : List.of("a", "b", "c", "d", "e")) {
            Path file = Files.copy(Prerequisites.project("examples/spectrum.csv"), home.resolve(id + ".csv"));
            run("grade --lot l --profile", profile, file);
            Files.delete(file);
        }
        run("lots import l", Files.writeString(home.resolve("known.csv"), "id,Ah\na,4.0\nb,4.5\n"));
        try (Store store = Store.open(home)) {
            assertThat(LotCapacity.specimens(store, store.lots().get("l")))
                    .hasSize(5)
                    .allSatisfy(cell -> assertThat(
                                    cell.spectrum().at(10_000).orElseThrow().getReal())
                            .isCloseTo(0.020009, within(1e-8)));
            LotCapacity.record(
                    store.lots(),
                    store.lots().get("l"),
                    Map.of("c", new Estimate.Given(4.75, 0.25), "d", new Estimate.Given(4.25, 0.5)));
        }
    }

    @Test
    void everyListMarksAnEstimateAndNoImportTakesIt() throws IOException {
        for (String words : List.of(
                "cells l", "history l", "history l c", "export l --format report", "export l --format labels")) {
            assertThat(run("lots " + words).out().replace("est. 4.75 ± 0.25 Ah", "ESTIMATE"))
                    .as(words)
                    .contains("ESTIMATE")
                    .doesNotContain("4.75 Ah");
        }
        assertThat(run("lots show l").out()).containsPattern("Estimated capacity +for 2 of");
        run(
                "lots import l",
                Files.writeString(
                        home.resolve("l.csv"), run("lots export l --format csv").out()));
        JsonNode cell = run("lots cells l --json").objects().get(2);
        assertThat(cell.has("capacity_ah")).isFalse();
        assertThat(cell.get("estimated_capacity_ah") + " " + cell.get("estimated_capacity_uncertainty_ah"))
                .isEqualTo("4.75 0.25");
    }

    @Test
    void packsCountAnEstimateByItsLowerBoundWhenAsked() throws IOException {
        Path export = Files.writeString(
                home.resolve("l.csv"), run("lots export l --format csv").out());
        String match = "match --series 2 --parallel 2";
        for (String source : List.of("--lot=l", export.toString())) {
            Run unasked = run(match + " --json", source);
            assertThat(unasked.out()).doesNotContain("estimated_capacity");
            assertThat(unasked.err()).contains("Rs alone", "--use-estimates");

            Run asked = run(match + " --json --use-estimates", source);
            assertThat(asked.objects())
                    .map(group -> group.get("cells") + " " + group.get("estimated_cells") + " "
                            + group.get("estimated_capacity_lower_bound_ah") + " " + group.get("capacity_ah"))
                    .containsExactlyInAnyOrder("[\"a\",\"c\"] [\"c\"] 8.5 null", "[\"b\",\"d\"] [\"d\"] 8.25 null");
            assertThat(asked.err())
                    .contains("not a measured one: cells c, d", "any that has one: cell e", "est. at least 8.250 Ah");
        }
        assertThat(run(match + " --csv --use-estimates --lot l").out()).containsPattern("\\d,c,,.*,4.75,0.25\r");
        assertThat(run(match + " --use-estimates --lot l --save bike").out()).contains("est. 4.25 ± 0.50 Ah");

        try (Store store = Store.open(home)) {
            LotCapacity.record(store.lots(), store.lots().get("l"), Map.of());
        }
        JsonNode saved = run("packs show bike --json").object();
        assertThat(saved.has("capacity_ah")).isFalse();
        assertThat(saved.get("estimated_capacity_lower_bound_ah").asDouble()).isEqualTo(8.25);
        run("lots edit l c --capacity 3");
        Run shown = run("packs show bike");
        assertThat(shown.out()).contains("est. at least 7.000 Ah").containsPattern("a, c +c");
        assertThat(shown.err()).contains("Cell c has since measured 3.0 Ah, below");

        run("packs take-apart bike");
        assertThat(run("match --series 1 --parallel 5 --csv --use-estimates", export)
                        .out())
                .as("an old export gives way to its lot")
                .contains(",c,3.0,")
                .doesNotContain("4.75", "4.25");
    }
}
