package org.weft.cluster.command;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** Cancels the command after Ctrl-C or SIGTERM, and gives it time to save its work. */
public final class ShutdownHook {
  private static final Duration TIMEOUT = Duration.ofSeconds(25);
  private static final CountDownLatch FINISHED = new CountDownLatch(1);
  private static volatile @Nullable Runnable cancellation;

  private ShutdownHook() {}

  /** Runs the process's one command, and returns its exit status. */
  public static int guard(IntSupplier command) {
    Runtime.getRuntime().addShutdownHook(new Thread(ShutdownHook::cancelAndWait, "weft-shutdown"));
    try {
      return command.getAsInt();
    } finally {
      FINISHED.countDown();
    }
  }

  /** Sets what cancels the command. Without it, or with null, the process ends at once. */
  public static void stops(@Nullable Runnable cancel) {
    cancellation = cancel;
  }

  private static void cancelAndWait() {
    Runnable cancel = cancellation;
    if (cancel == null) {
      return;
    }
    cancel.run();
    try {
      if (!FINISHED.await(TIMEOUT.toSeconds(), TimeUnit.SECONDS)) {
        System.err.println("weft: interrupted.");
      }
    } catch (InterruptedException again) {
      Thread.currentThread().interrupt();
    }
  }
}
