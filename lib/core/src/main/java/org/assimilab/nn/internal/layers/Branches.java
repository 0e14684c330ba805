package org.assimilab.nn.internal.layers;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.assimilab.diff.Tensor;
import org.assimilab.internal.Checks;

/** With one branch f, the residual block x + f(x). With two, the product f(x) g(x). */
public record Branches(List<Layers> branches) implements Layer {
  private boolean isResidual() {
    return branches.size() == 1;
  }

  @Override
  public Shape output(Shape input) {
    Shape other = isResidual() ? input : branches.get(1).output();
    Checks.require(
        branches.stream().allMatch(branch -> branch.input().equals(input)),
        "A branch does not start from input(%s): add its layers to the architecture that it gets.",
        input);
    Checks.require(
        branches.get(0).output().equals(other),
        "%s cannot take the shapes (%s) and (%s): give both the same channels and length.",
        isResidual() ? "residual" : "product",
        branches.get(0).output(),
        other);
    return other;
  }

  @Override
  public Map<String, int[]> weightShapes(Shape input) {
    Map<String, int[]> shapes = new LinkedHashMap<>();
    for (int b = 0; b < branches.size(); b++) {
      String prefix = isResidual() ? "" : b + ".";
      branches.get(b).weightShapes().forEach((name, shape) -> shapes.put(prefix + name, shape));
    }
    return shapes;
  }

  @Override
  public void initialise(Shape input, RandomGenerator random, double[] weights, int at) {
    branches.get(0).initialise(random, weights, at);
    if (!isResidual()) {
      branches.get(1).initialise(random, weights, at + branches.get(0).weightCount());
    }
  }

  @Override
  public Tensor apply(Tensor batch, Tensor weights, Shape input) {
    Layers first = branches.get(0);
    Tensor value = first.apply(batch, weights, 0);
    return isResidual()
        ? batch.plus(value)
        : value.times(branches.get(1).apply(batch, weights, first.weightCount()));
  }

  @Override
  public BitSet sources(Shape input, BitSet outputs) {
    BitSet sources = isResidual() ? (BitSet) outputs.clone() : new BitSet();
    branches.forEach(branch -> sources.or(branch.sources(outputs)));
    return sources;
  }

  @Override
  public String toString() {
    return branches.stream()
        .map(Layers::toString)
        .collect(Collectors.joining(", ", isResidual() ? "residual(" : "product(", ")"));
  }
}
