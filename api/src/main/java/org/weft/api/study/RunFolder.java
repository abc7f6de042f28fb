package org.weft.api.study;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.weft.environment.episode.Outcome;
import org.weft.environment.episode.StepLog;
import org.weft.environment.field.LoopTable;
import org.weft.environment.results.SafeFiles;
import org.weft.environment.results.ScenarioFolder;
import org.weft.environment.results.SummaryFile;
import org.weft.environment.sumo.SumoPlant;
import org.weft.model.road.Corridor;
import org.weft.model.road.OnRamp;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioSet;
import org.weft.model.store.Provenance;
import org.weft.model.table.CsvWriter;
import org.weft.model.traffic.Predictor;
import org.weft.reports.page.Report;
import org.weft.reports.page.RunWarnings;

/** Writes the files of one run. The summary comes last, and so marks a complete folder. */
final class RunFolder {
  static final List<String> OUTPUTS =
      List.of(
          SummaryFile.NAME,
          Report.FILE,
          ScenarioFolder.NAME,
          "sumo",
          CommandTables.COMMANDS,
          CommandTables.CHANGES,
          CommandTables.READINGS,
          CommandTables.ALARMS,
          LoopTable.FILE,
          "cells.csv",
          "queues.csv",
          "risk.csv",
          "faults.csv",
          "agents.csv");

  private final RunSpec run;
  private final Corridor corridor;
  private final Outcome.Recording recording;

  private RunFolder(RunSpec run, Outcome.Recording recording) {
    this.run = run;
    this.recording = recording;
    corridor = run.scenario().corridor();
  }

  static void write(RunSpec run, Outcome.Recording recording) {
    Path folder = run.folder();
    SafeFiles.delete(folder.resolve(SummaryFile.NAME));
    SafeFiles.delete(folder.resolve(Report.FILE));
    // Or else weft replay would show an earlier run on SUMO as this one.
    SumoPlant.RESULT_FILES.forEach(name -> SafeFiles.delete(folder.resolve("sumo").resolve(name)));
    ScenarioFolder.write(folder, ScenarioSet.of(run.scenario()));
    SafeFiles.replaceAll(folder.resolve("sumo"), recording.plantFiles());
    RunFolder tables = new RunFolder(run, recording);
    CommandTables.write(folder, run.scenario(), recording.steps());
    tables.writeDetectors();
    tables.writeCells();
    tables.writeQueuesAndRisk();
    tables.writeFaults();
    tables.writeAgents();
    SummaryFile.write(folder, tables.summary());
    Report.write(folder);
  }

  /** A finished run lacks its report if the disk filled, or Weft was killed, after its summary. */
  static void writeMissingReport(Path folder) {
    if (!Files.exists(folder.resolve(Report.FILE))) {
      Report.write(folder);
    }
  }

  private void writeDetectors() {
    try (LoopTable detectors = new LoopTable(run.folder(), run.scenario(), CsvWriter::create)) {
      recording.steps().forEach(step -> step.loops().forEach(detectors::add));
    }
  }

  private void writeCells() {
    try (CsvWriter cells = open("cells", "time_s,segment,lane,density,speed,flow")) {
      for (StepLog step : recording.steps()) {
        for (int m = 0; m < corridor.segments().size(); m++) {
          for (int lane = 0; lane < corridor.segment(m).lanes(); lane++) {
            int c = corridor.cell(m, lane);
            cells.row(
                step.timeS(),
                corridor.segment(m).id(),
                lane + 1,
                step.density()[c],
                step.speed()[c],
                step.flow()[c]);
          }
        }
      }
    }
  }

  private void writeQueuesAndRisk() {
    List<String> entries = corridor.entryIds();
    try (CsvWriter queues = open("queues", "time_s,entry,queue_veh,storage_veh,peak_veh,peak_s");
        CsvWriter risk = open("risk", "time_s,segment,risk")) {
      for (StepLog step : recording.steps()) {
        for (int e = 0; e < entries.size(); e++) {
          Optional<OnRamp> ramp = corridor.segment(corridor.entrySegment(e)).onRamp();
          Integer storage = e == 0 ? null : ramp.orElseThrow().storage();
          int peak = step.peakSample(e);
          queues.row(
              step.timeS(),
              entries.get(e),
              step.queue()[e],
              storage,
              step.queueSamples().get(peak)[e],
              step.timeS() + (peak + 1) * run.scenario().timing().sampleS());
        }
        for (int w = 0; w < step.risk().length; w++) {
          String segment = corridor.segment(corridor.watchedSegments().get(w)).id();
          boolean isShown = !Double.isNaN(recording.summary().segments().get(w).risk());
          risk.row(step.timeS(), segment, isShown ? step.risk()[w] : Double.NaN);
        }
      }
    }
  }

  private void writeFaults() {
    try (CsvWriter faults = open("faults", "from_s,to_s,kind,target")) {
      run.faults().forEach(f -> faults.row(f.fromS(), f.toS(), f.kind(), f.target()));
    }
  }

  private void writeAgents() {
    String header =
        "actuator,node,decisions,missed_deadlines,latency_median_ms,latency_max_ms,"
            + "bytes_received,bytes_sent";
    try (CsvWriter agents = open("agents", header)) {
      for (int a = 0; a < recording.agents().size(); a++) {
        Outcome.AgentLink link = recording.agents().get(a);
        agents.row(
            corridor.actuators().get(a).id(),
            link.node(),
            link.decisions(),
            link.missed(),
            link.medianLatencyMs(),
            link.maxLatencyMs(),
            link.bytesReceived(),
            link.bytesSent());
      }
    }
  }

  private CsvWriter open(String name, String header) {
    return CsvWriter.create(run.folder().resolve(name + ".csv"), header.split(",", -1));
  }

  private ObjectNode summary() {
    Scenario scenario = run.scenario();
    Provenance madeFrom = run.provenance();
    ObjectNode summary =
        SummaryFile.start("run", ScenarioSet.of(scenario), run.plant())
            .put("controller", run.controller().name())
            .put("seed", run.seed())
            .put("demand", run.demand())
            .put(StoredRun.INPUTS_DIGEST, madeFrom.inputs())
            .put(StoredRun.TRAFFIC_DIGEST, run.trafficDigest())
            .put(SummaryFile.BUILD_DIGEST, madeFrom.build());
    run.label().addTo(summary);
    SummaryFile.putVersions(summary, recording.versions());
    if (!madeFrom.plugIn().isEmpty()) {
      summary.put(StoredRun.PLUG_IN_DIGEST, madeFrom.plugIn());
    }
    if (run.controller().isExternal()) {
      summary.put("external", true);
    }
    run.policy().ifPresent(policy -> summary.put("policy", policy.label()));
    if (run.controller().baseline().startsWith("mpc-")) {
      summary.put("predictor", Predictor.isVectorised(scenario) ? "vector" : "scalar");
    }
    run.conditions().forEach(summary.putObject(StoredRun.CONDITIONS)::put);
    SummaryFile.addWarnings(summary, run.warnings());
    run.controller()
        .missingDevice(corridor)
        .ifPresent(device -> summary.put(RunWarnings.MISSING_DEVICE, device));
    EstimateErrors.addTo(summary, scenario, recording.steps());
    return RunFigures.addTo(summary, corridor, recording.summary());
  }
}
