package dev.ohmic.dsp.internal.capacity;

/** What a model says of one cell. */
public sealed interface Estimate {
    /** @param uncertaintyAh half the width of a 95 % interval */
    record Given(double capacityAh, double uncertaintyAh) implements Estimate {
        public double lowerBoundAh() {
            return Math.max(0, capacityAh - uncertaintyAh);
        }
    }

    /** @param reason a sentence with the cause and the cure */
    record Withheld(String reason) implements Estimate {}
}
