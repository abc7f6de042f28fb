/**
 * The interface to a plant, which simulates the traffic under control and knows nothing of
 * controllers. SUMO and the microscopic and macroscopic models implement it.
 */
@NullMarked
package org.weft.environment.plant;

import org.jspecify.annotations.NullMarked;
