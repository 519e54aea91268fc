package dev.ohmic.method.internal;

import org.jspecify.annotations.Nullable;

/**
 * What is asked of a run.
 *
 * @param mainsHz 50 or 60, where the user has said. What is heard on the leads counts for more
 * @param precision the 95 % interval to work towards, as a share of Rs
 * @param timeLimitS the most excitation for an adaptive run
 */
public record RunRequest(
        Strategy strategy,
        @Nullable Integer mainsHz,
        double precision,
        double timeLimitS,
        double minCellV,
        double maxCellV) {
    public enum Strategy {
        ADAPTIVE,
        CLASSIC,
        SWEEP,
        QUICK;

        /** Whether it goes on at the crossing until Rs is precise or the time is up. */
        public boolean focuses() {
            return this == ADAPTIVE || this == QUICK;
        }
    }
}
