package org.weft.environment.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weft.cluster.WorkStoppedException;
import org.weft.environment.episode.Task;
import org.weft.environment.plant.PlantLostException;
import org.weft.model.input.BadInputException;

/** The queue behaves alike on threads and on actors. */
@Timeout(120)
class JobQueueTest {
  private final List<String> notes = new ArrayList<>();
  private final Cancellation cancellation = new Cancellation();

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void eachResultComesOnceAndOnTheCallersThread(boolean onActors) {
    List<Integer> numbers = IntStream.range(0, 40).boxed().toList();
    List<Integer> squares = new ArrayList<>();
    Thread caller = Thread.currentThread();
    try (JobQueue queue = open(onActors)) {
      for (int batch = 0; batch < 2; batch++) {
        queue.<Integer, Integer>runAll(
            numbers,
            number -> (worker, progress) -> number * number,
            (number, square) -> {
              assertThat(square).isEqualTo(number * number);
              assertThat(Thread.currentThread()).isSameAs(caller);
              squares.add(square);
            });
      }
    }
    assertThat(squares).hasSize(80);
    assertThat(new HashSet<>(squares)).hasSize(40);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aLostTaskHasThreeTries(boolean onActors) {
    try (JobQueue queue = open(onActors)) {
      assertThat(run(queue, lostTimes(2))).isEqualTo(3);
      assertThat(notes).hasSize(2).allMatch(note -> note.endsWith("runs again: SUMO died."));
      assertThatThrownBy(() -> run(queue, lostTimes(3)))
          .isInstanceOf(WorkStoppedException.class)
          .hasMessage("SUMO died.");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void badInputIsNotTriedAgain(boolean onActors) {
    try (JobQueue queue = open(onActors)) {
      assertThatThrownBy(
              () ->
                  run(
                      queue,
                      (worker, progress) -> {
                        throw new BadInputException("road.conf", "is wrong.");
                      }))
          .isInstanceOf(BadInputException.class)
          .hasMessage("road.conf: is wrong.");
    }
    assertThat(notes).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void cancellingEndsATaskThatIsRunning(boolean onActors) throws InterruptedException {
    CountDownLatch ended = new CountDownLatch(1);
    Task<Integer> endless =
        (worker, progress) -> {
          try {
            cancellation.request();
            while (true) {
              progress.accept(0.5);
              LockSupport.parkNanos(1_000_000);
            }
          } finally {
            ended.countDown();
          }
        };
    try (JobQueue queue = open(onActors)) {
      assertThatThrownBy(() -> run(queue, endless)).hasMessage("interrupted.");
    }
    assertThat(ended.await(30, TimeUnit.SECONDS)).isTrue();
  }

  /** A task that returns the number of the try on which it is no longer lost. */
  private static Task<Integer> lostTimes(int losses) {
    AtomicInteger tries = new AtomicInteger();
    return (worker, progress) -> {
      if (tries.incrementAndGet() <= losses) {
        throw new PlantLostException("SUMO died.");
      }
      return tries.get();
    };
  }

  private static int run(JobQueue queue, Task<Integer> task) {
    AtomicInteger result = new AtomicInteger();
    queue.runAll(
        List.of(task), only -> only, (Task<Integer> only, Integer value) -> result.set(value));
    return result.get();
  }

  private JobQueue open(boolean onActors) {
    WorkerSettings settings = new WorkerSettings(OptionalInt.of(3), Optional.empty());
    ProgressListener listener =
        new ProgressListener() {
          @Override
          public void note(String text) {
            notes.add(text);
          }
        };
    return onActors
        ? JobQueue.onActors(settings, listener, cancellation)
        : JobQueue.open(settings, listener, cancellation);
  }
}
