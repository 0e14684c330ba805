package org.assimilab.diff;

import java.util.Arrays;
import java.util.function.Consumer;
import org.assimilab.diff.internal.Fft;
import org.assimilab.diff.internal.Runs;
import org.assimilab.diff.internal.Shapes;
import org.assimilab.diff.internal.Task;
import org.assimilab.internal.Checks;

/**
 * The discrete Fourier transform, unscaled in both directions, along the middle axis of complex
 * numbers {@code [outer][length][inner]}. Each direction is the other's transpose.
 */
record Fourier(int length, int inner, boolean inverse) implements Op {
  static Tensor of(Tensor x, int axis, boolean inverse) {
    int a = Shapes.axis("fft", x.shape, axis);
    Checks.require(
        x.length(-1) == 2 && a < x.shape.length - 1,
        "fft cannot work along axis %d of the shape %s: the last axis must hold the real and the"
            + " imaginary part, so take an earlier one. For real values use realFft.",
        axis,
        Shapes.text(x.shape));
    int inner = Shapes.size(x.shape, a + 1, x.shape.length - 1);
    Tensor result = new Tensor(new Fourier(x.shape[a], inner, inverse), x.shape, x);
    return inverse ? result.divide(x.shape[a]) : result;
  }

  static Tensor ofReal(Tensor x) {
    int half = x.shape[Shapes.axis("realFft", x.shape, -1)] / 2 + 1;
    return of(x.newAxis(-1).pad(-1, 0, 1), -2, false).slice(-2, 0, half);
  }

  static Tensor toReal(Tensor waves, int length) {
    Shapes.require(
        waves.shape.length >= 2
            && length >= 1
            && waves.length(-2) == length / 2 + 1
            && waves.length(-1) == 2,
        "inverseRealFft",
        waves.shape,
        new int[] {length},
        "n real values have the waves [n / 2 + 1, 2]");
    // A wave stands for its mirror image too, unless it is its own.
    double[] weights = new double[length / 2 + 1];
    Arrays.setAll(weights, k -> k == 0 || 2 * k == length ? 1 : 2);
    Tensor weighted = waves.times(Tensor.of(weights).newAxis(-1));
    Tensor complex = of(weighted.pad(-2, 0, length - weights.length), -2, true);
    int[] shape = Arrays.copyOf(complex.shape, complex.shape.length - 1);
    return Moves.gather(complex, Runs.of(complex.size / 2, i -> 2 * i), shape);
  }

  @Override
  public String label() {
    return "fft";
  }

  @Override
  public Tensor adjoint(Tensor node, int input, Tensor sensitivity) {
    return new Tensor(new Fourier(length, inner, !inverse), node.shape, sensitivity);
  }

  @Override
  public Task task(Tensor node, boolean floats) {
    return Task.onDoubles(new int[] {node.size}, node.size, this::transform);
  }

  private Task.OnDoubles transform() {
    Consumer<double[]> fft = Fft.of(length);
    double[] line = new double[2 * length];
    // Swapping real and imaginary parts, before and after, turns the direction.
    int swap = inverse ? 1 : 0;
    return (inputs, result) -> {
      for (int k = 0; k < result.length / line.length; k++) {
        int first = k / inner * inner * line.length + k % inner * 2;
        for (int i = 0; i < line.length; i++) {
          line[i ^ swap] = inputs[0][first + (i & -2) * inner + (i & 1)];
        }
        fft.accept(line);
        for (int i = 0; i < line.length; i++) {
          result[first + (i & -2) * inner + (i & 1)] = line[i ^ swap];
        }
      }
    };
  }
}
