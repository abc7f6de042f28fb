package org.weft.api;

import java.util.HashSet;
import java.util.Set;
import org.weft.environment.job.ProgressListener;

/** Passes the experiments' events on to a program's callback. */
final class CallbackListener implements ProgressListener {
  private final ProgressCallback callback;
  private final Set<String> warned = new HashSet<>();
  private String stage = "";

  CallbackListener(ProgressCallback callback) {
    this.callback = callback;
  }

  @Override
  public void stage(String title) {
    stage = title;
  }

  @Override
  public void progress(double shareDone, String detail) {
    callback.progress(stage, Math.min(1, shareDone), detail);
  }

  @Override
  public void note(String text) {
    callback.note(text);
  }

  /** A warning about the input is told before the work, and not again with the results. */
  @Override
  public void warning(String text) {
    if (warned.add(text)) {
      ProgressListener.super.warning(text);
    }
  }
}
