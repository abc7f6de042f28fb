package org.weft.environment.sumo.child;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.weft.environment.plant.TripTotals;
import org.weft.environment.traffic.EdieTotals;

/** Writes and reads the two messages of each sample, an advance and its reading, field by field. */
final class ReadingCodec {
  private ReadingCodec() {}

  @FunctionalInterface
  private interface Writer<T> {
    void write(T value, DataOutput out) throws IOException;
  }

  @FunctionalInterface
  private interface Reader<T> {
    T read(DataInput in) throws IOException;
  }

  static void writeAdvance(Request.Advance advance, DataOutput out) throws IOException {
    writeNumbers(advance.commands(), out);
    out.writeInt(advance.durationS());
  }

  static Request.Advance readAdvance(DataInput in) throws IOException {
    return new Request.Advance(readNumbers(in), in.readInt());
  }

  static void writeReading(Reply.Reading reading, DataOutput out) throws IOException {
    writeTotals(reading.cells(), out);
    writeList(reading.thirds(), ReadingCodec::writeTotals, out);
    writeList(reading.entries(), ReadingCodec::writeEntry, out);
    writeList(reading.exited(), (count, to) -> to.writeInt(count), out);
    out.writeDouble(reading.vehicleS());
    writeTrips(reading.trips(), out);
    writeCounts(reading.counts(), out);
    writeList(reading.events(), ReadingCodec::writeEvents, out);
    writeList(reading.waits(), ReadingCodec::writeWaits, out);
    out.writeBoolean(reading.driversHeld());
    writeList(reading.changes(), ReadingCodec::writeChange, out);
  }

  static Reply.Reading readReading(DataInput in) throws IOException {
    return new Reply.Reading(
        readTotals(in),
        readList(ReadingCodec::readTotals, in),
        readList(ReadingCodec::readEntry, in),
        readList(DataInput::readInt, in),
        in.readDouble(),
        readTrips(in),
        readCounts(in),
        readList(from -> new Reply.Events(from.readLong(), from.readLong()), in),
        readList(from -> new Reply.Waits(from.readInt(), from.readLong()), in),
        in.readBoolean(),
        readList(ReadingCodec::readChange, in));
  }

  private static void writeTotals(EdieTotals totals, DataOutput out) throws IOException {
    writeNumbers(totals.vehicleS(), out);
    writeNumbers(totals.vehicleM(), out);
    writeNumbers(totals.speedingS(), out);
    writeNumbers(totals.topSpeedMs(), out);
  }

  private static EdieTotals readTotals(DataInput in) throws IOException {
    return new EdieTotals(readNumbers(in), readNumbers(in), readNumbers(in), readNumbers(in));
  }

  private static void writeTrips(TripTotals trips, DataOutput out) throws IOException {
    writeNumbers(trips.vehicles(), out);
    writeNumbers(trips.delayS(), out);
    writeNumbers(trips.meanTravelS(), out);
    writeNumbers(trips.placeDelayS(), out);
    out.writeDouble(trips.allMeanTravelS());
    out.writeDouble(trips.allP95TravelS());
    out.writeDouble(trips.fuelKg());
    out.writeDouble(trips.co2Kg());
  }

  private static TripTotals readTrips(DataInput in) throws IOException {
    return new TripTotals(
        readNumbers(in),
        readNumbers(in),
        readNumbers(in),
        readNumbers(in),
        in.readDouble(),
        in.readDouble(),
        in.readDouble(),
        in.readDouble());
  }

  private static void writeEntry(Reply.EntryCount entry, DataOutput out) throws IOException {
    out.writeInt(entry.came());
    out.writeInt(entry.joined());
    out.writeInt(entry.queue());
  }

  private static Reply.EntryCount readEntry(DataInput in) throws IOException {
    return new Reply.EntryCount(in.readInt(), in.readInt(), in.readInt());
  }

  private static void writeCounts(Reply.Counts counts, DataOutput out) throws IOException {
    out.writeLong(counts.departed());
    out.writeLong(counts.arrived());
    out.writeLong(counts.onRoad());
    out.writeLong(counts.waiting());
    out.writeLong(counts.collisions());

    out.writeLong(counts.teleports());
  }

  private static Reply.Counts readCounts(DataInput in) throws IOException {
    return new Reply.Counts(
        in.readLong(), in.readLong(), in.readLong(), in.readLong(), in.readLong(), in.readLong());
  }

  private static void writeEvents(Reply.Events events, DataOutput out) throws IOException {
    out.writeLong(events.conflicts());
    out.writeLong(events.hardBrakes());
  }

  private static void writeWaits(Reply.Waits waits, DataOutput out) throws IOException {
    out.writeInt(waits.longestS());
    out.writeLong(waits.waitingToEnterS());
  }

  private static void writeChange(Reply.Change change, DataOutput out) throws IOException {
    out.writeBoolean(change instanceof Reply.LimitChange);
    if (change instanceof Reply.LimitChange limit) {
      out.writeDouble(limit.timeS());
      out.writeUTF(limit.lane());
      out.writeDouble(limit.limitMs());
    } else if (change instanceof Reply.SignalChange signal) {
      out.writeDouble(signal.timeS());
      out.writeUTF(signal.signal());
      out.writeUTF(signal.state());
    }
  }

  private static Reply.Change readChange(DataInput in) throws IOException {
    return in.readBoolean()
        ? new Reply.LimitChange(in.readDouble(), in.readUTF(), in.readDouble())
        : new Reply.SignalChange(in.readDouble(), in.readUTF(), in.readUTF());
  }

  private static void writeNumbers(double[] numbers, DataOutput out) throws IOException {
    out.writeInt(numbers.length);
    for (double number : numbers) {
      out.writeDouble(number);
    }
  }

  private static double[] readNumbers(DataInput in) throws IOException {
    double[] numbers = new double[in.readInt()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = in.readDouble();
    }
    return numbers;
  }

  private static <T> void writeList(List<T> values, Writer<T> writer, DataOutput out)
      throws IOException {
    out.writeInt(values.size());
    for (T value : values) {
      writer.write(value, out);
    }
  }

  private static <T> List<T> readList(Reader<T> reader, DataInput in) throws IOException {
    List<T> values = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      values.add(reader.read(in));
    }
    return values;
  }
}
