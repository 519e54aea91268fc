package dev.ohmic.dsp.internal.capacity;

/** What a model says of one cell. */
public sealed interface Estimate {
    /** The uncertainty is half the width of a 95 % interval. */
    record Given(double capacityAh, double uncertaintyAh) implements Estimate {
        public double lowerBoundAh() {
            return Math.max(0, capacityAh - uncertaintyAh);
        }
    }

    /** The reason names the cause and the cure. */
    record Withheld(String reason) implements Estimate {}
}
