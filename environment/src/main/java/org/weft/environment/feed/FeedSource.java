package org.weft.environment.feed;

import java.util.Optional;
import java.util.function.Consumer;
import org.weft.model.input.BadInputException;
import org.weft.model.input.Settings;

/** Where a feed's data comes from. It never waits long, so that its silence can be noticed. */
interface FeedSource extends AutoCloseable {
  /**
   * The next piece, unless none has come yet.
   *
   * @throws BadInputException if one file or answer is of no use. The source then goes on.
   */
  Optional<FeedPiece> next();

  /** Whether nothing more will come. */
  boolean hasEnded();

  @Override
  void close();

  static FeedSource open(FeedRequest request, Settings settings, Consumer<String> notes) {
    if (request.isAddress()) {
      return new HttpSource(request, settings.duration("poll"), notes);
    }
    return request.isStandardInput() ? new StreamSource(request) : new FileSource(request);
  }
}
