package org.weft.environment.sumo.routes;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.weft.environment.sumo.network.XmlElement;

/**
 * Routes or vehicle types by id. An id stands for one value or for a distribution, whose members
 * may be distributions in their turn. Either is given as values with shares that add up to 1.
 */
public final class Distributions<T> {
  private final Map<String, Map<T, Double>> byId = new HashMap<>();
  private final Map<T, Double> collected = new LinkedHashMap<>();

  /** Gives an id its values. */
  public void define(String id, Map<T, Double> shares) {
    byId.put(id, shares);
  }

  /** Whether an id is defined. */
  public boolean has(String id) {
    return byId.containsKey(id);
  }

  /** The shares that an id stands for. There are none if it is unknown. */
  public Map<T, Double> get(String id) {
    return byId.getOrDefault(id, Map.of());
  }

  /** Adds a member to the distribution that is being read. */
  public void collect(Map<T, Double> member, double weight) {
    member.forEach((value, share) -> collected.merge(value, weight * share, Double::sum));
  }

  /** Adds the members that a distribution lists in an attribute, with its "probabilities". */
  public void collectListed(
      XmlElement distribution, String attribute, Function<String, Map<T, Double>> lookUp) {
    List<String> ids = distribution.words(attribute);
    List<Double> weights = distribution.numbers("probabilities");
    for (int i = 0; i < ids.size(); i++) {
      collect(lookUp.apply(ids.get(i)), i < weights.size() ? weights.get(i) : 1);
    }
  }

  /** Returns the members collected since the last call. */
  public Map<T, Double> takeCollected() {
    double total = collected.values().stream().mapToDouble(Double::doubleValue).sum();
    Map<T, Double> shares = new LinkedHashMap<>();
    collected.forEach((value, weight) -> shares.put(value, total > 0 ? weight / total : 0));
    collected.clear();
    return shares;
  }
}
