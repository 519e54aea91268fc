/** Checks of the installation, the device and the noise on the bench. */
@NullMarked
package dev.ohmic.cli.doctor;

import org.jspecify.annotations.NullMarked;
