package org.weft.model.fault;

import com.typesafe.config.Config;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.weft.model.input.BadInputException;
import org.weft.model.input.HoconFile;
import org.weft.model.input.Settings;
import org.weft.model.input.TimeOfDay;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Timing;

/** A file of faults, checked against a scenario. */
public final class FaultPlan {
  /** No faults. */
  public static final FaultPlan NONE = new FaultPlan(List.of());

  private static final int FORMAT = 1;
  private static final int DEFAULT_DELAY_S = 60;
  private static final double DEFAULT_NOISE = 0.2;

  private final List<Entry> entries;

  private record Entry(Fault untargeted, Targets targets) {}

  private FaultPlan(List<Entry> entries) {
    this.entries = entries;
  }

  /**
   * Reads a plan.
   *
   * @throws BadInputException if it does not fit the scenario
   */
  public static FaultPlan read(Path file, Scenario scenario) {
    return of(HoconFile.parse(file), scenario);
  }

  /** Checks a plan that has been parsed. */
  public static FaultPlan of(Config plan, Scenario scenario) {
    Settings settings = new Settings(HoconFile.resolve(plan));
    settings.allowOnly(List.of("format", "faults"));
    if (settings.has("format") && settings.integer("format", 1, Integer.MAX_VALUE) > FORMAT) {
      throw settings.error("format", "is newer than this version of Weft reads. Upgrade Weft.");
    }
    return new FaultPlan(
        settings.blocks("faults").stream().map(fault -> entry(fault, scenario)).toList());
  }

  /** The faults of one run. The seed picks the targets that are given as a share. */
  public List<Fault> schedule(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Fault> faults = new ArrayList<>();
    for (Entry entry : entries) {
      for (Targets.Target target : entry.targets().pick(random.split())) {
        faults.add(entry.untargeted().on(target.name(), target.index()));
      }
    }
    return List.copyOf(faults);
  }

  private static Entry entry(Settings fault, Scenario scenario) {
    fault.allowOnly(
        List.of("at", "for", "kind", "target", "probability", "by", "jitter", "burst", "noise"));
    Fault.Kind kind = fault.choice("kind", Fault.Kind.class);
    refuseUnless(kind.affectsSingleMessages(), fault, "probability", kind);
    refuseUnless(kind == Fault.Kind.DELAY, fault, "by", kind);
    refuseUnless(kind == Fault.Kind.DELAY, fault, "jitter", kind);
    refuseUnless(kind == Fault.Kind.LOSS, fault, "burst", kind);
    refuseUnless(kind == Fault.Kind.NOISY, fault, "noise", kind);

    Timing timing = scenario.timing();
    int fromS =
        fault.has("at")
            ? timing.occurrenceS(
                fault.timeOfDay("at"),
                fault.has("for") ? fault.seconds("for") : 1,
                scenario.historicalDemand())
            : timing.startS();
    int toS = fault.has("for") ? fromS + fault.seconds("for") : timing.endS();
    if (fromS > scenario.historicalDemand().endS() || toS < scenario.historicalDemand().startS(0)) {
      throw fault.error(
          "at",
          "lies outside the scenario. Give a time from %s to %s."
              .formatted(TimeOfDay.format(timing.startS()), TimeOfDay.format(timing.endS())));
    }
    double probability = fault.has("probability") ? fault.number("probability", 0, 1) : 1;
    double size =
        switch (kind) {
          case DELAY -> secondsOr(DEFAULT_DELAY_S, fault, "by");
          case NOISY -> fault.has("noise") ? fault.number("noise", 0, 10) : DEFAULT_NOISE;
          default -> 0;
        };
    double jitterS = secondsOr(0, fault, "jitter");
    if (jitterS > size) {
      throw fault.error(
          "jitter", "is longer than the delay. Give a \"by\" that is at least as long.");
    }
    if (fault.has("burst") && !fault.has("probability")) {
      throw fault.error(
          "burst", "needs a probability, the share of the time in which the link is down.");
    }
    return new Entry(
        new Fault(
            fromS, toS, kind, "", 0, probability, size, jitterS, secondsOr(0, fault, "burst")),
        Targets.read(fault, kind, scenario));
  }

  private static double secondsOr(double defaultS, Settings fault, String key) {
    return fault.has(key) ? fault.duration(key).toMillis() / 1000.0 : defaultS;
  }

  private static void refuseUnless(boolean applies, Settings fault, String key, Fault.Kind kind) {
    if (fault.has(key) && !applies) {
      throw fault.error(key, "does not apply to " + Settings.nameOf(kind) + ". Remove it.");
    }
  }
}
