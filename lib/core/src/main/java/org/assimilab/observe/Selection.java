package org.assimilab.observe;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.space.Space;

/** Direct observation of some variables. */
final class Selection implements ObservationOperator {
  private final int[] indices;
  private final int highest;

  /** Whether the indices count up one by one. */
  private final boolean isRun;

  Selection(int[] indices) {
    for (int index : indices) {
      Checks.atLeast("The observed index", index, 0);
    }
    this.indices = indices;
    highest = Arrays.stream(indices).max().orElse(0);
    isRun =
        indices.length > 0
            && IntStream.range(0, indices.length).allMatch(j -> indices[j] == indices[0] + j);
  }

  Selection keep(int[] kept) {
    return new Selection(Arrays.stream(kept).map(j -> indices[j]).toArray());
  }

  int index(int j) {
    return indices[j];
  }

  @Override
  public int size() {
    return indices.length;
  }

  @Override
  public void checkStateSize(int stateSize) {
    Checks.index("The observed index", highest, stateSize);
  }

  @Override
  public void apply(double[] state, double[] observed) {
    checkStateSize(state.length);
    if (isRun) {
      System.arraycopy(state, indices[0], observed, 0, indices.length);
      return;
    }
    for (int j = 0; j < indices.length; j++) {
      observed[j] = state[indices[j]];
    }
  }

  @Override
  public double location(int j) {
    return indices[j];
  }

  @Override
  public String variable(int j, Space space) {
    return space.variableOf(indices[j]);
  }

  @Override
  public void tangent(double[] state, double[] dx, double[] dy) {
    apply(dx, dy);
  }

  @Override
  public void addAdjoint(double[] state, double[] dy, double[] dx) {
    for (int j = 0; j < indices.length; j++) {
      dx[indices[j]] += dy[j];
    }
  }
}
