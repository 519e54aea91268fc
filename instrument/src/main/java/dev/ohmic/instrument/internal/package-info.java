/** The wire format of docs/building/protocol.md, which the driver and the simulator share. Not API. */
@NullMarked
package dev.ohmic.instrument.internal;

import org.jspecify.annotations.NullMarked;
