/** Calibrating a fixture, and verifying it on a check standard. */
@NullMarked
package dev.ohmic.cli.calibration;

import org.jspecify.annotations.NullMarked;
