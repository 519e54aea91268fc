package dev.ohmic.analysis.pulse;

import java.util.List;

/**
 * What {@link PulseFinder} made of a log.
 *
 * @param found in order of time
 * @param longSteps stretches of current too long for a pulse, such as those between SOC levels
 * @param irregular short stretches whose current is not steady, or that do not start from rest
 * @param offsetA what the current reads at rest, where that had to be taken from the pulses' currents; or else zero
 * @param shortestLongStepS infinite if there is no long step
 * @param skewed pulses with a row at an edge that was passed over: out of step, a glitch, or after a kick
 */
public record Pulses(
        List<Pulse> found,
        int longSteps,
        int irregular,
        Obstacle obstacle,
        double offsetA,
        double shortestLongStepS,
        int skewed) {
    /** Why a whole log can have no pulses. */
    public enum Obstacle {
        NONE,
        /** The voltage does not answer the current, which is then only noise. */
        IDLE,
        /** The log has one row for each step, so no step's start and end are both known. */
        ONE_ROW_A_STEP,
        /** The current is never near zero. */
        NO_REST
    }

    public Pulses {
        found = List.copyOf(found);
    }

    public Pulses(List<Pulse> found, int longSteps, int irregular) {
        this(found, longSteps, irregular, Obstacle.NONE, 0, Double.POSITIVE_INFINITY, 0);
    }

    /** Whether the log looks like a drive cycle. */
    public boolean mostlyIrregular() {
        return obstacle != Obstacle.IDLE
                && obstacle != Obstacle.ONE_ROW_A_STEP
                && irregular > Math.max(5, found.size());
    }
}
