package org.weft.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.apache.pekko.actor.typed.ActorRefResolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weft.cluster.wire.LargeMessageSender;
import org.weft.cluster.wire.Message;
import org.weft.cluster.wire.TestMessages;

/** Real nodes on loopback, in one JVM. */
class NodeTest {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  @TempDir Path folder;

  @Test
  void onlyNodesWithTheClustersCertificateJoinAndLargeMessagesArriveWhole()
      throws InterruptedException {
    Config ours = certificates("ours", Instant.now().plusSeconds(3600));
    Config theirs = certificates("theirs", Instant.now().plusSeconds(3600));
    // It trusts the cluster, so that only the cluster's check of it can keep it out.
    String trustStore = "pekko.remote.artery.ssl.config-ssl-engine.trust-store";
    Config stranger = theirs.withValue(trustStore, ours.getValue(trustStore));
    try (Node first = start(List.of(), ours);
        Node foreign = start(List.of(first.endpoint()), stranger);
        Node unrelated = start(List.of(first.endpoint()), theirs);
        Node plain = start(List.of(first.endpoint()), ConfigFactory.empty());
        Node second = start(List.of(first.endpoint()), ours);
        Inbox inbox = new Inbox(first.system())) {
      second.awaitJoined(PATIENCE);

      byte[] weights = new byte[5_000_000];
      new Random(1).nextBytes(weights);
      String address = ActorRefResolver.get(first.system()).toSerializationFormat(inbox.address());
      LargeMessageSender.of(second.system())
          .send(
              ActorRefResolver.get(second.system()).<Message>resolveActorRef(address),
              new TestMessages.Payload(weights, new boolean[0], new float[0][]));
      Message arrived = inbox.poll(System.nanoTime() + PATIENCE.toNanos()).orElseThrow();
      assertThat(((TestMessages.Payload) arrived).bytes()).isEqualTo(weights);

      assertThatThrownBy(() -> foreign.awaitJoined(Duration.ofSeconds(3)))
          .hasMessageContaining("--tls");
      assertThatThrownBy(() -> unrelated.awaitJoined(PATIENCE))
          .hasMessageContaining(first.endpoint() + " has other certificates");
      assertThatThrownBy(() -> plain.awaitJoined(PATIENCE)).hasMessageContaining("Drop --insecure");
      assertThat(first.members())
          .containsExactlyInAnyOrder(first.endpoint().toString(), second.endpoint().toString());
    }
  }

  @Test
  void refusesANodeOfAnotherVersionOrWithoutCertificates() {
    Config older = ConfigFactory.parseMap(Map.of(VersionCheck.KEY, "0.0.1/0"));
    try (Node first = start(List.of(), older);
        Node secured =
            start(
                List.of(first.endpoint()), certificates("ours", Instant.now().plusSeconds(3600)));
        Node second = start(List.of(first.endpoint()), ConfigFactory.empty())) {
      assertThatThrownBy(() -> secured.awaitJoined(PATIENCE))
          .hasMessageContaining(first.endpoint() + " does not use certificates");
      assertThatThrownBy(() -> second.awaitJoined(PATIENCE))
          .isInstanceOf(WorkStoppedException.class)
          .hasMessageContainingAll("another version", first.endpoint().toString());
    }
  }

  @Test
  void comparesOnlyTheModulesThatBothNodesHave() {
    String own = String.join(" ", VersionCheck.ownRoles());
    Config more = ConfigFactory.parseMap(Map.of(VersionCheck.KEY, own + " module:further:1:a"));
    Config changed =
        ConfigFactory.parseMap(
            Map.of(VersionCheck.KEY, own.replace("module:model:", "module:model:other")));
    try (Node first = start(List.of(), ConfigFactory.empty());
        Node larger = start(List.of(first.endpoint()), more);
        Node other = start(List.of(first.endpoint()), changed)) {
      larger.awaitJoined(PATIENCE);
      assertThatThrownBy(() -> other.awaitJoined(PATIENCE))
          .hasMessageContainingAll("another version", first.endpoint().toString());
    }
  }

  /** Its role is hidden from the check at joining, as it is when a roadside node admits another. */
  @Test
  void aNodeLeavesIfAnOlderMemberHasAnotherBuild() {
    NodeSettings settings =
        new NodeSettings(
            Set.of(), 0, List.of(), Endpoint.LOOPBACK, List.of(), ConfigFactory.empty());
    try (Node first = Node.listen(settings, Set.of("module:model:1:other"), List.of());
        Node second = start(List.of(first.endpoint()), ConfigFactory.empty());
        Node box = startBox(first)) {
      for (Node refused : List.of(second, box)) {
        assertThatThrownBy(() -> refused.awaitJoined(PATIENCE))
            .hasMessageContaining("the node at " + first.endpoint() + " runs another version");
      }
      first.checkMembership();
    }
  }

  @Test
  void aRoadsideBoxIsNoMemberButTakesLargeMessages() throws InterruptedException {
    try (Node first = start(List.of(), ConfigFactory.empty());
        Node box = startBox(first);
        Inbox inbox = new Inbox(box.system())) {
      box.awaitJoined(PATIENCE);
      byte[] weights = new byte[1_000_000];
      new Random(1).nextBytes(weights);
      String address = ActorRefResolver.get(box.system()).toSerializationFormat(inbox.address());

      LargeMessageSender.of(first.system())
          .send(
              ActorRefResolver.get(first.system()).<Message>resolveActorRef(address),
              new TestMessages.Payload(weights, new boolean[0], new float[0][]));

      Message arrived = inbox.poll(System.nanoTime() + PATIENCE.toNanos()).orElseThrow();
      assertThat(((TestMessages.Payload) arrived).bytes()).isEqualTo(weights);
      assertThat(first.rolesWithBoxes()).contains(Role.serving("s3"));
      assertThat(first.knownMembers()).hasSize(1);
    }
  }

  @Test
  void namesAPortThatIsTaken() {
    try (Node first = start(List.of(), ConfigFactory.empty())) {
      NodeSettings same =
          new NodeSettings(
              Set.of(), 0, List.of(), first.endpoint(), List.of(), ConfigFactory.empty());
      assertThatThrownBy(() -> Node.start(same))
          .isInstanceOf(WorkStoppedException.class)
          .hasMessageContaining("--bind " + first.endpoint() + ": the port is in use");
    }
  }

  @Test
  void aLocalNodeHasNoPort() {
    try (Node node = Node.local(1)) {
      assertThat(node.system().address().getPort()).isEmpty();
      assertThat(node.isUp()).isTrue();
    }
  }

  @Test
  void namesACertificateThatHasExpired() {
    assertThatThrownBy(() -> certificates("old", Instant.now().minusSeconds(60)))
        .hasMessageContainingAll("node.p12", "expired");
  }

  private Config certificates(String name, Instant expiry) {
    Path files = folder.resolve(name);
    assertThat(files.toFile().mkdir()).isTrue();
    Certificates.create(files, expiry);
    return Certificates.transport(files);
  }

  private static Node startBox(Node centre) {
    return Node.start(
        new NodeSettings(
            Set.of(Role.ROADSIDE),
            0,
            List.of("s3"),
            Endpoint.LOOPBACK,
            List.of(centre.endpoint()),
            ConfigFactory.empty()));
  }

  private static Node start(List<Endpoint> seeds, Config settings) {
    Node node =
        Node.start(new NodeSettings(Set.of(), 0, List.of(), Endpoint.LOOPBACK, seeds, settings));
    if (seeds.isEmpty()) {
      node.awaitJoined(PATIENCE);
    }
    return node;
  }
}
