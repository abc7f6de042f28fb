package org.weft.environment.sumo;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.weft.environment.plant.Plant;
import org.weft.environment.plant.PlantLostException;
import org.weft.environment.plant.TripTotals;
import org.weft.environment.sumo.child.DeviceLayout;
import org.weft.environment.sumo.child.Reply;
import org.weft.environment.sumo.child.Request;
import org.weft.model.control.Measurement;
import org.weft.model.control.Tally;
import org.weft.model.loop.LoopSample;
import org.weft.model.output.OutputFile;
import org.weft.model.scenario.Scenario;

/** One episode on SUMO. {@link Sumo} opens it. */
public final class SumoPlant implements Plant {
  /** The one of {@link #files} with which {@code sumo} or {@code sumo-gui} repeats the episode. */
  public static final String REPLAY_CONFIGURATION = "replay.sumocfg";

  /** The one of {@link #files} that says why the replay differs from the episode, if it does. */
  public static final String REPLAY_NOTE = "replay-differs.txt";

  /** Those of {@link #files} that tell what happened, and so must not outlive their run. */
  public static final List<String> RESULT_FILES =
      List.of(REPLAY_CONFIGURATION, REPLAY_NOTE, FcdOutput.NAME);

  private static final String DRIVERS_HELD =
      """
      This replay cannot show the same run. It has the same vehicles, limits and meter signals, but
      SUMO's files cannot make drivers ease off for a sign or ignore it, so the traffic differs from
      the first lowered sign on. To keep the exact trajectories, run with --set sumo.fcd=true.
      """;

  private final SumoProcess process;
  private final Scenario scenario;
  private final EpisodeFiles files;
  private final String version;
  private final Duration deadline;
  private final MeasurementConverter converter;
  private final boolean writesTrajectories;
  private final @Nullable FcdOutput fcd;
  private final List<Reply.Change> changes = new ArrayList<>();
  private final Map<String, byte[]> outputs = new HashMap<>();
  private final SumoTotals totals;

  private LoopSample loopSample = LoopSample.blank(0, 0, 0);
  private int timeS;
  private boolean closed;

  SumoPlant(
      SumoProcess process,
      Scenario scenario,
      EpisodeFiles files,
      String version,
      @Nullable String trajectories) {
    this.process = process;
    this.scenario = scenario;

    this.files = files;
    this.version = version;
    SumoSettings settings = SumoSettings.of(scenario);
    fcd = settings.keepsFcd() ? new FcdOutput(process.folder()) : null;
    writesTrajectories = trajectories != null || fcd != null;
    totals = new SumoTotals(scenario.corridor(), files.lanes());
    DeviceLayout layout = files.layout();
    deadline = settings.deadline();
    converter = new MeasurementConverter(scenario.corridor(), layout, scenario.timing().sampleS());
    timeS = scenario.timing().startS();
    writeFiles();
    List<String> arguments = new ArrayList<>(files.arguments());
    if (fcd != null) {
      arguments.addAll(FcdOutput.arguments(timeS, settings.rules().stepS()));
    }
    ask(
        new Request.Open(
            arguments,
            layout,
            files.lanes(),
            settings.rules(),
            timeS,
            files.limitRules(),
            trajectories));
  }

  @Override
  public Measurement advance(double[] commands) {
    if (closed) {
      throw new IllegalStateException("The episode has ended.");
    }
    Reply.Reading reading =
        (Reply.Reading) ask(new Request.Advance(commands, converter.durationS()));
    timeS += converter.durationS();
    totals.update(reading);
    if (reading.driversHeld()) {
      outputs.computeIfAbsent(REPLAY_NOTE, name -> DRIVERS_HELD.getBytes(StandardCharsets.UTF_8));
    }
    if (fcd != null && fcd.isTooLarge()) {
      process.close();
      throw FcdOutput.tooLarge(timeS - scenario.timing().startS());
    }
    changes.addAll(reading.changes());
    loopSample = files.loops().sample(timeS, process.takeLoopIntervals());
    return converter.measurement(reading, commands, timeS);
  }

  @Override
  public LoopSample loops() {
    return loopSample;
  }

  /** Where Weft drew the arrivals, the demanded vehicles are counted without asking SUMO. */
  @Override
  public Tally tally() {
    return totals.tally(
        files
            .traffic()
            .departuresS()
            .map(
                departures ->
                    Arrays.stream(departures).filter(departS -> departS < timeS).count()));
  }

  /**
   * Free flow is each driver's own speed at the road's own limits, so a lowered sign counts as
   * delay. It covers the whole network.
   */
  @Override
  public Optional<TripTotals> trips() {
    return Optional.of(totals.trips());
  }

  @Override
  public Map<String, String> versions() {
    return Map.of("sumo", version);
  }

  /**
   * The SUMO files by plain name, with a replay of the commands so far. A repeat gives the same
   * bytes. They are still there after {@link #close}, which adds SUMO's trajectories if {@code
   * sumo.fcd} asks for them.
   */
  public Map<String, byte[]> files() {
    Map<String, byte[]> all = files.all(changes, timeS);
    all.putAll(outputs);
    return all;
  }

  /** The SUMO lanes that trajectories cover, so that floating-car output can be placed. */
  public List<WeaveLane> weaveLanes() {
    List<WeaveLane> found = new ArrayList<>();
    for (DeviceLayout.Section section : converter.layout().sections()) {
      for (int lane = 0; lane < section.traced().size(); lane++) {
        for (DeviceLayout.Lane piece : section.traced().get(lane)) {
          found.add(new WeaveLane(piece.id(), section.id(), lane, piece.offsetM()));
        }
      }
    }
    return found;
  }

  /** Ends the episode. A SUMO that dies now matters only if it was writing trajectories. */
  @Override
  public void close() {
    if (!closed && process.isAlive()) {
      closed = true;
      try {
        ask(new Request.Close());
        if (fcd != null) {
          outputs.put(FcdOutput.NAME, fcd.take());
        }
      } catch (PlantLostException lost) {
        if (writesTrajectories) {
          throw lost;
        }
      }
    }
    closed = true;
  }

  long pid() {
    return process.pid();
  }

  private void writeFiles() {
    try {
      for (Map.Entry<String, byte[]> file : files.loaded().entrySet()) {
        OutputFile.write(process.folder().resolve(file.getKey()), file.getValue());
      }
    } catch (IOException failure) {
      process.close();
      throw new PlantLostException("SUMO's files could not be written: " + failure);
    }
  }

  private Reply ask(Request request) {
    return process.ask(request, deadline, scenario.name());
  }
}
