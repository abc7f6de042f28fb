package org.weft.environment.sumo.child;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What decides a driver's speed limit, besides the network's lanes and Weft's signs.
 *
 * @param variableLanes the lanes whose limit the user's own signs or calibrators set
 * @param classLimitsMs by lane, the limits that its edge type gives to vehicle classes
 * @param blockages the lanes that incidents block
 * @param nonCompliance the drivers whom the child makes ignore signs
 */
public record LimitRules(
    Set<String> variableLanes,
    Map<String, Map<String, Double>> classLimitsMs,
    List<Blockage> blockages,
    NonCompliance nonCompliance)
    implements Serializable {

  /** The limit of a blocked lane. At 0, SUMO would find no route across it for a trip. */
  public static final double BLOCKED_MS = 0.001;

  /** The limit while a lane's traffic comes to a stop. */
  private static final double CRAWL_MS = 1;

  /** A lane is blocked from one time until another. Its traffic crawls until {@code stillS}. */
  public record Blockage(String lane, int startS, int stillS, int endS) implements Serializable {

    /** The times at which its limit changes. */
    public List<Integer> changesS() {
      return Stream.of(startS, stillS, endS).distinct().toList();
    }

    /** Its limit from one of those times on; infinite from its end. */
    public double limitMs(int timeS) {
      if (timeS >= endS) {
        return Double.POSITIVE_INFINITY;
      }
      return timeS < stillS ? CRAWL_MS : BLOCKED_MS;
    }
  }

  /**
   * Drivers who ignore signs.
   *
   * @param share their share among the vehicles whose type's id starts with the prefix
   * @param typePrefix the start of a type's id
   * @param seed picks them
   */
  public record NonCompliance(double share, String typePrefix, long seed) implements Serializable {}
}
