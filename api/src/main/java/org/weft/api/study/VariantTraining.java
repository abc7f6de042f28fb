package org.weft.api.study;

import com.typesafe.config.Config;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.weft.environment.job.JobQueue;
import org.weft.learner.actor.Checkpoint;
import org.weft.learner.actor.CheckpointEntries;
import org.weft.learner.actor.GivenTraces;
import org.weft.learner.actor.TrainingLoop;
import org.weft.learner.actor.TrainingPlan;
import org.weft.learner.actor.TrainingRun;
import org.weft.learner.training.WeightSource;
import org.weft.model.fault.FaultPlan;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.ScenarioSet;
import org.weft.reports.page.Report;

/**
 * A training that a comparison or a sweep makes in its own folder, before its runs.
 *
 * @param name its folder's name under {@code training}
 * @param plan what it is to do
 * @param inputs the files that it reads
 */
record VariantTraining(String name, TrainingPlan plan, List<Path> inputs) {
  /**
   * Plans and checks one. It sees the historical demand, so that the others test how a policy
   * transfers.
   */
  static VariantTraining of(
      ExperimentSpec spec, String name, VariantSpec variant, VariantSpec.Train train, long seed) {
    ExperimentSpec.checkRange("--train", train.episodes(), 1, TrainingStudy.MAX_EPISODES);
    Config shared = variant.changes().withFallback(spec.overrides());
    // Other roads have other segments.
    Config changes =
        train
            .changes()
            .withFallback(train.roads().isPresent() ? shared.withoutPath("corridor") : shared);
    ScenarioSet roads =
        train.roads().map(ScenarioSource::named).orElse(spec.source()).load(changes, false);
    List<FaultPlan> faults =
        roads.scenarios().stream()
            .map(road -> train.faults().map(f -> FaultPlan.read(f, road)).orElse(FaultPlan.NONE))
            .toList();
    TrainingPlan plan =
        variant
            .controller()
            .training(roads, train.plant(), seed, train.episodes(), faults)
            .from(Optional.empty(), GivenTraces.NONE);
    plan.check();
    roads.scenarios().forEach(variant.controller()::check);
    return new VariantTraining(
        name, plan, Stream.concat(roads.files().stream(), train.faults().stream()).toList());
  }

  Path folderIn(Path study) {
    return study.resolve(Comparison.TRAINING).resolve(name);
  }

  /** Trains, or goes on from the last checkpoint, and leaves the policy in its folder. */
  void run(ExperimentSpec spec, JobQueue queue) {
    Path folder = folderIn(spec.out());
    CheckpointEntries checkpoints = new CheckpointEntries(folder, spec.listener()::note);
    Optional<Checkpoint> last = spec.overwrite() ? Optional.empty() : checkpoints.latest();
    if (last.isPresent() && !last.get().isFromThisBuild()) {
      throw new BadInputException(
          folder.toString(),
          "holds a training from another build of Weft. Choose another --out, or add --overwrite.");
    }
    TrainingPlan resumed =
        last.map(old -> checkpoints.resume(old, plan.roads(), plan::on)).orElse(plan);
    TrainingLoop.Start start =
        last.map(TrainingLoop.Start::from)
            .orElse(TrainingLoop.Start.anew(new WeightSource.FromScratch(), List.of()));
    new TrainingRun(queue, resumed, checkpoints).run(start, Optional.empty());
    Report.write(folder);
  }
}
