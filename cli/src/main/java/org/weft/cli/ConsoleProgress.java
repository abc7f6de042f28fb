package org.weft.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarConsumer;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.weft.api.ProgressCallback;
import org.weft.environment.job.ProgressListener;

/**
 * Shows how far long work has come and how long it has left, on standard error: one line that
 * rewrites itself on a terminal, and a line now and then in a log.
 */
final class ConsoleProgress implements ProgressCallback, ProgressListener, AutoCloseable {
  private static final boolean ON_TERMINAL = isTerminal(2);

  private static final String CLEAR_LINE = "\r\033[K";
  private static final int WIDTH = 79;
  private static final int STEPS = 10_000;

  private final PrintStream out;
  private final Duration pause;
  private String title = "";
  private @Nullable ProgressBar bar;

  ConsoleProgress() {
    this(System.err, Duration.ofMillis(ON_TERMINAL ? 250 : 10_000));
  }

  /** Progress that is shown again after each pause. */
  ConsoleProgress(PrintStream out, Duration pause) {
    this.out = out;
    this.pause = pause;
  }

  @Override
  public synchronized void stage(String next) {
    if (!next.equals(title)) {
      close();
      title = next;
    }
  }

  @Override
  public void progress(String stage, double shareDone, String detail) {
    stage(stage);
    progress(shareDone, detail);
  }

  /** Any thread may call this, as often as it likes. */
  @Override
  public synchronized void progress(double shareDone, String detail) {
    long steps = Math.min(STEPS, Math.round(STEPS * shareDone));
    if (bar == null) {
      bar =
          ProgressBar.builder()
              .setTaskName(title)
              .setInitialMax(STEPS)
              .setUnit("", STEPS / 100)
              // Work that was resumed says nothing about the speed.
              .startsFrom(steps, Duration.ZERO)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis((int) pause.toMillis())
              .setConsumer(lines(Instant.now().plus(pause)))
              .build();
    }
    bar.stepTo(steps).setExtraMessage(detail);
  }

  /** Prints a line that stays. */
  @Override
  public void note(String text) {
    out.println(ON_TERMINAL ? CLEAR_LINE + text : text);
  }

  @Override
  public synchronized void close() {
    if (bar != null) {
      bar.close();
      bar = null;
      out.print(ON_TERMINAL ? CLEAR_LINE : "");
    }
  }

  /** Shows nothing before some time, so that quick work stays silent. */
  private ProgressBarConsumer lines(Instant from) {
    return new DelegatingProgressBarConsumer(
        line -> {
          if (Instant.now().isAfter(from)) {
            out.print(ON_TERMINAL ? CLEAR_LINE + line : line + System.lineSeparator());
          }
        },
        WIDTH);
  }

  /** Some JDKs give a console even for a pipe, so ask the system where it can tell. */
  static boolean isTerminal(int descriptor) {
    try {
      return Path.of("/dev/fd/" + descriptor).toRealPath().toString().matches("/dev/(pts/|tty).*");
    } catch (IOException unknown) {
      return false;
    }
  }
}
