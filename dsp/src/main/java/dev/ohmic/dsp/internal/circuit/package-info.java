/** Equivalent circuits, fitted to a spectrum with no starting guesses. Deterministic, and safe on any thread. */
@NullMarked
package dev.ohmic.dsp.internal.circuit;

import org.jspecify.annotations.NullMarked;
