/**
 * Proposes a scenario for a user's SUMO configuration: corridor, devices, demand table and notes.
 */
@NullMarked
package org.weft.roads.importer;

import org.jspecify.annotations.NullMarked;
