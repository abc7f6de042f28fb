package org.weft.agents;

import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.weft.agents.network.Action;
import org.weft.agents.network.ResidualForm;
import org.weft.model.guard.CommandRange;

/**
 * The agent of one sign or meter. It decides from its own observation and the coordinator's
 * broadcast, which may arrive in either order, late or twice.
 */
public final class Agent {
  private final AgentSpec spec;
  private final Policy policy;
  private final NavigableMap<Integer, Double> baselines = new TreeMap<>();
  private @Nullable Observation pending;
  private int lastStep = -1;

  /** u(t − 1) before the guard rounds it, so that small residuals add up. */
  private double command = Double.NaN;

  /** An agent that has made no decision yet. */
  public Agent(AgentSpec spec, Policy policy) {
    this.spec = spec;
    this.policy = policy;
  }

  /** Takes an observation, and decides unless it is stale or its baseline has yet to arrive. */
  public Optional<Decision> onObservation(Observation observation) {
    if (observation.step() > lastStep
        && (pending == null || observation.step() >= pending.step())) {
      pending = observation;
    }
    return decideIfReady();
  }

  /** Takes its share of a broadcast, and decides if an observation was waiting for it. */
  public Optional<Decision> onBaseline(int step, double baseline) {
    baselines.put(step, baseline);
    return decideIfReady();
  }

  private Decision decide(Observation observation) {
    CommandRange range = spec.range();
    double baseline = range.clip(baselineFor(observation));
    boolean fresh = Double.isNaN(command);

    // Residual (Eq. 52).
    Action action = policy.act(observation.step(), observation.inputs(range, baseline));
    double residual = spec.residualScale() * Math.max(-1, Math.min(1, action.value()));

    // Compose: the reference (Eq. 32) plus the residual (Eq. 30), within the bounds (Eq. 31).
    command = range.clip(reference(observation, baseline) + residual);

    lastStep = observation.step();
    return new Decision(lastStep, spec.actuator(), command, baseline, residual, action, fresh);
  }

  private double reference(Observation observation, double baseline) {
    boolean anchors = observation.anchors() || !spec.accumulates();
    if (spec.reference() == ResidualForm.Reference.REACHABLE) {
      return anchors ? observation.nearestReachable(baseline) : observation.applied();
    }
    boolean follows = !Double.isNaN(command) && observation.step() == lastStep + 1;
    return anchors ? baseline : follows ? command : observation.applied();
  }

  private Optional<Decision> decideIfReady() {
    Observation observation = pending;
    if (observation == null
        || (observation.baselineStep() == observation.step()
            && !baselines.containsKey(observation.step()))) {
      return Optional.empty();
    }
    pending = null;
    return Optional.of(decide(observation));
  }

  /** An agent that missed the broadcast takes the road's command, which has been following it. */
  private double baselineFor(Observation observation) {
    baselines.headMap(observation.baselineStep()).clear();
    if (!Double.isNaN(observation.fallback())) {
      return observation.fallback();
    }
    double broadcast = baselines.getOrDefault(observation.baselineStep(), Double.NaN);
    return Double.isNaN(broadcast) ? observation.applied() : broadcast;
  }
}
