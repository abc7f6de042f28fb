package org.weft.cluster;

import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.receptionist.Receptionist;
import org.apache.pekko.actor.typed.receptionist.ServiceKey;
import org.weft.cluster.wire.Message;

/**
 * Lets plain sequential code receive messages on its own thread, where it may wait and write files.
 * Its actor only queues them.
 */
public final class Inbox implements AutoCloseable {
  private static final AtomicInteger NUMBERS = new AtomicInteger();

  private final BlockingQueue<Message> queue = new LinkedBlockingQueue<>();
  private final ActorRef<Message> address;

  /** The actors that are registered under a key have changed. */
  public record Listed(Receptionist.Listing listing) implements Message.Local {}

  /** A watched actor has stopped. */
  public record Stopped(ActorRef<?> actor) implements Message.Local {}

  private record Subscribe(ServiceKey<?> key) implements Message.Local {}

  private record Watch(ActorRef<?> actor) implements Message.Local {}

  private record Close() implements Message.Local {}

  /** An inbox at an address that no earlier work has used. */
  public Inbox(ActorSystem<?> system) {
    address = system.systemActorOf(relay(), "inbox-" + NUMBERS.incrementAndGet(), Props.empty());
  }

  /** An inbox that stops with an actor. */
  public Inbox(ActorContext<?> parent) {
    address = parent.spawn(relay(), "inbox");
  }

  /** Where others send to. */
  public <M extends Message> ActorRef<M> address() {
    return address.narrow();
  }

  /** Asks for {@link Listed}, now and whenever the actors under a key change. */
  public void subscribe(ServiceKey<?> key) {
    address.tell(new Subscribe(key));
  }

  /** Asks for {@link Stopped} when an actor stops. */
  public void watch(ActorRef<?> actor) {
    address.tell(new Watch(actor));
  }

  /** The next message, unless none comes before a {@link System#nanoTime}. */
  public Optional<Message> poll(long untilNanos) throws InterruptedException {
    return Optional.ofNullable(queue.poll(untilNanos - System.nanoTime(), TimeUnit.NANOSECONDS));
  }

  /** Workers and learners that watch this address drop its work. */
  @Override
  public void close() {
    address.tell(new Close());
  }

  private Behavior<Message> relay() {
    return Behaviors.receive(
        (context, message) -> {
          if (message instanceof Subscribe subscribe) {
            ActorRef<Receptionist.Listing> listener =
                context.messageAdapter(Receptionist.Listing.class, Listed::new);
            context
                .getSystem()
                .receptionist()
                .tell(Receptionist.subscribe(subscribe.key(), listener));
          } else if (message instanceof Watch watch) {
            context.watchWith(watch.actor(), new Stopped(watch.actor()));
          } else if (message instanceof Close) {
            return Behaviors.stopped();
          } else {
            queue.add(message);
          }
          return Behaviors.same();
        });
  }
}
