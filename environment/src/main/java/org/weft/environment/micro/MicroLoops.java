package org.weft.environment.micro;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.weft.environment.traffic.RampShape;
import org.weft.model.loop.Loop;
import org.weft.model.loop.LoopSample;
import org.weft.model.loop.Loops;
import org.weft.model.road.Corridor;

/** A scenario's loops, laid into the lanes of a {@link MicroRoad}. */
final class MicroLoops {
  /** A passage loop lies this far past the stop line. */
  private static final double PASSAGE_M = 5;

  private final Loops loops;
  private final List<List<InductionLoop>> laid = new ArrayList<>();

  MicroLoops(Loops loops, MicroRoad road) {
    this.loops = loops;
    for (Loop loop : loops.all()) {
      laid.add(lay(loop, road));
    }
  }

  /** The sample since the last one. */
  LoopSample take(int timeS, int durationS) {
    LoopSample sample = LoopSample.blank(timeS, durationS, laid.size());
    for (int i = 0; i < laid.size(); i++) {
      InductionLoop.take(laid.get(i), sample, i, loops.get(i).givesSpeed());
    }
    return sample;
  }

  private static List<InductionLoop> lay(Loop loop, MicroRoad road) {
    int m = loop.segment();
    Corridor corridor = road.corridor;
    return switch (loop.kind()) {
      case MAINLINE ->
          inCell(
              road.cells.get(corridor.cell(m, loop.lane())),
              road.boundariesM[m] + loop.positionM());
      case QUEUE ->
          lay(road.entries.get(corridor.entryAt(m)), ramp -> ramp.startM + RampShape.RUN_IN_M);
      case PASSAGE -> lay(road.entries.get(corridor.entryAt(m)), ramp -> ramp.endM + PASSAGE_M);
      case EXIT -> lay(road.exits.get(corridor.exitAt(m)), ramp -> ramp.startM);
    };
  }

  /** An imported lane may not run the whole segment, so the loop lies at its nearest point. */
  private static List<InductionLoop> inCell(List<LaneSection> cell, double wantedM) {
    ToDoubleFunction<LaneSection> nearestM =
        section -> Math.max(section.startM, Math.min(section.endM, wantedM));
    int stretch =
        Collections.min(
                cell,
                Comparator.comparingDouble(
                    section -> Math.abs(nearestM.applyAsDouble(section) - wantedM)))
            .stretch;
    return lay(cell.stream().filter(section -> section.stretch == stretch).toList(), nearestM);
  }

  private static List<InductionLoop> lay(
      List<LaneSection> sections, ToDoubleFunction<LaneSection> positionM) {
    List<InductionLoop> loops = new ArrayList<>();
    for (LaneSection section : sections) {
      InductionLoop loop = new InductionLoop(positionM.applyAsDouble(section));
      section.lane.add(loop);
      loops.add(loop);
    }
    return loops;
  }
}
