/** Measurements with their samples and curves, and uploaded spectra. */
@NullMarked
package dev.ohmic.web.measurements;

import org.jspecify.annotations.NullMarked;
