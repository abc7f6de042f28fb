package org.weft.learner.training;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.weft.agents.network.PolicySet;
import org.weft.agents.network.TeamPolicy;
import org.weft.learner.fit.FitState;
import org.weft.learner.format.FileKind;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.Scenario;

/** A saved policy, with the critic that lets its training go on. Reading one loads no ND4J. */
public final class PolicyFile {
  /** Format 3 adds the {@link TrainingRecord}. */
  static final int FORMAT = 3;

  private final String place;
  private final ModelState model;

  /** The deviation with which MADDPG's agents were exploring when it was saved. */
  private final double noise;

  private final Optional<TrainingRecord> training;

  private PolicyFile(
      String place, ModelState model, double noise, Optional<TrainingRecord> training) {
    this.training = training;
    this.noise = noise;
    this.place = place;
    this.model = model;
  }

  /**
   * Reads what {@link Learner#policyFile} wrote.
   *
   * @param place where it came from, for messages
   * @throws BadInputException if it is no policy, is damaged or comes from a newer Weft
   */
  public static PolicyFile read(String place, byte[] content) {
    return FileKind.POLICY.read(
        place,
        content,
        (in, format) ->
            new PolicyFile(
                place,
                ModelState.read(in, format),
                in.getDouble(),
                format < 3 ? Optional.empty() : Optional.of(TrainingRecord.read(in))));
  }

  static byte[] write(ModelState model, double noise, TrainingRecord training) {
    return FileKind.POLICY.write(
        FORMAT,
        out -> {
          model.write(out);
          training.write(out.putDouble(noise));
        });
  }

  /**
   * Reads a policy and hands it to a corridor's agents.
   *
   * @throws BadInputException if it cannot be read, or does not fit the corridor or the controller
   */
  public static TeamPolicy open(
      String place, byte[] content, Scenario scenario, String controller) {
    return read(place, content).policies(List.of(scenario), controller, 0).forRoad(0);
  }

  /** The name of the controller that it was trained for. */
  public String controller() {
    return model.controller();
  }

  /** What it was trained for. Files of the formats 1 and 2 do not say. */
  public Optional<TrainingRecord> training() {
    return training;
  }

  /** The content of a file with the same weights and another record. */
  public byte[] with(TrainingRecord other) {
    return write(model, noise, other);
  }

  /** The kinds of agent that it has an actor for, in the order of the actors. */
  public List<String> roles() {
    return model.roles();
  }

  /** Whether its actors have seen any traffic. */
  public boolean isTrained() {
    return model.actors().stream().anyMatch(actor -> !actor.observations().isEmpty());
  }

  /** The content of a file whose actors have been fitted. An actor without updates stays. */
  public byte[] withActors(List<FitState> fits) {
    List<ModelState.Actor> actors = new ArrayList<>(model.actors());
    for (int i = 0; i < fits.size(); i++) {
      FitState fit = fits.get(i);
      if (fit.updates() > 0) {
        RunningMoments moments = RunningMoments.settledAt(fit.scalings().get(0));
        actors.set(i, new ModelState.Actor(actors.get(i).role(), moments, fit.weights()));
      }
    }
    return write(model.with(actors), noise, training.orElseThrow());
  }

  ModelState model() {
    return model;
  }

  String place() {
    return place;
  }

  /** The {@code learner} settings in which a scenario differs from what this policy fixes. */
  public List<FixedSettings.Conflict> conflictsWith(Scenario scenario) {
    return FixedSettings.conflicts(model, scenario);
  }

  /**
   * Its weights for the agents of some roads.
   *
   * @throws BadInputException if it does not fit them or the controller
   */
  public PolicySet policies(List<Scenario> roads, String controller, int version) {
    return checkedFor(roads, controller).policies(roads, version, noise);
  }

  /** The model, provided that it can run this controller on these roads. */
  ModelState checkedFor(List<Scenario> roads, String controller) {
    if (!controller().equals(controller)) {
      throw new BadInputException(
          place,
          "this policy was trained for %s, not %s. Use it with %s, or train one for %s."
              .formatted(controller(), controller, controller(), controller));
    }
    roads.forEach(this::checkRoles);
    return model;
  }

  private void checkRoles(Scenario scenario) {
    List<String> needed = model.sharing().roles(scenario.corridor());
    Optional<String> missing = firstAbsent(needed, model.roles());
    if (model.sharing() == Sharing.NONE) {
      Optional<String> mismatch =
          missing
              .map(role -> "it has none for the " + role + " of " + scenario.name())
              .or(
                  () ->
                      firstAbsent(model.roles(), needed)
                          .map(role -> scenario.name() + " lacks its " + role));
      if (mismatch.isPresent()) {
        throw new BadInputException(
            place,
            "this policy has weights for each agent of another corridor: "
                + mismatch.get()
                + ". Train on this corridor, or train with learner.sharing = kind.");
      }
    } else if (missing.isPresent()) {
      throw new BadInputException(
          place,
          "this policy was trained on a corridor with no %s, and %s has one. Train on this corridor."
              .formatted(missing.get(), scenario.name()));
    }
  }

  private static Optional<String> firstAbsent(List<String> roles, List<String> from) {
    return roles.stream().filter(role -> !from.contains(role)).findFirst();
  }
}
