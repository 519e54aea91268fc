/** A lot as files, for the command line and the API alike: spreadsheets in and out, a report and labels. */
@NullMarked
package dev.ohmic.reports.internal.lots;

import org.jspecify.annotations.NullMarked;
