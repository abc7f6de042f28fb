package org.weft.learner.dynamics;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.weft.agents.network.InputScaling;
import org.weft.learner.fit.Fit;
import org.weft.learner.fit.FitState;
import org.weft.learner.trace.StoredTraces;
import org.weft.learner.training.Demonstration;
import org.weft.learner.training.Imitation;
import org.weft.learner.training.PolicyFile;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Timing;

/**
 * What a learner does with traces: it fits dynamics models, optimises a teacher through them, and
 * has the agents imitate that. The same traces and plan give the same bits, on any number of
 * threads and however the parts are spread over learners. One thread at a time uses it.
 */
public final class TraceLearner {
  private final List<RecordedEpisode> episodes = new ArrayList<>();
  private final int threads;
  private Map<Integer, Fit> fits = Map.of();

  /** A learner without traces, that works on so many threads. */
  public TraceLearner(int threads) {
    this.threads = threads;
  }

  /**
   * Checks that a file's traces can teach a policy for some timing.
   *
   * @throws BadInputException if they cannot, or the file is damaged
   */
  public static void check(StoredTraces file, Timing wanted) {
    for (Timing timing : file.read(trace -> trace.scenario().timing())) {
      if (timing.stepS() != wanted.stepS()) {
        throw new BadInputException(
            file.place(),
            "has control steps of %s s, and this training of %s s. Leave it out, or set control.step."
                .formatted(timing.stepS(), wanted.stepS()));
      }
      if (timing.steps() < 2) {
        throw new BadInputException(file.place(), "has only one control step. Leave it out.");
      }
    }
  }

  /** Adds traces after those that it has. */
  public void add(List<StoredTraces> files) {
    inParallel(() -> files.parallelStream().map(file -> file.read(RecordedEpisode::new)).toList())
        .forEach(episodes::addAll);
  }

  /** How many traces it has. */
  public int traces() {
    return episodes.size();
  }

  /** Takes up some of a stage's fits, by part, in place of any earlier ones. */
  public void begin(FitPlan plan, Map<Integer, FitState> parts) {
    fits = Map.of();
    fits = inParallel(() -> fitsOf(plan, parts));
  }

  /** Works on its fits for about some time, and returns their states by part. */
  public Map<Integer, FitState> advance(Duration time) {
    return inParallel(
        () ->
            List.copyOf(fits.entrySet()).parallelStream()
                .collect(
                    Collectors.toMap(Map.Entry::getKey, each -> each.getValue().advance(time))));
  }

  private Map<Integer, Fit> fitsOf(FitPlan plan, Map<Integer, FitState> parts) {
    Scenario scenario = Scenario.of(plan.settings());
    FitSettings settings = new FitSettings(scenario);
    PartMaker maker =
        switch (plan.stage()) {
          case DYNAMICS -> models(settings, parts.values());
          case TEACHER -> teacher(settings, plan.earlier());
          case DISTIL -> actors(scenario, settings, plan);
          case COLLECT, CRITIC, PPO ->
              throw new IllegalArgumentException(plan.stage() + " has no fit.");
        };
    Map<Integer, Fit> made = new TreeMap<>();
    parts.forEach(
        (part, from) -> made.put(part, maker.make(part, from, Fit.random(plan.seed(), part))));
    return made;
  }

  @FunctionalInterface
  private interface PartMaker {
    Fit make(int part, FitState from, Random random);
  }

  private PartMaker models(FitSettings settings, Collection<FitState> states) {
    TransitionTable table = tableFor(settings, states);
    return (part, from, random) -> {
      long seed = random.nextLong();
      DynamicsFit problem = new DynamicsFit(table, settings.modelWidth, from, random);
      return new Fit(problem, from, settings.modelUpdates(table.fitted.size()), seed);
    };
  }

  private PartMaker teacher(FitSettings settings, List<FitState> fitted) {
    TransitionTable table = tableFor(settings, fitted);
    return (part, from, random) -> {
      long seed = random.nextLong();
      List<DynamicsModel> models =
          fitted.stream()
              .map(
                  model -> new DynamicsFit(table, settings.modelWidth, model, random).model(random))
              .toList();
      Teacher teacher =
          from.hasWeights()
              ? Teacher.of(from)
              : Teacher.untrained(TeacherSearch.scalingOf(episodes), random);
      int batch = settings.teacherEpisodes(episodes.size());
      TeacherSearch problem = new TeacherSearch(episodes, models, teacher, settings.charges, batch);
      return new Fit(problem, from, settings.teacherUpdates(episodes.size()), seed);
    };
  }

  private PartMaker actors(Scenario scenario, FitSettings settings, FitPlan plan) {
    Teacher teacher = Teacher.of(plan.earlier().get(0));
    List<List<Demonstration>> shown = episodes.parallelStream().map(teacher::demonstrate).toList();
    Map<Boolean, List<Demonstration>> byHeldOut =
        IntStream.range(0, shown.size())
            .boxed()
            .collect(
                Collectors.partitioningBy(
                    settings::isHeldOut,
                    Collectors.flatMapping(e -> shown.get(e).stream(), Collectors.toList())));
    Imitation.Lessons lessons =
        new Imitation.Lessons(
            byHeldOut.getOrDefault(false, List.of()),
            byHeldOut.getOrDefault(true, List.of()),
            plan.hasCoordinator());
    PolicyFile policy = PolicyFile.read("the training's policy", plan.policy());
    return (part, from, random) -> {
      Imitation problem = new Imitation(scenario, policy, part, lessons, from);
      int updates = problem.hasLessons() ? settings.imitationUpdates(episodes.size()) : 0;
      return new Fit(problem, from, updates, random.nextLong());
    };
  }

  /** The models of an ensemble share their scalings, which the first round chose. */
  private TransitionTable tableFor(FitSettings settings, Collection<FitState> models) {
    List<InputScaling> scalings =
        models.stream()
            .filter(FitState::hasWeights)
            .map(FitState::scalings)
            .findFirst()
            .orElse(List.of());
    return new TransitionTable(episodes, settings::isHeldOut, scalings);
  }

  /** A parallel stream runs in the pool of the thread that starts it. */
  private <T> T inParallel(Supplier<T> work) {
    ForkJoinPool pool = new ForkJoinPool(threads);
    try {
      return pool.submit(work::get).join();
    } finally {
      pool.shutdownNow();
    }
  }
}
