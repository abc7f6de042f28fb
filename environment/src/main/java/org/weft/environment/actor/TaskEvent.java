package org.weft.environment.actor;

import java.util.List;
import org.weft.cluster.wire.Failure;
import org.weft.cluster.wire.Message;
import org.weft.environment.episode.StepLog;
import org.weft.environment.plant.PlantLostException;

/** What a worker says about a task, which it knows by the id that its submitter gave it. */
public sealed interface TaskEvent extends Message {
  /** The task's id. */
  int id();

  /**
   * A heartbeat.
   *
   * @param id see {@link TaskEvent#id}
   * @param shareDone from 0 to 1
   * @param latest an episode's last step, or nothing
   */
  record Working(int id, double shareDone, List<StepLog> latest) implements TaskEvent {}

  /** The task is complete. */
  record Finished(int id, Object result) implements TaskEvent {}

  /** The task has failed. */
  record Failed(int id, Failure failure) implements TaskEvent {
    /** The failure that an exception from a task stands for. */
    public static Failed of(int id, Throwable thrown) {
      if (thrown instanceof TeamFailedException failed) {
        return new Failed(id, failed.failure());
      }
      return thrown instanceof PlantLostException
          ? new Failed(id, new Failure(Failure.Cause.LOST, String.valueOf(thrown.getMessage())))
          : new Failed(id, Failure.of(thrown));
    }
  }
}
