package org.weft.environment.job;

/** A request to stop some work, which any thread may make. */
public final class Cancellation {
  private volatile boolean requested;
  private volatile Runnable action = () -> {};

  /** Asks the work to stop soon. */
  public void request() {
    requested = true;
    action.run();
  }

  /** Whether a request has been made. */
  public boolean isRequested() {
    return requested;
  }

  /** Sets what a request does, and does it at once if one has been made. */
  void onRequest(Runnable newAction) {
    action = newAction;
    if (requested) {
      newAction.run();
    }
  }
}
