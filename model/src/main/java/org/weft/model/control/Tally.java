package org.weft.model.control;

/**
 * Counts since a run began. {@code demanded = arrived + onRoad + waiting}. Macroscopic plants count
 * fractions of vehicles, and no events.
 *
 * @param demanded vehicles whose time to depart has come
 * @param arrived vehicles that have left the network
 * @param onRoad vehicles on the mainline and ramps
 * @param waiting vehicles that could not enter yet
 * @param collisions collisions
 * @param conflicts encounters with a short time to collision in the watched segments
 * @param hardBrakes times that a vehicle braked hard in the watched segments
 * @param teleports vehicles that the plant moved out of a jam or a collision
 */
public record Tally(
    double demanded,
    double arrived,
    double onRoad,
    double waiting,
    long collisions,
    long conflicts,
    long hardBrakes,
    long teleports) {}
