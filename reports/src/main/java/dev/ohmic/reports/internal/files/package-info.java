/** What Ohmic makes of a file, and the files it makes. The commands use this too, so nothing here knows of HTTP. */
@NullMarked
package dev.ohmic.reports.internal.files;

import org.jspecify.annotations.NullMarked;
