package dev.ohmic.instrument.sim;

import dev.ohmic.instrument.CellHandler;
import dev.ohmic.instrument.Ticker;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** Plays the person at a simulated fixture: takes cells from the crate, and now and then lets a probe slip. */
public final class CrateOperator implements CellHandler {
    private static final int MOST_TRIES = 3;

    /**
     * How the operator works.
     *
     * @param cells how many are in the crate; the run stops after the last
     * @param slipEvery one probe slips in each so many cells, at a place that the seed decides; 0 for never
     * @param pauseS the time taken over each movement: about 1 to watch, and 0 for a test
     */
    public record Script(long seed, int cells, int slipEvery, double pauseS) {
        public static final Script DEFAULT = new Script(1, 100, 8, 1);

        public Script {
            if (cells < 1 || cells > 100_000 || slipEvery < 0 || !(pauseS >= 0 && pauseS <= 60)) {
                throw new IllegalArgumentException(
                        "A simulated crate has 1 to 100,000 cells, a pause of 0 to 60 s, and a slip every 0 or more cells.");
            }
        }

        /** Empties the fixture and fetches the crate. Any other device than a simulator is refused. */
        public CellHandler beginOn(Optional<Simulator> simulator) {
            return new CrateOperator(
                    simulator.orElseThrow(
                            () -> new IllegalArgumentException("Only the built-in simulator can play an operator.")),
                    this);
        }
    }

    private final Simulator simulator;
    private final Script script;
    private final Fault faultBefore;
    private final SplittableRandom random;
    private Cue seen = Cue.LOAD;
    private long sinceNanos = System.nanoTime();
    private boolean holding;
    private int taken;
    private int tries;
    private int slipAt = -1;

    private CrateOperator(Simulator simulator, Script script) {
        this.simulator = simulator;
        this.script = script;
        faultBefore = simulator.settings().fault();
        random = new SplittableRandom(script.seed());
        simulator.setCell(SimulatedCells.named("crate"));
        simulator.setFault(Fault.NO_CELL);
    }

    @Override
    public Optional<String> act(Cue cue, Supplier<Optional<String>> nextId) {
        if (cue != seen) {
            seen = cue;
            sinceNanos = System.nanoTime();
        }
        if (cue == Cue.MEASURING && tries == 1 && taken == slipAt) {
            simulator.setFault(Fault.OPEN_SENSE);
        }
        if (Ticker.SYSTEM.secondsSince(sinceNanos) < script.pauseS()) {
            return Optional.empty();
        }
        if (holding && (cue == Cue.UNLOAD || cue == Cue.RESEAT || cue == Cue.LOAD)) {
            move(false);
        } else if (cue == Cue.RESEAT && tries < MOST_TRIES) {
            tries++;
            move(true);
        } else if (cue == Cue.LOAD) {
            if (taken == script.cells()) {
                return Optional.of("The simulated crate is empty.");
            }
            nextId.get().ifPresent(this::take);
        }
        return Optional.empty();
    }

    @Override
    public void leave() {
        simulator.setFault(faultBefore);
    }

    private void take(String id) {
        if (script.slipEvery() > 0 && taken % script.slipEvery() == 0) {
            slipAt = taken + 1 + random.nextInt(script.slipEvery());
        }
        taken++;
        tries = 1;
        simulator.present(id);
        move(true);
    }

    private void move(boolean in) {
        holding = in;
        sinceNanos = System.nanoTime();
        simulator.setFault(in ? Fault.NONE : Fault.NO_CELL);
    }
}
