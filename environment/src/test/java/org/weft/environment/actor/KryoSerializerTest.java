package org.weft.environment.actor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Output;
import java.io.IOException;
import java.io.NotSerializableException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.apache.pekko.actor.testkit.typed.javadsl.ActorTestKit;
import org.apache.pekko.serialization.SerializationExtension;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.weft.agents.ToEnvironment;
import org.weft.agents.ToMember;
import org.weft.agents.network.TeamPolicy;
import org.weft.cluster.wire.KryoSerializer;
import org.weft.cluster.wire.Message;
import org.weft.environment.episode.Job;
import org.weft.environment.episode.PlantKind;
import org.weft.model.control.Measurement;
import org.weft.model.control.Situation;
import org.weft.model.fault.Fault;
import org.weft.model.scenario.Scenarios;

class KryoSerializerTest {
  private static final ActorTestKit KIT = ActorTestKit.create();
  private static final KryoSerializer SERIALIZER =
      (KryoSerializer)
          SerializationExtension.get(KIT.system()).findSerializerFor(new ToMember.Stop());

  @AfterAll
  static void stop() {
    KIT.shutdownTestKit();
  }

  @Test
  void aJobComesBackWhole() throws IOException {
    ToWorker.Run sent = job();
    ToWorker.Run received = (ToWorker.Run) read(SERIALIZER.toBinary(sent));
    assertThat(received.replyTo()).isEqualTo(sent.replyTo());
    Job job = (Job) received.task();
    assertThat(job.scenario().sameAs(((Job) sent.task()).scenario())).isTrue();
    assertThat(
            new Job(
                job.id(),
                ((Job) sent.task()).scenario(),
                job.plant(),
                job.seed(),
                job.control(),
                job.faults(),
                job.purpose()))
        .isEqualTo(sent.task());
  }

  @Test
  void refusesAPayloadThatIsCutShortOrRunsOn() {
    byte[] whole = SERIALIZER.toBinary(job());
    for (int length = 0; length < whole.length + 40; length += 13) {
      byte[] wrong = Arrays.copyOf(whole, length == whole.length ? length + 1 : length);
      assertThatThrownBy(() -> read(wrong)).isInstanceOf(NotSerializableException.class);
    }
  }

  @Test
  void refusesAClassThatIsNotRegistered() {
    Kryo lax = new Kryo();
    lax.setRegistrationRequired(false);
    Output output = new Output(256);
    lax.writeClassAndObject(output, new TreeSet<>(List.of(1)));
    assertThatThrownBy(() -> read(output.toBytes())).isInstanceOf(NotSerializableException.class);

    record Stranger() implements Message {}
    assertThatThrownBy(() -> SERIALIZER.toBinary(new Stranger()))
        .hasMessageContaining("not registered");
  }

  /** Each place in turn claims two billion elements, which the test's heap could not hold. */
  @Test
  void survivesAnOversizedLengthAnywhere() throws IOException {
    byte[] whole = SERIALIZER.toBinary(plan());
    byte[] twoBillion = {-1, -1, -1, -1, 7};
    int refused = 0;
    for (int at = 0; at + twoBillion.length <= whole.length; at++) {
      byte[] spoilt = whole.clone();
      System.arraycopy(twoBillion, 0, spoilt, at, twoBillion.length);
      try {
        assertThat(read(spoilt)).isInstanceOf(Message.class);
      } catch (NotSerializableException expected) {
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(20);
    assertThat(read(whole)).isInstanceOf(ToMember.Plan.class);
  }

  @Test
  void refusesAScenarioWhoseFileLiesOutsideItsFolder() {
    String payload = new String(SERIALIZER.toBinary(job()), StandardCharsets.ISO_8859_1);
    byte[] escaping =
        payload.replace("weave-demand", "../../demand").getBytes(StandardCharsets.ISO_8859_1);
    assertThatThrownBy(() -> read(escaping)).isInstanceOf(NotSerializableException.class);
  }

  private static Object read(byte[] payload) throws NotSerializableException {
    return SERIALIZER.fromBinary(payload, "");
  }

  private static ToWorker.Run job() {
    Job job =
        new Job(
            7,
            Scenarios.load("weave").bundle(),
            PlantKind.LMETANET,
            -3,
            new Job.Control("alinea", new TeamPolicy(2, List.of()), Map.of(-1, "coordinator")),
            List.of(new Fault(1, 2, Fault.Kind.HANG, "żółw", 0, 1, Double.MIN_VALUE)),
            new Job.Sampling(5, true));
    return new ToWorker.Run(2, job, KIT.<FromWorker>createTestProbe().ref());
  }

  private static ToMember.Plan plan() {
    Measurement empty = Measurement.emptyRoad(Scenarios.load("weave").corridor(), 0);
    return new ToMember.Plan(
        1,
        new Situation(0, List.of(empty), new double[4]),
        Map.of(0, KIT.<ToMember>createTestProbe().ref()),
        KIT.<ToEnvironment>createTestProbe().ref());
  }
}
