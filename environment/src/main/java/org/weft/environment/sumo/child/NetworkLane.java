package org.weft.environment.sumo.child;

import java.io.Serializable;
import java.util.List;

/**
 * Any lane of a SUMO network, inside a junction or not.
 *
 * @param id its id
 * @param edge its edge
 * @param lengthM its length
 * @param place where its events count, as {@link org.weft.environment.traffic.Places} numbers them
 * @param links the ways on from its end
 */
public record NetworkLane(String id, String edge, double lengthM, int place, List<Link> links)
    implements Serializable {

  /**
   * A way on from a lane's end.
   *
   * @param lane the next lane, which may lie inside the junction
   * @param toEdge the edge after the junction
   */
  public record Link(String lane, String toEdge) implements Serializable {}
}
