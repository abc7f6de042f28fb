package org.weft.environment.actor;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.ConfigFactory;
import java.io.NotSerializableException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.serialization.SerializationExtension;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.weft.agents.ToMember;
import org.weft.agents.network.TeamPolicy;
import org.weft.cluster.wire.KryoSerializer;
import org.weft.cluster.wire.Message;
import org.weft.environment.episode.Job;
import org.weft.environment.episode.PlantKind;
import org.weft.model.control.Measurement;
import org.weft.model.control.Situation;
import org.weft.model.fault.Fault;
import org.weft.model.scenario.ScenarioBundle;
import org.weft.model.scenario.Scenarios;

/** Any bytes as a message from another node. */
public class MessageFuzzTest {
  /** Without remoting, so that an address in a payload is never contacted. */
  private static final ActorSystem<Object> SYSTEM =
      ActorSystem.create(
          Behaviors.empty(),
          "fuzz",
          ConfigFactory.parseString("pekko { actor.provider = local, loglevel = off }")
              .withFallback(ConfigFactory.defaultReference()));

  private static final KryoSerializer SERIALIZER =
      (KryoSerializer) SerializationExtension.get(SYSTEM).findSerializerFor(new ToMember.Stop());

  @AfterAll
  static void stop() {
    SYSTEM.terminate();
  }

  public static List<byte[]> seeds() {
    Job job =
        new Job(
            7,
            new ScenarioBundle("road", "demand = d", Map.of("d", new byte[3])),
            PlantKind.LMETANET,
            3,
            new Job.Control("alinea", new TeamPolicy(2, List.of()), Map.of(-1, "coordinator")),
            List.of(new Fault(1, 2, Fault.Kind.HANG, "a", 0, 1, 0.5)),
            new Job.Sampling(5, true));
    Measurement empty = Measurement.emptyRoad(Scenarios.load("weave").corridor(), 0);
    return Stream.<Message>of(
            new ToMember.Baseline(1, 80),
            new FromWorker(SYSTEM.unsafeUpcast(), new TaskEvent.Working(1, 0.5, List.of())),
            new ToWorker.Run(2, job, SYSTEM.unsafeUpcast()),
            new ToMember.Plan(
                1,
                new Situation(0, List.of(empty), new double[4]),
                Map.of(0, SYSTEM.unsafeUpcast()),
                SYSTEM.unsafeUpcast()))
        .map(SERIALIZER::toBinary)
        .toList();
  }

  public static void fuzzerTestOneInput(byte[] input) {
    try {
      assertThat(SERIALIZER.fromBinary(input, "")).isInstanceOf(Message.class);
    } catch (NotSerializableException refused) {
      assertThat(refused).hasMessageStartingWith("Refused a payload");
    }
  }

  @Test
  void everySeedComesBackAsItWas() throws NotSerializableException {
    for (byte[] seed : seeds()) {
      assertThat(SERIALIZER.toBinary(SERIALIZER.fromBinary(seed, ""))).isEqualTo(seed);
    }
  }
}
