/** Calibrations and their verification. */
@NullMarked
package dev.ohmic.web.calibration;

import org.jspecify.annotations.NullMarked;
