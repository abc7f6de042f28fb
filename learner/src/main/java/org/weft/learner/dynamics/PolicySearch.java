package org.weft.learner.dynamics;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.weft.agents.network.fused.FusedNetwork;
import org.weft.learner.training.Demonstration;
import org.weft.learner.training.Imitation;
import org.weft.learner.training.LearnerSettings;
import org.weft.learner.training.PolicyFile;
import org.weft.model.control.Limits;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.Scenario;

/**
 * Trains policies on traces: it fits dynamics models, optimises a teacher through them, and has the
 * agents imitate it. The same traces and seed give the same bits, on any number of threads.
 */
public final class PolicySearch {
  private final Scenario settingsSource;
  private final PolicySearchSettings settings;
  private final long seed;
  private final Listener listener;

  /** Hears how the work is going. It may throw to stop it. */
  public interface Listener {
    /** A part of the work has taken one of so many steps. Any thread may call it. */
    void onStep(String stage, long steps);

    /** A measure of how well a stage has done, for the user. */
    void note(String text);
  }

  /**
   * A search under a scenario's {@code learner} settings.
   *
   * @throws BadInputException if one is wrong
   */
  public PolicySearch(Scenario settingsSource, long seed, Listener listener) {
    this.settingsSource = settingsSource;
    this.seed = seed;
    this.listener = listener;
    settings = PolicySearchSettings.of(settingsSource);
    Imitation.check(settingsSource);
  }

  /** The content of each student's {@link PolicyFile}. Episodes have at least two steps. */
  public List<byte[]> run(List<RecordedEpisode> episodes, List<Imitation.Student> students) {
    // A parallel stream runs in the pool of the thread that starts it.
    ForkJoinPool pool = new ForkJoinPool(LearnerSettings.of(settingsSource).threads());
    try {
      return pool.submit(() -> runStages(episodes, students)).join();
    } finally {
      pool.shutdownNow();
    }
  }

  private List<byte[]> runStages(List<RecordedEpisode> episodes, List<Imitation.Student> students) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    Teacher teacher =
        TeacherSearch.run(
            episodes,
            fitModels(episodes, random),
            settings,
            random,
            () -> listener.onStep("Optimising the teacher", settings.teacherUpdates()));
    List<Demonstration> shown =
        episodes.parallelStream().flatMap(each -> demonstrate(teacher, each).stream()).toList();
    long imitationSeed = random.nextLong();
    return students.stream().map(student -> imitate(student, shown, imitationSeed)).toList();
  }

  List<DynamicsModel> fitModels(List<RecordedEpisode> episodes, Random random) {
    TransitionTable table = new TransitionTable(episodes, settings.heldOutEvery());
    List<DynamicsFit> fits =
        random
            .longs(settings.models())
            .mapToObj(each -> new DynamicsFit(table, settings.modelWidth(), each))
            .toList();
    long steps = (long) settings.models() * settings.modelUpdates();
    Runnable onUpdate = () -> listener.onStep("Fitting the dynamics models", steps);
    List<DynamicsModel> models =
        fits.parallelStream().map(fit -> fit.fit(settings.modelUpdates(), onUpdate)).toList();
    table.heldOut.stream()
        .collect(Collectors.partitioningBy(TransitionTable.Row::isSumo))
        .forEach((isSumo, rows) -> report(fits.get(0), isSumo ? "sumo" : "micro", rows));
    return models;
  }

  /** What the teacher would have commanded at each step of an episode. */
  static List<Demonstration> demonstrate(Teacher teacher, RecordedEpisode episode) {
    Limits limits = episode.limits;
    float[][] wanted = new float[limits.size()][episode.steps()];
    List<TeacherInputs> views = episode.bottlenecks.stream().map(TeacherInputs::new).toList();
    FusedNetwork network = teacher.architecture().newNetwork(1);
    for (int step = 0; step < episode.steps(); step++) {
      List<BottleneckState> states = episode.statesBefore(step);
      List<Scalar> applied = episode.commandsBefore(step);
      for (int b = 0; b < views.size(); b++) {
        List<Scalar> outputs =
            teacher.outputs(views.get(b).next(states, applied), network, new Tape(), new float[0]);
        for (int a : episode.bottlenecks.get(b).place.actuators()) {
          Scalar output = Teacher.outputFor(episode.corridor.actuators().get(a), outputs);
          wanted[a][step] = (float) Teacher.command(output, applied.get(a), limits, a).value;
        }
      }
    }
    return IntStream.range(0, limits.size())
        .mapToObj(a -> new Demonstration(episode.corridor, limits, a, episode.trace, wanted[a]))
        .toList();
  }

  private byte[] imitate(Imitation.Student student, List<Demonstration> shown, long imitationSeed) {
    Imitation imitation = new Imitation(settingsSource, student, shown, imitationSeed);
    long steps = (long) imitation.roles().size() * settings.imitationUpdates();
    Runnable onUpdate = () -> listener.onStep("Imitating with " + student.controller(), steps);
    imitation.roles().parallelStream()
        .map(
            role ->
                String.format(
                    Locale.ROOT,
                    "%s, %s: commands differ from the teacher's by %.2f of a step's largest change.",
                    student.controller(),
                    role,
                    imitation.train(role, settings.imitationUpdates(), onUpdate)))
        .toList()
        .forEach(listener::note);
    return imitation.policyFile();
  }

  private void report(DynamicsFit fit, String plant, List<TransitionTable.Row> rows) {
    if (!rows.isEmpty()) {
      DynamicsFit.Score score = fit.score(rows);
      listener.note(
          String.format(
              Locale.ROOT,
              "On %d held-out steps of %s, the model misses by %.2f vehicles (%.3f nats).",
              rows.size(),
              plant,
              score.rootMeanSquare(),
              score.negativeLogLikelihood()));
    }
  }
}
