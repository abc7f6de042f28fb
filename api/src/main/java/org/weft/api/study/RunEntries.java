package org.weft.api.study;

import java.util.Optional;
import org.weft.environment.episode.Outcome;
import org.weft.model.input.BadInputException;
import org.weft.model.store.Provenance;
import org.weft.model.store.ResultStore;

/**
 * Runs in the result store, each in a {@link RunFolder}. Any change makes one stale, and only the
 * user may then replace it.
 */
final class RunEntries implements ResultStore.Kind<RunSpec, Outcome.Recording> {
  @Override
  public Provenance current(RunSpec run) {
    return run.provenance();
  }

  @Override
  public Optional<Provenance> stored(RunSpec run) {
    return StoredRun.read(run.folder()).map(StoredRun::provenance);
  }

  @Override
  public boolean isStale(RunSpec run, Provenance.Change change) {
    String difference =
        switch (change) {
          case BUILD -> "made by another build of Weft";
          case PLUG_IN -> "made by other code for " + run.controller().name();
          case INPUTS -> "with other settings, faults or policy";
          case SUMO -> "made by another version of SUMO";
        };
    throw new BadInputException(
        run.folder().toString(),
        "holds a run %s. Choose another --out, add --overwrite, or delete such runs to repeat only them."
            .formatted(difference));
  }

  @Override
  public void write(RunSpec run, Outcome.Recording recording, Provenance madeFrom) {
    RunFolder.write(run, recording);
  }
}
