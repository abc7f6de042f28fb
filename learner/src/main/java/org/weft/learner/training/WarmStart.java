package org.weft.learner.training;

/**
 * How PPO treats a first policy that is already good.
 *
 * @param criticEpisodes the first episodes, from which only the critic learns
 * @param isAnchored whether the actors are held near their first weights
 */
public record WarmStart(int criticEpisodes, boolean isAnchored) {
  /** Everything learns freely from the first episode. */
  public static final WarmStart NONE = new WarmStart(0, false);

  /** Where an update that begins at an episode ends. None has episodes of two stages. */
  public int endOfBatch(int start, int episodesPerUpdate) {
    int end = start + episodesPerUpdate;
    return start < criticEpisodes ? Math.min(criticEpisodes, end) : end;
  }
}
