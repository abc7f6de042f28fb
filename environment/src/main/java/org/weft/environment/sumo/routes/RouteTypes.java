package org.weft.environment.sumo.routes;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.weft.environment.sumo.network.XmlElement;
import org.weft.environment.traffic.VehicleClass;

/** The vehicle types and their distributions that the user's files have defined so far. */
public final class RouteTypes {
  private static final double CAR_LENGTH_M = 5;
  private static final double MIN_GAP_M = 2.5;
  private static final double HEADWAY_S = 1;

  private final Distributions<String> distributions = new Distributions<>();
  private final Map<String, XmlElement> types = new HashMap<>();
  private String latest = "";

  /**
   * What a type's vehicles need of the road.
   *
   * @param spacingM the length of one in a standing queue, with its gap
   * @param headwayS the time gap that its driver keeps, which SUMO calls tau
   */
  public record Type(String vehicleClass, double spacingM, double headwayS) {
    public static final Type CAR = new Type("passenger", CAR_LENGTH_M + MIN_GAP_M, HEADWAY_S);
  }

  /** Adds a vType, or a reference to one inside a distribution. */
  public void add(XmlElement type) {
    if (type.has("refId") && !type.has("id")) {
      distributions.collect(members(type.text("refId")), type.number("probability", 1));
      return;
    }
    latest = type.text("id");
    types.put(latest, type);
    if (type.parent().equals("vTypeDistribution")) {
      distributions.collect(Map.of(latest, 1.0), type.number("probability", 1));
    }
  }

  /** Older files give a type's car-following parameters in an element of their own inside it. */
  public void addCarFollowing(XmlElement model) {
    types.computeIfPresent(
        latest,
        (id, type) -> {
          Map<String, String> attributes = new HashMap<>(type.attributes());
          attributes.putAll(model.attributes());
          attributes.put("carFollowModel", model.name().substring("carFollowing-".length()));
          return type.with(attributes);
        });
  }

  /** Without "probabilities", each listed type brings its own. */
  public void beginDistribution(XmlElement distribution) {
    if (distribution.has("probabilities")) {
      distributions.collectListed(distribution, "vTypes", this::members);
    } else {
      distribution
          .words("vTypes")
          .forEach(id -> distributions.collect(members(id), number(id, "probability")));
    }
  }

  /** Defines a distribution from the members since its beginning. */
  public void endDistribution(XmlElement distribution) {
    distributions.define(distribution.text("id"), distributions.takeCollected());
  }

  /** The types that an id stands for, with their shares. */
  public Map<Type, Double> of(String id) {
    Map<Type, Double> shares = new LinkedHashMap<>();
    members(id).forEach((member, share) -> shares.merge(type(member), share, Double::sum));
    return shares;
  }

  /** A type's factor, which is 1 unless it gives another. */
  public double number(String id, String attribute) {
    XmlElement type = types.get(id);
    return type == null ? 1 : type.number(attribute, 1);
  }

  /** A type's element, if the files define it. */
  Optional<XmlElement> element(String id) {
    return Optional.ofNullable(types.get(id));
  }

  /** The ids of the types that an id stands for, with their shares. */
  Map<String, Double> members(String id) {
    return distributions.has(id) ? distributions.get(id) : Map.of(id, 1.0);
  }

  /** SUMO itself refuses an unknown type, when the import tries the scenario. */
  private Type type(String id) {
    XmlElement type = types.get(id);
    if (type == null) {
      return Type.CAR;
    }
    String vehicleClass = type.attributes().getOrDefault("vClass", Type.CAR.vehicleClass());
    double lengthM = type.number("length", VehicleClass.named(vehicleClass).lengthM());
    return new Type(
        vehicleClass, lengthM + type.number("minGap", MIN_GAP_M), type.number("tau", HEADWAY_S));
  }
}
