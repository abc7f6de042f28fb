package org.weft.environment.sumo;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.weft.environment.plant.PlantLostException;
import org.weft.environment.sumo.child.Folders;
import org.weft.environment.sumo.child.PipeProtocol;
import org.weft.environment.sumo.child.Reply;
import org.weft.environment.sumo.child.Request;
import org.weft.environment.sumo.child.SumoChild;
import org.weft.environment.sumo.driver.DriverKind;
import org.weft.model.input.BadInputException;

/** A running {@link SumoChild} and its work folder. Any failure ends both. */
final class SumoProcess implements AutoCloseable {
  private static final List<String> JVM_OPTIONS =
      List.of(
          "-Xmx512m",
          "-Xmn4m",
          "-XX:+UseSerialGC",
          "-XX:TieredStopAtLevel=1",
          "-XX:-UsePerfData",
          "-XX:-CreateCoredumpOnCrash");

  /**
   * SUMO frees and takes thousands of small blocks in a step, all over its heap. A large cache
   * keeps them off the heap's lock, and one arena lets huge pages hold them all.
   */
  private static final String MALLOC_TUNING =
      "glibc.malloc.tcache_count=4096:glibc.malloc.arena_max=1:glibc.malloc.hugetlb=1";

  private final DriverKind driver;
  private final Path folder;
  private final Process process;
  private final SumoErrorLog errorLog = new SumoErrorLog();

  /** An empty element says that the child's output has ended. */
  private final BlockingQueue<Optional<Reply>> replies = new LinkedBlockingQueue<>();

  private final Map<String, LoopInterval> loopIntervals = new ConcurrentHashMap<>();

  SumoProcess(SumoInstallation installation, DriverKind driver) {
    this.driver = driver;
    Path sumo =
        switch (driver) {
          case LIBSUMO -> installation.library();
          case TRACI -> installation.program("sumo");
        };
    try {
      folder = Files.createTempDirectory("weft-sumo-").toAbsolutePath();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    ProcessBuilder builder =
        new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    builder.command().addAll(JVM_OPTIONS);
    builder.command().addAll(List.of("-cp", childClassPath(), SumoChild.class.getName()));
    builder.command().addAll(List.of(driver.name(), sumo.toString(), folder.toString()));
    adjust(builder.environment());
    if (Runtime.version().feature() > 21) {
      builder.command().add(1, "--enable-native-access=ALL-UNNAMED");
    }
    process = SumoProgram.start(builder.directory(folder.toFile()));
    Thread reader = new Thread(this::readOutput, "sumo-output");
    reader.setDaemon(true);
    reader.start();
  }

  DriverKind driver() {
    return driver;
  }

  Path folder() {
    return folder;
  }

  long pid() {
    return process.pid();
  }

  boolean isAlive() {
    return process.isAlive();
  }

  /**
   * Sends a request and waits for its reply.
   *
   * @param scenario what to name if SUMO refuses the files
   */
  Reply ask(Request request, Duration deadline, String scenario) {
    send(request);
    Optional<Reply> reply = await(deadline);
    if (reply.isPresent() && !(reply.get() instanceof Reply.Rejected)) {
      errorLog.clear();
      return reply.get();
    }
    close();
    if (reply.orElse(null) instanceof Reply.Rejected rejected && !errorLog.blamesInput()) {
      errorLog.add("Error: " + rejected.reason().replace('\n', ' '));
    }
    if (errorLog.reason().contains(SumoChild.LINK_FAILURE)) {
      throw new BadInputException(
          "SUMO", errorLog.reason() + "." + SumoInstallation.LIBRARY_REMEDY);
    }
    if (errorLog.blamesInput()) {
      throw new BadInputException(
          scenario, "SUMO cannot run its files. Correct what SUMO reports: " + errorLog.reason());
    }
    throw new PlantLostException(("SUMO's process ended. " + errorLog.reason()).strip());
  }

  /** What SUMO has printed for each loop since the last call. It comes before the child's reply. */
  Map<String, LoopInterval> takeLoopIntervals() {
    Map<String, LoopInterval> taken = Map.copyOf(loopIntervals);
    loopIntervals.clear();
    return taken;
  }

  @Override
  public void close() {
    killSumoProgram();
    process.destroyForcibly().onExit().completeOnTimeout(process, 30, TimeUnit.SECONDS).join();
    Folders.remove(folder);
  }

  /** A killed child cannot end the program that it drives over TraCI. */
  private void killSumoProgram() {
    if (driver == DriverKind.TRACI && process.isAlive()) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
    }
  }

  private void send(Request request) {
    try {
      PipeProtocol.write(request, process.getOutputStream());
    } catch (IOException childIsGone) {
      // The reader reports the end, after it has read SUMO's error.
      killSumoProgram();
      process.toHandle().destroyForcibly();
    }
  }

  private Optional<Reply> await(Duration deadline) {
    try {
      Optional<Reply> reply = replies.poll(deadline.toMillis(), TimeUnit.MILLISECONDS);
      if (reply != null) {
        return reply;
      }
      close();
      throw new PlantLostException(
          "SUMO did not answer within " + deadline.toSeconds() + " s (sumo.deadline).");
    } catch (InterruptedException interrupted) {
      close();
      Thread.currentThread().interrupt();
      throw new PlantLostException("The wait for SUMO was interrupted.");
    }
  }

  private void readOutput() {
    try (BufferedReader lines = process.inputReader(StandardCharsets.UTF_8)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        if (PipeProtocol.isMessage(line)) {
          replies.add(Optional.of(PipeProtocol.read(line, Reply.class)));
        } else {
          notePrinted(line);
        }
      }
    } catch (IOException broken) {
      errorLog.add(broken.toString());
    } finally {
      replies.add(Optional.empty());
    }
  }

  private void notePrinted(String line) {
    LoopInterval.parse(line)
        .ifPresentOrElse(
            interval -> loopIntervals.put(interval.loop(), interval), () -> errorLog.add(line));
  }

  private static void adjust(Map<String, String> environment) {
    // Options that are meant for the parent may clash with the child's.
    List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS").forEach(environment::remove);
    // The JVM adopts the user's locale, in which SUMO would misread decimal points.
    String locale = environment.remove("LC_ALL");
    if (locale != null) {
      environment.put("LC_CTYPE", locale);
    }
    environment.put("LC_NUMERIC", "C");
    environment.put("LC_MESSAGES", "C");
    environment.putIfAbsent("GLIBC_TUNABLES", MALLOC_TUNING);
  }

  private static String childClassPath() {
    try {
      return Path.of(SumoChild.class.getProtectionDomain().getCodeSource().getLocation().toURI())
          .toString();
    } catch (URISyntaxException impossible) {
      throw new IllegalStateException(impossible);
    }
  }
}
