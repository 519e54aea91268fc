/** Choosing, listing, checking and simulating a device. */
@NullMarked
package dev.ohmic.cli.devices;

import org.jspecify.annotations.NullMarked;
