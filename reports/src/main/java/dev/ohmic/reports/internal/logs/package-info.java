/** What the command line and the API both say about a cycler log. */
@NullMarked
package dev.ohmic.reports.internal.logs;

import org.jspecify.annotations.NullMarked;
