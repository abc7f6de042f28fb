package org.weft.environment.sumo.child;

import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.eclipse.sumo.libsumo.Libsumo;
import org.jspecify.annotations.Nullable;
import org.weft.environment.sumo.driver.DriverKind;
import org.weft.environment.sumo.driver.SumoDriver;
import org.weft.environment.sumo.driver.Traci;

/**
 * The process that drives SUMO. It is apart because libsumo allows one simulation at a time and may
 * abort. It ends when its standard input does, so it outlives no parent, however that parent died.
 */
public final class SumoChild {
  /** Starts the line that the child prints if libsumo does not load or lacks a function. */
  public static final String LINK_FAILURE = "libsumo cannot be used: ";

  /** How long the sumo program gets to print its error, once its connection has closed. */
  private static final long EXIT_WAIT_S = 10;

  private final SumoDriver sumo;
  private @Nullable LoadedSimulation episode;

  private SumoChild(SumoDriver sumo) {
    this.sumo = sumo;
  }

  /**
   * Takes a {@link DriverKind}, its library or program, and the work folder to remove at the end.
   */
  public static void main(String[] arguments) throws InterruptedException {
    Path folder = Path.of(arguments[2]);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> end(folder)));
    BlockingQueue<Request> requests = new LinkedBlockingQueue<>();
    Thread listener = new Thread(() -> listen(requests, folder));
    listener.setDaemon(true);
    listener.start();
    OutputStream parent = new FileOutputStream(FileDescriptor.out);
    try {
      SumoChild child =
          new SumoChild(driver(DriverKind.valueOf(arguments[0]), arguments[1], requests));
      while (true) {
        PipeProtocol.write(child.answer(requests.take()), parent);
      }
    } catch (UnsatisfiedLinkError unusable) {
      System.err.println(LINK_FAILURE + unusable.getMessage());
    } catch (IOException | UncheckedIOException broken) {
      ProcessHandle.current().children().forEach(SumoChild::awaitExit);
      System.err.println(broken.getMessage());
    }
    end(folder);
  }

  private static SumoDriver driver(DriverKind kind, String file, BlockingQueue<Request> requests)
      throws InterruptedException {
    try {
      return switch (kind) {
        case LIBSUMO -> new Libsumo(file);
        case TRACI -> new Traci(file);
      };
    } catch (UnsatisfiedLinkError unusable) {
      // Until the parent first asks, netconvert may be at work in the folder that the end removes.
      requests.take();
      throw unusable;
    }
  }

  private static void awaitExit(ProcessHandle program) {
    program.onExit().completeOnTimeout(program, EXIT_WAIT_S, TimeUnit.SECONDS).join();
  }

  /** A thread of its own notices the parent's end even while SUMO is busy. */
  private static void listen(BlockingQueue<Request> requests, Path folder) {
    try (BufferedReader lines =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.US_ASCII))) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        if (PipeProtocol.isMessage(line)) {
          requests.add(PipeProtocol.read(line, Request.class));
        }
      }
    } catch (IOException broken) {
      System.err.println(broken);
    } finally {
      end(folder);
    }
  }

  private static void end(Path folder) {
    ProcessHandle.current().children().forEach(ProcessHandle::destroyForcibly);
    Folders.remove(folder);
    Runtime.getRuntime().halt(1);
  }

  private Reply answer(Request request) {
    try {
      if (request instanceof Request.Open open) {
        episode = LoadedSimulation.open(sumo, open);
      } else if (request instanceof Request.Advance advance) {
        return Objects.requireNonNull(episode).advance(advance.commands(), advance.durationS());
      } else {
        Objects.requireNonNull(episode).close();
        episode = null;
      }
      return new Reply.Done();
    } catch (IllegalArgumentException | UnknownError refusal) {
      return new Reply.Rejected(Objects.toString(refusal.getMessage(), ""));
    }
  }
}
