package org.assimilab.model.internal.sqg;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.assimilab.diff.internal.WrittenLoop;

/**
 * Writes complex arithmetic into a loop, up to a short Fourier transform, y_k = Σ x_j exp(2πi jk /
 * n). A negative number stands for the negative of a value, and 0 for zero, so signs, quarter turns
 * and missing waves cost nothing.
 *
 * @param imaginary how far an imaginary part lies beyond its real part
 */
record Butterflies(WrittenLoop loop, int imaginary) {
  /** Two values of the loop. */
  record Complex(int re, int im) {
    static final Complex ZERO = new Complex(0, 0);

    Complex timesI() {
      return new Complex(-im, re);
    }

    Complex negated() {
      return new Complex(-re, -im);
    }

    Complex swapped() {
      return new Complex(im, re);
    }
  }

  Complex load(int place, int offset) {
    return new Complex(loop.load(place, offset), loop.load(place, offset + imaginary));
  }

  Complex loadOne(int place, int offset) {
    return new Complex(loop.loadOne(place, offset), loop.loadOne(place, offset + imaginary));
  }

  void store(Complex z, int place, int offset) {
    loop.store(z.re < 0 ? loop.neg(-z.re) : z.re, place, offset);
    loop.store(z.im < 0 ? loop.neg(-z.im) : z.im, place, offset + imaginary);
  }

  Complex plus(Complex a, Complex b) {
    return new Complex(add(a.re, b.re), add(a.im, b.im));
  }

  Complex minus(Complex a, Complex b) {
    return plus(a, b.negated());
  }

  Complex times(Complex z, int real) {
    return new Complex(multiply(z.re, real), multiply(z.im, real));
  }

  Complex times(Complex a, Complex b) {
    int re = add(multiply(a.re, b.re), multiply(-a.im, b.im));
    boolean plain = a.im > 0 && a.re > 0;
    int cross = multiply(a.re, b.im);
    return new Complex(re, plain ? loop.fma(a.im, b.re, cross) : add(multiply(a.im, b.re), cross));
  }

  /** The product of the real parts, and that of the imaginary parts. */
  Complex partwise(Complex a, Complex b) {
    return new Complex(multiply(a.re, b.re), multiply(a.im, b.im));
  }

  /** a + factor z. */
  private Complex plusScaled(Complex a, double factor, Complex z) {
    return new Complex(addScaled(a.re, factor, z.re), addScaled(a.im, factor, z.im));
  }

  private int addScaled(int a, double factor, int b) {
    int sign = a < 0 ? -1 : 1;
    int scale = loop.constant(sign * Integer.signum(b) * factor);
    return a == 0 ? loop.mul(Math.abs(b), scale) : sign * loop.fma(Math.abs(b), scale, sign * a);
  }

  private int add(int a, int b) {
    if (a == 0 || b == 0) {
      return a + b;
    }
    if (a < 0) {
      return b < 0 ? -loop.add(-a, -b) : loop.sub(b, -a);
    }
    return b < 0 ? loop.sub(a, -b) : loop.add(a, b);
  }

  private int multiply(int a, int b) {
    return Integer.signum(a) * Integer.signum(b) * loop.mul(Math.abs(a), Math.abs(b));
  }

  /** For a length whose prime factors are 2, 3 and 5, none of the odd ones twice. */
  Complex[] transform(Complex[] x) {
    int n = x.length;
    if (n == 2) {
      return new Complex[] {plus(x[0], x[1]), minus(x[0], x[1])};
    }
    if (n == 3 || n == 5) {
      return ofOddPrime(x);
    }
    int first = n % 3 == 0 ? 3 : n % 5 == 0 ? 5 : 2;
    int second = n / first;
    // Factors without a common divisor need no turns between them (Good and Thomas).
    boolean coprime = second % first != 0;
    Complex[][] parts = new Complex[second][];
    for (int j = 0; j < second; j++) {
      Complex[] part = new Complex[first];
      int start = coprime ? j * first : j;
      Arrays.setAll(part, i -> x[(start + i * second) % n]);
      parts[j] = transform(part);
    }
    Complex[] y = new Complex[n];
    for (int low = 0; low < first; low++) {
      Complex[] part = new Complex[second];
      for (int j = 0; j < second; j++) {
        part[j] = coprime ? parts[j][low] : turned(parts[j][low], j * low, n);
      }
      part = transform(part);
      for (int k = low; k < n; k += first) {
        y[k] = part[coprime ? k % second : k / first];
      }
    }
    return y;
  }

  /**
   * A transform of length 12 that gives its outputs four at a time, and asks for its inputs anew
   * each time. All 24 parts would not fit the registers, and a load costs less than a spill.
   */
  void transformTwelve(IntFunction<Complex> input, ObjIntConsumer<Complex> output) {
    for (int low = 0; low < 3; low++) {
      Complex[] part = new Complex[4];
      for (int j = 0; j < 4; j++) {
        Complex a = input.apply(3 * j);
        Complex b = input.apply((3 * j + 4) % 12);
        Complex c = input.apply((3 * j + 8) % 12);
        double sine = (low == 1 ? 1 : -1) * Math.sqrt(0.75);
        part[j] =
            low == 0
                ? plus(a, plus(b, c))
                : plusScaled(plusScaled(a, -0.5, plus(b, c)), sine, minus(b, c).timesI());
      }
      part = transform(part);
      for (int k = low; k < 12; k += 3) {
        output.accept(part[k % 4], k);
      }
    }
  }

  private Complex[] ofOddPrime(Complex[] x) {
    int n = x.length;
    Complex[] sums = new Complex[n / 2 + 1];
    Complex[] gaps = new Complex[sums.length];
    Complex[] y = x.clone();
    for (int j = 1; j < sums.length; j++) {
      sums[j] = plus(x[j], x[n - j]);
      gaps[j] = minus(x[j], x[n - j]).timesI();
      y[0] = plus(y[0], sums[j]);
    }
    for (int k = 1; k < sums.length; k++) {
      Complex even = x[0];
      for (int j = 1; j < sums.length; j++) {
        even = plusScaled(even, StrictMath.cos(2 * Math.PI * (j * k % n) / n), sums[j]);
      }
      y[k] = even;
      y[n - k] = even;
      for (int j = 1; j < sums.length; j++) {
        double sine = StrictMath.sin(2 * Math.PI * (j * k % n) / n);
        y[k] = plusScaled(y[k], sine, gaps[j]);
        y[n - k] = plusScaled(y[n - k], -sine, gaps[j]);
      }
    }
    return y;
  }

  /** z exp(2πi k / n). */
  private Complex turned(Complex z, int k, int n) {
    if (k == 0) {
      return z;
    }
    if (4 * k >= n) {
      return turned(z.timesI(), 4 * k - n, 4 * n);
    }
    double angle = 2 * Math.PI * k / n;
    int cosine = loop.constant(StrictMath.cos(angle));
    return 8 * k == n
        ? times(plus(z, z.timesI()), cosine)
        : times(z, new Complex(cosine, loop.constant(StrictMath.sin(angle))));
  }
}
