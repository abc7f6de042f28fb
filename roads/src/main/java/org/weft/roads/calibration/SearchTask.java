package org.weft.roads.calibration;

import java.util.List;
import java.util.function.DoubleConsumer;
import org.weft.environment.episode.Task;
import org.weft.environment.episode.WorkerContext;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioBundle;
import org.weft.model.traffic.Grid;
import org.weft.model.traffic.ModelKind;

/**
 * Searches for the parameters of one model in one form.
 *
 * @param scenario the road
 * @param kind the model
 * @param form which of its parameters are free
 * @param recordings the traffic to reproduce
 * @param effort see {@link Calibration.Plan#effort}
 * @param seed the search's seed
 * @param start the scenario of {@link Calibration.Plan#start}, or nothing
 * @param cellSteps the work to spend at an effort of 1
 */
public record SearchTask(
    ScenarioBundle scenario,
    ModelKind kind,
    ModelForm form,
    List<Recording> recordings,
    double effort,
    long seed,
    List<ScenarioBundle> start,
    double cellSteps)
    implements Task<ModelFit> {
  @Override
  public ModelFit run(WorkerContext worker, DoubleConsumer progress) {
    Scenario road = worker.scenarios().open(scenario);
    Calibration.Plan plan =
        new Calibration.Plan(form, effort, seed, start.stream().findFirst().map(Scenario::of));
    return ModelFit.search(road, Grid.of(road, kind), recordings, plan, cellSteps, progress);
  }
}
