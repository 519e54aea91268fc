/** Measuring a cell, and looking up stored results. */
@NullMarked
package dev.ohmic.cli.measurements;

import org.jspecify.annotations.NullMarked;
