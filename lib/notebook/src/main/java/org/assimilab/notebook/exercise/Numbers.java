package org.assimilab.notebook.exercise;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.assimilab.diff.Program;
import org.assimilab.diff.Tensor;
import org.assimilab.internal.Text;
import org.assimilab.model.Ensemble;
import org.ejml.simple.SimpleMatrix;

/** A number (rank 0), vector (1) or matrix (2), as rows that may be uneven or missing. */
record Numbers(int rank, double[][] rows) {
  private static final int MOST_SHOWN = 6;
  private static final double ROUNDING = 1e-13;

  static Optional<Numbers> of(Object value) {
    if (value instanceof Number number) {
      return Optional.of(new Numbers(0, new double[][] {{number.doubleValue()}}));
    }
    if (value instanceof double[] vector) {
      return Optional.of(new Numbers(1, new double[][] {vector}));
    }
    if (value instanceof int[] vector) {
      return of(Arrays.stream(vector).asDoubleStream().toArray());
    }
    if (value instanceof SimpleMatrix matrix) {
      return of(matrix.toArray2());
    }
    if (value instanceof Tensor tensor) {
      return Optional.of(of(tensor));
    }
    if (value instanceof Ensemble ensemble) {
      return of(ensemble.states());
    }
    return value instanceof double[][] rows ? Optional.of(new Numbers(2, rows)) : Optional.empty();
  }

  private static Numbers of(Tensor tensor) {
    int rank = Math.min(2, tensor.shape().length);
    double[] values = Program.of(tensor).unchecked().values(tensor);
    double[][] rows = new double[rank == 2 ? tensor.length(0) : 1][];
    int width = values.length / rows.length;
    Arrays.setAll(rows, r -> Arrays.copyOfRange(values, r * width, (r + 1) * width));
    return new Numbers(rank, rows);
  }

  /** The values, with a copy of each that holds numbers and could be changed. */
  static Object[] copies(Object[] values) {
    return Arrays.stream(values).map(Numbers::copy).toArray();
  }

  private static Object copy(Object value) {
    if (value instanceof double[] vector) {
      return vector.clone();
    }
    if (value instanceof int[] vector) {
      return vector.clone();
    }
    if (value instanceof double[][] rows) {
      return Arrays.stream(rows).map(row -> (double[]) copy(row)).toArray(double[][]::new);
    }
    if (value instanceof SimpleMatrix matrix) {
      return matrix.copy();
    }
    return value instanceof Ensemble ensemble ? ensemble.copy() : value;
  }

  static boolean same(Object a, Object b) {
    return a == b || Arrays.deepEquals(of(a).orElseThrow().rows, of(b).orElseThrow().rows);
  }

  /** Why these cannot be the result of any exercise. The other methods need none to be found. */
  Optional<String> defect() {
    if (Arrays.asList(rows).contains(null)) {
      return Optional.of("A row of your result is null. Make each row with new double[n].");
    }
    if (values().anyMatch(Double::isNaN)) {
      return Optional.of(
          "Your result is not a number (NaN). That comes of 0.0 / 0, or of the root or logarithm"
              + " of something negative.");
    }
    return values().anyMatch(Double::isInfinite)
        ? Optional.of("Your result is infinite. Does it divide by 0, or take the logarithm of 0?")
        : Optional.empty();
  }

  private DoubleStream values() {
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream);
  }

  private int columns() {
    return rows.length == 0 ? 0 : rows[0].length;
  }

  private boolean isEven() {
    return Arrays.stream(rows).allMatch(row -> row.length == columns());
  }

  double largest() {
    return values().map(Math::abs).max().orElse(0);
  }

  boolean hasShapeOf(Numbers other) {
    return rows.length == other.rows.length
        && IntStream.range(0, rows.length).allMatch(r -> rows[r].length == other.rows[r].length);
  }

  boolean isNear(Numbers right, double tolerance) {
    return hasShapeOf(right) && firstDifference(right, tolerance) == null;
  }

  /** The row and column, or null. */
  private int[] firstDifference(Numbers right, double tolerance) {
    double allowed = tolerance * right.largest() + ROUNDING;
    for (int r = 0; r < rows.length; r++) {
      for (int c = 0; c < rows[r].length; c++) {
        if (!Double.isFinite(allowed) || Math.abs(rows[r][c] - right.rows[r][c]) > allowed) {
          return new int[] {r, c};
        }
      }
    }
    return null;
  }

  Numbers map(DoubleUnaryOperator change) {
    return new Numbers(
        rank,
        Arrays.stream(rows)
            .map(row -> Arrays.stream(row).map(change).toArray())
            .toArray(double[][]::new));
  }

  Numbers transposed() {
    return rank < 2 || !isEven() || columns() == 0
        ? this
        : new Numbers(2, new SimpleMatrix(rows).transpose().toArray2());
  }

  String shape() {
    if (rank < 2) {
      return "of length " + columns();
    }
    return isEven() ? rows.length + " × " + columns() : rows.length + " rows of uneven length";
  }

  /** These beside the right ones, so that the difference shows even if it is small or far in. */
  String against(Numbers right, double tolerance) {
    String both = "expected: " + right + "\nyours:    " + this;
    int[] at = hasShapeOf(right) ? firstDifference(right, tolerance) : null;
    if (at == null || !toString().equals(right.toString())) {
      return both;
    }
    String place = rank == 0 ? "" : (rank == 2 ? " at [" + at[0] + "][" : " at [") + at[1] + "]";
    return Text.format(
        "%s\nin full%s: expected %s, yours %s",
        both, place, right.rows[at[0]][at[1]], rows[at[0]][at[1]]);
  }

  @Override
  public String toString() {
    return switch (rank) {
      case 0 -> Text.number(rows[0][0]);
      case 1 -> row(0);
      default -> list(rows.length, this::row);
    };
  }

  private String row(int r) {
    return list(rows[r].length, c -> Double.isNaN(rows[r][c]) ? "NaN" : Text.number(rows[r][c]));
  }

  private static String list(int count, IntFunction<String> item) {
    return IntStream.range(0, Math.min(count, MOST_SHOWN))
        .mapToObj(item)
        .collect(Collectors.joining(", ", "[", count > MOST_SHOWN ? ", …]" : "]"));
  }
}
