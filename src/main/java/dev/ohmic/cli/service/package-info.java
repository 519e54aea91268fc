/** Running the service: its stations, standing settings and backups. */
@NullMarked
package dev.ohmic.cli.service;

import org.jspecify.annotations.NullMarked;
