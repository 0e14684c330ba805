package org.assimilab.nn;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link FloatKernels} on the Vector API, in blocks whose sums stay in registers. Only ever loaded
 * by reflection.
 */
final class SimdFloatKernels extends FloatKernels {
  private static final VectorSpecies<Float> WIDE =
      FloatVector.SPECIES_PREFERRED.length() > GROUP
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;
  private static final int LANES = WIDE.length();

  @Override
  void multiply(
      float[] a,
      int[] starts,
      int rows,
      int[] places,
      int inner,
      float[] b,
      int stride,
      float[] bias,
      float[] c) {
    for (int r = 0; r < rows; r += ROWS) {
      int j = 0;
      for (; j + 2 * LANES <= bias.length; j += 2 * LANES) {
        multiply6x2(a, starts, r, places, inner, b, stride, bias, c, j);
      }
      if (j < bias.length) {
        multiply6x1(a, starts, r, places, inner, b, stride, bias, c, j);
      }
    }
  }

  private static void multiply6x2(
      float[] a,
      int[] starts,
      int r,
      int[] places,
      int inner,
      float[] b,
      int stride,
      float[] bias,
      float[] c,
      int j) {
    int start0 = starts[r];
    int start1 = starts[r + 1];
    int start2 = starts[r + 2];
    int start3 = starts[r + 3];
    int start4 = starts[r + 4];
    int start5 = starts[r + 5];
    FloatVector s00 = FloatVector.fromArray(WIDE, bias, j);
    FloatVector s01 = FloatVector.fromArray(WIDE, bias, j + LANES);
    FloatVector s10 = FloatVector.fromArray(WIDE, bias, j);
    FloatVector s11 = FloatVector.fromArray(WIDE, bias, j + LANES);
    FloatVector s20 = FloatVector.fromArray(WIDE, bias, j);
    FloatVector s21 = FloatVector.fromArray(WIDE, bias, j + LANES);
    FloatVector s30 = FloatVector.fromArray(WIDE, bias, j);
    FloatVector s31 = FloatVector.fromArray(WIDE, bias, j + LANES);
    FloatVector s40 = FloatVector.fromArray(WIDE, bias, j);
    FloatVector s41 = FloatVector.fromArray(WIDE, bias, j + LANES);
    FloatVector s50 = FloatVector.fromArray(WIDE, bias, j);
    FloatVector s51 = FloatVector.fromArray(WIDE, bias, j + LANES);
    for (int k = 0; k < inner; k++) {
      int place = places[k];
      FloatVector b0 = FloatVector.fromArray(WIDE, b, k * stride + j);
      FloatVector b1 = FloatVector.fromArray(WIDE, b, k * stride + j + LANES);
      FloatVector a0 = FloatVector.broadcast(WIDE, a[start0 + place]);
      s00 = b0.fma(a0, s00);
      s01 = b1.fma(a0, s01);
      FloatVector a1 = FloatVector.broadcast(WIDE, a[start1 + place]);
      s10 = b0.fma(a1, s10);
      s11 = b1.fma(a1, s11);
      FloatVector a2 = FloatVector.broadcast(WIDE, a[start2 + place]);
      s20 = b0.fma(a2, s20);
      s21 = b1.fma(a2, s21);
      FloatVector a3 = FloatVector.broadcast(WIDE, a[start3 + place]);
      s30 = b0.fma(a3, s30);
      s31 = b1.fma(a3, s31);
      FloatVector a4 = FloatVector.broadcast(WIDE, a[start4 + place]);
      s40 = b0.fma(a4, s40);
      s41 = b1.fma(a4, s41);
      FloatVector a5 = FloatVector.broadcast(WIDE, a[start5 + place]);
      s50 = b0.fma(a5, s50);
      s51 = b1.fma(a5, s51);
    }
    s00.intoArray(c, r * bias.length + j);
    s01.intoArray(c, r * bias.length + j + LANES);
    s10.intoArray(c, (r + 1) * bias.length + j);
    s11.intoArray(c, (r + 1) * bias.length + j + LANES);
    s20.intoArray(c, (r + 2) * bias.length + j);
    s21.intoArray(c, (r + 2) * bias.length + j + LANES);
    s30.intoArray(c, (r + 3) * bias.length + j);
    s31.intoArray(c, (r + 3) * bias.length + j + LANES);
    s40.intoArray(c, (r + 4) * bias.length + j);
    s41.intoArray(c, (r + 4) * bias.length + j + LANES);
    s50.intoArray(c, (r + 5) * bias.length + j);
    s51.intoArray(c, (r + 5) * bias.length + j + LANES);
  }

  private static void multiply6x1(
      float[] a,
      int[] starts,
      int r,
      int[] places,
      int inner,
      float[] b,
      int stride,
      float[] bias,
      float[] c,
      int j) {
    int start0 = starts[r];
    int start1 = starts[r + 1];
    int start2 = starts[r + 2];
    int start3 = starts[r + 3];
    int start4 = starts[r + 4];
    int start5 = starts[r + 5];
    FloatVector s00 = FloatVector.fromArray(WIDE, bias, j);
    FloatVector s10 = FloatVector.fromArray(WIDE, bias, j);
    FloatVector s20 = FloatVector.fromArray(WIDE, bias, j);
    FloatVector s30 = FloatVector.fromArray(WIDE, bias, j);
    FloatVector s40 = FloatVector.fromArray(WIDE, bias, j);
    FloatVector s50 = FloatVector.fromArray(WIDE, bias, j);
    for (int k = 0; k < inner; k++) {
      int place = places[k];
      FloatVector b0 = FloatVector.fromArray(WIDE, b, k * stride + j);
      FloatVector a0 = FloatVector.broadcast(WIDE, a[start0 + place]);
      s00 = b0.fma(a0, s00);
      FloatVector a1 = FloatVector.broadcast(WIDE, a[start1 + place]);
      s10 = b0.fma(a1, s10);
      FloatVector a2 = FloatVector.broadcast(WIDE, a[start2 + place]);
      s20 = b0.fma(a2, s20);
      FloatVector a3 = FloatVector.broadcast(WIDE, a[start3 + place]);
      s30 = b0.fma(a3, s30);
      FloatVector a4 = FloatVector.broadcast(WIDE, a[start4 + place]);
      s40 = b0.fma(a4, s40);
      FloatVector a5 = FloatVector.broadcast(WIDE, a[start5 + place]);
      s50 = b0.fma(a5, s50);
    }
    s00.intoArray(c, r * bias.length + j);
    s10.intoArray(c, (r + 1) * bias.length + j);
    s20.intoArray(c, (r + 2) * bias.length + j);
    s30.intoArray(c, (r + 3) * bias.length + j);
    s40.intoArray(c, (r + 4) * bias.length + j);
    s50.intoArray(c, (r + 5) * bias.length + j);
  }

  @Override
  void sumRows(float[] values, int rows, int stride, float[] sums) {
    for (int j = 0; j < sums.length; j += LANES) {
      FloatVector sum = FloatVector.zero(WIDE);
      for (int r = 0; r < rows; r++) {
        sum = sum.add(FloatVector.fromArray(WIDE, values, r * stride + j));
      }
      sum.intoArray(sums, j);
    }
  }

  @Override
  void elu(float[] values, int count) {
    for (int i = 0; i < count; i += LANES) {
      FloatVector given = FloatVector.fromArray(WIDE, values, i);
      FloatVector x =
          given.blend(all(SATURATED), given.compare(VectorOperators.LT, all(SATURATED)));
      FloatVector rounded = x.fma(all(LOG2_E), all(ROUNDER));
      FloatVector r = rounded.sub(all(ROUNDER)).fma(all(-LN2), x);
      FloatVector series = r.fma(all(1f / 720), all(1f / 120));
      series = series.fma(r, all(1f / 24));
      series = series.fma(r, all(1f / 6));
      series = series.fma(r, all(0.5f));
      series = series.fma(r, all(1));
      FloatVector power =
          rounded.reinterpretAsInts().lanewise(VectorOperators.LSHL, 23).reinterpretAsFloats();
      FloatVector negative = series.mul(r).fma(power, power.sub(all(1)));
      given.blend(negative, given.compare(VectorOperators.LE, all(0))).intoArray(values, i);
    }
  }

  @Override
  void eluSlope(float[] outputs, float[] changes, int count) {
    for (int i = 0; i < count; i += LANES) {
      FloatVector y = FloatVector.fromArray(WIDE, outputs, i);
      FloatVector change = FloatVector.fromArray(WIDE, changes, i);
      FloatVector negative = y.blend(all(0), y.compare(VectorOperators.GT, all(0)));
      change.fma(negative, change).intoArray(changes, i);
    }
  }

  private static FloatVector all(float value) {
    return FloatVector.broadcast(WIDE, value);
  }
}
