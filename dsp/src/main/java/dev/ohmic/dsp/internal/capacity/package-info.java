/** Learns capacity from the spectra of cells whose capacity was measured. Not API. */
@NullMarked
package dev.ohmic.dsp.internal.capacity;

import org.jspecify.annotations.NullMarked;
