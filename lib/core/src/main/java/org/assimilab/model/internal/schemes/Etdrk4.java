package org.assimilab.model.internal.schemes;

import org.assimilab.internal.Checks;
import org.assimilab.model.KuramotoSivashinsky;
import org.assimilab.model.Stepper;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Exponential time differencing for {@link KuramotoSivashinsky}: v' = c v + N(v) for each Fourier
 * mode, with the stiff linear part c integrated exactly.
 *
 * <p>Spectra are packed as JTransforms packs them: mode 0, the highest mode (both real), then the
 * real and imaginary part of each mode between.
 */
public final class Etdrk4 implements Stepper {
  private final int size;
  private final DoubleFFT_1D fft;

  private final double[] wavenumber;
  private final double[] halfDecay;
  private final double[] halfGain;
  private final double[] firstWeight;
  private final double[] middleWeight;
  private final double[] lastWeight;

  private final double[] start;
  private final double[] stage;
  private final double[] n0;
  private final double[] n1;
  private final double[] n2;
  private final double[] n3;

  /** Works out the model's coefficients. */
  public Etdrk4(KuramotoSivashinsky model) {
    size = model.points();
    fft = new DoubleFFT_1D(size);
    wavenumber = new double[size];
    halfDecay = new double[size];
    halfGain = new double[size];
    firstWeight = new double[size];
    middleWeight = new double[size];
    lastWeight = new double[size];
    start = new double[size];
    stage = new double[size];
    n0 = new double[size];
    n1 = new double[size];
    n2 = new double[size];
    n3 = new double[size];
    double h = model.timeStep();
    for (int i = 0; i < size; i++) {
      double k = 2 * Math.PI * (i == 1 ? size / 2 : i / 2) / model.length();
      double z = h * k * k * (model.antiDiffusion() - k * k);
      wavenumber[i] = k;
      halfDecay[i] = StrictMath.exp(z / 2);
      halfGain[i] = h / 2 * phi(1, z / 2);
      firstWeight[i] = h * (phi(1, z) - 3 * phi(2, z) + 4 * phi(3, z));
      middleWeight[i] = 2 * h * (phi(2, z) - 2 * phi(3, z));
      lastWeight[i] = h * (4 * phi(3, z) - phi(2, z));
    }
  }

  /** The sum over j of z^j / (j + order)!. Its closed form cancels near 0; the series does not. */
  private static double phi(int order, double z) {
    double inverseFactorial = 1;
    double closedForm = StrictMath.exp(z);
    for (int k = 1; k <= order; k++) {
      closedForm = (closedForm - inverseFactorial) / z;
      inverseFactorial /= k;
    }
    if (Math.abs(z) >= 1) {
      return closedForm;
    }
    double series = 1;
    for (int j = 20; j >= 1; j--) {
      series = 1 + series * z / (j + order);
    }
    return series * inverseFactorial;
  }

  @Override
  public void step(double[] u) {
    System.arraycopy(Checks.length("The state", u, size), 0, start, 0, size);
    System.arraycopy(u, 0, n0, 0, size);
    fft.realForward(start);
    advectionOfField(n0);
    for (int i = 0; i < size; i++) {
      stage[i] = halfDecay[i] * start[i] + halfGain[i] * n0[i];
    }
    System.arraycopy(stage, 0, n1, 0, size);
    advectionOfSpectrum(n1);
    for (int i = 0; i < size; i++) {
      n2[i] = halfDecay[i] * start[i] + halfGain[i] * n1[i];
    }
    advectionOfSpectrum(n2);
    for (int i = 0; i < size; i++) {
      n3[i] = halfDecay[i] * stage[i] + halfGain[i] * (2 * n2[i] - n0[i]);
    }
    advectionOfSpectrum(n3);
    for (int i = 0; i < size; i++) {
      u[i] =
          halfDecay[i] * halfDecay[i] * start[i]
              + firstWeight[i] * n0[i]
              + middleWeight[i] * (n1[i] + n2[i])
              + lastWeight[i] * n3[i];
    }
    fft.realInverse(u, true);
  }

  private void advectionOfSpectrum(double[] values) {
    fft.realInverse(values, true);
    advectionOfField(values);
  }

  /** Replaces u by the spectrum of -(u²)_x / 2. On the grid, the highest mode has no slope. */
  private void advectionOfField(double[] values) {
    for (int i = 0; i < size; i++) {
      values[i] *= 0.5 * values[i];
    }
    fft.realForward(values);
    values[0] = 0;
    values[1] = 0;
    for (int i = 2; i < size; i += 2) {
      double real = values[i];
      values[i] = wavenumber[i] * values[i + 1];
      values[i + 1] = -wavenumber[i] * real;
    }
  }
}
