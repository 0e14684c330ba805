package org.assimilab.nn.internal.layers;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.assimilab.diff.Tensor;
import org.assimilab.internal.Checks;

/**
 * Layers one after another.
 *
 * @param shapes the shape that enters each layer, then the output's
 */
public record Layers(List<Layer> each, List<Shape> shapes, int weightCount) {
  static final int MAX_LAYERS = 1000;
  private static final int MAX_VALUES = 100_000_000;

  /** Checks the output's size. */
  public Layers {
    each = List.copyOf(each);
    shapes = List.copyOf(shapes);
    Shape output = shapes.get(each.size());
    requireModest("A layer's size", (double) output.channels() * output.length());
  }

  /** No layers yet. */
  public static Layers start(Shape input) {
    return new Layers(List.of(), List.of(input), 0);
  }

  /** Writes the first weights, from index {@code first} on. */
  public void initialise(RandomGenerator random, double[] weights, int first) {
    int at = first;
    for (int i = 0; i < each.size(); i++) {
      each.get(i).initialise(shapes.get(i), random, weights, at);
      at += (int) each.get(i).weightCount(shapes.get(i));
    }
  }

  /** The layers' value for a {@link Shape#batch}. Their weights start at {@code first}. */
  public Tensor apply(Tensor batch, Tensor weights, int first) {
    Tensor value = batch;
    int at = first;
    for (int i = 0; i < each.size(); i++) {
      int count = (int) each.get(i).weightCount(shapes.get(i));
      Tensor own = count == 0 ? null : weights.slice(0, at, at + count);
      value = each.get(i).apply(value, own, shapes.get(i));
      value = value.reshape(shapes.get(i + 1).batch(batch.length(0)));
      at += count;
    }
    return value;
  }

  /** Whether a layer is an expression of the user's. */
  public boolean hasOwnLayer() {
    for (Layer layer : each) {
      if (layer instanceof OwnLayer
          || layer instanceof Branches block
              && block.branches().stream().anyMatch(Layers::hasOwnLayer)) {
        return true;
      }
    }
    return false;
  }

  /** The tensors of the flat weights, by their names in PyTorch. */
  public Map<String, int[]> weightShapes() {
    Map<String, int[]> tensors = new LinkedHashMap<>();
    for (int i = 0; i < each.size(); i++) {
      String prefix = i + ".";
      each.get(i)
          .weightShapes(shapes.get(i))
          .forEach((name, shape) -> tensors.put(prefix + name, shape));
    }
    return tensors;
  }

  /** The inputs on which these outputs may depend. */
  public BitSet sources(BitSet outputs) {
    BitSet field = outputs;
    for (int i = each.size() - 1; i >= 0; i--) {
      field = each.get(i).sources(shapes.get(i), field);
    }
    return field;
  }

  @Override
  public String toString() {
    return each.stream()
        .filter(layer -> !layer.toString().isEmpty())
        .map(layer -> "." + layer)
        .collect(Collectors.joining("", "input(" + input() + ")", ""));
  }

  /** The most values that a sample has between two layers. */
  public int widest() {
    return shapes.stream().mapToInt(Shape::size).max().orElseThrow();
  }

  /** What goes in. */
  public Shape input() {
    return shapes.get(0);
  }

  /** What comes out. */
  public Shape output() {
    return shapes.get(each.size());
  }

  /** These layers and one more. */
  public Layers then(Layer layer) {
    Checks.require(each.size() < MAX_LAYERS, "There are over %d layers: use fewer.", MAX_LAYERS);
    Shape next = layer.output(output());
    double count = weightCount + layer.weightCount(output());
    requireModest("The number of weights", count);
    List<Layer> moreLayers = new ArrayList<>(each);
    List<Shape> moreShapes = new ArrayList<>(shapes);
    moreLayers.add(layer);
    moreShapes.add(next);
    return new Layers(moreLayers, moreShapes, (int) count);
  }

  private static void requireModest(String what, double count) {
    Checks.require(
        count <= MAX_VALUES,
        "%s is %.0f, past the limit of %d: use smaller layers.",
        what,
        count,
        MAX_VALUES);
  }
}
