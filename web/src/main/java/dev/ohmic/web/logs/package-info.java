/** Uploaded cycler logs, and the models fitted to them. */
@NullMarked
package dev.ohmic.web.logs;

import org.jspecify.annotations.NullMarked;
