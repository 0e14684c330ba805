package org.assimilab.observe;

import java.util.Arrays;

/** An operator without the outputs whose observed values are missing. */
final class PartialOperator implements DerivedOperator {
  private static final ThreadLocal<double[]> SCRATCH = ThreadLocal.withInitial(() -> new double[0]);

  private final ObservationOperator whole;
  private final int[] kept;

  private PartialOperator(ObservationOperator whole, int[] kept) {
    this.whole = whole;
    this.kept = kept;
  }

  static ObservationOperator of(ObservationOperator whole, int[] kept) {
    if (whole instanceof PartialOperator partial) {
      return of(partial.whole, Arrays.stream(kept).map(j -> partial.kept[j]).toArray());
    }
    return whole instanceof Selection selection
        ? selection.keep(kept)
        : new PartialOperator(whole, kept);
  }

  @Override
  public int row(int j) {
    return kept[j];
  }

  @Override
  public int size() {
    return kept.length;
  }

  @Override
  public void checkStateSize(int stateSize) {
    whole.checkStateSize(stateSize);
  }

  @Override
  public ObservationOperator source() {
    return whole;
  }

  @Override
  public void apply(double[] state, double[] observed) {
    double[] all = scratch();
    whole.apply(state, all);
    gather(all, observed);
  }

  @Override
  public void tangent(double[] state, double[] dx, double[] dy) {
    double[] all = scratch();
    whole.tangent(state, dx, all);
    gather(all, dy);
  }

  @Override
  public void addAdjoint(double[] state, double[] dy, double[] dx) {
    double[] all = scratch();
    Arrays.fill(all, 0);
    for (int j = 0; j < kept.length; j++) {
      all[kept[j]] = dy[j];
    }
    whole.addAdjoint(state, all, dx);
  }

  private void gather(double[] all, double[] some) {
    for (int j = 0; j < kept.length; j++) {
      some[j] = all[kept[j]];
    }
  }

  private double[] scratch() {
    if (SCRATCH.get().length != whole.size()) {
      SCRATCH.set(new double[whole.size()]);
    }
    return SCRATCH.get();
  }
}
