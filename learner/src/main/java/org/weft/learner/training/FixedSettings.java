package org.weft.learner.training;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.weft.agents.network.ActorShape;
import org.weft.agents.network.ResidualForm;
import org.weft.model.input.Settings;
import org.weft.model.scenario.Scenario;

/** The settings that a policy fixes, since its weights have no meaning under other values. */
public final class FixedSettings {
  private FixedSettings() {}

  /**
   * A setting of a scenario that a policy cannot follow.
   *
   * @param key the setting's full key
   * @param policyValue what the policy was trained with
   * @param isDefault whether the scenario's value is Weft's default
   */
  public record Conflict(String key, String policyValue, boolean isDefault) {}

  static List<Conflict> conflicts(ModelState model, Scenario scenario) {
    Map<String, String> asked = valuesOf(LearnerSettings.of(scenario), model.algorithm());
    Map<String, String> defaults = valuesOf(LearnerSettings.DEFAULTS, model.algorithm());
    return valuesOf(model.sharing(), model.residual(), model.actorShape(), model.critic().shape())
        .entrySet()
        .stream()
        .filter(fixed -> !fixed.getValue().equals(asked.get(fixed.getKey())))
        .map(
            fixed ->
                new Conflict(
                    "learner." + fixed.getKey(),
                    fixed.getValue(),
                    Objects.equals(asked.get(fixed.getKey()), defaults.get(fixed.getKey()))))
        .toList();
  }

  /** What a training would make of the settings. MAPPO has no Mamba block whatever they say. */
  private static Map<String, String> valuesOf(LearnerSettings settings, Algorithm algorithm) {
    return valuesOf(
        settings.sharing,
        settings.residual,
        settings.actorShape(algorithm),
        settings.criticShape(algorithm));
  }

  private static Map<String, String> valuesOf(
      Sharing sharing, ResidualForm residual, ActorShape actor, CriticShape critic) {
    Map<String, String> values = new LinkedHashMap<>();
    values.put("inputs", Settings.nameOf(actor.inputs()));
    values.put("residual.speed", plain(residual.speedKmh()));
    values.put("residual.rate", plain(residual.rate()));
    values.put("residual.reference", Settings.nameOf(residual.reference()));
    values.put("sharing", Settings.nameOf(sharing));
    values.put("mamba", String.valueOf(actor.mamba()));
    values.put("graph-attention", String.valueOf(critic.graph()));
    values.put("network.actor-width", plain(actor.width()));
    values.put("network.mamba-channels", plain(actor.channels()));
    values.put("network.mamba-states", plain(actor.states()));
    values.put("network.critic-width", plain(critic.width()));
    values.put("network.attention-heads", plain(critic.heads()));
    return values;
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
