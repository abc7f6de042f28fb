/**
 * Proposes a scenario for a user's SUMO configuration: corridor, devices, demand table and notes.
 * It may use {@code org.weft.model} and {@code org.weft.environment.sumo}.
 */
@NullMarked
package org.weft.roads.importer;

import org.jspecify.annotations.NullMarked;
