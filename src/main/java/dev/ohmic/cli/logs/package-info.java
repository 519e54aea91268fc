/** Pulse resistances, models and tracking from cycler logs. */
@NullMarked
package dev.ohmic.cli.logs;

import org.jspecify.annotations.NullMarked;
