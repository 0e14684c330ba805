package org.assimilab.diff;

import java.util.Arrays;
import org.assimilab.diff.internal.Decompositions;
import org.assimilab.diff.internal.Runs;
import org.assimilab.diff.internal.Shapes;
import org.assimilab.diff.internal.Task;
import org.assimilab.internal.Checks;

/**
 * Functions of a symmetric positive definite matrix A, or of each in a stack. The derivatives are
 * those of Giles (2008). The root's solves S dS + dS S = dA in A's eigenvectors, which stays exact
 * where eigenvalues coincide.
 */
enum Symmetric implements Op {
  SOLVE("solve"),
  LOG_DETERMINANT("logDeterminant"),
  ROOT("root");

  /** Past this order, a decomposition takes minutes and cannot be stopped. */
  private static final int LARGEST_ORDER = 2000;

  private final String label;

  Symmetric(String label) {
    this.label = label;
  }

  static Tensor solve(Tensor matrix, Tensor right) {
    Tensor a = SOLVE.symmetrised(matrix);
    int stack = a.shape.length - 2;
    int[] rows = Arrays.copyOf(a.shape, stack + 1);
    Shapes.require(
        right.shape.length <= a.shape.length
            && Arrays.equals(Arrays.copyOf(right.shape, stack + 1), rows),
        "solve",
        matrix.shape,
        right.shape,
        "the second must be a vector or a matrix with as many rows as the first");
    Tensor columns = right.reshape(Shapes.replace(rows, stack + 1, 0, -1));
    return new Tensor(SOLVE, columns.shape, a, columns).reshape(right.shape);
  }

  Tensor of(Tensor matrix) {
    Tensor a = symmetrised(matrix);
    return new Tensor(this, Arrays.copyOf(a.shape, a.shape.length - (this == ROOT ? 0 : 2)), a);
  }

  private Tensor symmetrised(Tensor a) {
    Checks.require(
        a.shape.length >= 2 && a.length(-1) == a.length(-2) && a.length(-1) <= LARGEST_ORDER,
        "%s cannot take the shape %s: give a square matrix of order %d or less.",
        label,
        Shapes.text(a.shape),
        LARGEST_ORDER);
    return a.plus(a.transpose()).times(0.5);
  }

  @Override
  public String label() {
    return label + ", whose matrix must be positive definite,";
  }

  @Override
  public Tensor term(Tensor node, int input, Tensor change) {
    Tensor a = node.inputs[0];
    return switch (this) {
      case SOLVE -> node.with(a, input == 1 ? change : change.matmul(node).negate());
      case LOG_DETERMINANT -> inverse(a).times(change).sum(-1).sum(-1);
      case ROOT -> rootChange(a, change);
    };
  }

  @Override
  public Tensor adjoint(Tensor node, int input, Tensor sensitivity) {
    Tensor a = node.inputs[0];
    return switch (this) {
      case SOLVE -> {
        Tensor solved = node.with(a, sensitivity);
        yield input == 1 ? solved : solved.matmul(node.transpose()).negate();
      }
      case LOG_DETERMINANT -> inverse(a).times(sensitivity.newAxis(-1).newAxis(-1));
      case ROOT -> rootChange(a, sensitivity);
    };
  }

  private static Tensor inverse(Tensor a) {
    return new Tensor(SOLVE, a.shape, a, Tensor.identity(a.length(-1)).broadcast(a.shape));
  }

  private static Tensor rootChange(Tensor a, Tensor change) {
    int n = a.length(-1);
    Tensor both = Factors.eigen(a, n, a.size / n / n);
    Tensor vectors = both.slice(1, 0, n);
    Tensor roots = both.slice(1, n, n + 1).sqrt();
    Tensor turned = vectors.matmul(change.reshape(-1, n, n)).matmul(vectors.transpose());
    Tensor scaled = turned.divide(roots.plus(roots.transpose()));
    return vectors.transpose().matmul(scaled).matmul(vectors).reshape(a.shape);
  }

  @Override
  public Tensor expand(Tensor node) {
    Tensor a = node.inputs[0];
    int n = a.length(-1);
    int count = a.size / n / n;
    if (this == ROOT) {
      Tensor both = Factors.eigen(a, n, count);
      Tensor vectors = both.slice(1, 0, n);
      Tensor roots = both.slice(1, n, n + 1).sqrt().transpose();
      return vectors.transpose().matmul(vectors.times(roots));
    }
    Tensor inverseFactor = new Tensor(new Factors(n, false), new int[] {count, n, n}, a);
    if (this == SOLVE) {
      Tensor half = inverseFactor.matmul(node.inputs[1].reshape(count, n, -1));
      return inverseFactor.transpose().matmul(half);
    }
    Runs diagonal = Runs.of(count * n, i -> i * n + i % n);
    return Moves.gather(inverseFactor, diagonal, count, n).log().sum(1).times(-2);
  }

  /** The inverse of the Cholesky factor; or the eigenvectors as rows, and then the eigenvalues. */
  private record Factors(int order, boolean eigen) implements Op.Terminal {
    static Tensor eigen(Tensor a, int order, int count) {
      return new Tensor(new Factors(order, true), new int[] {count, order + 1, order}, a);
    }

    @Override
    public String label() {
      return "root";
    }

    @Override
    public Task task(Tensor node, boolean floats) {
      return Task.onDoubles(
          new int[] {node.inputs[0].size},
          node.size,
          () ->
              eigen ? Decompositions.eigen(order, floats) : Decompositions.inverseCholesky(order));
    }
  }
}
