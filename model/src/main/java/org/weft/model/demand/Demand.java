package org.weft.model.demand;

import java.util.Arrays;
import java.util.List;
import org.weft.model.road.Corridor;

/**
 * Flows in veh/h from each entry to each destination, constant within each row of time.
 * Destinations are the off-ramps in order, and then the end of the mainline.
 */
public final class Demand {
  private static final int DAY_S = 86_400;

  private final Corridor corridor;
  private final int[] boundariesS;
  private final double[][][] flows;
  private final double[][] entryFlows;
  private final double[][] exitShares;
  private final List<Gap> gaps;

  /** Rewrites one flow of a demand. */
  @FunctionalInterface
  public interface FlowChange {
    /** The new flow from an entry to a destination that it can reach. */
    double apply(int row, int entry, int destination, double flowVehH);
  }

  /**
   * A period for which a demand file has no row. The row before it is given for it, but a run may
   * not cover it.
   *
   * @param place the file, and the line of the row after it
   * @param fromS when it starts
   * @param toS when it ends
   */
  public record Gap(String place, int fromS, int toS) {}

  private Demand(Corridor corridor, int[] boundariesS, double[][][] flows, List<Gap> gaps) {
    this.gaps = gaps;
    this.corridor = corridor;
    this.boundariesS = boundariesS;
    this.flows = flows;
    entryFlows = new double[flows.length][corridor.entryCount()];
    exitShares = new double[flows.length][];
    for (int row = 0; row < flows.length; row++) {
      for (int entry = 0; entry < corridor.entryCount(); entry++) {
        entryFlows[row][entry] = Arrays.stream(flows[row][entry]).sum();
      }
      exitShares[row] = sharesLeaving(flows[row]);
    }
  }

  /**
   * Splits counts into flows: every vehicle that reaches an off-ramp is equally likely to take it.
   * A count above the flow that reaches its off-ramp takes all of that flow.
   *
   * @param boundariesS the start of each row, and then the end of the last
   * @param entryCounts veh/h by row and entry
   * @param exitCounts veh/h by row and off-ramp
   */
  public static Demand ofCounts(
      Corridor corridor, int[] boundariesS, double[][] entryCounts, double[][] exitCounts) {
    return ofCounts(corridor, boundariesS, entryCounts, exitCounts, List.of());
  }

  static Demand ofCounts(
      Corridor corridor,
      int[] boundariesS,
      double[][] entryCounts,
      double[][] exitCounts,
      List<Gap> gaps) {
    int exits = corridor.exitCount();
    double[][][] flows = new double[entryCounts.length][corridor.entryCount()][exits + 1];
    for (int row = 0; row < flows.length; row++) {
      double[] remaining = entryCounts[row].clone();
      for (int exit = 0; exit < exits; exit++) {
        int upstreamEntries = entriesBefore(corridor, exit);
        double reaching = Arrays.stream(remaining, 0, upstreamEntries).sum();
        double share = reaching > 0 ? Math.min(1, exitCounts[row][exit] / reaching) : 0;
        for (int entry = 0; entry < upstreamEntries; entry++) {
          flows[row][entry][exit] = share * remaining[entry];
          remaining[entry] -= flows[row][entry][exit];
        }
      }
      for (int entry = 0; entry < remaining.length; entry++) {
        flows[row][entry][exits] = remaining[entry];
      }
    }
    return new Demand(corridor, boundariesS.clone(), flows, List.copyOf(gaps));
  }

  /** A demand with the same rows and changed flows. Flows are visited in a fixed order. */
  public Demand map(FlowChange change) {
    int exits = corridor.exitCount();
    double[][][] changed = new double[flows.length][corridor.entryCount()][exits + 1];
    for (int row = 0; row < flows.length; row++) {
      for (int to = 0; to <= exits; to++) {
        int entries = to == exits ? corridor.entryCount() : entriesBefore(corridor, to);
        for (int entry = 0; entry < entries; entry++) {
          changed[row][entry][to] = change.apply(row, entry, to, flows[row][entry][to]);
        }
      }
    }
    return new Demand(corridor, boundariesS, changed, gaps);
  }

  /** How many rows there are. */
  public int rows() {
    return flows.length;
  }

  /** When a row starts. {@code startS(rows())} is the end of the last. */
  public int startS(int row) {
    return boundariesS[row];
  }

  /** When the last row ends. */
  public int endS() {
    return boundariesS[flows.length];
  }

  /** The periods that its file does not cover, in order. */
  public List<Gap> gaps() {
    return gaps;
  }

  /**
   * The row that holds at a time. Outside the table, the same time of the nearest day serves. An
   * hour that no day has takes the first or the last row, whichever is nearer on the clock.
   */
  public int rowAt(double timeS) {
    int tableS = (int) Math.floor(timeS);
    if (tableS < startS(0) || tableS >= endS()) {
      int marginS = Math.max(0, DAY_S - (endS() - startS(0))) / 2;
      int dayStartS = tableS < startS(0) ? startS(0) - marginS : endS() + marginS - DAY_S;
      tableS = dayStartS + Math.floorMod(tableS - dayStartS, DAY_S);
    }
    int found = Arrays.binarySearch(boundariesS, tableS);
    return Math.max(0, Math.min(flows.length - 1, found >= 0 ? found : -found - 2));
  }

  /** The flow from an entry to a destination. */
  public double flow(int row, int entry, int destination) {
    return flows[row][entry][destination];
  }

  /** The flow that arrives at an entry, d of Eq. 9. */
  public double entryFlow(int row, int entry) {
    return entryFlows[row][entry];
  }

  /** The share of the flow reaching an off-ramp that takes it. */
  public double exitShare(int row, int exit) {
    return exitShares[row][exit];
  }

  private double[] sharesLeaving(double[][] rowFlows) {
    int exits = corridor.exitCount();
    double[] shares = new double[exits];
    double[] goingOn = Arrays.stream(rowFlows).mapToDouble(from -> from[exits]).toArray();
    for (int exit = exits - 1; exit >= 0; exit--) {
      int entries = entriesBefore(corridor, exit);
      double leaving = 0;
      double reaching = 0;
      for (int entry = 0; entry < entries; entry++) {
        goingOn[entry] += rowFlows[entry][exit];
        leaving += rowFlows[entry][exit];
        reaching += goingOn[entry];
      }
      shares[exit] = reaching > 0 ? Math.min(1, leaving / reaching) : 0;
    }
    return shares;
  }

  private static int entriesBefore(Corridor corridor, int exit) {
    int count = 0;
    while (count < corridor.entryCount()
        && corridor.entrySegment(count) <= corridor.exitSegment(exit)) {
      count++;
    }
    return count;
  }
}
