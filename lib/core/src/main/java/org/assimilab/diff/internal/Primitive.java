package org.assimilab.diff.internal;

import java.util.Locale;

/** A function of the values at one place in each of its operands. NaN in gives NaN out. */
public enum Primitive {
  PLUS(1),
  MINUS(1),
  TIMES(1),
  DIVIDE(1),
  NEGATE(1),
  ABS(1),
  SQRT(1),
  MAX(1),
  MIN(1),
  /** Of (a, b, yes, no): {@code yes} where a exceeds b, else {@code no}. It may hide a NaN. */
  WHERE(2),
  RELU(3),
  EXP(24),
  TANH(24),
  SIGMOID(24),
  ELU(22),
  LOG(0),
  LOG1P(0),
  SIN(0),
  COS(0),
  ATAN(0),
  POW(0);

  private static final double LOG2_E = 1.4426950408889634;

  // The first part of ln 2 has few enough digits for its multiples to be exact.
  private static final double LN2_HIGH = 0x1.62e42feep-1;
  private static final double LN2_LOW = 0x1.a39ef35793c76p-33;

  private final int cost;

  Primitive(int cost) {
    this.cost = cost;
  }

  /** About how many vector instructions it takes; 0 if it has no vector form. */
  public int cost() {
    return cost;
  }

  /** Its name in a message. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  int write(Lanes lanes, int[] x) {
    return switch (this) {
      case PLUS -> lanes.apply("add", x);
      case MINUS -> lanes.apply("sub", x);
      case TIMES -> lanes.apply("mul", x);
      case DIVIDE -> lanes.apply("div", x);
      case NEGATE -> lanes.apply("neg", x);
      case ABS, SQRT, MAX, MIN -> lanes.apply(label(), x);
      case WHERE -> lanes.ifGreater(x[0], x[1], x[2], x[3]);
      case RELU -> atLeast(lanes, x[0], 0);
      case EXP -> exp(lanes, x[0]);
      case TANH -> tanh(lanes, x[0]);
      case SIGMOID -> sigmoid(lanes, x[0]);
      case ELU -> lanes.ifGreater(x[0], lanes.constant(0), x[0], expm1(lanes, x[0]));
      case LOG, LOG1P, SIN, COS, ATAN, POW -> lanes.strict(label(), x);
    };
  }

  /** The parts of exp x = power exp(r), where the power is one of 2, and |r| ≤ ln(2) / 2. */
  private record Exponential(int power, int r) {
    static Exponential of(Lanes lanes, int x) {
      // Adding the rounder leaves the nearest integer, plus the exponent's bias, in the low bits.
      int rounder = lanes.constant(lanes.floats ? 0x1.8p23 + 127 : 0x1.8p52 + 1023);
      int rounded = lanes.apply("fma", x, lanes.constant(LOG2_E), rounder);
      int n = lanes.apply("sub", rounded, rounder);
      int r = lanes.apply("fma", n, lanes.constant(-LN2_HIGH), x);
      if (!lanes.floats) {
        r = lanes.apply("fma", n, lanes.constant(-LN2_LOW), r);
      }
      return new Exponential(lanes.bitsToExponent(rounded), r);
    }

    /** exp(r) - 1, by Taylor's series. */
    int rest(Lanes lanes) {
      int degree = lanes.floats ? 6 : 13;
      double factorial = lanes.floats ? 720 : 6_227_020_800.0;
      int series = lanes.constant(1 / factorial);
      for (int k = degree; k > 1; k--) {
        factorial /= k;
        series = lanes.apply("fma", series, r, lanes.constant(1 / factorial));
      }
      return lanes.apply("mul", series, r);
    }
  }

  /** The coefficients start with that of the highest power. */
  private static int polynomial(Lanes lanes, int x, double... coefficients) {
    int value = lanes.constant(coefficients[0]);
    for (int k = 1; k < coefficients.length; k++) {
      value = lanes.apply("fma", value, x, lanes.constant(coefficients[k]));
    }
    return value;
  }

  private static int atLeast(Lanes lanes, int x, double limit) {
    int bound = lanes.constant(limit);
    return lanes.ifGreater(bound, x, bound, x);
  }

  /** Results overflow from half the largest number on, and are zero below the least normal one. */
  private static int exp(Lanes lanes, int x) {
    int high = lanes.constant(lanes.floats ? 88.37 : 709.43);
    Exponential parts = Exponential.of(lanes, atLeast(lanes, x, lanes.floats ? -88 : -709));
    int value = lanes.apply("fma", parts.rest(lanes), parts.power, parts.power);
    return lanes.ifGreater(x, high, lanes.constant(Double.POSITIVE_INFINITY), value);
  }

  /** exp x - 1, for x up to 0. */
  private static int expm1(Lanes lanes, int x) {
    Exponential parts = Exponential.of(lanes, atLeast(lanes, x, lanes.floats ? -20 : -40));
    int less = lanes.apply("sub", parts.power, lanes.constant(1));
    return lanes.apply("fma", parts.rest(lanes), parts.power, less);
  }

  private static int tanh(Lanes lanes, int x) {
    int falling = lanes.apply("mul", lanes.apply("abs", x), lanes.constant(-2));
    int negative;
    if (lanes.floats) {
      int t = expm1(lanes, falling);
      negative = lanes.apply("div", t, lanes.apply("add", t, lanes.constant(2)));
    } else {
      negative = tanhOfHalf(lanes, falling);
    }
    return lanes.ifGreater(x, lanes.constant(0), lanes.apply("neg", negative), negative);
  }

  /**
   * (exp x - 1) / (exp x + 1), for x up to 0. Padé's exp r = (even + odd / 2) / (even - odd / 2) is
   * half as long as the series, and its division is the one that is needed anyway.
   */
  private static int tanhOfHalf(Lanes lanes, int x) {
    Exponential parts = Exponential.of(lanes, atLeast(lanes, x, -40));
    int square = lanes.apply("mul", parts.r, parts.r);
    int even = polynomial(lanes, square, 1.0 / 665_280, 1.0 / 792, 5.0 / 44, 1);
    int odd = lanes.apply("mul", polynomial(lanes, square, 1.0 / 7920, 1.0 / 33, 1), parts.r);
    int above = lanes.apply("fma", odd, lanes.constant(0.5), even);
    int below = lanes.apply("sub", above, odd);
    int less = lanes.apply("sub", parts.power, lanes.constant(1));
    return lanes.apply(
        "div", lanes.apply("fma", less, above, odd), lanes.apply("fma", parts.power, above, below));
  }

  private static int sigmoid(Lanes lanes, int x) {
    int one = lanes.constant(1);
    return lanes.apply("div", one, lanes.apply("add", one, exp(lanes, lanes.apply("neg", x))));
  }
}
