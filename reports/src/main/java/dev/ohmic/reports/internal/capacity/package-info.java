/** Estimates of capacity as the commands and the API give them out. Not API. */
@NullMarked
package dev.ohmic.reports.internal.capacity;

import org.jspecify.annotations.NullMarked;
