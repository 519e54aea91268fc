package dev.ohmic.station;

/** How the cell is excited. */
public enum Method {
    /** A short survey, then all the current at the crossing until Rs is as precise as asked. */
    ADAPTIVE,
    /** Ten tones from 100 Hz to 1 kHz for one second, and a chord across the axis. */
    CLASSIC,
    /** The whole spectrum from 1 Hz to 10 kHz, in four multisine bands. */
    SWEEP,
    /** The spectrum from 10 Hz to 1 kHz, then all the current at the crossing: about a second in all. */
    QUICK
}
