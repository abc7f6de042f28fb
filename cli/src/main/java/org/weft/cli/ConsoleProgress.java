package org.weft.cli;

import org.weft.api.ProgressCallback;
import org.weft.environment.job.ProgressListener;

/** Shows an experiment's progress and notes on standard error. */
final class ConsoleProgress implements ProgressCallback, ProgressListener, AutoCloseable {
  private String stage = "";
  private Progress line = new Progress("");

  @Override
  public void progress(String title, double shareDone, String detail) {
    stage(title);
    progress(shareDone, detail);
  }

  @Override
  public void stage(String title) {
    if (!title.equals(stage)) {
      line.close();
      line = new Progress(title);
      stage = title;
    }
  }

  @Override
  public void progress(double shareDone, String detail) {
    line.show(shareDone, detail);
  }

  @Override
  public void note(String text) {
    line.note(text);
  }

  @Override
  public void close() {
    line.close();
  }
}
