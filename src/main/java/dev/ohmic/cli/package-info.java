/** The entry point. The commands, one class each, stand in a package for each subject. */
@NullMarked
package dev.ohmic.cli;

import org.jspecify.annotations.NullMarked;
