package org.weft.roads;

import java.util.List;
import org.weft.cluster.wire.MessageSet;
import org.weft.roads.calibration.CalibratedModel;
import org.weft.roads.calibration.Recording;
import org.weft.roads.calibration.RecordingTask;
import org.weft.roads.calibration.SearchTask;
import org.weft.roads.drawn.DrawingTask;
import org.weft.roads.drawn.DrawnRoad;
import org.weft.roads.risk.TrajectoryTask;
import org.weft.roads.work.SumoVersion;

/** Registers this module's tasks and their results. */
public final class RoadsModule implements MessageSet {
  @Override
  public List<Class<?>> messageTypes() {
    return List.of(
        SumoVersion.class,
        DrawingTask.class,
        DrawnRoad.class,
        RecordingTask.class,
        Recording.class,
        SearchTask.class,
        CalibratedModel.class,
        TrajectoryTask.class,
        TrajectoryTask.Result.class);
  }
}
