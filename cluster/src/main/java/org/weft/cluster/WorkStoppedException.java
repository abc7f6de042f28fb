package org.weft.cluster;

import org.weft.cluster.wire.Failure;
import org.weft.model.input.BadInputException;

/** Work cannot go on, for a reason that one message explains and that is not bad input. */
public final class WorkStoppedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Says what happened, and what the user can do. */
  public WorkStoppedException(String message) {
    super(message);
  }

  /** The exception that a failure elsewhere stands for. */
  public static RuntimeException of(Failure failure) {
    return failure.cause() == Failure.Cause.BAD_INPUT
        ? new BadInputException(failure.message())
        : new WorkStoppedException(failure.message());
  }
}
