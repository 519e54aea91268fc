/** Profiles, lots, the grading line and packs. */
@NullMarked
package dev.ohmic.web.grading;

import org.jspecify.annotations.NullMarked;
