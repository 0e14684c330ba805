package org.assimilab.diff;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.assimilab.diff.internal.Task;
import org.assimilab.internal.Checks;

/**
 * An {@link Operation} in an expression. Its tangent has the changes as further inputs. Its adjoint
 * has the sensitivity as one, and gives the results for all inputs joined.
 *
 * @param maker makes the operation for one thread, given whether the program is in floats
 * @param eachValue whether it is a function of each value alone, and so takes any shape
 */
record Applied(String name, Function<Boolean, Operation> maker, boolean eachValue) implements Op {
  static Tensor of(Operation operation, Tensor... inputs) {
    Checks.atLeast("The number of inputs to " + operation.name(), inputs.length, 1);
    int[] shape = operation.shape(Arrays.stream(inputs).map(Tensor::shape).toArray(int[][]::new));
    Op op =
        new Applied(
            operation.name(), floats -> operation.forOneThread(), operation instanceof EachValue);
    return new Tensor(op, shape.clone(), inputs.clone());
  }

  @Override
  public String label() {
    return name;
  }

  @Override
  public Tensor tangent(Tensor node, Tensor[] changes) {
    Tensor[] inputs = joined(node.inputs, Derivatives.withZeros(changes, node.inputs));
    return new Tensor(new Derived(this, false), node.shape, inputs);
  }

  @Override
  public Tensor adjoint(Tensor node, int input, Tensor sensitivity) {
    int[] sizes = sizes(node);
    int[] shape = {Arrays.stream(sizes).sum()};
    int first = Arrays.stream(sizes, 0, input).sum();
    return new Tensor(new Derived(this, true), shape, joined(node.inputs, sensitivity))
        .slice(0, first, first + sizes[input]);
  }

  private static Tensor[] joined(Tensor[] first, Tensor... more) {
    return Stream.concat(Arrays.stream(first), Arrays.stream(more)).toArray(Tensor[]::new);
  }

  private static int[] sizes(Tensor node) {
    return Arrays.stream(node.inputs).mapToInt(x -> x.size).toArray();
  }

  @Override
  public Task task(Tensor node, boolean floats) {
    return Task.onDoubles(sizes(node), node.size, () -> maker.apply(floats)::value);
  }

  private record Derived(Applied of, boolean adjoint) implements Op.Terminal {
    @Override
    public String label() {
      return of.name;
    }

    @Override
    public Task task(Tensor node, boolean floats) {
      int[] sizes = sizes(node);
      return Task.onDoubles(
          sizes,
          node.size,
          () ->
              adjoint
                  ? adjoint(of.maker.apply(floats), sizes)
                  : tangent(of.maker.apply(floats), sizes));
    }

    private static Task.OnDoubles tangent(Operation operation, int[] sizes) {
      double[][] points = new double[sizes.length / 2][];
      double[][] changes = new double[points.length][];
      return (inputs, result) -> {
        System.arraycopy(inputs, 0, points, 0, points.length);
        System.arraycopy(inputs, points.length, changes, 0, points.length);
        operation.tangent(points, changes, result);
      };
    }

    private static Task.OnDoubles adjoint(Operation operation, int[] sizes) {
      double[][] points = new double[sizes.length - 1][];
      double[][] results = new double[points.length][];
      Arrays.setAll(results, i -> new double[sizes[i]]);
      return (inputs, result) -> {
        System.arraycopy(inputs, 0, points, 0, points.length);
        operation.adjoint(points, inputs[points.length], results);
        int at = 0;
        for (double[] part : results) {
          System.arraycopy(part, 0, result, at, part.length);
          Arrays.fill(part, 0);
          at += part.length;
        }
      };
    }
  }

  /** A function of each value alone. */
  record EachValue(String name, DoubleUnaryOperator function, DoubleUnaryOperator slope)
      implements Operation {
    @Override
    public void value(double[][] inputs, double[] result) {
      for (int i = 0; i < result.length; i++) {
        result[i] = function.applyAsDouble(inputs[0][i]);
      }
    }

    @Override
    public void tangent(double[][] inputs, double[][] changes, double[] result) {
      timesSlope(inputs[0], changes[0], result);
    }

    @Override
    public void adjoint(double[][] inputs, double[] sensitivity, double[][] results) {
      timesSlope(inputs[0], sensitivity, results[0]);
    }

    private void timesSlope(double[] x, double[] factors, double[] result) {
      for (int i = 0; i < result.length; i++) {
        result[i] = slope.applyAsDouble(x[i]) * factors[i];
      }
    }
  }
}
