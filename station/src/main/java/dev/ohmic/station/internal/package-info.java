/** For Ohmic's own modules alone. It may change in any release. */
@NullMarked
package dev.ohmic.station.internal;

import org.jspecify.annotations.NullMarked;
