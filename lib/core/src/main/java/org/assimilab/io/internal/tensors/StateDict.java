package org.assimilab.io.internal.tensors;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.assimilab.internal.Text;
import org.assimilab.io.Safetensors;
import org.assimilab.io.internal.Names;
import org.assimilab.nn.Architecture;

/**
 * Finds an architecture's layers among PyTorch's tensors "name.weight" and "name.bias". A
 * safetensors file does not keep the order of the layers, so it must follow from shapes and names.
 */
public final class StateDict {
  private static final String WEIGHT = ".weight";
  private static final String BIAS = ".bias";
  private static final Pattern NUMBER = Pattern.compile("\\d+");
  private static final int MOST_LISTED = 24;

  private static final Comparator<String> BY_NUMBERS =
      Comparator.comparing(StateDict::numbers, Arrays::compare);

  private final Path file;
  private final Safetensors content;
  private final Map<String, int[]> shapes;
  private final List<String> expected;
  private final List<String> tensors;

  /** The file's name is for messages. */
  public StateDict(Path file, Safetensors content, Architecture architecture) {
    this.file = file;
    this.content = content;
    shapes = architecture.weightShapes();
    expected = layers(List.copyOf(shapes.keySet()));
    tensors = content.names().stream().filter(n -> !isStandardisation(n)).toList();
  }

  /** Whether this tensor scales the inputs or the outputs, and belongs to no layer. */
  public static boolean isStandardisation(String tensor) {
    return tensor.matches("(input|output)\\.(mean|deviation)");
  }

  /** The values in the architecture's order, from these layers or, if none are given, any. */
  public List<double[]> tensors(List<String> given) {
    List<String> found = layers(tensors);
    Set<String> known = Set.copyOf(found);
    for (String tensor : tensors) {
      String layer = tensor.replaceFirst("(?:^|\\.)(?:weight|bias)$", "");
      if (layer.equals(tensor) || !known.contains(layer)) {
        throw misfit("has " + Names.quote(tensor) + ", which is no weight or bias of a layer");
      }
    }
    if (found.size() != expected.size()) {
      throw misfit("has " + found.size() + " layers with weights, not " + expected.size());
    }
    if (!given.isEmpty()
        && !given.stream().sorted().toList().equals(found.stream().sorted().toList())) {
      throw Names.refusal(
          "%s has the layers %s, not %s: name each of them once.",
          file, Names.list(found), Names.list(given));
    }
    List<String> layers = given.isEmpty() ? inOrder(found) : given;
    List<double[]> values = new ArrayList<>();
    for (int i = 0; i < layers.size(); i++) {
      values.add(values(tensor(layers.get(i), WEIGHT), shapes.get(expected.get(i) + WEIGHT)));
      String bias = tensor(layers.get(i), BIAS);
      int[] shape = shapes.get(expected.get(i) + BIAS);
      // A layer of one's own has no bias.
      if (shape != null) {
        values.add(tensors.contains(bias) ? values(bias, shape) : new double[shape[0]]);
      }
    }
    return values;
  }

  private double[] values(String tensor, int[] shape) {
    if (!Arrays.equals(content.shape(tensor), shape)) {
      throw misfit(
          "has " + Names.quote(tensor) + " where the shape " + Arrays.toString(shape) + " belongs");
    }
    return content.doubles(tensor);
  }

  private List<String> inOrder(List<String> found) {
    List<String> left = new ArrayList<>(found.stream().sorted(BY_NUMBERS).toList());
    List<String> layers = new ArrayList<>();
    Map<String, String> latest = new HashMap<>();
    for (String place : expected) {
      int[] shape = shapes.get(place + WEIGHT);
      List<String> fitting =
          left.stream()
              .filter(l -> Arrays.equals(content.shape(tensor(l, WEIGHT)), shape))
              .toList();
      if (fitting.isEmpty()) {
        throw misfit(
            "has no weights of the shape " + Arrays.toString(shape) + " for layer " + place);
      }
      String layer = fitting.get(0);
      String before = latest.put(stem(layer), layer);
      if (fitting.stream().anyMatch(other -> !stem(other).equals(stem(layer)))
          || before != null && BY_NUMBERS.compare(before, layer) > 0) {
        throw Names.refusal(
            "%s does not tell in which order its layers run: name %s from input to output, as in"
                + " NetworkFiles.read(file, architecture, \"first\", \"second\").",
            file, Names.list(found));
      }
      layers.add(layer);
      left.remove(layer);
    }
    return layers;
  }

  /** The state_dict of a single layer has no name before "weight". */
  private static List<String> layers(List<String> tensors) {
    return tensors.stream()
        .filter(name -> ("." + name).endsWith(WEIGHT) && !name.equals(WEIGHT))
        .map(name -> name.substring(0, Math.max(0, name.length() - WEIGHT.length())))
        .toList();
  }

  private static String tensor(String layer, String part) {
    return layer.isEmpty() ? part.substring(1) : layer + part;
  }

  /** What fc1 and fc10 share. */
  private static String stem(String layer) {
    return NUMBER.matcher(layer).replaceAll("0");
  }

  private static BigInteger[] numbers(String layer) {
    return NUMBER
        .matcher(layer)
        .results()
        .map(n -> new BigInteger(n.group()))
        .toArray(BigInteger[]::new);
  }

  private IllegalArgumentException misfit(String problem) {
    return new IllegalArgumentException(
        Text.format(
            "%s %s. The architecture expects %s, under these or any names of layers, and the file"
                + " has %s: give the architecture that it was trained with.",
            file,
            problem,
            listed(List.copyOf(shapes.keySet()), shapes::get),
            listed(tensors, content::shape)));
  }

  private static String listed(List<String> names, Function<String, int[]> shape) {
    return names.stream()
            .limit(MOST_LISTED)
            .map(name -> Names.quote(name) + " " + Arrays.toString(shape.apply(name)))
            .collect(Collectors.joining(", "))
        + (names.size() > MOST_LISTED ? " and more" : "");
  }
}
