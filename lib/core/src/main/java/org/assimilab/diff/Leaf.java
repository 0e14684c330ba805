package org.assimilab.diff;

import java.util.Arrays;
import org.assimilab.diff.internal.Shapes;
import org.assimilab.diff.internal.Task;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;

/** An op without inputs. */
sealed interface Leaf extends Op.Terminal {
  static Tensor variable(String name, Tensor start) {
    double[] values = Checks.finite(name, ((Constant) start.op).values);
    return new Tensor(new Input(name, values), start.shape);
  }

  static Tensor constant(double[] values, int... shape) {
    int[] flat = {values.length};
    Shapes.require(
        Shapes.size(shape) == values.length, "An array", flat, shape, "keep the number of values");
    return new Tensor(new Constant(values), shape);
  }

  static Tensor matrix(double[][] rows) {
    int[] shape = {rows.length, rows.length == 0 ? 0 : rows[0].length};
    double[] values = new double[Shapes.size(shape)];
    for (int r = 0; r < rows.length; r++) {
      System.arraycopy(
          Checks.length("Each row", rows[r], shape[1]), 0, values, r * shape[1], shape[1]);
    }
    return constant(values, shape);
  }

  static Tensor identity(int order) {
    int size = Shapes.size(new int[] {order, order});
    Memory.requireRoom("The identity matrix", order, order, "use a smaller one");
    double[] values = new double[size];
    Arrays.setAll(values, i -> i / order == i % order ? 1 : 0);
    return constant(values, order, order);
  }

  /** Values that a program is given. Each is equal only to itself. */
  final class Input implements Leaf {
    final String name;

    /** Its values until others are set, or null. */
    final double[] start;

    Input(String name, double[] start) {
      this.name = name;
      this.start = start;
    }

    @Override
    public String label() {
      return "the input '" + name + "'";
    }
  }

  /** Fixed values. */
  record Constant(double[] values) implements Leaf {
    @Override
    public String label() {
      return "a constant";
    }

    @Override
    public Task task(Tensor node, boolean floats) {
      return (reads, writes) -> Task.plain(a -> a.write(values, 0, writes[0], values.length));
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Constant that && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
      return 31 * values.length + Double.hashCode(values[0] + values[values.length / 2]);
    }
  }
}
