package org.assimilab.bridge.internal.program;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.assimilab.internal.Checks;
import org.assimilab.io.internal.ArrayLayout;
import org.assimilab.io.internal.FileBytes;
import org.assimilab.io.internal.NpyHeader;

/** A state as a NumPy array: a list of doubles, or of the shape and type of a template. */
final class NpyState implements StateFile {
  private final Path template;
  private final int[] shape;
  private final ArrayLayout layout;

  NpyState(int size, Path template) throws IOException {
    this.template = template;
    if (template == null) {
      shape = new int[] {size};
      layout = null;
      return;
    }
    try (FileBytes bytes = new FileBytes(template)) {
      NpyHeader header = header(bytes);
      shape = header.shape;
      layout = layout(header, bytes);
    }
    Checks.require(
        ArrayLayout.count(shape) == size,
        "It has the shape %s, and the model has %d values.",
        Arrays.toString(shape),
        size);
    Checks.require(
        layout.element().kind() == 'f' && layout.element().size() >= 4,
        "It would round the state: save it as float64 or float32.");
  }

  private static NpyHeader header(FileBytes bytes) {
    Checks.require(
        bytes.size > 6
            && new String(bytes.copy(0, 6), StandardCharsets.ISO_8859_1).equals("\223NUMPY"),
        "It is no .npy file: write it with numpy.save.");
    NpyHeader header = new NpyHeader(bytes);
    header.requireWhole(bytes);
    Checks.require(
        header.plain && header.fields.get(0).characters() == 0,
        "It holds records or text: save an array of numbers.");
    return header;
  }

  private static ArrayLayout layout(NpyHeader header, FileBytes bytes) {
    return new ArrayLayout(bytes, header.fields.get(0).element(), header.offset, header.strides());
  }

  @Override
  public void write(Path file, double[] state) throws IOException {
    if (template == null) {
      Files.write(file, NpyHeader.fileOf(state));
      return;
    }
    Folders.copy(template, file);
    try (var copy = new RandomAccessFile(file.toFile(), "rw")) {
      layout.write(copy, shape, state);
    }
  }

  @Override
  public double[] read(Path file) throws IOException {
    try (FileBytes bytes = new FileBytes(file)) {
      NpyHeader header = header(bytes);
      StateFile.requireShape("It", header.shape, shape);
      return layout(header, bytes).read(new int[header.shape.length], header.shape);
    }
  }
}
