/** Who may use the service, and from where. */
@NullMarked
package dev.ohmic.web.access;

import org.jspecify.annotations.NullMarked;
