package dev.ohmic.instrument;

import org.jspecify.annotations.Nullable;

/**
 * A device inside this process, in place of one on a port. Nobody stands at its fixture, so it is told what to put
 * there. It outlives any one connection, any thread may call it, and its results count as simulated.
 */
public interface VirtualDevice {
    /** Describes a device. Equal factories make devices with the same errors. */
    interface Factory {
        /** A new device, for the station of this name if it has one. */
        VirtualDevice create(@Nullable String station);
    }

    Transport connect();

    /** Puts the cell with this id in the fixture. The id may be empty. */
    void present(String cellId);

    /** Puts a short or a standard in the fixture. */
    void placeResistor(double ohm, double inductanceH);

    /** Makes devices that can be calibrated in this one's place: they have its errors, no fault, and take no time. */
    Factory calibrationTwin();
}
