package org.weft.cli.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.weft.cluster.WorkStoppedException;

/**
 * What some work took.
 *
 * @param wallS real time
 * @param cpuS processor time of this process and its ended children; NaN outside Linux
 */
record ElapsedTime(double wallS, double cpuS) {
  private static final double CLOCK_TICKS_PER_S = 100;
  private static final Pattern MINUTES_AND_SECONDS = Pattern.compile("(\\d+)m([\\d.]+)s");

  static ElapsedTime of(Runnable work) {
    double cpuBefore = cpuSoFar();
    long start = System.nanoTime();
    work.run();
    return new ElapsedTime((System.nanoTime() - start) / 1e9, cpuSoFar() - cpuBefore);
  }

  /** Runs a program in a folder, to its end. */
  static ElapsedTime ofProgram(Path folder, List<String> command) {
    return ofProgram(new ProcessBuilder(command).directory(folder.toFile()));
  }

  static ElapsedTime ofProgram(ProcessBuilder program) {
    return of(
        () -> {
          try {
            Process process = program.redirectErrorStream(true).start();
            String output =
                new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.onExit().join().exitValue() != 0) {
              throw new WorkStoppedException("a benchmark's program failed:\n" + output.strip());
            }
          } catch (IOException refused) {
            throw new UncheckedIOException(refused);
          }
        });
  }

  /** The processor time of one program alone, even while others run and end. */
  static double cpuOfProgram(Path folder, List<String> command) {
    List<String> timed = new ArrayList<>(List.of("sh", "-c", "\"$@\" && times > cpu-time", "sh"));
    timed.addAll(command);
    ofProgram(folder, timed);
    try {
      return MINUTES_AND_SECONDS
          .matcher(Files.readString(folder.resolve("cpu-time")).replace(',', '.'))
          .results()
          .mapToDouble(
              time -> 60 * Double.parseDouble(time.group(1)) + Double.parseDouble(time.group(2)))
          .sum();
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  /** Megabytes of heap that survive a collection. */
  static double liveHeapMb() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6;
  }

  /** Megabytes that this process's children hold; NaN outside Linux. */
  static double childrenResidentMb() {
    return ProcessHandle.current()
        .descendants()
        .mapToDouble(
            child -> sumOfFields(Path.of("/proc", Long.toString(child.pid()), "stat"), 24, 24))
        .map(pages -> pages * 4096 / 1e6)
        .filter(Double::isFinite)
        .sum();
  }

  private static double cpuSoFar() {
    return sumOfFields(Path.of("/proc/self/stat"), 14, 17) / CLOCK_TICKS_PER_S;
  }

  /** Fields as proc(5) numbers them. The second, the program's name, may hold spaces. */
  private static double sumOfFields(Path stat, int first, int last) {
    try {
      String line = Files.readString(stat);
      String[] fromThird = line.substring(line.lastIndexOf(')') + 2).split(" ", -1);
      return Arrays.stream(fromThird, first - 3, last - 2).mapToDouble(Double::parseDouble).sum();
    } catch (IOException absent) {
      return Double.NaN;
    }
  }
}
