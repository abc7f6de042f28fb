package org.weft.roads.importer;

/**
 * What an object in a user's SUMO files does to a run. Each note is followed by the objects' ids.
 */
enum ObjectEffect {
  LIMIT_UNDER_GANTRY(
      "These variable speed signs or calibrators set the limit under a gantry. The lower of their"
          + " limit and Weft's holds, and the model does not know theirs"),
  LIMIT_ELSEWHERE(
      "These variable speed signs or calibrators change speed limits during a run, which the model"
          + " does not know"),
  CLASS_LIMIT(
      "These edge types give a vehicle class its own limit. The lower of that limit"
          + " and a sign holds, and the model does not know the class's limit"),
  CALIBRATED_FLOW(
      "These calibrators insert and remove vehicles to reach a flow, which the forecast includes."
          + " They react to control, so controllers may meet different vehicles, and compare then"
          + " fails"),
  CALIBRATED_FLOW_OF_TYPES(
      "These calibrators insert and remove vehicles of some types, which the forecast leaves out."
          + " They react to control, so controllers may meet different vehicles, and compare then"
          + " fails"),
  CALIBRATED_TYPE(
      "These calibrators change the type of passing vehicles, and with it how they drive. The model"
          + " does not know that"),
  CLOSURE(
      "These rerouters close roads or lanes, and send vehicles around them. Neither the forecast nor"
          + " the model knows that"),
  REROUTING(
      "These rerouters give vehicles another route or destination, or end their trips. The forecast"
          + " counts the routes that they start with"),
  VAPORIZER(
      "Vaporizers remove the vehicles that reach these edges. The forecast still counts them."
          + " Controllers may meet different vehicles, and compare then fails"),
  STOP(
      "These vehicles or routes halt, slow down or jump ahead at stops, which the model does not"
          + " know"),
  ARRIVAL_SPEED(
      "These vehicles slow to an arrival speed at the end of their route, which the model does not"
          + " know"),
  ABOVE_LIMIT(
      "These types or vehicles have a speed factor well above 1. They exceed a sign by that factor,"
          + " as they do any limit"),
  RED_RUNNING("These types drive through red lights, so a meter cannot hold them"),
  UNCHECKED_INSERTION(
      "These vehicles enter without all of SUMO's safety checks, so they may collide in a queue"
          + " instead of waiting"),
  UNTIMED_DEPARTURE(
      "These vehicles wait for a trigger or start on a random edge. The forecast counts them at the"
          + " beginning of the run or the route"),
  REPEATED_ROUTE("These routes repeat, and the forecast counts only their first lap"),
  PERSON_CAR("These persons may drive a vehicle of their own, which the forecast leaves out"),
  REROUTING_DEVICE(
      "These types or vehicles have a rerouting or station-finding device, so control may change"
          + " their routes. The forecast counts the routes as written"),
  TAXI_DEVICE("These types or vehicles are taxis, whose rides the forecast leaves out"),
  BLUE_LIGHT_DEVICE(
      "These types or vehicles have a blue light. They exceed signs, pass red meters and make others"
          + " give way"),
  SPEED_DEVICE(
      "These types or vehicles have a GLOSA, take-over, driver-state or friction device. It changes"
          + " their speed, which may take them above a sign"),
  PROGRAM_SWITCH_AT_METER(
      "These WAUTs switch the program of a signal that Weft uses as a meter. Runs leave that signal"
          + " out of them"),
  PROGRAM_SWITCH_ELSEWHERE(
      "These WAUTs switch signal programs during a run, which the model does not know");

  private final String note;

  ObjectEffect(String note) {
    this.note = note;
  }

  String note() {
    return note;
  }
}
