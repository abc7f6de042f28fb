/**
 * The agent of a sign or meter: what it observes, how it decides, its actor and its team's
 * messages. It needs neither ND4J nor SUMO, so it runs on a roadside box.
 */
@NullMarked
package org.weft.agents;

import org.jspecify.annotations.NullMarked;
