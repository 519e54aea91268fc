/** Where the cells of a pack come from, for the API and the command line alike. */
@NullMarked
package dev.ohmic.reports.internal.packs;

import org.jspecify.annotations.NullMarked;
