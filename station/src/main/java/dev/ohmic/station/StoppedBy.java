package dev.ohmic.station;

/** What ended an adaptive or quick run that gave an Rs. */
public enum StoppedBy {
    PRECISION,
    TIME_LIMIT
}
