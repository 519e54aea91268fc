package dev.ohmic.station.matching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.ohmic.station.CellId;
import dev.ohmic.station.grading.Chemistry;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SafetyTest {
    private static final Selection ANY = Selection.of(List.of());

    /** Cells c1, c2 and so on, each written as volts, or as volts/milliohms. */
    private static Plan plan(String cells, int series, int parallel, Selection selection) {
        List<Offer> offers = new ArrayList<>();
        for (String cell : cells.split(" ", -1)) {
            String[] parts = (cell + "/20").split("/", -1);
            offers.add(new Offer(
                    new CellId("c" + (offers.size() + 1)),
                    Double.parseDouble(parts[1]) / 1000,
                    null,
                    2.5,
                    Double.valueOf(parts[0]),
                    null,
                    null,
                    List.of(),
                    null,
                    null,
                    null,
                    null,
                    null));
        }
        PackLayout layout = PackLayout.of(series, parallel);
        return Matching.plan(Screening.of(new Supply(offers, false, List.of()), selection, layout.size()), layout);
    }

    private static Joining joining(Plan plan) {
        return Joining.of(plan.pack().groups().get(0), plan.basis()).orElseThrow();
    }

    @Test
    void twoCellsExchangeTheirGapOverBothResistances() {
        Plan plan = plan("3.95/20 3.60/30", 1, 2, ANY);

        assertThat(joining(plan).currentA()).isCloseTo(0.35 / 0.050, within(1e-9));
        assertThat(plan.chargeFirst()).isEqualTo(Map.of(new CellId("c2"), 3.95));
        assertThat(plan.warnings().get(0)).contains("0.350 V apart", "7.0 A", "Charge first: cell c2", "may be LFP");
    }

    @Test
    void threeCellsSettleAtMillmansVoltage() {
        // 50, 25 and 25 S: (200 + 95 + 85) A / 100 S = 3.8 V, so that 10 A leaves c1 and enters c3.
        Plan plan = plan("4.0/20 3.8/40 3.4/40", 1, 3, ANY);

        assertThat(joining(plan).voltageV()).isCloseTo(3.8, within(1e-12));
        assertThat(joining(plan).currentA()).isCloseTo(10, within(1e-9));
        assertThat(plan.chargeFirst()).containsOnlyKeys(new CellId("c2"), new CellId("c3"));
    }

    @Test
    void aSmallGapMattersOnlyInCellsOfLowResistance() {
        assertThat(plan("3.70 3.65", 1, 2, ANY).warnings()).isEmpty();
        assertThat(plan("3.30/0.2 3.28/0.2", 1, 2, ANY).warnings().get(0)).contains("50.0 A");
        assertThat(plan("4.1 3.6", 2, 1, ANY).warnings().get(0)).contains("in series");
    }

    @ParameterizedTest
    @ValueSource(strings = {"14.8 3.3", "14.8 7.4", "14.8 11.1", "3.7 1.3", "3.9 2.3", "7.4 3.7"})
    void mixedKindsAreRefusedEvenInSeries(String volts) {
        assertThatThrownBy(() -> plan(volts, 2, 1, ANY))
                .isInstanceOf(MatchException.class)
                .hasMessageContaining("(cell c1)");
    }

    @ParameterizedTest
    @CsvSource({"3.7 3.7, 7.2", "3.3 3.3, 6.4", "14.8 14.9, 28.8", "13.2 13.2, 25.6", "1.3 1.3, 2.4"})
    void nominalVoltsFromVoltagesAreAnAssumption(String volts, double nominalV) {
        Plan plan = plan(volts, 2, 1, ANY);

        assertThat(plan.basis().typeAssumed()).isTrue();
        assertThat(plan.nominalV()).isCloseTo(nominalV, within(1e-9));
        assertThat(plan.energyWh()).isCloseTo(2.5 * nominalV, within(1e-9));
    }

    @Test
    void aStatedTypeLeavesOutWhatDoesNotFit() {
        Plan plan = plan("3.3 3.3 4.0 14.8 0.0", 2, 1, new Selection(List.of(), Set.of(), Chemistry.LFP, null, false));

        assertThat(plan.basis().typeAssumed()).isFalse();
        assertThat(plan.voltageV()).isCloseTo(6.6, within(1e-12));
        assertThat(plan.basis().excluded())
                .map(cell -> cell.id() + " " + cell.reason())
                .containsExactly("c5 DEAD", "c3 ODD_VOLTAGE", "c4 ODD_VOLTAGE");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"LEAKING", "slightly swollen", "small dent", "got hot", "no dents, leaking", "no label but rusty"
            })
    void notesThatNameDamage(String note) {
        assertThat(Damage.namedIn(note)).isPresent();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"identical to 7", "photo taken", "no leaks or dents", "not swollen", "hot glue on top", "trusted"
            })
    void notesThatDoNot(String note) {
        assertThat(Damage.namedIn(note)).isEmpty();
    }
}
