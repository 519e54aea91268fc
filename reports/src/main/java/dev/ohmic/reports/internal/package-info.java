/** For Ohmic's own modules alone. It may change in any release. */
@NullMarked
package dev.ohmic.reports.internal;

import org.jspecify.annotations.NullMarked;
