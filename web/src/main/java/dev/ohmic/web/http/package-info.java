/** What every group of routes needs: JSON, errors, limits, and the station that a request means. */
@NullMarked
package dev.ohmic.web.http;

import org.jspecify.annotations.NullMarked;
