/** Holds a device to docs/building/protocol.md. */
@NullMarked
package dev.ohmic.instrument.conformance;

import org.jspecify.annotations.NullMarked;
