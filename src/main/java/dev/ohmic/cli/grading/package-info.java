/** Grading cells into lots, and matching them into packs. */
@NullMarked
package dev.ohmic.cli.grading;

import org.jspecify.annotations.NullMarked;
