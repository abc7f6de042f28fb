package org.weft.api.study;

import com.typesafe.config.Config;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.weft.environment.job.ProgressListener;
import org.weft.environment.results.SafeFiles;
import org.weft.learner.dynamics.PolicySearch;
import org.weft.learner.dynamics.RecordedEpisode;
import org.weft.learner.training.Algorithm;
import org.weft.learner.training.Imitation;
import org.weft.learner.training.TraceFile;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Timing;
import org.weft.model.store.LockedFolder;

/**
 * Makes policies from the traces of {@link Exploration}s.
 *
 * @param folders where the traces are. The first trace's {@code learner} settings hold
 * @param controllerNames who gets a policy. All imitate the same teacher
 * @param overrides settings that take the place of that trace's own
 * @param seed decides every draw
 */
public record TraceTraining(
    List<Path> folders, List<String> controllerNames, Config overrides, long seed) {
  /**
   * Writes each controller's policy into a folder of its name.
   *
   * @param listener is called by one thread at a time
   * @throws BadInputException if the input is wrong
   */
  public void run(Path out, boolean overwrite, ProgressListener listener) {
    List<Imitation.Student> students =
        ControllerSpec.listed(controllerNames).stream().map(TraceTraining::studentOf).toList();
    List<Path> files = TraceFolders.filesIn(folders);
    Scenario first = TraceFolders.read(files.get(0), TraceFile::scenario).get(0);
    Scenario settings = first.with(first.name(), overrides);
    Steps steps = new Steps(listener);
    PolicySearch search = new PolicySearch(settings, seed, steps);
    List<String> names = students.stream().map(Imitation.Student::controller).toList();
    try (LockedFolder unused = LockedFolder.open(out, overwrite, names, files)) {
      List<RecordedEpisode> episodes = new ArrayList<>();
      for (Path file : files) {
        episodes.addAll(
            TraceFolders.read(file, each -> episodeOf(each, file, first.timing().stepS())));
        steps.onStep("Reading", files.size());
      }
      List<byte[]> policies = search.run(episodes, students);
      for (int i = 0; i < names.size(); i++) {
        SafeFiles.replace(out.resolve(names.get(i)).resolve(StoredPolicy.FILE), policies.get(i));
      }
    }
  }

  private static Imitation.Student studentOf(ControllerSpec controller) {
    Algorithm algorithm =
        controller
            .algorithm()
            .filter(each -> each != Algorithm.MADDPG)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "--controllers " + controller.name(),
                        "cannot imitate the teacher. Give stmappo or mappo, or one of them after mpc-."));
    return new Imitation.Student(controller.name(), algorithm, !controller.baseline().isEmpty());
  }

  private static RecordedEpisode episodeOf(TraceFile trace, Path file, int stepS) {
    Timing timing = trace.scenario().timing();
    if (timing.stepS() != stepS) {
      throw new BadInputException(
          file.toString(),
          "has control steps of %s s, and the first trace of %s s. Train a policy to each."
              .formatted(timing.stepS(), stepS));
    }
    if (timing.steps() < 2) {
      throw new BadInputException(
          file.toString(), "has only one control step. Explore for longer.");
    }
    return new RecordedEpisode(trace);
  }

  /** Counts the steps that any thread takes. */
  private static final class Steps implements PolicySearch.Listener {
    private final ProgressListener listener;
    private String stage = "";
    private long taken;

    Steps(ProgressListener listener) {
      this.listener = listener;
    }

    @Override
    public synchronized void onStep(String title, long steps) {
      if (!title.equals(stage)) {
        stage = title;
        taken = 0;
        listener.stage(title);
      }
      listener.progress((double) ++taken / steps, "");
    }

    @Override
    public synchronized void note(String text) {
      listener.note(text);
    }
  }
}
