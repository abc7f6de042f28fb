package org.weft.roads.importer;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.weft.environment.sumo.child.Folders;
import org.weft.model.input.BadInputException;
import org.weft.model.road.Corridor;
import org.weft.model.road.Segment;

/** A scenario proposed for one carriageway of a user's SUMO network, which SUMO has accepted. */
public final class SumoImport {
  private final ScenarioProposal proposal;
  private final Corridor corridor;

  private SumoImport(ScenarioProposal proposal, Corridor corridor) {
    this.proposal = proposal;
    this.corridor = corridor;
  }

  /**
   * Reads a configuration and the files that it names, and changes none of them.
   *
   * @param sumocfg a {@code .sumocfg} file, or a folder that holds one, such as a run's {@code
   *     sumo}
   * @throws BadInputException if a file or an edge is wrong, or SUMO rejects the files
   */
  public static SumoImport of(
      Path sumocfg, String firstEdge, String lastEdge, ImportOptions options) {
    SumoConfiguration configuration = new SumoConfiguration(sumocfg);
    try {
      Path scratch = Files.createTempDirectory("weft-import-");
      try {
        ScenarioProposal proposal =
            ScenarioProposal.of(configuration, firstEdge, lastEdge, options, scratch);
        return new SumoImport(
            proposal, TrialRun.of(configuration, proposal.writeTo(scratch)).corridor());
      } finally {
        Folders.remove(scratch);
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** The road that was found, with the proposed gantries and meters. */
  public Corridor corridor() {
    return corridor;
  }

  /** Whether a segment is a weave, which not every segment with two ramps is. */
  public boolean isWeave(Segment segment) {
    return proposal.weaves().contains(segment.id());
  }

  /** What is not controlled or not modelled, each with its reason. */
  public List<String> notes() {
    return proposal.notes();
  }

  /** Writes the scenario and its demand table into a folder, and returns the scenario's file. */
  public Path writeTo(Path folder) throws IOException {
    return proposal.writeTo(folder);
  }
}
