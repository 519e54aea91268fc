package dev.ohmic.station.matching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.ohmic.station.CellId;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatchingTest {
    private static Candidate cell(String id, double milliohm, @Nullable Double capacityAh) {
        return new Candidate(new CellId(id), milliohm / 1000, capacityAh);
    }

    private static List<Candidate> lot(int size, long seed) {
        Random random = new Random(seed);
        return new ArrayList<>(IntStream.range(0, size)
                .mapToObj(index -> cell("c" + index, 30 + 20 * random.nextDouble(), 2 + 0.6 * random.nextDouble()))
                .toList());
    }

    private static Plan plan(List<Candidate> cells, PackLayout layout) {
        Plan plan = Matching.plan(Stock.of(cells), layout);
        assertThat(plan.pack().groups())
                .hasSize(layout.series())
                .allSatisfy(group -> assertThat(group.cells()).hasSize(layout.parallel()));
        assertThat(Stream.concat(
                        plan.pack().groups().stream().flatMap(group -> group.cells().stream()),
                        plan.leftOut().stream().map(LeftOut::cell)))
                .containsExactlyInAnyOrderElementsOf(cells);
        return plan;
    }

    /** Every way to fill the layout, each once. */
    private static List<Pack> everyPack(List<Candidate> cells, PackLayout layout) {
        List<Pack> packs = new ArrayList<>();
        extend(cells, layout, List.of(), 0, 0, packs);
        return packs;
    }

    private static void extend(
            List<Candidate> cells, PackLayout layout, List<Group> groups, int used, int lastMask, List<Pack> packs) {
        if (groups.size() == layout.series()) {
            packs.add(new Pack(groups));
            return;
        }
        for (int next = lastMask + 1; next < 1 << cells.size(); next++) {
            int mask = next;
            if ((mask & used) == 0 && Integer.bitCount(mask) == layout.parallel()) {
                List<Group> more = new ArrayList<>(groups);
                more.add(new Group(IntStream.range(0, cells.size())
                        .filter(index -> ((mask >> index) & 1) == 1)
                        .mapToObj(cells::get)
                        .toList()));
                extend(cells, layout, more, used | mask, mask, packs);
            }
        }
    }

    @Test
    void figuresAgreeWithArithmeticByHand() {
        List<Candidate> cells = List.of(cell("a", 20, 4.0), cell("b", 60, 3.0), cell("c", 60, 2.0), cell("d", 30, 0.5));
        Pack dealt = SortAndDeal.of(cells, PackLayout.of(2, 2), true);

        // a with d: 4.5 Ah and 12 mΩ. b with c: 5 Ah and 30 mΩ.
        assertThat(dealt.capacityAh()).isEqualTo(4.5);
        assertThat(dealt.rsOhm()).isCloseTo(0.042, within(1e-12));
        assertThat(dealt.capacitySpread()).isCloseTo(0.5 / 4.75, within(1e-12));
        assertThat(dealt.rsSpread()).isCloseTo(18.0 / 21, within(1e-12));
        assertThat(dealt.rsSpreadInGroup()).isCloseTo(0.5, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"9,3,3", "10,2,5", "8,4,2", "10,3,3", "9,2,3", "7,3,1", "5,1,3", "1,1,1"})
    void tinyLotsGetTheBestOfAllArrangements(int size, int series, int parallel) {
        for (int seed = 0; seed < 6; seed++) {
            List<Candidate> cells = lot(size, seed);
            PackLayout layout = new PackLayout(series, parallel, null, seed % 3 == 0);
            Plan plan = plan(cells, layout);
            PackImbalance score = new PackImbalance(plan.sortAndDeal(), plan.byCapacity());

            double best = everyPack(cells, layout).stream()
                    .mapToDouble(score::of)
                    .min()
                    .orElseThrow();
            assertThat(score.of(plan.pack())).as("seed %d", seed).isCloseTo(best, within(1e-9));
        }
    }

    @Test
    void aBoundIsKeptOrElseNoArrangementKeepsIt() {
        int refused = 0;
        for (int seed = 0; seed < 30; seed++) {
            List<Candidate> cells = lot(10, seed);
            PackLayout layout = new PackLayout(3, 3, 0.15, false);
            List<Pack> all = everyPack(cells, layout);
            double tightest =
                    all.stream().mapToDouble(Pack::rsSpreadInGroup).min().orElseThrow();
            if (tightest > 0.15) {
                refused++;
                assertThatThrownBy(() -> plan(cells, layout))
                        .isInstanceOf(MatchException.class)
                        .hasMessageContaining("Raise the bound to "
                                + BigDecimal.valueOf(Math.ceil(1000 * tightest) / 10)
                                        .stripTrailingZeros()
                                        .toPlainString()
                                + " %");
            } else {
                Plan plan = plan(cells, layout);
                PackImbalance score = new PackImbalance(plan.sortAndDeal(), true);
                assertThat(plan.pack().rsSpreadInGroup()).isLessThanOrEqualTo(0.15);
                assertThat(all)
                        .filteredOn(pack -> pack.rsSpreadInGroup() <= 0.15)
                        .allMatch(pack -> score.of(pack) >= score.of(plan.pack()) - 1e-9);
            }
        }
        assertThat(refused).isBetween(5, 25);
    }

    @Test
    void aHundredCellsEndFiveTimesTighterInWhateverOrderTheyCome() {
        List<Candidate> cells = lot(100, 7);
        Plan plan = plan(cells, PackLayout.of(14, 7));
        Collections.shuffle(cells, new Random(1));

        assertThat(plan(cells, PackLayout.of(14, 7))).isEqualTo(plan);
        assertThat(plan.pack().capacitySpread())
                .isLessThan(Objects.requireNonNull(plan.sortAndDeal().capacitySpread()) / 5);
        assertThat(plan.pack().rsSpread()).isLessThan(plan.sortAndDeal().rsSpread() / 5);
    }

    @Test
    void wideGroupsFromALotWithSparesAreLevelAndStillStrong() {
        Plan plan = Matching.plan(Stock.of(lot(2000, 2)), PackLayout.of(20, 70));

        assertThat(plan.pack().rsSpread()).isLessThan(plan.sortAndDeal().rsSpread() / 5);
        assertThat(plan.pack().capacityAh())
                .isGreaterThan(0.998 * Objects.requireNonNull(plan.sortAndDeal().capacityAh()));
    }

    @Test
    void cellsLeftOutHaveTheirReason() {
        List<Candidate> cells = lot(12, 3);
        cells.addAll(List.of(cell("small", 40, 0.9), cell("slow", 200, 2.2), cell("untested", 40, null)));

        Plan plan = plan(cells, PackLayout.of(3, 4));
        assertThat(plan.leftOut())
                .map(spare -> spare.cell().id() + " " + spare.reason())
                .containsExactly("slow HIGH_RS", "small LOW_CAPACITY", "untested NO_CAPACITY");
        assertThat(plan.warnings()).singleElement().asString().contains("14 of 15");
        assertThat(plan(cells, PackLayout.of(2, 7)).warnings())
                .last()
                .asString()
                .contains("in 1 of the cells used");
        assertThat(plan(cells, new PackLayout(3, 4, 0.7, false))
                        .leftOut()
                        .get(0)
                        .reason())
                .isEqualTo(LeftOut.Reason.RS_SPREAD);
    }

    @Test
    void tooFewCapacitiesMeanRsAloneAndNoneIsGuessed() {
        List<Candidate> cells =
                List.of(cell("a", 20, 2.0), cell("b", 30, 2.0), cell("c", 24, null), cell("d", 24, 2.0));
        Plan plan = plan(cells, PackLayout.of(2, 2));

        assertThat(plan.byCapacity()).isFalse();
        assertThat(plan.warnings()).singleElement().asString().contains("only 3 of the 4");
        assertThat(plan.pack().rsSpread()).isZero();
        assertThat(plan.pack().groups()).map(Group::capacityAh).containsExactly(4.0, null);
        assertThat(PlanJson.toJson(plan).get("matched").has("capacity_spread")).isFalse();
    }

    @Test
    void impossibleRequestsAreRefused() {
        assertThatThrownBy(() -> plan(lot(5, 1), PackLayout.of(2, 3))).hasMessageContaining("needs 6 cells");
        assertThatThrownBy(() -> Stock.of(lot(Stock.MAX_CELLS + 1, 1))).hasMessageContaining("up to 20000");
        assertThatThrownBy(() -> Stock.of(List.of(cell("a", 1, null), cell("a", 2, null))))
                .hasMessageContaining("twice");
        assertThatThrownBy(() -> PackLayout.of(65_536, 65_536)).hasMessageContaining("at most");
        assertThatThrownBy(() -> new PackLayout(1, 1, Double.NaN, false)).hasMessageContaining("bound");
    }
}
