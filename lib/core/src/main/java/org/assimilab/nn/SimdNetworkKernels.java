package org.assimilab.nn;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link NetworkKernels} on the Vector API, in blocks whose sums stay in registers. Only ever
 * loaded by reflection.
 */
final class SimdNetworkKernels extends NetworkKernels {
  private static final VectorSpecies<Double> WIDE =
      DoubleVector.SPECIES_PREFERRED.length() > PARTS
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = WIDE.length();

  @Override
  void multiply(double[] a, int stride, int inner, Windows b, double[] c, int rows, int columns) {
    int blocked = columns & -(4 * LANES);
    int whole = columns & -LANES;
    for (int j = 0; j < blocked; j += 4 * LANES) {
      int r = 0;
      for (; r + 4 <= rows; r += 4) {
        multiply4x2(a, r * stride, stride, inner, b, c, r * columns, columns, j);
        multiply4x2(a, r * stride, stride, inner, b, c, r * columns, columns, j + 2 * LANES);
      }
      for (; r < rows; r++) {
        multiply1x4(a, r * stride, inner, b, c, r * columns, j);
      }
    }
    for (int r = 0; blocked < columns && r < rows; r++) {
      for (int j = blocked; j < whole; j += LANES) {
        multiply1x1(a, r * stride, inner, b, c, r * columns, j);
      }
      multiplyRow(a, r * stride, inner, b, c, r * columns, whole, columns);
    }
  }

  private static void multiply4x2(
      double[] a,
      int aAt,
      int stride,
      int inner,
      Windows b,
      double[] c,
      int cAt,
      int columns,
      int j) {
    double[] values = b.values;
    int[] starts = b.starts;
    DoubleVector s00 = DoubleVector.zero(WIDE);
    DoubleVector s01 = DoubleVector.zero(WIDE);
    DoubleVector s10 = DoubleVector.zero(WIDE);
    DoubleVector s11 = DoubleVector.zero(WIDE);
    DoubleVector s20 = DoubleVector.zero(WIDE);
    DoubleVector s21 = DoubleVector.zero(WIDE);
    DoubleVector s30 = DoubleVector.zero(WIDE);
    DoubleVector s31 = DoubleVector.zero(WIDE);
    for (int k = 0; k < inner; k++) {
      int i = starts[k] + j;
      DoubleVector b0 = DoubleVector.fromArray(WIDE, values, i);
      DoubleVector b1 = DoubleVector.fromArray(WIDE, values, i + LANES);
      DoubleVector a0 = DoubleVector.broadcast(WIDE, a[aAt + k]);
      s00 = s00.add(b0.mul(a0));
      s01 = s01.add(b1.mul(a0));
      DoubleVector a1 = DoubleVector.broadcast(WIDE, a[aAt + stride + k]);
      s10 = s10.add(b0.mul(a1));
      s11 = s11.add(b1.mul(a1));
      DoubleVector a2 = DoubleVector.broadcast(WIDE, a[aAt + 2 * stride + k]);
      s20 = s20.add(b0.mul(a2));
      s21 = s21.add(b1.mul(a2));
      DoubleVector a3 = DoubleVector.broadcast(WIDE, a[aAt + 3 * stride + k]);
      s30 = s30.add(b0.mul(a3));
      s31 = s31.add(b1.mul(a3));
    }
    s00.intoArray(c, cAt + j);
    s01.intoArray(c, cAt + j + LANES);
    s10.intoArray(c, cAt + columns + j);
    s11.intoArray(c, cAt + columns + j + LANES);
    s20.intoArray(c, cAt + 2 * columns + j);
    s21.intoArray(c, cAt + 2 * columns + j + LANES);
    s30.intoArray(c, cAt + 3 * columns + j);
    s31.intoArray(c, cAt + 3 * columns + j + LANES);
  }

  private static void multiply1x4(
      double[] a, int aAt, int inner, Windows b, double[] c, int cAt, int j) {
    double[] values = b.values;
    int[] starts = b.starts;
    DoubleVector s00 = DoubleVector.zero(WIDE);
    DoubleVector s01 = DoubleVector.zero(WIDE);
    DoubleVector s02 = DoubleVector.zero(WIDE);
    DoubleVector s03 = DoubleVector.zero(WIDE);
    for (int k = 0; k < inner; k++) {
      int i = starts[k] + j;
      DoubleVector b0 = DoubleVector.fromArray(WIDE, values, i);
      DoubleVector b1 = DoubleVector.fromArray(WIDE, values, i + LANES);
      DoubleVector b2 = DoubleVector.fromArray(WIDE, values, i + 2 * LANES);
      DoubleVector b3 = DoubleVector.fromArray(WIDE, values, i + 3 * LANES);
      DoubleVector a0 = DoubleVector.broadcast(WIDE, a[aAt + k]);
      s00 = s00.add(b0.mul(a0));
      s01 = s01.add(b1.mul(a0));
      s02 = s02.add(b2.mul(a0));
      s03 = s03.add(b3.mul(a0));
    }
    s00.intoArray(c, cAt + j);
    s01.intoArray(c, cAt + j + LANES);
    s02.intoArray(c, cAt + j + 2 * LANES);
    s03.intoArray(c, cAt + j + 3 * LANES);
  }

  private static void multiply1x1(
      double[] a, int aAt, int inner, Windows b, double[] c, int cAt, int j) {
    double[] values = b.values;
    int[] starts = b.starts;
    DoubleVector s00 = DoubleVector.zero(WIDE);
    for (int k = 0; k < inner; k++) {
      int i = starts[k] + j;
      DoubleVector b0 = DoubleVector.fromArray(WIDE, values, i);
      DoubleVector a0 = DoubleVector.broadcast(WIDE, a[aAt + k]);
      s00 = s00.add(b0.mul(a0));
    }
    s00.intoArray(c, cAt + j);
  }

  @Override
  void correlateWhole(double[] a, int rows, int columns, int whole, Windows b, double[] parts) {
    int count = b.starts.length;
    for (int part = 0; part < PARTS; part += LANES) {
      int r = 0;
      for (; r + 4 <= rows; r += 4) {
        for (int k = 0; k < count; k += 2) {
          int at = (r * count + k) * PARTS + part;
          correlate4x2(a, r * columns, columns, whole, b, k, parts, part, at);
        }
      }
      for (; r < rows; r++) {
        for (int k = 0; k < count; k += 4) {
          correlate1x4(a, r * columns, whole, b, k, parts, part, (r * count + k) * PARTS + part);
        }
      }
    }
  }

  private static void correlate4x2(
      double[] a,
      int aAt,
      int columns,
      int whole,
      Windows b,
      int k,
      double[] parts,
      int part,
      int at) {
    double[] values = b.values;
    int row = b.starts.length * PARTS;
    int start0 = b.starts[k];
    int start1 = b.starts[k + 1];
    DoubleVector s00 = DoubleVector.fromArray(WIDE, parts, at);
    DoubleVector s01 = DoubleVector.fromArray(WIDE, parts, at + PARTS);
    DoubleVector s10 = DoubleVector.fromArray(WIDE, parts, at + row);
    DoubleVector s11 = DoubleVector.fromArray(WIDE, parts, at + row + PARTS);
    DoubleVector s20 = DoubleVector.fromArray(WIDE, parts, at + 2 * row);
    DoubleVector s21 = DoubleVector.fromArray(WIDE, parts, at + 2 * row + PARTS);
    DoubleVector s30 = DoubleVector.fromArray(WIDE, parts, at + 3 * row);
    DoubleVector s31 = DoubleVector.fromArray(WIDE, parts, at + 3 * row + PARTS);
    for (int j = part; j < whole; j += PARTS) {
      DoubleVector b0 = DoubleVector.fromArray(WIDE, values, start0 + j);
      DoubleVector b1 = DoubleVector.fromArray(WIDE, values, start1 + j);
      DoubleVector a0 = DoubleVector.fromArray(WIDE, a, aAt + j);
      s00 = s00.add(a0.mul(b0));
      s01 = s01.add(a0.mul(b1));
      DoubleVector a1 = DoubleVector.fromArray(WIDE, a, aAt + columns + j);
      s10 = s10.add(a1.mul(b0));
      s11 = s11.add(a1.mul(b1));
      DoubleVector a2 = DoubleVector.fromArray(WIDE, a, aAt + 2 * columns + j);
      s20 = s20.add(a2.mul(b0));
      s21 = s21.add(a2.mul(b1));
      DoubleVector a3 = DoubleVector.fromArray(WIDE, a, aAt + 3 * columns + j);
      s30 = s30.add(a3.mul(b0));
      s31 = s31.add(a3.mul(b1));
    }
    s00.intoArray(parts, at);
    s01.intoArray(parts, at + PARTS);
    s10.intoArray(parts, at + row);
    s11.intoArray(parts, at + row + PARTS);
    s20.intoArray(parts, at + 2 * row);
    s21.intoArray(parts, at + 2 * row + PARTS);
    s30.intoArray(parts, at + 3 * row);
    s31.intoArray(parts, at + 3 * row + PARTS);
  }

  private static void correlate1x4(
      double[] a, int aAt, int whole, Windows b, int k, double[] parts, int part, int at) {
    double[] values = b.values;
    int start0 = b.starts[k];
    int start1 = b.starts[k + 1];
    int start2 = b.starts[k + 2];
    int start3 = b.starts[k + 3];
    DoubleVector s00 = DoubleVector.fromArray(WIDE, parts, at);
    DoubleVector s01 = DoubleVector.fromArray(WIDE, parts, at + PARTS);
    DoubleVector s02 = DoubleVector.fromArray(WIDE, parts, at + 2 * PARTS);
    DoubleVector s03 = DoubleVector.fromArray(WIDE, parts, at + 3 * PARTS);
    for (int j = part; j < whole; j += PARTS) {
      DoubleVector b0 = DoubleVector.fromArray(WIDE, values, start0 + j);
      DoubleVector b1 = DoubleVector.fromArray(WIDE, values, start1 + j);
      DoubleVector b2 = DoubleVector.fromArray(WIDE, values, start2 + j);
      DoubleVector b3 = DoubleVector.fromArray(WIDE, values, start3 + j);
      DoubleVector a0 = DoubleVector.fromArray(WIDE, a, aAt + j);
      s00 = s00.add(a0.mul(b0));
      s01 = s01.add(a0.mul(b1));
      s02 = s02.add(a0.mul(b2));
      s03 = s03.add(a0.mul(b3));
    }
    s00.intoArray(parts, at);
    s01.intoArray(parts, at + PARTS);
    s02.intoArray(parts, at + 2 * PARTS);
    s03.intoArray(parts, at + 3 * PARTS);
  }

  @Override
  void relu(double[] values, int count) {
    DoubleVector zero = DoubleVector.zero(WIDE);
    int whole = count & -LANES;
    for (int i = 0; i < whole; i += LANES) {
      DoubleVector x = DoubleVector.fromArray(WIDE, values, i);
      x.blend(zero, x.compare(VectorOperators.LE, zero)).intoArray(values, i);
    }
    for (int i = whole; i < count; i++) {
      values[i] = Math.max(values[i], 0);
    }
  }

  @Override
  void reluSlope(double[] outputs, double[] changes, int count) {
    DoubleVector zero = DoubleVector.zero(WIDE);
    int whole = count & -LANES;
    for (int i = 0; i < whole; i += LANES) {
      var active = DoubleVector.fromArray(WIDE, outputs, i).compare(VectorOperators.GT, zero);
      zero.blend(DoubleVector.fromArray(WIDE, changes, i), active).intoArray(changes, i);
    }
    for (int i = whole; i < count; i++) {
      changes[i] = outputs[i] > 0 ? changes[i] : 0;
    }
  }
}
