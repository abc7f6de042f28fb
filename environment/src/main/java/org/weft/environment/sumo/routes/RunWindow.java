package org.weft.environment.sumo.routes;

import java.util.Set;

/**
 * The part of the user's simulation that one run covers.
 *
 * @param configured the begin and end of the whole simulation
 * @param startS when the run starts
 * @param endS when it ends
 * @param isScaled whether SUMO scales the traffic, or that of some type
 * @param sortedFiles the files that SUMO reads bit by bit, and so needs sorted by departure
 */
public record RunWindow(
    ConfiguredTimes configured, int startS, int endS, boolean isScaled, Set<String> sortedFiles) {}
