package org.weft.experiments;

import java.util.List;
import java.util.function.BiConsumer;
import org.weft.cluster.WorkStoppedException;
import org.weft.model.scenario.Scenario;
import org.weft.protocol.work.Outcome;

/** Runs episodes side by side, in this process or on a cluster. */
interface RunExecutor extends AutoCloseable {
  /** Starts an actor system only if the experiment needs one. */
  static RunExecutor open(ExperimentSpec spec, Scenario first) {
    return spec.execution().needsNode()
        ? ClusterExecutor.open(spec, first)
        : new ThreadExecutor(spec.execution().workerCount(), spec.listener(), spec.cancellation());
  }

  /** The exception for runs that the user has stopped. */
  static WorkStoppedException interrupted(List<? extends Submission> runs) {
    return new WorkStoppedException(
        runs.size() == 1
            ? "interrupted."
            : "interrupted. The finished runs are kept, and the same command goes on.");
  }

  /** Tells how many runs are done. {@code partlyDone} is the running ones' part, in runs. */
  static void showProgress(ProgressListener listener, int done, double partlyDone, int total) {
    listener.progress(
        (done + partlyDone) / total, total == 1 ? "" : done + " of " + total + " runs");
  }

  /**
   * Runs them all, and hands over each result on the calling thread as it comes.
   *
   * @throws WorkStoppedException if the user stops it, or a run fails for good
   */
  <S extends Submission> void submit(List<S> runs, BiConsumer<S, Outcome> results);

  /** The same for judged runs. */
  default void runAll(List<RunSpec> runs, BiConsumer<RunSpec, Outcome.Recording> results) {
    submit(runs, recordingsTo(results));
  }

  /** Passes on the outcomes of judged runs. */
  static BiConsumer<RunSpec, Outcome> recordingsTo(BiConsumer<RunSpec, Outcome.Recording> results) {
    return (run, outcome) -> results.accept(run, (Outcome.Recording) outcome);
  }

  /** Runs a single one, whose agents may be on roadside nodes. */
  default void runOne(RunSpec run, BiConsumer<RunSpec, Outcome.Recording> results) {
    runAll(List.of(run), results);
  }

  @Override
  void close();
}
