package org.weft.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.weft.api.Experiment;
import org.weft.api.FeedOptions;
import org.weft.api.ShadowResult;
import org.weft.roads.calibration.field.FieldOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code weft shadow}. */
@Command(
    name = "shadow",
    description =
        "Run a controller on real detector data, and record what it would have posted. Nothing is sent to any device. The same command goes on after a stop.",
    footer = {
      "%nExamples:",
      "  weft shadow runs/field --controller mpc-ll --feed lanes.csv --out runs/shadow",
      "  weft shadow road.conf --controller feedback --feed det_sample.xml.gz --follow \\",
      "    --stations sensors.csv --out runs/live"
    })
final class ShadowCommand implements Runnable {
  @Parameters(
      index = "0",
      paramLabel = "SCENARIO",
      description =
          "The road that the feed is from: a scenario's file or folder, or a shipped one.")
  String scenario = "";

  @Option(
      names = "--controller",
      required = true,
      paramLabel = "NAME",
      description = "Such as feedback, mpc-ll or mpc-stmappo.")
  String controller = "";

  @Option(
      names = "--feed",
      required = true,
      paramLabel = "SOURCE",
      description =
          "A file, a folder, - for standard input, or an HTTP address to poll. It holds what calibrate reads, or IRIS's det_sample.xml.")
  String source = "";

  @Option(names = "--follow", description = "Keep reading a file or folder as it changes.")
  boolean follow;

  @Option(
      names = "--stations",
      paramLabel = "FILE",
      description = "A table that maps the feed's ids to the road, unless the scenario has them.")
  @Nullable Path stations;

  @Option(
      names = "--lane-1",
      paramLabel = "SIDE",
      description = "Whether the feed's lane 1 is inner or outer. PeMS tables imply inner.")
  FeedOptions.@Nullable LaneOne laneOne;

  @Option(
      names = "--toward",
      paramLabel = "END",
      description = "Whether traffic runs toward that table's higher or lower positions.")
  FieldOptions.Toward toward = FieldOptions.Toward.HIGHER;

  @Option(names = "--from", paramLabel = "HH:MM", description = "Skip the feed before this time.")
  @Nullable String from;

  @Option(names = "--to", paramLabel = "HH:MM", description = "End at this time of the feed.")
  @Nullable String to;

  @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Change a setting. Repeatable.")
  List<String> assignments = new ArrayList<>();

  @Option(names = "--seed", paramLabel = "N", description = "The controller's seed. Default: 1.")
  long seed = 1;

  @Option(
      names = "--policy",
      paramLabel = "PATH",
      description =
          "A training's folder, a policy file or a shipped policy. Default: the shipped one.")
  List<String> policies = new ArrayList<>();

  @Option(
      names = "--roadside",
      description = "Run each gantry's and each meter's agents in a JVM of their own.")
  boolean roadside;

  @Mixin OutputFolder out = new OutputFolder();
  @Mixin SubmitOptions submit = new SubmitOptions();

  @Override
  public void run() {
    Experiment experiment = Experiment.on(scenario).overwrite(out.overwrite).seed(seed);
    assignments.forEach(experiment::set);
    Optional.ofNullable(from).ifPresent(experiment::from);
    Optional.ofNullable(to).ifPresent(experiment::to);
    PolicyFlags.applyTo(experiment, policies);
    if (roadside) {
      experiment.roadside(List.of(Weft.class.getName(), "node"));
    }
    ShadowResult result =
        submit.submit(experiment, ready -> ready.shadow(controller, feed(), out.path));
    result.findings().forEach(System.out::println);
    if (!result.dropped().isEmpty()) {
      System.out.println("Not used:");
      result
          .dropped()
          .forEach((reason, count) -> System.out.printf(Locale.ROOT, "%8d  %s%n", count, reason));
    }
    System.out.println("Report: " + result.report());
  }

  private FeedOptions feed() {
    FeedOptions feed = FeedOptions.of(source);
    feed = follow ? feed.follow() : feed;
    feed = stations == null ? feed : feed.stations(stations);
    feed = laneOne == null ? feed : feed.laneOne(laneOne);
    return toward == FieldOptions.Toward.LOWER ? feed.towardLowerPositions() : feed;
  }
}
