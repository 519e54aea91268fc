package dev.ohmic.instrument.sim;

import java.util.SplittableRandom;

/**
 * A probe that chatters between seated and not, some milliseconds at a time. A force probe breaks the current. A sense
 * probe slides along the terminal, and takes in 0.5 % to 50 % more resistance.
 */
final class LooseContact {
    private static final double MEAN_DWELL_S = 0.008;

    private final SplittableRandom random;
    private final boolean onForceLead;
    private final double extraOhm;
    private boolean unseated;
    private double couplingV;

    LooseContact(double cellOhm, SplittableRandom random) {
        this.random = random;
        onForceLead = random.nextInt(3) == 0;
        extraOhm = cellOhm * 0.005 * Math.pow(100, random.nextDouble());
        unseated = random.nextBoolean();
    }

    void step(double stepS) {
        unseated ^= random.nextDouble() < stepS / MEAN_DWELL_S;
    }

    boolean breaksCurrent() {
        return unseated && onForceLead;
    }

    /** What the slide adds to the voltage channel in this step, through the AC coupling. */
    double extraV(double currentA, double stepS) {
        double passedV = (unseated && !onForceLead ? extraOhm * currentA : 0) - couplingV;
        couplingV += passedV * 2 * Math.PI * AnalogCircuit.COUPLING_HZ * stepS;
        return passedV;
    }
}
