package org.weft.environment.feed;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;
import org.weft.environment.field.LaneSide;

/**
 * What a user says about a feed.
 *
 * @param source a file, a folder, {@code -} for standard input, or an HTTP address
 * @param follow whether a file or folder is read on as it grows
 * @param stations the table that maps the feed's ids to the road
 * @param laneOne the side from which the feed counts lanes
 * @param towardLower whether traffic runs toward that table's lower positions
 * @param input what stands for standard input
 */
public record FeedRequest(
    String source,
    boolean follow,
    Optional<Path> stations,
    Optional<LaneSide> laneOne,
    boolean towardLower,
    InputStream input) {
  /** The source for messages and results. An address loses whatever could hold a secret. */
  public String name() {
    if (isStandardInput()) {
      return "standard input";
    }
    return isAddress()
        ? source.replaceFirst("//[^/]*@", "//").replaceFirst("(?s)[?#].*", "")
        : source;
  }

  /** The file or folder, if the source is one. */
  public Optional<Path> path() {
    return isStandardInput() || isAddress() ? Optional.empty() : Optional.of(Path.of(source));
  }

  boolean isStandardInput() {
    return source.equals("-");
  }

  boolean isAddress() {
    return source.matches("(?is)https?://.*");
  }
}
