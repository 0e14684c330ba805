package org.assimilab.model.internal.qg;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.assimilab.model.internal.qg.QgField.COLUMNS;
import static org.assimilab.model.internal.qg.QgField.END;
import static org.assimilab.model.internal.qg.QgField.FIRST;
import static org.assimilab.model.internal.qg.QgField.HALO;
import static org.assimilab.model.internal.qg.QgField.NORTH;
import static org.assimilab.model.internal.qg.QgField.ROWS;
import static org.assimilab.model.internal.qg.QgField.at;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link QgKernels} on the Vector API. While no air moves a whole grid length in a step, every
 * point reads the same 5 x 5 offsets, so interpolation needs no gathered loads. Only ever loaded by
 * reflection.
 */
final class SimdQgKernels extends QgKernels {
  private static final VectorSpecies<Double> WIDE = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = WIDE.length();
  private static final double NEAR = 0.999;

  /** Weights are made for four rows at a time, so that they stay in the first cache. */
  private static final int STRIP = 4 * NORTH;

  /** A strip has zeros on either side. */
  private static final int PITCH = STRIP + 2 * HALO;

  // Five strips each, one after the other.
  private final double[] east = new double[TAPS * PITCH];
  private final double[] north = new double[TAPS * PITCH];

  SimdQgKernels() {
    if (COLUMNS % LANES != 0) {
      throw new IllegalStateException("Vectors of " + LANES + " do not tile the channel.");
    }
  }

  @Override
  void stencil(
      double[] own, double[] other, double side, double centre, double cross, double[] out) {
    for (int p = FIRST; p < END; p += LANES) {
      fromArray(WIDE, own, p - 1)
          .add(fromArray(WIDE, own, p + 1))
          .add(fromArray(WIDE, own, p - NORTH))
          .add(fromArray(WIDE, own, p + NORTH))
          .mul(side)
          .add(fromArray(WIDE, own, p).mul(centre))
          .add(fromArray(WIDE, other, p).mul(cross))
          .intoArray(out, p);
    }
  }

  @Override
  void depart(double[] psi, double scale, Departure from) {
    difference(psi, NORTH, scale, from.east);
    difference(psi, -1, scale, from.north);
    from.near = isNear(from);
  }

  private static void difference(double[] psi, int offset, double scale, double[] out) {
    for (int p = FIRST; p < END; p += LANES) {
      fromArray(WIDE, psi, p + offset)
          .sub(fromArray(WIDE, psi, p - offset))
          .mul(scale)
          .intoArray(out, p);
    }
    QgField.clearHalo(out);
  }

  private static boolean isNear(Departure from) {
    DoubleVector excess = DoubleVector.zero(WIDE);
    for (int p = FIRST; p < END; p += LANES) {
      // |x| + x is zero exactly when x is not positive, and is cheaper than a maximum.
      DoubleVector east = fromArray(WIDE, from.east, p).abs().sub(NEAR);
      DoubleVector north = fromArray(WIDE, from.north, p).abs().sub(NEAR);
      excess = excess.add(east.abs().add(east).add(north.abs().add(north)));
    }
    return excess.reduceLanes(VectorOperators.ADD) == 0;
  }

  @Override
  void addWind(double[] psi, double[] eastSlope, double[] northSlope, double scale, double[] out) {
    for (int p = FIRST; p < END; p += LANES) {
      DoubleVector eastward =
          fromArray(WIDE, psi, p + NORTH)
              .sub(fromArray(WIDE, psi, p - NORTH))
              .mul(fromArray(WIDE, eastSlope, p));
      DoubleVector northward =
          fromArray(WIDE, psi, p - 1)
              .sub(fromArray(WIDE, psi, p + 1))
              .mul(fromArray(WIDE, northSlope, p));
      eastward.add(northward).mul(scale).add(fromArray(WIDE, out, p)).intoArray(out, p);
    }
  }

  @Override
  void addWindAdjoint(
      double[] q, double[] eastSlope, double[] northSlope, double scale, double[] out) {
    for (int p = FIRST; p < END; p += LANES) {
      DoubleVector eastward =
          fromArray(WIDE, q, p - NORTH)
              .mul(fromArray(WIDE, eastSlope, p - NORTH))
              .sub(fromArray(WIDE, q, p + NORTH).mul(fromArray(WIDE, eastSlope, p + NORTH)));
      DoubleVector northward =
          fromArray(WIDE, q, p + 1)
              .mul(fromArray(WIDE, northSlope, p + 1))
              .sub(fromArray(WIDE, q, p - 1).mul(fromArray(WIDE, northSlope, p - 1)));
      eastward.add(northward).mul(scale).add(fromArray(WIDE, out, p)).intoArray(out, p);
    }
  }

  @Override
  void split(double[][] layers, int row, Mix mix, double[] even, double[] odd) {
    int south = at(row, 0);
    int north = at(ROWS - 1 - row, 0);
    double[] top = layers[0];
    double[] bottom = layers[1];
    for (int i = 0; i < COLUMNS; i += LANES) {
      DoubleVector topSum = fromArray(WIDE, top, south + i).add(fromArray(WIDE, top, north + i));
      DoubleVector topGap = fromArray(WIDE, top, south + i).sub(fromArray(WIDE, top, north + i));
      DoubleVector bottomSum =
          fromArray(WIDE, bottom, south + i).add(fromArray(WIDE, bottom, north + i));
      DoubleVector bottomGap =
          fromArray(WIDE, bottom, south + i).sub(fromArray(WIDE, bottom, north + i));
      topSum.mul(mix.a()).add(bottomSum.mul(mix.b())).intoArray(even, row * WIDTH + i);
      topSum.mul(mix.c()).add(bottomSum.mul(mix.d())).intoArray(even, row * WIDTH + COLUMNS + i);
      topGap.mul(mix.a()).add(bottomGap.mul(mix.b())).intoArray(odd, row * WIDTH + i);
      topGap.mul(mix.c()).add(bottomGap.mul(mix.d())).intoArray(odd, row * WIDTH + COLUMNS + i);
    }
  }

  @Override
  void join(double[] even, double[] odd, Mix mix, double[][] layers, int row) {
    int south = at(row, 0);
    int north = at(ROWS - 1 - row, 0);
    double[] top = layers[0];
    double[] bottom = layers[1];
    for (int i = 0; i < COLUMNS; i += LANES) {
      DoubleVector firstSum =
          fromArray(WIDE, even, row * WIDTH + i).add(fromArray(WIDE, odd, row * WIDTH + i));
      DoubleVector firstGap =
          fromArray(WIDE, even, row * WIDTH + i).sub(fromArray(WIDE, odd, row * WIDTH + i));
      DoubleVector secondSum =
          fromArray(WIDE, even, row * WIDTH + COLUMNS + i)
              .add(fromArray(WIDE, odd, row * WIDTH + COLUMNS + i));
      DoubleVector secondGap =
          fromArray(WIDE, even, row * WIDTH + COLUMNS + i)
              .sub(fromArray(WIDE, odd, row * WIDTH + COLUMNS + i));
      firstSum.mul(mix.a()).add(secondSum.mul(mix.b())).intoArray(top, south + i);
      firstSum.mul(mix.c()).add(secondSum.mul(mix.d())).intoArray(bottom, south + i);
      firstGap.mul(mix.a()).add(secondGap.mul(mix.b())).intoArray(top, north + i);
      firstGap.mul(mix.c()).add(secondGap.mul(mix.d())).intoArray(bottom, north + i);
    }
  }

  @Override
  void acrossRows(double[] matrix, double[] from, double[] to) {
    for (int row = 0; row < HALF; row++) {
      combineRows(matrix, row * HALF, from, to, row * WIDTH);
    }
  }

  private static void combineRows(double[] matrix, int at, double[] from, double[] to, int first) {
    DoubleVector w0 = DoubleVector.broadcast(WIDE, matrix[at]);
    DoubleVector w1 = DoubleVector.broadcast(WIDE, matrix[at + 1]);
    DoubleVector w2 = DoubleVector.broadcast(WIDE, matrix[at + 2]);
    DoubleVector w3 = DoubleVector.broadcast(WIDE, matrix[at + 3]);
    DoubleVector w4 = DoubleVector.broadcast(WIDE, matrix[at + 4]);
    DoubleVector w5 = DoubleVector.broadcast(WIDE, matrix[at + 5]);
    DoubleVector w6 = DoubleVector.broadcast(WIDE, matrix[at + 6]);
    DoubleVector w7 = DoubleVector.broadcast(WIDE, matrix[at + 7]);
    DoubleVector w8 = DoubleVector.broadcast(WIDE, matrix[at + 8]);
    DoubleVector w9 = DoubleVector.broadcast(WIDE, matrix[at + 9]);
    for (int i = 0; i < WIDTH; i += LANES) {
      w0.mul(fromArray(WIDE, from, i))
          .add(w1.mul(fromArray(WIDE, from, i + WIDTH)))
          .add(w2.mul(fromArray(WIDE, from, i + 2 * WIDTH)))
          .add(w3.mul(fromArray(WIDE, from, i + 3 * WIDTH)))
          .add(w4.mul(fromArray(WIDE, from, i + 4 * WIDTH)))
          .add(w5.mul(fromArray(WIDE, from, i + 5 * WIDTH)))
          .add(w6.mul(fromArray(WIDE, from, i + 6 * WIDTH)))
          .add(w7.mul(fromArray(WIDE, from, i + 7 * WIDTH)))
          .add(w8.mul(fromArray(WIDE, from, i + 8 * WIDTH)))
          .add(w9.mul(fromArray(WIDE, from, i + 9 * WIDTH)))
          .intoArray(to, first + i);
    }
  }

  @Override
  void closeRing(
      double[] east,
      double[] west,
      double[] eastLaps,
      double[] westLaps,
      double gain,
      int first,
      double[] b) {
    double eastEnd = east[first + COLUMNS - 1];
    double westEnd = west[first];
    for (int column = 0; column < COLUMNS; column += LANES) {
      int i = first + column;
      fromArray(WIDE, east, i)
          .add(fromArray(WIDE, west, i))
          .sub(fromArray(WIDE, b, i))
          .add(fromArray(WIDE, eastLaps, i).mul(eastEnd))
          .add(fromArray(WIDE, westLaps, i).mul(westEnd))
          .mul(gain)
          .intoArray(b, i);
    }
  }

  @Override
  void gather(double[] field, Departure from, Quantity quantity, double[] out) {
    if (!from.near) {
      super.gather(field, from, quantity, out);
      return;
    }
    for (int first = FIRST; first < END; first += STRIP) {
      fill(from.east, first, quantity == Quantity.EAST_SLOPE, east);
      fill(from.north, first, quantity == Quantity.NORTH_SLOPE, north);
      gatherStrip(field, first, east, north, out);
    }
  }

  /** The five rows are written out: in so short a loop, Java checks indices half of the time. */
  private static void gatherStrip(
      double[] field, int first, double[] east, double[] north, double[] out) {
    for (int i = 0; i < STRIP; i += LANES) {
      DoubleVector w0 = fromArray(WIDE, east, HALO + i);
      DoubleVector w1 = fromArray(WIDE, east, HALO + i + PITCH);
      DoubleVector w2 = fromArray(WIDE, east, HALO + i + 2 * PITCH);
      DoubleVector w3 = fromArray(WIDE, east, HALO + i + 3 * PITCH);
      DoubleVector w4 = fromArray(WIDE, east, HALO + i + 4 * PITCH);
      int p = first + i - 2 * NORTH;
      DoubleVector along =
          fromArray(WIDE, field, p - 2)
              .mul(w0)
              .add(fromArray(WIDE, field, p - 1).mul(w1))
              .add(fromArray(WIDE, field, p).mul(w2))
              .add(fromArray(WIDE, field, p + 1).mul(w3))
              .add(fromArray(WIDE, field, p + 2).mul(w4));
      DoubleVector sum = along.mul(fromArray(WIDE, north, HALO + i));
      p += NORTH;
      along =
          fromArray(WIDE, field, p - 2)
              .mul(w0)
              .add(fromArray(WIDE, field, p - 1).mul(w1))
              .add(fromArray(WIDE, field, p).mul(w2))
              .add(fromArray(WIDE, field, p + 1).mul(w3))
              .add(fromArray(WIDE, field, p + 2).mul(w4));
      sum = sum.add(along.mul(fromArray(WIDE, north, HALO + i + PITCH)));
      p += NORTH;
      along =
          fromArray(WIDE, field, p - 2)
              .mul(w0)
              .add(fromArray(WIDE, field, p - 1).mul(w1))
              .add(fromArray(WIDE, field, p).mul(w2))
              .add(fromArray(WIDE, field, p + 1).mul(w3))
              .add(fromArray(WIDE, field, p + 2).mul(w4));
      sum = sum.add(along.mul(fromArray(WIDE, north, HALO + i + 2 * PITCH)));
      p += NORTH;
      along =
          fromArray(WIDE, field, p - 2)
              .mul(w0)
              .add(fromArray(WIDE, field, p - 1).mul(w1))
              .add(fromArray(WIDE, field, p).mul(w2))
              .add(fromArray(WIDE, field, p + 1).mul(w3))
              .add(fromArray(WIDE, field, p + 2).mul(w4));
      sum = sum.add(along.mul(fromArray(WIDE, north, HALO + i + 3 * PITCH)));
      p += NORTH;
      along =
          fromArray(WIDE, field, p - 2)
              .mul(w0)
              .add(fromArray(WIDE, field, p - 1).mul(w1))
              .add(fromArray(WIDE, field, p).mul(w2))
              .add(fromArray(WIDE, field, p + 1).mul(w3))
              .add(fromArray(WIDE, field, p + 2).mul(w4));
      sum = sum.add(along.mul(fromArray(WIDE, north, HALO + i + 4 * PITCH)));
      sum.intoArray(out, first + i);
    }
  }

  @Override
  void spread(double[] field, Departure from, double[] out) {
    if (!from.near) {
      super.spread(field, from, out);
      return;
    }
    Arrays.fill(out, 0);
    // Southern and western sources come first, as they do in the plain loop.
    for (int first = FIRST; first < END; first += STRIP) {
      weights(from.east, first, east);
      weights(from.north, first, north);
      scaleBy(field, first, north);
      spreadStrip(east, north, first, out);
    }
  }

  private static void scaleBy(double[] field, int first, double[] taps) {
    for (int i = 0; i < STRIP; i += LANES) {
      DoubleVector value = fromArray(WIDE, field, first + i);
      for (int n = 0; n < TAPS; n++) {
        int at = HALO + i + n * PITCH;
        fromArray(WIDE, taps, at).mul(value).intoArray(taps, at);
      }
    }
  }

  private static void spreadStrip(double[] east, double[] shares, int first, double[] out) {
    for (int i = 0; i < STRIP; i += LANES) {
      DoubleVector w4 = fromArray(WIDE, east, i + 4 * PITCH);
      DoubleVector w3 = fromArray(WIDE, east, i + 1 + 3 * PITCH);
      DoubleVector w2 = fromArray(WIDE, east, i + 2 + 2 * PITCH);
      DoubleVector w1 = fromArray(WIDE, east, i + 3 + PITCH);
      DoubleVector w0 = fromArray(WIDE, east, i + 4);
      for (int n = 0; n < TAPS; n++) {
        int west = i + n * PITCH;
        int to = first + i + (n - 2) * NORTH;
        fromArray(WIDE, out, to)
            .add(w4.mul(fromArray(WIDE, shares, west)))
            .add(w3.mul(fromArray(WIDE, shares, west + 1)))
            .add(w2.mul(fromArray(WIDE, shares, west + 2)))
            .add(w1.mul(fromArray(WIDE, shares, west + 3)))
            .add(w0.mul(fromArray(WIDE, shares, west + 4)))
            .intoArray(out, to);
      }
    }
  }

  private static void fill(double[] distance, int first, boolean slopes, double[] taps) {
    if (slopes) {
      for (int i = 0; i < STRIP; i++) {
        slopes(distance[first + i], taps, HALO + i, PITCH);
      }
    } else {
      weights(distance, first, taps);
    }
  }

  private static void weights(double[] distance, int first, double[] taps) {
    for (int i = 0; i < STRIP; i += LANES) {
      DoubleVector d = fromArray(WIDE, distance, first + i);
      DoubleVector square = d.mul(d);
      DoubleVector lessOne = square.sub(1);
      DoubleVector cubic = lessOne.mul(TWELFTH);
      DoubleVector size = d.abs();
      DoubleVector ahead = size.add(d).mul(cubic);
      DoubleVector behind = size.sub(d).mul(cubic);
      int at = HALO + i;
      behind.intoArray(taps, at);
      square.sub(d).mul(0.5).sub(ahead).sub(behind.mul(3)).intoArray(taps, at + PITCH);
      ahead.add(behind).mul(3).sub(lessOne).intoArray(taps, at + 2 * PITCH);
      square.add(d).mul(0.5).sub(behind).sub(ahead.mul(3)).intoArray(taps, at + 3 * PITCH);
      ahead.intoArray(taps, at + 4 * PITCH);
    }
  }
}
