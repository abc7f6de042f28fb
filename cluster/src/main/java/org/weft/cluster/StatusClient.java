package org.weft.cluster;

import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.weft.cluster.status.ClusterStatus;
import org.weft.model.input.BadInputException;

/** Asks a cluster for its status. It never becomes a member, so asking disturbs nothing. */
public final class StatusClient implements AutoCloseable {
  /** How long a member may take before it is listed as unreachable. */
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  /** The first try also pays for starting up. */
  private static final int TRIES = 3;

  private final Node node;
  private final List<Endpoint> seeds;
  private final CertificateProbe probe;
  private List<Endpoint> lastRespondents = List.of();

  /**
   * Opens a port for the answers. By default that is on the network that leads to the cluster.
   *
   * @throws BadInputException if the settings are wrong
   */
  public StatusClient(NetworkSettings network) {
    NodeSettings settings = network.reachableFromSeeds().nodeSettings(Set.of(), 0, List.of());
    seeds = settings.seeds();
    node = Node.outside(settings);
    probe = new CertificateProbe(seeds, node.system().settings().config());
  }

  /**
   * The cluster now. After one answer, any member will do, so the first may go away.
   *
   * @throws WorkStoppedException if nobody answers
   */
  public ClusterStatus read() {
    Set<Endpoint> known = new LinkedHashSet<>(seeds);
    known.addAll(lastRespondents);
    if (PortProbe.closed(known).containsAll(known)) {
      throw new WorkStoppedException(
          "nothing listens at " + Endpoint.list(seeds) + ". Give the --bind of a running node.");
    }
    for (int tries = 0; tries < TRIES; tries++) {
      DeskSurvey survey = new DeskSurvey(node.system());
      if (survey.ask(known, PATIENCE)) {
        lastRespondents = survey.respondents();
        return survey.status();
      }
      IntStream.range(0, CertificateProbe.REFUSALS_IN_A_ROW).forEach(unused -> probe.check());
      if (probe.refusal().isPresent()) {
        throw new WorkStoppedException(probe.refusal().get());
      }
    }
    throw new WorkStoppedException(
        "no node at "
            + Endpoint.list(seeds)
            + " answers. Give a node of the centre, written as in its --bind. It must have joined its cluster, and be able to reach "
            + node.endpoint()
            + ".");
  }

  @Override
  public void close() {
    node.close();
  }
}
