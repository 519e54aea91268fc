package dev.ohmic.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ohmic.testing.LongTrial;
import dev.ohmic.testing.Prerequisites;
import org.junit.jupiter.api.Test;

class CapacitiesTest {
    private static void assertReaches(Capacities.Tally tally, int spectra, double percent) {
        assertThat(tally.spectra).isEqualTo(spectra);
        assertThat(tally.given).isGreaterThan(9 * spectra / 10);
        assertThat(tally.errors / tally.given).isLessThan(percent);
        assertThat(1.0 * tally.held / tally.given).isGreaterThanOrEqualTo(0.9);
    }

    @Test
    void oneLotAtOneTemperatureAndCharge() {
        assertReaches(Capacities.leftOut(Capacities.m50(Prerequisites.data("spectra"), "25degC_50SOC"), 24), 24, 1.2);
    }

    @Test
    @LongTrial
    void lotsWhoseConditionsAreNotTold() {
        assertReaches(Capacities.leftOut(Capacities.m50(Prerequisites.data("spectra"), "SOC"), 4), 360, 2);
        assertReaches(Capacities.leftOut(Capacities.denso(Prerequisites.data("capacity")), 4), 467, 2.6);
    }
}
