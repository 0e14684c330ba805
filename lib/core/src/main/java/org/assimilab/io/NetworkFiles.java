package org.assimilab.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.assimilab.nn.Architecture;
import org.assimilab.nn.Network;
import org.assimilab.nn.Standardisation;

/** Networks as {@link Safetensors} files, with PyTorch's tensor names and layouts. */
public final class NetworkFiles {
  private static final String KIND = "network";
  private static final int VERSION = 1;
  private static final String ARCHITECTURE = "architecture";

  private NetworkFiles() {}

  /** Writes the architecture, the weights and any standardisation, whole or not at all. */
  public static void write(Network network, Path file) {
    Safetensors content =
        Safetensors.of(KIND, VERSION).put(ARCHITECTURE, network.architecture().toString());
    double[] weights = network.weights();
    int at = 0;
    for (var tensor : network.architecture().weightShapes().entrySet()) {
      int end = at + (int) StoredTensor.count(tensor.getValue());
      content.put(tensor.getKey(), Arrays.copyOfRange(weights, at, end), tensor.getValue());
      at = end;
    }
    put(content, "input", network.inputStandardisation());
    put(content, "output", network.outputStandardisation());
    content.write(file);
  }

  /** Reads a network equal to the one written. A damaged, foreign or newer file is refused. */
  public static Network read(Path file) {
    Safetensors content = Safetensors.read(file, KIND, VERSION);
    String text = content.text(ARCHITECTURE);
    return assemble(content, checked(content, () -> Architecture.parse(text)));
  }

  /**
   * Reads weights for a known architecture from any safetensors file, such as the {@code
   * state_dict} of the same PyTorch {@code Sequential}, in floats or doubles.
   */
  public static Network read(Path file, Architecture architecture) {
    return assemble(Safetensors.read(file), architecture);
  }

  private static Network assemble(Safetensors content, Architecture architecture) {
    Map<String, int[]> shapes = architecture.weightShapes();
    for (String name : content.names()) {
      if (!shapes.containsKey(name) && !name.matches("(input|output)\\.(mean|deviation)")) {
        throw content.invalid(
            "has the tensor "
                + SafetensorsFormat.brief(name)
                + ", for which the architecture has no place");
      }
    }
    // Tensors first: the architecture alone could ask for far more memory than the file holds.
    List<double[]> tensors =
        shapes.entrySet().stream().map(e -> content.doubles(e.getKey(), e.getValue())).toList();
    double[] weights = tensors.stream().flatMapToDouble(Arrays::stream).toArray();
    Network plain = checked(content, () -> architecture.weights(weights));
    Standardisation inputs = get(content, "input", plain.inputStandardisation());
    Standardisation outputs = get(content, "output", plain.outputStandardisation());
    return checked(content, () -> plain.standardise(inputs, outputs));
  }

  private static void put(Safetensors content, String side, Standardisation units) {
    if (!units.isNone()) {
      content.put(side + ".mean", units.mean()).put(side + ".deviation", units.deviation());
    }
  }

  private static Standardisation get(Safetensors content, String side, Standardisation none) {
    if (content.names().stream().noneMatch(name -> name.startsWith(side + "."))) {
      return none;
    }
    double[] mean = content.doubles(side + ".mean");
    double[] deviation = content.doubles(side + ".deviation");
    return checked(content, () -> new Standardisation(mean, deviation));
  }

  /** Puts the file's name into the error of a check that knows nothing of files. */
  private static <T> T checked(Safetensors content, Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException e) {
      throw content.invalid(
          "holds no usable network (" + SafetensorsFormat.brief(e.getMessage()) + ")");
    }
  }
}
