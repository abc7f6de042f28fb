package org.weft.learner.fit;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.weft.agents.network.fused.ScheduledOptimiser;

/**
 * Gradient descent on one network. An update's draws depend on the seed and its number alone, so a
 * fit that goes on from a {@link FitState} reaches the same bits as one that never stopped.
 */
public final class Fit {
  private static final int CURVE_POINTS = 10;

  private final FitProblem problem;
  private final long seed;
  private final int updates;
  private final ScheduledOptimiser optimiser;
  private final List<FitState.Point> curve;
  private int done;

  /**
   * Begins a fit, or goes on with one.
   *
   * @param problem has the state's weights and scalings, if the state has any
   * @param updates how many a new fit has
   */
  public Fit(FitProblem problem, FitState from, int updates, long seed) {
    boolean isNew = from.curve().isEmpty();
    this.problem = problem;
    this.seed = seed;
    this.updates = isNew ? updates : from.updates();
    done = from.done();
    curve = new ArrayList<>(from.curve());
    optimiser =
        new ScheduledOptimiser(
            problem.weights(),
            this.updates,
            problem.rates(),
            isNew
                ? ScheduledOptimiser.State.empty(problem.weights().values().length)
                : from.optimiser());
    if (isNew) {
      curve.add(new FitState.Point(0, problem.error()));
    }
  }

  /** A generator for one of the uses of a seed. Neighbouring uses give unrelated numbers. */
  public static Random random(long seed, long use) {
    return new Random(new SplittableRandom(new SplittableRandom(seed).nextLong() + use).nextLong());
  }

  /** Makes updates until the fit is finished, or some time has passed. It makes at least one. */
  public FitState advance(Duration time) {
    long start = System.nanoTime();
    while (done < updates) {
      runBlock();
      if (System.nanoTime() - start >= time.toNanos()) {
        break;
      }
    }
    return new FitState(
        done,
        updates,
        problem.weights().values().clone(),
        problem.scalings(),
        done < updates ? optimiser.state() : FitState.IDLE,
        List.copyOf(curve));
  }

  private void runBlock() {
    long tenthBefore = tenth();
    for (int end = Math.min(updates, done + problem.block()); done < end; done++) {
      optimiser.step(done, problem.gradient(done, random(seed, done)));
    }
    if (tenth() > tenthBefore) {
      curve.add(new FitState.Point(done, problem.error()));
    }
  }

  private long tenth() {
    return (long) CURVE_POINTS * done / updates;
  }
}
