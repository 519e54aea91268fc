package dev.ohmic.method.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ohmic.dsp.Crossing;
import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.instrument.Identity;
import dev.ohmic.instrument.Meter;
import dev.ohmic.instrument.Ticker;
import java.util.function.BooleanSupplier;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

class CrossingSearchTest {
    /** An inductor, a resistor and a depressed arc, read without error on the BT4560's grid. */
    private record Cell(double henries) implements Meter.Impedance {
        Complex ohm(double hz) {
            Complex arc =
                    new Complex(0, 2 * Math.PI * hz * 0.01).pow(0.75).add(1).reciprocal();
            return arc.multiply(0.008).add(new Complex(0.02, 2 * Math.PI * hz * henries));
        }

        @Override
        public Reading read(double hz, double expectedOhm, BooleanSupplier cancelled) {
            return new Reading(new ImpedancePoint(hz, ohm(hz).getReal(), ohm(hz).getImaginary()), 3.7, 0, 0);
        }

        @Override
        public double nearestHz(double hz) {
            return hz < 100 ? Math.rint(hz) : 10 * Math.rint(hz / 10);
        }

        @Override
        public double highestHz() {
            return 1050;
        }

        @Override
        public double voltageV(BooleanSupplier cancelled) {
            return 3.7;
        }

        @Override
        public Identity identity() {
            return new Identity("Formula", "1", "1");
        }

        @Override
        public Ticker ticker() {
            return Ticker.SYSTEM;
        }

        @Override
        public void ping() {}

        @Override
        public void close() {}
    }

    @Test
    void findsTheClosedFormsCrossingInFewPoints() {
        for (double hz = 11; hz < 1050; hz *= 1.031) {
            Cell cell = new Cell(-new Cell(0).ohm(hz).getImaginary() / (2 * Math.PI * hz));
            CrossingSearch search = new CrossingSearch(cell, volts -> {}, () -> false);
            Crossing.Found found = (Crossing.Found) search.find();
            assertThat(found.rsOhm()).as("at %s Hz", hz).isCloseTo(cell.ohm(hz).getReal(), withinPercentage(0.022));
            assertThat(search.spectrum().points()).hasSizeLessThanOrEqualTo(hz > 320 ? 6 : 9);
        }
    }
}
