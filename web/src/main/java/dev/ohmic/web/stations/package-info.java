/** A station's device, state, noise and events. */
@NullMarked
package dev.ohmic.web.stations;

import org.jspecify.annotations.NullMarked;
