package org.weft.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import org.weft.api.ProgressCallback;
import org.weft.environment.job.ProgressListener;

/**
 * Shows how far long work has come and how long it has left, on standard error: one line that
 * rewrites itself on a terminal, and a line now and then in a log.
 */
final class ConsoleProgress implements ProgressCallback, ProgressListener, AutoCloseable {
  private static final boolean ON_TERMINAL = isTerminal();
  private static final Duration PAUSE = Duration.ofMillis(ON_TERMINAL ? 250 : 10_000);

  private final PrintStream out = System.err;
  private String title = "";
  private long startNanos = System.nanoTime();
  private double startShare = Double.NaN;
  private long shownNanos = startNanos;
  private boolean lineOpen;

  @Override
  public synchronized void stage(String next) {
    if (!next.equals(title)) {
      close();
      title = next;
      startShare = Double.NaN;
      shownNanos = System.nanoTime();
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
    long now = System.nanoTime();
    if (Double.isNaN(startShare)) {
      // Work that was resumed, and the start-up, say nothing about the speed.
      startShare = shareDone;
      startNanos = now;
    }
    if (now - shownNanos < PAUSE.toNanos() || shareDone <= startShare) {
      return;
    }
    shownNanos = now;
    double nanosLeft = (now - startNanos) * (1 - shareDone) / (shareDone - startShare);
    String line =
        String.format(
            Locale.ROOT,
            "%s: %.0f%%, %s left  %s",
            title,
            100 * shareDone,
            roughly(Duration.ofNanos((long) nanosLeft)),
            detail);
    out.print(ON_TERMINAL ? "\r" + line + "\033[K" : line.strip() + System.lineSeparator());
    lineOpen = ON_TERMINAL;
  }

  /** Prints a line that stays. */
  @Override
  public synchronized void note(String text) {
    close();
    out.println(text);
  }

  @Override
  public synchronized void close() {
    if (lineOpen) {
      out.print("\r\033[K");
      lineOpen = false;
    }
  }

  /** Some JDKs give a console even for a pipe, so ask the system where it can tell. */
  private static boolean isTerminal() {
    try {
      return Path.of("/dev/fd/2").toRealPath().toString().matches("/dev/(pts/|tty).*");
    } catch (IOException unknown) {
      return false;
    }
  }

  private static String roughly(Duration time) {
    if (time.toHours() > 0) {
      return time.toHours() + " h " + time.toMinutesPart() + " min";
    }
    return time.toMinutes() > 1 ? time.toMinutes() + " min" : time.toSeconds() + " s";
  }
}
