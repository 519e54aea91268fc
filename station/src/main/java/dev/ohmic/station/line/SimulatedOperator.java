package dev.ohmic.station.line;

import dev.ohmic.instrument.CellHandler;
import dev.ohmic.instrument.sim.CrateOperator;
import dev.ohmic.station.Station;
import org.jspecify.annotations.Nullable;

/**
 * Plays the person at a simulated fixture: takes cells from the crate, and now and then lets a probe slip.
 *
 * @deprecated Give {@link HandsFree} a {@link CrateOperator}.
 */
@Deprecated(since = "0.2.0")
public final class SimulatedOperator {
    /**
     * How the operator works.
     *
     * @param cells how many are in the crate; the run stops after the last
     * @param slipEvery one probe slips in each so many cells, at a place that the seed decides; 0 for never
     * @param pauseS the time taken over each movement: about 1 to watch, and 0 for a test
     * @deprecated Give {@link HandsFree} a {@link CrateOperator}.
     */
    @Deprecated(since = "0.2.0")
    public record Script(long seed, int cells, int slipEvery, double pauseS) {
        public static final Script DEFAULT = new Script(1, 100, 8, 1);

        public Script {
            var unused = new CrateOperator.Script(seed, cells, slipEvery, pauseS); // It checks the values.
        }
    }

    private SimulatedOperator() {}

    static @Nullable CellHandler begin(Station station, HandsFree.Options options) {
        Script script = options.operator();
        return script == null
                ? null
                : new CrateOperator.Script(script.seed(), script.cells(), script.slipEvery(), script.pauseS())
                        .beginOn(station.simulator());
    }
}
