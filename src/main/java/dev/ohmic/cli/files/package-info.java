/** Rs from spectrum and capture files, and exports. */
@NullMarked
package dev.ohmic.cli.files;

import org.jspecify.annotations.NullMarked;
