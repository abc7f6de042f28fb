package org.weft.environment.job;

import org.weft.cluster.wire.Message;
import org.weft.environment.actor.TaskEvent;
import org.weft.environment.episode.Task;

/** The workers that a {@link JobQueue} feeds. */
sealed interface Workers extends AutoCloseable permits ThreadWorkers, ActorWorkers {
  /** A task has come back from a worker that will not finish it. That is not the task's fault. */
  record Returned(int id, String reason) implements Message {}

  /** Whether some worker could take another task. */
  boolean haveRoom();

  /** Gives a task to a worker, and says whether one that can run it was free. */
  boolean tryStart(int id, Task<?> task);

  /**
   * Waits for a {@link TaskEvent}, a {@link Returned}, a message for someone else, or at the latest
   * a {@link JobQueue.Tick}.
   */
  Message next() throws InterruptedException;

  /** Abandons the tasks that are running. */
  @Override
  void close();
}
