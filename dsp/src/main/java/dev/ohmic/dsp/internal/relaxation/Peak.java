package dev.ohmic.dsp.internal.relaxation;

import org.jspecify.annotations.Nullable;

/**
 * One hill of a distribution. The uncertainties are 95 % half-widths, and absent at an edge.
 *
 * @param rOhm the area between its valleys; at an edge, only the part within the band
 * @param tauS the time constant of its top, or of the band's end if the top lies beyond
 * @param tauFactor the top lies between {@code tauS} divided by this and {@code tauS} times this
 * @param edge the end of the band that cuts it off, if one does
 * @param blended it has a second top, which the data do not prove: it may be two processes
 */
public record Peak(
        double rOhm,
        @Nullable Double rUncertaintyOhm,
        double tauS,
        @Nullable Double tauFactor,
        @Nullable Edge edge,
        boolean blended) {
    /** An end of the measured band. */
    public enum Edge {
        FAST,
        SLOW
    }

    public double frequencyHz() {
        return 1 / (2 * Math.PI * tauS);
    }
}
