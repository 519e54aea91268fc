/** For Ohmic's other modules alone. It may change in any release. */
@NullMarked
package dev.ohmic.dsp.internal;

import org.jspecify.annotations.NullMarked;
