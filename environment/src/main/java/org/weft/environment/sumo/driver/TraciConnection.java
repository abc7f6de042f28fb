package org.weft.environment.sumo.driver;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * TraCI's wire format (https://sumo.dlr.de/docs/TraCI/Protocol.html). Numbers are big-endian, and
 * every length includes the field that holds it.
 */
final class TraciConnection {
  private static final int CMD_GETVERSION = 0x00;
  private static final int CMD_SIMSTEP = 0x02;
  private static final int CMD_CLOSE = 0x7f;

  /** A domain's command that sets a variable is this much above the one that gets it. */
  private static final int SET_OFFSET = 0x20;

  /** A command's length in the long form, a zero and an integer, fits any size. Its id follows. */
  private static final int HEADER_BYTES = 1 + Integer.BYTES + 1;

  private static final byte TYPE_INTEGER = 0x09;
  private static final byte TYPE_DOUBLE = 0x0b;
  private static final byte TYPE_STRING = 0x0c;
  private static final byte TYPE_STRINGLIST = 0x0e;

  private final Socket socket;
  private final DataInputStream in;
  private final OutputStream out;

  /** A variable's type and value. */
  record Value(ByteBuffer bytes) {
    int integer() {
      return typed(TYPE_INTEGER).getInt();
    }

    double number() {
      return typed(TYPE_DOUBLE).getDouble();
    }

    String text() {
      return readText(typed(TYPE_STRING));
    }

    List<String> texts() {
      List<String> texts = new ArrayList<>();
      for (int left = typed(TYPE_STRINGLIST).getInt(); left > 0; left--) {
        texts.add(readText(bytes));
      }
      return texts;
    }

    private ByteBuffer typed(byte expected) {
      byte type = bytes.get();
      if (type != expected) {
        throw new UncheckedIOException(
            new IOException("TraCI sent a value of type " + type + ", not " + expected + "."));
      }
      return bytes;
    }
  }

  TraciConnection(Socket socket) throws IOException {
    this.socket = socket;
    socket.setTcpNoDelay(true);
    in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
    out = socket.getOutputStream();
  }

  /** SUMO accepts its client before it loads its files, and answers only afterwards. */
  void awaitLoading() {
    exchange(CMD_GETVERSION, ByteBuffer.allocate(0));
  }

  /** A target time of 0 asks for exactly one step. */
  void step() {
    exchange(CMD_SIMSTEP, ByteBuffer.allocate(Double.BYTES).putDouble(0));
  }

  Value get(int domain, int variable, String id) {
    return readValue(exchange(domain, address(variable, id, 0)));
  }

  /** Asks for one variable of several objects in one message, which saves the round trips. */
  double[] numbers(int domain, int variable, List<String> ids) {
    double[] numbers = new double[ids.size()];
    if (!ids.isEmpty()) {
      ByteBuffer response = send(domain, ids.stream().map(id -> address(variable, id, 0)).toList());
      for (int i = 0; i < numbers.length; i++) {
        numbers[i] = readValue(afterStatus(response)).number();
      }
    }
    return numbers;
  }

  void setNumber(int domain, int variable, String id, double value) {
    exchange(
        domain + SET_OFFSET,
        address(variable, id, 1 + Double.BYTES).put(TYPE_DOUBLE).putDouble(value));
  }

  void setInteger(int domain, int variable, String id, int value) {
    exchange(
        domain + SET_OFFSET,
        address(variable, id, 1 + Integer.BYTES).put(TYPE_INTEGER).putInt(value));
  }

  void close() {
    try (socket) {
      exchange(CMD_CLOSE, ByteBuffer.allocate(0));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Sends a command whose content fills a buffer, and returns what follows the status. */
  private ByteBuffer exchange(int command, ByteBuffer content) {
    return afterStatus(send(command, List.of(content)));
  }

  /** Sends a command once for each content, and returns the answers in their order. */
  private ByteBuffer send(int command, List<ByteBuffer> contents) {
    int size = Integer.BYTES;
    for (ByteBuffer content : contents) {
      size += HEADER_BYTES + content.capacity();
    }
    ByteBuffer message = ByteBuffer.allocate(size).putInt(size);
    for (ByteBuffer content : contents) {
      message.put((byte) 0).putInt(HEADER_BYTES + content.capacity()).put((byte) command);
      message.put(content.flip());
    }
    try {
      out.write(message.array());
      byte[] bytes = new byte[in.readInt() - Integer.BYTES];
      in.readFully(bytes);
      return ByteBuffer.wrap(bytes);
    } catch (IOException failure) {
      throw new UncheckedIOException(new IOException("sumo closed the connection.", failure));
    }
  }

  private static Value readValue(ByteBuffer response) {
    skipHeader(response);
    // The response repeats the variable and the id.
    response.get();
    readText(response);
    return new Value(response);
  }

  private static ByteBuffer afterStatus(ByteBuffer response) {
    skipHeader(response);
    boolean succeeded = response.get() == 0;
    String description = readText(response);
    if (!succeeded) {
      throw new IllegalArgumentException(description);
    }
    return response;
  }

  private static ByteBuffer address(int variable, String id, int valueSize) {
    byte[] text = id.getBytes(StandardCharsets.UTF_8);
    return ByteBuffer.allocate(1 + Integer.BYTES + text.length + valueSize)
        .put((byte) variable)
        .putInt(text.length)
        .put(text);
  }

  /** Skips a command's length, in either form, and its id. */
  private static void skipHeader(ByteBuffer bytes) {
    if (bytes.get() == 0) {
      bytes.getInt();
    }
    bytes.get();
  }

  private static String readText(ByteBuffer bytes) {
    byte[] text = new byte[bytes.getInt()];
    bytes.get(text);
    return new String(text, StandardCharsets.UTF_8);
  }
}
