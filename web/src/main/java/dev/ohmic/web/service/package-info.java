/** The service's health, metrics and sharing, and the panel's files. */
@NullMarked
package dev.ohmic.web.service;

import org.jspecify.annotations.NullMarked;
