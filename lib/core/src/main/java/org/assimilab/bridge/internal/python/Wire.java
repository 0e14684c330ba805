package org.assimilab.bridge.internal.python;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** The bytes between Java and a worker, in the machine's own order; see assimilab_worker.py. */
final class Wire {
  private static final byte[] GREETING = "\0assimilab\0".getBytes(StandardCharsets.US_ASCII);

  /** A worker's message, up to its arrays. */
  record Reply(int outcome, int step, int row, String text, int arrays) {}

  private final InputStream in;
  private final OutputStream out;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.nativeOrder());

  Wire(InputStream in, OutputStream out) {
    this.in = in;
    this.out = out;
  }

  /** Skips what a wrapper script or a start-up file printed before the worker took over. */
  void awaitGreeting() throws IOException {
    for (int matched = 0; matched < GREETING.length; ) {
      byte next = fill(1).get();
      matched = next == GREETING[matched] ? matched + 1 : next == 0 ? 1 : 0;
    }
  }

  void send(Request request, int slot, String text) throws IOException {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    buffer.clear().putInt(request.verb().ordinal()).putInt(slot).putInt(request.steps());
    buffer.putInt(bytes.length).putInt(request.inputs().length);
    buffer.putDouble(Double.isNaN(request.time()) ? 0 : request.time());
    buffer.putDouble(request.timeStep());
    if (bytes.length > 0) {
      drain();
      out.write(bytes);
    }
    for (double[][] matrix : request.inputs()) {
      room().putInt(matrix.length).putInt(matrix[0].length);
      for (double[] row : matrix) {
        for (int done = 0; done < row.length; ) {
          int count = Math.min(row.length - done, room().remaining() / Double.BYTES);
          buffer.asDoubleBuffer().put(row, done, count);
          buffer.position(buffer.position() + count * Double.BYTES);
          done += count;
        }
      }
    }
    drain();
    out.flush();
  }

  private ByteBuffer room() throws IOException {
    if (buffer.remaining() < Double.BYTES) {
      drain();
    }
    return buffer;
  }

  private void drain() throws IOException {
    out.write(buffer.array(), 0, buffer.position());
    buffer.clear();
  }

  Reply receive() throws IOException {
    fill(5 * Integer.BYTES);
    String text = new String(in.readNBytes(buffer.getInt(12)), StandardCharsets.UTF_8);
    return new Reply(buffer.getInt(0), buffer.getInt(4), buffer.getInt(8), text, buffer.getInt(16));
  }

  /** Reads a matrix into the leading values of these rows, or into new ones if they are null. */
  double[][] receiveInto(double[][] rows) throws IOException {
    int count = fill(2 * Integer.BYTES).getInt();
    int columns = buffer.getInt();
    double[][] matrix = rows == null ? new double[count][columns] : rows;
    for (int r = 0; r < count; r++) {
      for (int done = 0; done < columns; ) {
        int some = Math.min(columns - done, buffer.capacity() / Double.BYTES);
        fill(some * Double.BYTES).asDoubleBuffer().get(matrix[r], done, some);
        done += some;
      }
    }
    return matrix;
  }

  private ByteBuffer fill(int bytes) throws IOException {
    if (in.readNBytes(buffer.array(), 0, bytes) < bytes) {
      throw new EOFException();
    }
    return buffer.clear();
  }
}
