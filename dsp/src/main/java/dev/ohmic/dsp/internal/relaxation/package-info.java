/** The distribution of relaxation times, and its peaks. */
@NullMarked
package dev.ohmic.dsp.internal.relaxation;

import org.jspecify.annotations.NullMarked;
