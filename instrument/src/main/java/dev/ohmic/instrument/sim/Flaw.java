package dev.ohmic.instrument.sim;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * A flaw that one number describes. Shares are fractions, so 0.01 is 1 %. docs/automating/simulator.md gives each one's
 * model.
 */
public enum Flaw {
    /** The share by which the mains frequency is off. */
    MAINS_OFFSET(0, -0.1, 0.1, "mains frequency off by %s %%", 100),
    MAINS_WANDER_HZ(0, 0, 1, "mains wandering by %s mHz", 1e3),
    /** Multiplies the bench's own hum. */
    HUM_FACTOR(1, 0, 1000, "hum times %s", 1),
    /** The peak of its fundamental. */
    CURRENT_HUM_A(0, 0, 1, "%s mA of hum on the current channel", 1e3),
    /** The peak of its third harmonic. */
    BUZZ_V(0, 0, 1, "buzz of %s µV at the third harmonic", 1e6),
    /** Where 1/f noise equals the white noise. */
    FLICKER_CORNER_HZ(0, 0, 25_000, "1/f noise with a corner of %s Hz", 1),
    /** Multiplies the bench's own noise. */
    NOISE_FACTOR(1, 0, 1000, "noise times %s", 1),
    /** On each converter. */
    SPIKES_PER_S(0, 0, 10_000, "%s spikes a second", 1),
    /** The height of the spikes, if there are any: 2,000 unless it is set. */
    SPIKE_CODES(2000, 0, 65_535, "spikes of %s codes", 1),
    BITS(16, 8, 16, "converters of %s bits", 1),
    /** The peak of the integral error, in sixteen-bit codes. */
    NON_LINEARITY_CODES(0, -300, 300, "non-linearity of %s codes", 1),
    /** A share of a single tone. */
    SINK_SECOND_HARMONIC(0, -0.2, 0.2, "second harmonic of %s %% in the sink", 100),
    /** A share of a single tone. */
    SINK_THIRD_HARMONIC(0, -0.2, 0.2, "third harmonic of %s %% in the sink", 100),
    /** Positive for more discharge. */
    SINK_OFFSET_A(0, -1, 1, "sink offset of %s mA", 1e3),
    /** The least that the sink draws while it is on. */
    SINK_FLOOR_A(0, 0, 1, "sink floor of %s mA", 1e3),
    /** The share by which the coupling's corner is off. */
    COUPLING_ERROR(0, -0.9, 9, "coupling corner off by %s %%", 100),
    SECOND_POLE_HZ(0, 0, 1000, "second coupling pole at %s Hz", 1),
    REPLY_DELAY_S(0, 0, 10, "replies %s ms late", 1e3),
    /** Added to the fixture's. It is never drawn. */
    LEAD_INDUCTANCE_H(0, -1e-3, 1e-3, "%s nH more in the leads", 1e9),
    /** Of a further Butterworth low-pass on the voltage channel. It is never drawn. */
    ANTI_ALIAS_ORDER(0, 0, 10, "anti-alias filter of order %s", 1),
    /** The corner of that filter, if there is one: 20 kHz unless it is set. */
    ANTI_ALIAS_HZ(20_000, 100, 1e6, "anti-alias corner at %s kHz", 1e-3);

    private final double usual;
    private final double least;
    private final double most;
    private final String wording;
    private final double shownPerUnit;

    Flaw(double usual, double least, double most, String wording, double shownPerUnit) {
        this.usual = usual;
        this.least = least;
        this.most = most;
        this.wording = wording;
        this.shownPerUnit = shownPerUnit;
    }

    /** Its size on a bench that does not have it. */
    double usual() {
        return usual;
    }

    void check(double size) {
        boolean whole = this == BITS || this == ANTI_ALIAS_ORDER;
        if (!(size >= least && size <= most) || (whole && size != Math.rint(size))) {
            throw new IllegalArgumentException(this + " cannot be " + size + "; give a " + (whole ? "whole " : "")
                    + "number from " + shown(least) + " to " + shown(most) + ".");
        }
    }

    String describe(double size) {
        return wording.formatted(shown(size * shownPerUnit));
    }

    static String shown(double value) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(Math.abs(value) < 1000 ? 4 : 5))
                .stripTrailingZeros()
                .toPlainString();
    }
}
