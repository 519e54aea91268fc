/** Relaxation times as JSON, and as a batch's tables. */
@NullMarked
package dev.ohmic.reports.internal.relaxation;

import org.jspecify.annotations.NullMarked;
