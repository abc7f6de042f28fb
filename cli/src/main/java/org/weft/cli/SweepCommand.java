package org.weft.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.weft.api.ComparisonResult;
import org.weft.api.Experiment;
import org.weft.model.fault.Fault;
import org.weft.model.input.BadInputException;
import org.weft.model.input.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weft sweep}. */
@Command(
    name = "sweep",
    description =
        "Vary a setting, take away each device in turn, or fail a growing share of the agents.",
    footer = {
      "%nExample:",
      "  weft sweep weave --controllers feedback --vary fleet.hdv-compliance=1,0.5,0 --out runs/obey",
      "  weft sweep expressway --controllers feedback --each device --out runs/devices",
      "  weft sweep weave --controllers none,stmappo,mpc-stmappo --seeds 5 --out runs/sweep"
    })
final class SweepCommand implements Runnable {
  private static final List<Integer> DEFAULT_SHARES = List.of(0, 25, 50, 75, 100);

  enum Each {
    DEVICE
  }

  @Mixin StudyOptions options = new StudyOptions();

  @Option(
      names = "--vary",
      paramLabel = "KEY=A,B,...",
      description = "A setting and its values, of which the first is the reference.")
  @Nullable String vary;

  @Option(
      names = "--each",
      paramLabel = "device",
      description = "Remove each gantry and meter in turn, or give it the fault of --kind.")
  @Nullable Each each;

  @Option(
      names = "--shares",
      split = ",",
      paramLabel = "PERCENT",
      description = "Otherwise, the shares of agents that fail. Default: 0,25,50,75,100.")
  @Nullable List<Integer> shares;

  @Option(
      names = "--kind",
      paramLabel = "KIND",
      description = "The fault, as in a fault plan. Default for --shares: crash.")
  Fault.@Nullable Kind kind;

  @Override
  public void run() {
    if (Stream.of(vary, each, shares).filter(Objects::nonNull).count() > 1) {
      throw new BadInputException("sweep", "give only one of --vary, --each and --shares.");
    }
    if (vary != null && kind != null) {
      throw new BadInputException("--kind", "cannot go with --vary. Give the fault in --faults.");
    }
    if (options.faults.file != null && (kind != null || (vary == null && each == null))) {
      throw new BadInputException("--faults", "cannot go with a sweep that has faults of its own.");
    }
    ConsoleResults.printSweep(
        options.submit.submit(options.experiment(), this::sweep),
        vary != null ? "value" : each != null ? "device" : "failed share");
  }

  private ComparisonResult sweep(Experiment ready) {
    List<String> controllers = options.controllers;
    int seeds = options.seeds;
    Path out = options.out.path;
    if (vary != null) {
      int equals = vary.indexOf('=');
      String key = vary.substring(0, Math.max(0, equals)).strip();
      return ready.sweepSetting(controllers, seeds, key, split(vary.substring(equals + 1)), out);
    }
    if (each != null && kind == null) {
      return ready.sweepDevices(controllers, seeds, out);
    }
    String fault = Settings.nameOf(Objects.requireNonNullElse(kind, Fault.Kind.CRASH));
    return each != null
        ? ready.sweepDevices(controllers, seeds, fault, out)
        : ready.sweep(
            controllers, seeds, fault, Objects.requireNonNullElse(shares, DEFAULT_SHARES), out);
  }

  /** Splits at the commas that are in no list, block or quotes. */
  private static List<String> split(String text) {
    List<String> values = new ArrayList<>();
    int depth = 0;
    int start = 0;
    Matcher marks = Pattern.compile("\"(?:[^\"\\\\]|\\\\.)*+\"|[\\[\\]{},]").matcher(text);
    while (marks.find()) {
      switch (marks.group()) {
        case "[", "{" -> depth++;
        case "]", "}" -> depth--;
        default -> {
          if (depth == 0 && marks.group().equals(",")) {
            values.add(text.substring(start, marks.start()));
            start = marks.end();
          }
        }
      }
    }
    values.add(text.substring(start));
    return values;
  }
}
