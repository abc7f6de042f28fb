package org.weft.environment.feed;

import java.util.HashSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.weft.environment.field.LaneSide;
import org.weft.environment.field.ReadingLog;
import org.weft.model.input.BadInputException;
import org.weft.model.input.Settings;
import org.weft.model.input.TimeOfDay;
import org.weft.model.loop.Loop;
import org.weft.model.loop.LoopSample;
import org.weft.model.loop.Loops;
import org.weft.model.scenario.Scenario;

/**
 * Real detector data as one loop sample after another, without gaps. What the source holds at the
 * start is put in order first. After that, a sample is closed once every loop has reported, or once
 * {@code feed.wait} has passed by the feed's clock or the real one.
 */
public final class Feed implements AutoCloseable {
  private static final int DAY_S = 86_400;
  private static final long PAUSE_NANOS = 50_000_000;
  private static final long FIRST_WAIT_NANOS = 2_000_000_000;
  private static final int STAMPS_TO_SURVEY = 3;
  private static final int MOST_READ_AHEAD = 100_000;

  private final String name;
  private final Scenario given;
  private final Watcher watcher;
  private final ReadingLog log;
  private final FeedPlaces places;
  private final FeedSource source;
  private final FeedParser parser;
  private final Backlog backlog;
  private Consumer<FeedReading> onReading;

  /** Whoever waits for a feed. */
  public interface Watcher {
    /** Whether to stop waiting. */
    boolean isCancelled();

    /** Hears something that the user should know at once. */
    void note(String text);

    /** Hears, many times a second, that the feed has nothing new. */
    void idle();
  }

  /**
   * Opens a source.
   *
   * @throws BadInputException if there is none, or the stations table is wrong
   */
  public Feed(FeedRequest request, Scenario given, ReadingLog log, Watcher watcher) {
    this.given = given;
    this.log = log;
    this.watcher = watcher;
    name = request.name();
    Settings settings = given.settings().block("feed");
    Optional<LaneSide> laneOne = request.laneOne();
    places = new FeedPlaces(given);
    request
        .stations()
        .ifPresent(
            file ->
                new FeedStationTable(given.corridor(), places, request, laneOne).read(file, log));
    parser = new FeedParser(places.index(), laneOne, log, this::accept);
    if (settings.has("lane-1")) {
      parser.tables().assume(settings.choice("lane-1", LaneSide.class));
    }
    source = FeedSource.open(request, settings, watcher::note);
    backlog = new Backlog(parser.channels());
    onReading = backlog::add;
  }

  /**
   * Reads what the source holds, and ties a new run to it.
   *
   * @param fromClockS the time of day before which the feed is skipped
   * @return nothing if the wait for the first readings was cancelled
   * @throws BadInputException if the source holds no readings of this road
   */
  public Optional<Samples> start(OptionalInt fromClockS) {
    return survey(OptionalInt.empty())
        .map(
            layout -> {
              LoopWiring wiring = new LoopWiring(places, parser, log);
              FeedAnchor anchor =
                  new FeedSurvey(given, places, parser, layout, wiring)
                      .anchor(backlog.firstS(), fromClockS, source.hasEnded());
              Scenario road = anchor.applyTo(given);
              return new Samples(
                  anchor, road, layout, wiring, anchor.midnightS(), road.timing().startS());
            });
  }

  /** Like {@link #start}, for a run that has come to some time before. */
  public Optional<Samples> resume(FeedAnchor anchor, int reachedS) {
    return survey(OptionalInt.of(anchor.periodS()))
        .map(
            layout -> {
              long midnightS = anchor.midnightS() + parser.offsetS() - anchor.offsetS();
              // A feed without dates starts again on day 0, however many days the run has had.
              while (!anchor.hasDates() && backlog.lastS() - midnightS < reachedS - DAY_S / 2.0) {
                midnightS -= DAY_S;
              }
              if (backlog.firstS() - midnightS - reachedS > Backlog.LONGEST_GAP_S) {
                throw new BadInputException(
                    name,
                    "goes on more than 31 days after the run in --out ended. Choose another folder.");
              }
              return new Samples(
                  anchor,
                  anchor.applyTo(given),
                  layout,
                  new LoopWiring(places, parser, log),
                  midnightS,
                  reachedS);
            });
  }

  @Override
  public void close() {
    source.close();
    backlog.close();
  }

  private void accept(FeedReading reading) {
    onReading.accept(reading);
  }

  private Optional<FeedLayout> survey(OptionalInt knownPeriodS) {
    boolean hasWaited = false;
    long startNanos = System.nanoTime();
    while (!watcher.isCancelled()) {
      if (parser.readFrom(source)) {
        continue;
      }
      if (backlog.isEmpty()) {
        Optional<BadInputException> problem = parser.whyEmpty(name);
        // A live source may have been caught in the middle of being rewritten.
        if (source.hasEnded() || (problem.isPresent() && hasWaited)) {
          throw problem.orElse(new BadInputException(name, "holds no readings."));
        }
      } else if (source.hasEnded()
          || knownPeriodS.isPresent()
          || parser.irisPeriodS().isPresent()
          || parser.channels().stream().anyMatch(channel -> channel.stamps() >= STAMPS_TO_SURVEY)) {
        FeedLayout layout =
            FeedLayout.of(
                name,
                backlog.fullestHours(),
                parser.tables(),
                knownPeriodS.isPresent() ? knownPeriodS : parser.irisPeriodS(),
                given.timing().sampleS(),
                log);
        backlog.dropStrays(layout.periodS(), log);
        return Optional.of(layout);
      }
      if (!hasWaited && System.nanoTime() - startNanos > FIRST_WAIT_NANOS) {
        watcher.note("Waiting for the first readings from " + name + ".");
        hasWaited = true;
      }
      LockSupport.parkNanos(PAUSE_NANOS);
    }
    return Optional.empty();
  }

  /** The samples from some time on. */
  public final class Samples {
    private final FeedAnchor anchor;
    private final Scenario road;
    private final FeedLayout layout;
    private final LoopWiring wiring;
    private final Resampler resampler;
    private final FeedClock clock;
    private final Set<String> loops;
    private final Set<FeedChannel> usable = new HashSet<>();
    private final int sampleS;
    private final double waitS;

    /** The feed's time of the traffic that a sample at the run's time 0 would hold. */
    private final long originS;

    private int timeS;
    private boolean isSilent;

    private Samples(
        FeedAnchor anchor,
        Scenario road,
        FeedLayout layout,
        LoopWiring wiring,
        long midnightS,
        int fromS) {
      this.anchor = anchor;
      this.road = road;
      this.layout = layout;
      this.wiring = wiring;
      loops = Loops.of(road).all().stream().map(Loop::id).collect(Collectors.toSet());
      sampleS = road.timing().sampleS();
      waitS = road.settings().duration("feed.wait").toMillis() / 1000.0;
      originS = midnightS - anchor.delayS();
      timeS = fromS;
      resampler =
          new Resampler(road, layout, wiring, parser.tables().isWefts(), originS + fromS, log);
      clock =
          new FeedClock(parser.channels().size(), layout.periodS(), layout.endOf(backlog.lastS()));
      onReading =
          reading -> {
            clock.add(layout.endOf(reading.timeS()));
            take(reading);
          };
    }

    /** How the run is tied to the feed. */
    public FeedAnchor anchor() {
      return anchor;
    }

    /** The scenario that the samples are of. */
    public Scenario scenario() {
      return road;
    }

    /** The run's time at which the data ends that has come so far. */
    public long knownUntilS() {
      return clock.reachedS() - originS;
    }

    /** Whether the source may still bring more. */
    public boolean isLive() {
      return !source.hasEnded();
    }

    /**
     * Waits for the next sample. There is none beyond some time or the feed's end, or once the wait
     * is cancelled.
     */
    public Optional<LoopSample> nextBefore(int endS) {
      long fromS = originS + timeS;
      double dueS = resampler.neededUntilS(fromS + sampleS) + waitS;
      while (!backlog.isEmpty() && backlog.firstS() <= dueS + layout.periodS()) {
        backlog.takeHour(this::take);
      }
      if (timeS + sampleS > endS
          || watcher.isCancelled()
          || (backlog.isEmpty() && !await(fromS, dueS))) {
        return Optional.empty();
      }
      timeS += sampleS;
      LoopSample sample = LoopSample.blank(timeS, sampleS, loops.size());
      resampler.fill(sample, fromS);
      return Optional.of(sample);
    }

    private boolean await(long fromS, double dueS) {
      while (!source.hasEnded()
          && !resampler.isComplete(fromS + sampleS)
          && clock.reachedS() < dueS) {
        long before = parser.readings();
        boolean hasMore = true;
        while (hasMore && parser.readings() - before < MOST_READ_AHEAD && !watcher.isCancelled()) {
          hasMore = parser.readFrom(source);
        }
        if (watcher.isCancelled()) {
          return false;
        }
        boolean isOverdue = clock.reachedS() + clock.silentS() >= dueS;
        noteSilence(clock.silentS() >= layout.periodS() + waitS);
        if (!hasMore && isOverdue) {
          break;
        }
        if (parser.readings() == before) {
          watcher.idle();
          LockSupport.parkNanos(PAUSE_NANOS);
        }
      }
      return !source.hasEnded()
          || fromS < clock.reachedS()
          || resampler.hasReadings(fromS, fromS + FeedClock.LEAP_S);
    }

    private void noteSilence(boolean isSilentNow) {
      if (isSilentNow != isSilent) {
        watcher.note(
            isSilentNow
                ? "The feed has been silent since "
                    + TimeOfDay.format((int) (knownUntilS() - anchor.delayS()))
                    + "."
                : "The feed is back.");
        isSilent = isSilentNow;
      }
    }

    private void take(FeedReading reading) {
      FeedChannel channel = reading.channel();
      if (!usable.contains(channel)) {
        if (!wiring.takes(channel)) {
          wiring.addLate(channel, parser.tables().laneOne());
        }
        if (!wiring.takes(channel)) {
          return;
        }
        usable.add(channel);
        if (wiring.loopsOf(channel).stream()
            .noneMatch(
                loop ->
                    loops.contains(loop)
                        || given.settings().texts("loops.absent").contains(loop))) {
          log.warn(
              "%s had no readings when the run began, so it counts as absent. To use it, list it with --stations and start a new run."
                  .formatted(channel.station().id()));
        }
      }
      resampler.add(reading);
    }
  }
}
