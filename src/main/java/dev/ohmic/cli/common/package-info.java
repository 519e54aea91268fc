/** What every command needs: its terminal, its ways to fail, and the options that many share. */
@NullMarked
package dev.ohmic.cli.common;

import org.jspecify.annotations.NullMarked;
