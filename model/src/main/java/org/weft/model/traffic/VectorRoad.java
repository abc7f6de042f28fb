package org.weft.model.traffic;

import static jdk.incubator.vector.FloatVector.fromArray;
import static org.weft.model.traffic.VectorCells.at;
import static org.weft.model.traffic.VectorCells.filled;
import static org.weft.model.traffic.VectorMath.FLOATS;
import static org.weft.model.traffic.VectorMath.WIDTH;

import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;

/**
 * {@link TrafficModel}'s step for a vector of candidates.
 *
 * <p>The kernels are short, and no vector passes between methods, because a JVM that gives up
 * inlining puts every vector on the heap. They compare and blend where they could call min or max,
 * whose care for NaN costs six instructions on AVX2.
 */
final class VectorRoad {
  /** Densities stay above this, which keeps logarithms finite and products out of the denormals. */
  static final float LEAST_DENSITY = 1e-6f;

  final float[] density;
  final float[] speed;

  /** β_mix times the limit in force (Eq. 16). */
  final float[] obeyedSpeed;

  /** Summed over the steps of a sample. */
  final float[] densitySum;

  final float[] flowSum;
  final VectorCells cells;
  final VectorOrigins origins;

  private final Grid grid;
  private final VectorLaneChanges laneChanges;
  private final float nonCompliance;
  private final int end;
  private final int lastSegment;
  private final int[] behind;
  private final int[] ahead;

  /** The cells of lanes that begin, from the inside out. */
  private final int[] beginning;

  /** The share of the flow arriving behind that enters a cell, per lane; 0 where a lane begins. */
  private final float[] carried;

  private final float[] densityAhead;
  private final float[] carriedSpeed;
  private final float[] flow;
  private final float[] inflow;

  /** V(k) / v_f, and then the speed after relaxation and convection. */
  private final float[] work;

  VectorRoad(Grid grid) {
    this.grid = grid;
    cells = new VectorCells(grid);
    origins = new VectorOrigins(grid, cells);
    laneChanges = new VectorLaneChanges(grid, cells);
    nonCompliance = (float) (1 - grid.compliance());
    end = at(grid.cellCount());
    lastSegment = at(grid.firstCell(grid.segmentCount() - 1));
    density = filled(grid, LEAST_DENSITY);
    speed = filled(grid, 0);
    obeyedSpeed = filled(grid, VectorCells.UNBOUNDED);
    densitySum = filled(grid, 0);
    flowSum = filled(grid, 0);
    densityAhead = filled(grid, 0);
    carriedSpeed = filled(grid, 0);
    flow = filled(grid, 0);
    inflow = filled(grid, 0);
    work = filled(grid, 0);
    behind = new int[grid.cellCount()];
    ahead = new int[grid.cellCount()];
    carried = new float[grid.cellCount()];
    for (int c = 0; c < behind.length; c++) {
      int m = grid.segmentOf(c);
      behind[c] = at(grid.upstream(c));
      ahead[c] = at(grid.downstream(c));
      boolean isFed = m > 0 && c >= grid.firstCell(m) + grid.newCells(m);
      carried[c] = isFed ? (float) grid.width(m - 1) / grid.width(m) : 0;
    }
    beginning =
        IntStream.iterate(grid.cellCount() - 1, c -> c >= grid.endCell(0), c -> c - 1)
            .filter(c -> carried[c] == 0)
            .toArray();
  }

  void step(Boundary boundary) {
    gatherNeighbours();
    setEndDensity((float) boundary.densityAhead());
    send(boundary.densityAhead() > 0 ? end : lastSegment);
    laneChanges.change(density, speed, flow, boundary.exitShares());
    receive(laneChanges.arriving);
    for (int cell : beginning) {
      fillNewLane(at(cell));
    }
    origins.admit(boundary.arrivals(), density, inflow, laneChanges.friction);

    findNaturalSpeeds();
    if (grid.kind() == ModelKind.LMETANET) {
      takeGeometricMean();
    }
    relaxAndConvect();
    applyAnticipationAndFriction(laneChanges.friction);
    conserve();
  }

  private void gatherNeighbours() {
    for (int c = 0; c < ahead.length; c++) {
      fromArray(FLOATS, density, ahead[c]).intoArray(densityAhead, at(c));
      fromArray(FLOATS, speed, behind[c]).intoArray(carriedSpeed, at(c));
    }
  }

  private void setEndDensity(float queued) {
    for (int i = lastSegment; i < end; i += WIDTH) {
      fromArray(FLOATS, density, i)
          .min(fromArray(FLOATS, cells.criticalDensity, i))
          .max(queued)
          .intoArray(densityAhead, i);
    }
  }

  /** Eq. 5. The cells from {@code unhindered} on have an empty road ahead. */
  private void send(int unhindered) {
    for (int i = WIDTH; i < end; i += WIDTH) {
      FloatVector k = fromArray(FLOATS, density, i);
      FloatVector space =
          fromArray(FLOATS, cells.jamDensityAhead, i).sub(fromArray(FLOATS, densityAhead, i));
      FloatVector supply =
          space
              .add(space.abs())
              .mul(0.5f)
              .mul(fromArray(FLOATS, cells.waveSpeedAhead, i))
              .add(i < unhindered ? 0 : VectorCells.UNBOUNDED);
      FloatVector wanted = k.mul(fromArray(FLOATS, speed, i));
      FloatVector sent = wanted.blend(supply, supply.lt(wanted));
      sent.intoArray(flow, i);
      sent.add(fromArray(FLOATS, flowSum, i)).intoArray(flowSum, i);
      k.add(fromArray(FLOATS, densitySum, i)).intoArray(densitySum, i);
    }
  }

  /** Eq. 2. */
  private void receive(float[] arriving) {
    for (int c = 0; c < behind.length; c++) {
      fromArray(FLOATS, arriving, behind[c]).mul(carried[c]).intoArray(inflow, at(c));
    }
  }

  private void fillNewLane(int i) {
    FloatVector neighbour = fromArray(FLOATS, inflow, i + WIDTH);
    FloatVector taken = neighbour.mul(fromArray(FLOATS, cells.newLaneShare, i));
    taken.intoArray(inflow, i);
    neighbour.sub(taken).intoArray(inflow, i + WIDTH);
  }

  /** Eq. 4, as a share of the free speed. */
  private void findNaturalSpeeds() {
    VectorMath.log2OfProduct(density, cells.perCriticalDensity, work);
    VectorMath.exp2OfProduct(work, cells.shape);
    VectorMath.exp2OfProduct(work, cells.decay);
  }

  private void takeGeometricMean() {
    for (int i = WIDTH; i < end; i += WIDTH) {
      fromArray(FLOATS, carriedSpeed, i)
          .mul(fromArray(FLOATS, speed, i))
          .sqrt()
          .intoArray(carriedSpeed, i);
    }
  }

  /** Eq. 16, and the first three terms of Eq. 20. */
  private void relaxAndConvect() {
    for (int i = WIDTH; i < end; i += WIDTH) {
      FloatVector v = fromArray(FLOATS, speed, i);
      FloatVector natural = fromArray(FLOATS, work, i).mul(fromArray(FLOATS, cells.freeSpeed, i));
      FloatVector limited = natural.mul(nonCompliance).add(fromArray(FLOATS, obeyedSpeed, i));
      FloatVector desired = natural.blend(limited, limited.lt(natural));
      FloatVector relaxation = desired.sub(v).mul(fromArray(FLOATS, cells.relaxation, i));
      FloatVector convection =
          fromArray(FLOATS, carriedSpeed, i)
              .sub(v)
              .mul(v)
              .mul(fromArray(FLOATS, cells.stepPerLength, i));
      v.add(relaxation).add(convection).intoArray(work, i);
    }
  }

  /** The rest of Eq. 20. */
  private void applyAnticipationAndFriction(float[] friction) {
    for (int i = WIDTH; i < end; i += WIDTH) {
      FloatVector k = fromArray(FLOATS, density, i);
      FloatVector anticipation =
          fromArray(FLOATS, densityAhead, i).sub(k).mul(fromArray(FLOATS, cells.anticipation, i));
      FloatVector loss =
          fromArray(FLOATS, friction, i).mul(fromArray(FLOATS, speed, i)).add(anticipation);
      FloatVector next =
          fromArray(FLOATS, work, i).sub(loss.div(k.add(fromArray(FLOATS, cells.elasticity, i))));
      FloatVector least = fromArray(FLOATS, cells.minSpeed, i);
      FloatVector most = fromArray(FLOATS, cells.topSpeed, i);
      next.blend(least, next.lt(least)).blend(most, most.lt(next)).intoArray(speed, i);
    }
  }

  /** Eq. 1, from the last cell to the first, since what a full cell refuses stays behind it. */
  private void conserve() {
    for (int c = behind.length - 1; c >= 0; c--) {
      int i = at(c);
      FloatVector k = fromArray(FLOATS, density, i);
      FloatVector next =
          fromArray(FLOATS, inflow, i)
              .sub(fromArray(FLOATS, flow, i))
              .mul(fromArray(FLOATS, cells.stepPerLength, i))
              .add(k);
      next.blend(LEAST_DENSITY, next.lt(LEAST_DENSITY)).intoArray(density, i);
      if (fromArray(FLOATS, cells.jamDensity, i).lt(next).anyTrue()) {
        k.intoArray(work, i);
        refuseExcess(c);
      }
    }
  }

  /** Seldom needed, so it is plain code. {@link #work} holds the cell's density before the step. */
  private void refuseExcess(int c) {
    int width = grid.width(grid.segmentOf(c));
    int widthBehind = grid.width(grid.segmentOf(grid.upstream(c)));
    for (int candidate = 0; candidate < WIDTH; candidate++) {
      int i = at(c) + candidate;
      float kept = Math.min(density[i], Math.max(work[i], cells.jamDensity[i]));
      float refused = (density[i] - kept) / cells.stepPerLength[i] * width;
      density[i] = kept;
      if (behind[c] == at(c)) {
        origins.queue[candidate] += (float) grid.stepH() * refused;
      } else {
        int j = behind[c] + candidate;
        inflow[j] += refused / widthBehind;
        flowSum[j] = Math.max(0, flowSum[j] - Math.min(flow[j], refused / widthBehind));
      }
    }
  }
}
