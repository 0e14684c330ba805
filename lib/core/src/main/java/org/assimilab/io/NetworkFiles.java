package org.assimilab.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.assimilab.io.internal.tensors.SafetensorsFormat;
import org.assimilab.io.internal.tensors.StateDict;
import org.assimilab.io.internal.tensors.StoredTensor;
import org.assimilab.nn.Architecture;
import org.assimilab.nn.Network;
import org.assimilab.nn.Standardisation;

/** Networks as {@link Safetensors} files, with PyTorch's tensor names and layouts. */
public final class NetworkFiles {
  private static final String KIND = "network";

  /** The newest version of any file that holds networks. */
  static final int VERSION = 2;

  /** What version 1 lacks: some layers, planes, and two activations in a row. */
  private static final Pattern NEEDS_VERSION_2 =
      Pattern.compile(
          "residual|product|layer|normalise|silu|sigmoid|(input|reshape)\\(\\d+, \\d+, |(elu|tanh)\\(\\)\\.(r?elu|tanh)");

  private static final String ARCHITECTURE = "architecture";

  private NetworkFiles() {}

  /**
   * Writes the architecture, the weights and any standardisation, whole or not at all. It replaces
   * only a file that assimilab saved.
   */
  public static void write(Network network, Path file) {
    write(network, file, Overwrite.OWN_FILES);
  }

  /** As {@link #write(Network, Path)}, and says what may be replaced. */
  public static void write(Network network, Path file, Overwrite overwrite) {
    Safetensors content = Safetensors.of(KIND, version(network));
    put(content, "", network);
    content.write(file, overwrite);
  }

  /** The oldest version that can hold this network, so that older releases open what they can. */
  static int version(Network network) {
    return NEEDS_VERSION_2.matcher(network.architecture().toString()).find() ? VERSION : 1;
  }

  /** Adds a network, with this prefix on every name. Weights that are all floats stay floats. */
  static void put(Safetensors content, String prefix, Network network) {
    content.put(prefix + ARCHITECTURE, network.architecture().toString());
    double[] weights = network.weights();
    float[] floats = new float[weights.length];
    boolean exact = true;
    for (int i = 0; i < weights.length; i++) {
      floats[i] = (float) weights[i];
      exact &= floats[i] == weights[i];
    }
    int at = 0;
    for (var tensor : network.architecture().weightShapes().entrySet()) {
      String name = prefix + tensor.getKey();
      int end = at + (int) StoredTensor.count(tensor.getValue());
      if (exact) {
        content.put(name, Arrays.copyOfRange(floats, at, end), tensor.getValue());
      } else {
        content.put(name, Arrays.copyOfRange(weights, at, end), tensor.getValue());
      }
      at = end;
    }
    put(content, prefix + "input", network.inputStandardisation());
    put(content, prefix + "output", network.outputStandardisation());
  }

  /** Reads a network equal to the one written. A damaged, foreign or newer file is refused. */
  public static Network read(Path file) {
    return read(Safetensors.read(file, KIND, VERSION), "");
  }

  static Network read(Safetensors content, String prefix) {
    String text = content.text(prefix + ARCHITECTURE);
    return assemble(content, prefix, checked(content, () -> Architecture.parse(text)));
  }

  /**
   * Reads weights for a known architecture from any safetensors file, such as the {@code
   * state_dict} of the same network in PyTorch, in F64, F32, F16 or BF16. Its layers may have any
   * names: they are told by their shapes, and those of one shape by the numbers in their names, as
   * in fc1 and fc2. A layer without a bias gets zeros.
   */
  public static Network read(Path file, Architecture architecture) {
    return read(file, architecture, new String[0]);
  }

  /**
   * As {@link #read(Path, Architecture)}, for layers whose order the file does not tell.
   *
   * @param layers the names of the layers that have weights, from input to output
   */
  public static Network read(Path file, Architecture architecture, String... layers) {
    Safetensors content = Safetensors.read(file);
    boolean ours =
        layers.length == 0
            && content.metadata().containsKey(ARCHITECTURE)
            && content.metadata().containsValue(KIND);
    return ours
        ? assemble(content, "", architecture)
        : assemble(
            content,
            "",
            architecture,
            new StateDict(file, content, architecture).tensors(List.of(layers)));
  }

  private static Network assemble(Safetensors content, String prefix, Architecture architecture) {
    Map<String, int[]> shapes = architecture.weightShapes();
    for (String name : content.names()) {
      String own = name.startsWith(prefix) ? name.substring(prefix.length()) : null;
      if (own != null && !shapes.containsKey(own) && !StateDict.isStandardisation(own)) {
        throw content.invalid(
            "has the tensor "
                + SafetensorsFormat.brief(name)
                + ", for which the architecture has no place among "
                + SafetensorsFormat.brief(shapes.keySet()));
      }
    }
    // Tensors first: the architecture alone could ask for far more memory than the file holds.
    List<double[]> tensors =
        shapes.entrySet().stream()
            .map(e -> content.doubles(prefix + e.getKey(), e.getValue()))
            .toList();
    return assemble(content, prefix, architecture, tensors);
  }

  private static Network assemble(
      Safetensors content, String prefix, Architecture architecture, List<double[]> tensors) {
    double[] weights = tensors.stream().flatMapToDouble(Arrays::stream).toArray();
    Network plain = checked(content, () -> architecture.weights(weights));
    Standardisation inputs = get(content, prefix + "input", plain.inputStandardisation());
    Standardisation outputs = get(content, prefix + "output", plain.outputStandardisation());
    return checked(content, () -> plain.standardise(inputs, outputs));
  }

  private static void put(Safetensors content, String side, Standardisation units) {
    if (!units.isNone()) {
      content.put(side + ".mean", units.mean()).put(side + ".deviation", units.deviation());
    }
  }

  private static Standardisation get(Safetensors content, String side, Standardisation none) {
    if (!content.names().contains(side + ".mean")
        && !content.names().contains(side + ".deviation")) {
      return none;
    }
    double[] mean = content.doubles(side + ".mean");
    double[] deviation = content.doubles(side + ".deviation");
    return checked(content, () -> new Standardisation(mean, deviation));
  }

  /** Puts the file's name into the error of a check that knows nothing of files. */
  static <T> T checked(Safetensors content, Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException e) {
      throw content.invalid(
          "holds no usable network (" + SafetensorsFormat.brief(e.getMessage()) + ")");
    }
  }
}
