package org.weft.environment.sumo;

import java.util.Optional;

/**
 * One line of SUMO's output of an induction loop.
 *
 * @param loop the loop's id
 * @param count the vehicles that passed it completely
 * @param occupancy the percentage of the time for which it was covered
 * @param speedMs the mean speed of the counted vehicles
 */
record LoopInterval(String loop, int count, double occupancy, double speedMs) {
  /** Reads a line that SUMO printed, if it is one of these. */
  static Optional<LoopInterval> parse(String line) {
    if (!line.contains("<interval ") || !line.endsWith("/>")) {
      return Optional.empty();
    }
    return Optional.of(
        new LoopInterval(
            attribute(line, "id"),
            Integer.parseInt(attribute(line, "nVehContrib")),
            Double.parseDouble(attribute(line, "occupancy")),
            Double.parseDouble(attribute(line, "speed"))));
  }

  private static String attribute(String line, String name) {
    int start = line.indexOf(" " + name + "=\"") + name.length() + 3;
    return line.substring(start, line.indexOf('"', start));
  }
}
