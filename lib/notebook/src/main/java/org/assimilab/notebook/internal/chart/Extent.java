package org.assimilab.notebook.internal.chart;

/** The least and the greatest of the finite values seen so far. */
public final class Extent {
  private double low = Double.POSITIVE_INFINITY;
  private double high = Double.NEGATIVE_INFINITY;

  /** Takes in these values, and returns itself. */
  public Extent add(double... values) {
    for (double value : values) {
      if (Double.isFinite(value)) {
        low = Math.min(low, value);
        high = Math.max(high, value);
      }
    }
    return this;
  }

  /** Takes in another extent, and returns itself. */
  public Extent add(Extent other) {
    return add(other.low, other.high);
  }

  boolean isEmpty() {
    return low > high;
  }

  /** The least value. */
  public double low() {
    return low;
  }

  /** The greatest value. */
  public double high() {
    return high;
  }
}
