package org.assimilab.diff;

import java.util.Arrays;
import org.assimilab.diff.Product.Walk;
import org.assimilab.diff.internal.Shapes;

/** Products of as many matrices on the left as on the right. */
record MatrixProduct(int batches, int rows, int inner, int columns) implements Product.Form {
  static Tensor of(Tensor left, Tensor right) {
    int[] a = left.shape;
    int[] b = right.shape;
    Shapes.require(
        a.length > 0 && b.length > 0 && a[a.length - 1] == b[Math.max(0, b.length - 2)],
        "matmul",
        a,
        b,
        "the columns of the first must be as many as the rows of the second");
    int inner = a[a.length - 1];
    if (b.length <= 2) {
      var op = new MatrixProduct(1, left.size / inner, inner, right.size / inner);
      int[] shape = Shapes.replace(a, a.length - 1, 1, Arrays.copyOfRange(b, 1, b.length));
      int[] flat = {op.rows, op.columns};
      return new Tensor(op, flat, left.reshape(-1, inner), right.reshape(inner, -1)).reshape(shape);
    }
    int[] stack = Arrays.copyOf(b, b.length - 2);
    Shapes.require(
        a.length == 2 || a.length > 2 && Arrays.equals(Arrays.copyOf(a, a.length - 2), stack),
        "matmul",
        a,
        b,
        "give one matrix on the left, or the same stack of them on both sides");
    var op = new MatrixProduct(Shapes.size(stack), a[a.length - 2], inner, b[b.length - 1]);
    Tensor lefts = left.broadcast(Shapes.replace(b, stack.length, 2, op.rows, inner));
    return new Tensor(op, Shapes.replace(b, stack.length, 1, op.rows), lefts, right);
  }

  @Override
  public String label() {
    return "matmul";
  }

  @Override
  public Tensor adjoint(Tensor node, int input, Tensor sensitivity) {
    Tensor other = node.inputs[1 - input].transpose();
    return input == 0 ? sensitivity.matmul(other) : other.matmul(sensitivity);
  }

  @Override
  public int biasSize() {
    return columns;
  }

  @Override
  public Tensor expand(Tensor left, Tensor right, Tensor bias) {
    boolean turned = left.op.equals(new Moves.Transposed(inner, rows));
    Walk starts = Walk.of(rows, turned ? 1 : inner);
    return new Product(starts, Walk.of(inner, turned ? rows : 1), columns, batches, rows * inner)
        .of(turned ? left.inputs[0] : left, right, bias);
  }
}
