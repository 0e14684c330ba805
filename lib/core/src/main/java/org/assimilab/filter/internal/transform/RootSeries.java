package org.assimilab.filter.internal.transform;

/**
 * A polynomial that equals (1 + x)^(-1/2), to rounding error, for x from 0 to {@link #reach}. Its
 * variable is t = 2 x / reach - 1. Of a matrix, it gives the inverse root by products alone.
 */
final class RootSeries {
  /** Past this the terms are so many, and lose so many digits, that a decomposition is better. */
  static final double FURTHEST = 1000;

  private static final double NEAREST = 0x1p-24;

  /** The last term's share of the first. The error is under half of it. */
  private static final double LAST_SHARE = 2e-14;

  /** A reach is rounded up to its four leading binary digits, so that few series serve all. */
  private static final int DROPPED_BITS = 48;

  /** Threads may race to fill an entry, and all make the same. */
  private static final RootSeries[] KNOWN = new RootSeries[key(FURTHEST) - key(NEAREST) + 1];

  final double reach;

  /** The coefficients of Chebyshev's polynomials of the second kind, U(k, t). */
  final double[] chebyshev;

  /** Those of the powers of t. They keep their digits up to a reach of about 4. */
  final double[] powers;

  private RootSeries(double reach) {
    this.reach = reach;
    double rate = (Math.sqrt(1 + reach) - 1) / (Math.sqrt(1 + reach) + 1);
    int terms = (int) Math.ceil(StrictMath.log(LAST_SHARE) / StrictMath.log(rate));
    double[] firstKind = interpolate(terms);
    chebyshev = new double[terms];
    for (int k = 0; k < terms; k++) {
      chebyshev[k] = (firstKind[k] - (k + 2 < terms ? firstKind[k + 2] : 0)) / 2;
    }
    powers = expand(chebyshev);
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
    return chebyshev.length;
  }

  /** The coefficients of T(k, t) through the Chebyshev points, with the first one doubled. */
  private double[] interpolate(int terms) {
    double[] cosines = new double[4 * terms];
    for (int i = 0; i < cosines.length; i++) {
      cosines[i] = StrictMath.cos(Math.PI * i / (2 * terms));
    }
    double[] coefficients = new double[terms];
    for (int odd = 1; odd < 2 * terms; odd += 2) {
      double value = 2 / (terms * Math.sqrt(1 + reach * (cosines[odd] + 1) / 2));
      for (int k = 0; k < terms; k++) {
        coefficients[k] += value * cosines[k * odd % cosines.length];
      }
    }
    return coefficients;
  }

  /** Clenshaw's recurrence, on polynomials. */
  private static double[] expand(double[] chebyshev) {
    double[] last = new double[chebyshev.length];
    double[] next = new double[chebyshev.length];
    for (int k = chebyshev.length - 1; k >= 0; k--) {
      for (int power = 0; power < next.length; power++) {
        next[power] = (power == 0 ? chebyshev[k] : 2 * last[power - 1]) - next[power];
      }
      double[] older = last;
      last = next;
      next = older;
    }
    return last;
  }
}
