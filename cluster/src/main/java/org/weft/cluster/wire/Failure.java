package org.weft.cluster.wire;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.weft.model.input.BadInputException;

/**
 * Why work on another actor or node failed.
 *
 * @param cause what kind of failure it is
 * @param message words for the user
 */
public record Failure(Cause cause, String message) {
  /** What the submitter should make of a failure. */
  public enum Cause {
    /** The user must change something. */
    BAD_INPUT,
    /** A process or a message was lost. Another try may succeed. */
    LOST,
    /** A fault in the program. */
    BROKEN
  }

  /** Describes an exception. Only a fault in the program keeps its stack trace. */
  public static Failure of(Throwable thrown) {
    if (thrown instanceof BadInputException) {
      return new Failure(Cause.BAD_INPUT, String.valueOf(thrown.getMessage()));
    }
    StringWriter trace = new StringWriter();
    thrown.printStackTrace(new PrintWriter(trace));
    return new Failure(Cause.BROKEN, trace.toString().strip());
  }
}
