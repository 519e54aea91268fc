/** A fitted circuit as JSON, as a batch's table and as a plot. */
@NullMarked
package dev.ohmic.reports.internal.circuits;

import org.jspecify.annotations.NullMarked;
