package org.weft.cluster.wire;

import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorRefResolver;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.Extension;
import org.apache.pekko.actor.typed.ExtensionId;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.stream.SourceRef;
import org.apache.pekko.stream.StreamRefResolver;
import org.apache.pekko.stream.javadsl.Source;
import org.apache.pekko.stream.javadsl.StreamRefs;
import org.apache.pekko.util.ByteString;

/**
 * Sends messages of any size. One that does not fit a frame is streamed, with back-pressure, to the
 * instance on its recipient's node. Like any message it arrives whole or not at all, but it may be
 * overtaken.
 */
public final class LargeMessageSender implements Extension {
  /** Well below Artery's frame of 256 KiB. */
  private static final int CHUNK_BYTES = 128 << 10;

  private static final String NAME = "weft-large-messages";

  private final ActorSystem<?> system;
  private final MessageCodec codec;
  private final ActorRefResolver resolver;

  /** How Pekko makes one instance per node. */
  public static final class Id extends ExtensionId<LargeMessageSender> {
    private static final Id INSTANCE = new Id();

    /** Called by Pekko at start-up. */
    public static Id getInstance() {
      return INSTANCE;
    }

    @Override
    public LargeMessageSender createExtension(ActorSystem<?> system) {
      return new LargeMessageSender(system);
    }
  }

  private LargeMessageSender(ActorSystem<?> system) {
    this.system = system;
    codec = new MessageCodec(system);
    resolver = ActorRefResolver.get(system);
    Behavior<LargeMessageOffer> collector =
        Behaviors.receiveMessage(
            offer -> {
              collect(offer);
              return Behaviors.same();
            });
    system.systemActorOf(collector, NAME, Props.empty());
  }

  /** The instance of a node. */
  public static LargeMessageSender of(ActorSystem<?> system) {
    return Id.INSTANCE.apply(system);
  }

  /** Sends a message, at most once. */
  public <M extends Message> void send(ActorRef<M> recipient, M message) {
    if (recipient.path().address().hasLocalScope()) {
      recipient.tell(message);
      return;
    }
    ByteString bytes = ByteString.fromArrayUnsafe(codec.encode(message));
    if (bytes.size() <= CHUNK_BYTES) {
      recipient.tell(message);
      return;
    }
    SourceRef<ByteString> stream =
        Source.range(0, bytes.size() - 1, CHUNK_BYTES)
            .map(start -> bytes.slice(start, start + CHUNK_BYTES))
            .runWith(StreamRefs.sourceRef(), system);
    resolver
        .<LargeMessageOffer>resolveActorRef(recipient.path().address() + "/system/" + NAME)
        .tell(
            new LargeMessageOffer(
                recipient.unsafeUpcast(),
                StreamRefResolver.get(system).toSerializationFormat(stream)));
  }

  /** How many bytes a message takes, without framing. */
  public int sizeOf(Message message) {
    return codec.encode(message).length;
  }

  private void collect(LargeMessageOffer offer) {
    StreamRefResolver.get(system)
        .<ByteString>resolveSourceRef(offer.stream())
        .getSource()
        .limitWeighted(MessageCodec.MAX_BYTES, chunk -> (long) chunk.size())
        .runFold(ByteString.emptyByteString(), ByteString::concat, system)
        .thenAccept(bytes -> offer.recipient().tell(codec.decode(bytes.toArray())))
        .exceptionally(
            problem -> {
              system.log().info("A large message was dropped: {}", problem.toString());
              return null;
            });
  }
}
