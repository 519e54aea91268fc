package dev.ohmic.instrument.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;

class CrateTest {
    private final List<Crate.Used> cells =
            IntStream.range(0, 1000).mapToObj(id -> Crate.draw("" + id)).toList();

    @Test
    void theArcsTellCapacityBetterThanRsDoesButNotExactly() {
        assertThat(errorAh(cell -> cell.impedanceOhm(10).getReal() - cell.rsOhm()) / 5)
                .isBetween(0.015, 0.03);
        assertThat(errorAh(CellModel::rsOhm) / 5).isBetween(0.035, 0.05);
    }

    @Test
    void eachIdHasTheRsAndVoltageThatTheManualQuotes() {
        assertThat(Crate.draw("301").model().rsOhm()).isCloseTo(23.04e-3, within(0.015e-3));
        assertThat(Crate.draw("304").model().rsOhm()).isCloseTo(28.21e-3, within(0.015e-3));
        assertThat(Crate.draw("304").model().voltageV()).isCloseTo(3.803, within(0.001));
    }

    private double errorAh(ToDoubleFunction<CellModel> ohm) {
        SimpleRegression line = new SimpleRegression();
        cells.forEach(cell -> line.addData(ohm.applyAsDouble(cell.model()), cell.capacityAh()));
        return cells.stream()
                .mapToDouble(cell -> Math.abs(line.predict(ohm.applyAsDouble(cell.model())) - cell.capacityAh()))
                .average()
                .orElseThrow();
    }
}
