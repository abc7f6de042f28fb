package org.weft.api;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;
import org.weft.environment.feed.FeedRequest;
import org.weft.environment.field.LaneSide;

/**
 * A feed of detector data, for {@link Experiment#shadow}. Immutable.
 *
 * <pre>{@code
 * FeedOptions feed = FeedOptions.of("det_sample.xml.gz").follow().stations(Path.of("sensors.csv"));
 * }</pre>
 */
public final class FeedOptions {
  private final FeedRequest request;

  /** The lane that a feed calls lane 1. */
  public enum LaneOne {
    /** The one next to the median. */
    INNER,
    /** The one on the side of the ramps. */
    OUTER
  }

  private FeedOptions(FeedRequest request) {
    this.request = request;
  }

  /** A file, a folder, {@code -} for standard input, or an HTTP address to poll. */
  public static FeedOptions of(String source) {
    return reading(source, System.in);
  }

  /** A stream, which is read as standard input would be. The caller closes it. */
  public static FeedOptions of(InputStream stream) {
    return reading("-", stream);
  }

  /** Keeps reading a file that grows or is rewritten, or a folder that gets new files. */
  public FeedOptions follow() {
    return with(true, request.stations(), request.laneOne(), request.towardLower());
  }

  /** With a table that maps the feed's ids to the road. */
  public FeedOptions stations(Path table) {
    return with(request.follow(), Optional.of(table), request.laneOne(), request.towardLower());
  }

  /** With the side from which the feed counts its lanes. */
  public FeedOptions laneOne(LaneOne side) {
    return with(
        request.follow(),
        request.stations(),
        Optional.of(LaneSide.valueOf(side.name())),
        request.towardLower());
  }

  /** With traffic that runs toward the stations table's lower positions. */
  public FeedOptions towardLowerPositions() {
    return with(request.follow(), request.stations(), request.laneOne(), true);
  }

  FeedRequest request() {
    return request;
  }

  private static FeedOptions reading(String source, InputStream input) {
    return new FeedOptions(
        new FeedRequest(source, false, Optional.empty(), Optional.empty(), false, input));
  }

  private FeedOptions with(
      boolean follow, Optional<Path> stations, Optional<LaneSide> laneOne, boolean towardLower) {
    return new FeedOptions(
        new FeedRequest(request.source(), follow, stations, laneOne, towardLower, request.input()));
  }
}
