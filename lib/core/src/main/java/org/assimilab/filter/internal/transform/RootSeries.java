package org.assimilab.filter.internal.transform;

/**
 * Polynomials that equal (1 + x)^(-1/2) and its square, to rounding error, for x from 0 to {@link
 * #reach}. Their variable is t = 2 x / reach - 1. Of a matrix, they give the inverse root and the
 * inverse by products alone.
 */
final class RootSeries {
  /** Past this the terms are so many, and lose so many digits, that a decomposition is better. */
  static final double FURTHEST = 1000;

  private static final double NEAREST = 0x1p-24;

  /** The last term's share of the inverse's least value. */
  private static final double LAST_SHARE = 2e-14;

  /** A reach is rounded up to its four leading binary digits, so that few series serve all. */
  private static final int DROPPED_BITS = 48;

  /** Threads may race to fill an entry, and all make the same. */
  private static final RootSeries[] KNOWN = new RootSeries[key(FURTHEST) - key(NEAREST) + 1];

  final double reach;

  /** For each of Chebyshev's polynomials U(k, t): its coefficient in the root, then the inverse. */
  final double[] chebyshev;

  /**
   * The root's coefficients of the powers of t. They keep their digits up to a reach of about 4.
   */
  final double[] powers;

  private RootSeries(double reach) {
    this.reach = reach;
    double rate = (Math.sqrt(1 + reach) - 1) / (Math.sqrt(1 + reach) + 1);
    int terms = (int) Math.ceil(StrictMath.log(LAST_SHARE / (1 + reach)) / StrictMath.log(rate));
    chebyshev = interpolate(terms);
    // T(k) = (U(k) - U(k - 2)) / 2
    for (int i = 0; i < chebyshev.length; i++) {
      chebyshev[i] = (chebyshev[i] - (i + 4 < chebyshev.length ? chebyshev[i + 4] : 0)) / 2;
    }
    powers = expand();
  }

  /** The series that reaches this far; null past {@link #FURTHEST}, and for NaN. */
  static RootSeries reaching(double x) {
    if (!(x <= FURTHEST)) {
      return null;
    }
    int key = key(x < NEAREST ? NEAREST : x);
    RootSeries series = KNOWN[key - key(NEAREST)];
    if (series == null) {
      series = new RootSeries(Double.longBitsToDouble(key + 1L << DROPPED_BITS));
      KNOWN[key - key(NEAREST)] = series;
    }
    return series;
  }

  private static int key(double x) {
    return (int) (Double.doubleToRawLongBits(x) >>> DROPPED_BITS);
  }

  int terms() {
    return chebyshev.length / 2;
  }

  /** The coefficients of T(k, t) through the Chebyshev points, with the first one doubled. */
  private double[] interpolate(int terms) {
    double[] cosines = new double[4 * terms];
    for (int i = 0; i < cosines.length; i++) {
      cosines[i] = StrictMath.cos(Math.PI * i / (2 * terms));
    }
    double[] coefficients = new double[2 * terms];
    for (int odd = 1; odd < 2 * terms; odd += 2) {
      double root = 1 / Math.sqrt(1 + reach * (cosines[odd] + 1) / 2);
      for (int k = 0; k < terms; k++) {
        double part = 2 * root * cosines[k * odd % cosines.length] / terms;
        coefficients[2 * k] += part;
        coefficients[2 * k + 1] += part * root;
      }
    }
    return coefficients;
  }

  /** Clenshaw's recurrence, on polynomials. */
  private double[] expand() {
    double[] last = new double[terms()];
    double[] next = new double[terms()];
    for (int k = terms() - 1; k >= 0; k--) {
      for (int power = 0; power < next.length; power++) {
        next[power] = (power == 0 ? chebyshev[2 * k] : 2 * last[power - 1]) - next[power];
      }
      double[] older = last;
      last = next;
      next = older;
    }
    return last;
  }
}
