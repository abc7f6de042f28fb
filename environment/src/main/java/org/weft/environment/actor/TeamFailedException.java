package org.weft.environment.actor;

import org.weft.cluster.wire.Failure;

/** A team member has failed, and the episode cannot go on. */
final class TeamFailedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Failure failure;

  TeamFailedException(Failure failure) {
    super(failure.message());
    this.failure = failure;
  }

  Failure failure() {
    return failure;
  }
}
