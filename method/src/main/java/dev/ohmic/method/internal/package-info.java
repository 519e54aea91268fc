/**
 * What to play next, and whether to believe the answer. It knows nothing of stores, JSON, lots or the simulator. Only
 * the station uses it, so it may change in any release.
 */
@NullMarked
package dev.ohmic.method.internal;

import org.jspecify.annotations.NullMarked;
