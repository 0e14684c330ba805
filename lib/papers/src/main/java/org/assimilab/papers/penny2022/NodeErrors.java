package org.assimilab.papers.penny2022;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.assimilab.experiment.Row;

/** The series "errors" of a run on the forty nodes: each one's error, at every tenth step. */
final class NodeErrors {
  private static final int NODES = Ring.FORTY.model().size();
  private static final double INTERVAL = CycleTrial.KEPT_STRIDE * Ring.FORTY.model().timeStep();

  private final double[][] errors;
  private final int[] observed;

  NodeErrors(Row row, int[] observed) {
    this.observed = observed.clone();
    double[] flat = row.series("errors");
    errors = new double[flat.length / NODES][];
    Arrays.setAll(errors, k -> Arrays.copyOfRange(flat, k * NODES, (k + 1) * NODES));
  }

  double[][] byTime() {
    return errors;
  }

  double[] times() {
    return IntStream.rangeClosed(1, errors.length).mapToDouble(k -> k * INTERVAL).toArray();
  }

  double[] observed() {
    return rms(observed);
  }

  double[] unobserved() {
    return rms(
        IntStream.range(0, NODES)
            .filter(i -> Arrays.stream(observed).noneMatch(j -> j == i))
            .toArray());
  }

  /** The unobserved nodes' NRMSE in each whole stretch of this length, in model time units. */
  double[] stretches(double duration) {
    int each = (int) Math.round(duration / INTERVAL);
    double[] all = unobserved();
    return IntStream.range(0, all.length / each)
        .mapToDouble(
            n ->
                Math.sqrt(
                    Arrays.stream(all, n * each, (n + 1) * each).map(x -> x * x).sum() / each))
        .toArray();
  }

  private double[] rms(int[] nodes) {
    return Arrays.stream(errors)
        .mapToDouble(row -> Ring.rms(new double[][] {row}, nodes))
        .toArray();
  }
}
