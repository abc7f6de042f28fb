package org.weft.environment.micro;

import java.util.ArrayList;
import java.util.List;
import org.weft.environment.traffic.RampShape;
import org.weft.model.loop.Loop;
import org.weft.model.loop.LoopSample;
import org.weft.model.loop.Loops;

/** A scenario's loops, laid into the lanes of a {@link MicroRoad}. */
final class MicroLoops {
  /** A passage loop lies this far past the stop line. */
  private static final double PASSAGE_M = 5;

  private final Loops loops;
  private final List<InductionLoop> laid = new ArrayList<>();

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
      laid.get(i).take(sample, i, loops.get(i).givesSpeed());
    }
    return sample;
  }

  private static InductionLoop lay(Loop loop, MicroRoad road) {
    int m = loop.segment();
    return switch (loop.kind()) {
      case MAINLINE -> lay(road.mainline[m][loop.lane()], loop.positionM());
      case QUEUE -> lay(road.entries[road.corridor.entryAt(m)][0], RampShape.RUN_IN_M);
      case PASSAGE -> {
        LaneSection storage = road.entries[road.corridor.entryAt(m)][0];
        yield lay(storage, storage.lengthM() + PASSAGE_M);
      }
      case EXIT -> {
        InductionLoop exit = new InductionLoop(0);
        road.mainline[m][0].exitLoop = exit;
        yield exit;
      }
    };
  }

  private static InductionLoop lay(LaneSection section, double fromStartM) {
    InductionLoop loop = new InductionLoop(section.startM + fromStartM);
    section.lane.add(loop);
    return loop;
  }
}
