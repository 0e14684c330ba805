package org.assimilab.model.internal.qg;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.assimilab.model.internal.qg.QgField.COLUMNS;
import static org.assimilab.model.internal.qg.QgField.END;
import static org.assimilab.model.internal.qg.QgField.FIRST;
import static org.assimilab.model.internal.qg.QgField.LENGTH;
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

  // Five fields each, one after the other; zero outside the 20 rows.
  private final double[] east = new double[TAPS * LENGTH];
  private final double[] north = new double[TAPS * LENGTH];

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
      topSum.mul(mix.a()).add(bottomSum.mul(mix.b())).intoArray(even, i);
      topSum.mul(mix.c()).add(bottomSum.mul(mix.d())).intoArray(even, COLUMNS + i);
      topGap.mul(mix.a()).add(bottomGap.mul(mix.b())).intoArray(odd, i);
      topGap.mul(mix.c()).add(bottomGap.mul(mix.d())).intoArray(odd, COLUMNS + i);
    }
  }

  @Override
  void join(double[] even, double[] odd, Mix mix, double[][] layers, int row) {
    int south = at(row, 0);
    int north = at(ROWS - 1 - row, 0);
    double[] top = layers[0];
    double[] bottom = layers[1];
    for (int i = 0; i < COLUMNS; i += LANES) {
      DoubleVector firstSum = fromArray(WIDE, even, i).add(fromArray(WIDE, odd, i));
      DoubleVector firstGap = fromArray(WIDE, even, i).sub(fromArray(WIDE, odd, i));
      DoubleVector secondSum =
          fromArray(WIDE, even, COLUMNS + i).add(fromArray(WIDE, odd, COLUMNS + i));
      DoubleVector secondGap =
          fromArray(WIDE, even, COLUMNS + i).sub(fromArray(WIDE, odd, COLUMNS + i));
      firstSum.mul(mix.a()).add(secondSum.mul(mix.b())).intoArray(top, south + i);
      firstSum.mul(mix.c()).add(secondSum.mul(mix.d())).intoArray(bottom, south + i);
      firstGap.mul(mix.a()).add(secondGap.mul(mix.b())).intoArray(top, north + i);
      firstGap.mul(mix.c()).add(secondGap.mul(mix.d())).intoArray(bottom, north + i);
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
    fill(from.east, quantity == Quantity.EAST_SLOPE, east);
    fill(from.north, quantity == Quantity.NORTH_SLOPE, north);
    gatherNear(field, east, north, out);
  }

  private static void gatherNear(double[] field, double[] east, double[] north, double[] out) {
    for (int p = FIRST; p < END; p += LANES) {
      DoubleVector w0 = fromArray(WIDE, east, p);
      DoubleVector w1 = fromArray(WIDE, east, p + LENGTH);
      DoubleVector w2 = fromArray(WIDE, east, p + 2 * LENGTH);
      DoubleVector w3 = fromArray(WIDE, east, p + 3 * LENGTH);
      DoubleVector w4 = fromArray(WIDE, east, p + 4 * LENGTH);
      DoubleVector sum = DoubleVector.zero(WIDE);
      for (int n = 0; n < TAPS; n++) {
        int centre = p + (n - 2) * NORTH;
        DoubleVector along =
            fromArray(WIDE, field, centre - 2)
                .mul(w0)
                .add(fromArray(WIDE, field, centre - 1).mul(w1))
                .add(fromArray(WIDE, field, centre).mul(w2))
                .add(fromArray(WIDE, field, centre + 1).mul(w3))
                .add(fromArray(WIDE, field, centre + 2).mul(w4));
        sum = sum.add(along.mul(fromArray(WIDE, north, p + n * LENGTH)));
      }
      sum.intoArray(out, p);
    }
  }

  @Override
  void spread(double[] field, Departure from, double[] out) {
    if (!from.near) {
      super.spread(field, from, out);
      return;
    }
    weights(from.east, east);
    weights(from.north, north);
    Arrays.fill(out, 0);
    // Southern and western sources come first, as they do in the plain loop.
    for (int n = TAPS - 1; n >= 0; n--) {
      scaleBy(field, north, n * LENGTH);
      spreadRow(east, north, n, out);
    }
  }

  private static void scaleBy(double[] field, double[] taps, int first) {
    for (int p = FIRST; p < END; p += LANES) {
      fromArray(WIDE, taps, first + p).mul(fromArray(WIDE, field, p)).intoArray(taps, first + p);
    }
  }

  private static void spreadRow(double[] east, double[] shares, int n, double[] out) {
    int offset = (2 - n) * NORTH;
    int first = n * LENGTH;
    for (int p = FIRST; p < END; p += LANES) {
      int source = p + offset;
      fromArray(WIDE, out, p)
          .add(
              fromArray(WIDE, east, 4 * LENGTH + source - 2)
                  .mul(fromArray(WIDE, shares, first + source - 2)))
          .add(
              fromArray(WIDE, east, 3 * LENGTH + source - 1)
                  .mul(fromArray(WIDE, shares, first + source - 1)))
          .add(
              fromArray(WIDE, east, 2 * LENGTH + source)
                  .mul(fromArray(WIDE, shares, first + source)))
          .add(
              fromArray(WIDE, east, LENGTH + source + 1)
                  .mul(fromArray(WIDE, shares, first + source + 1)))
          .add(fromArray(WIDE, east, source + 2).mul(fromArray(WIDE, shares, first + source + 2)))
          .intoArray(out, p);
    }
  }

  private static void fill(double[] distance, boolean slopes, double[] taps) {
    if (slopes) {
      for (int p = FIRST; p < END; p++) {
        slopes(distance[p], taps, p, LENGTH);
      }
    } else {
      weights(distance, taps);
    }
  }

  private static void weights(double[] distance, double[] taps) {
    for (int p = FIRST; p < END; p += LANES) {
      DoubleVector d = fromArray(WIDE, distance, p);
      DoubleVector square = d.mul(d);
      DoubleVector lessOne = square.sub(1);
      DoubleVector cubic = lessOne.mul(TWELFTH);
      DoubleVector size = d.abs();
      DoubleVector ahead = size.add(d).mul(cubic);
      DoubleVector behind = size.sub(d).mul(cubic);
      behind.intoArray(taps, p);
      square.sub(d).mul(0.5).sub(ahead).sub(behind.mul(3)).intoArray(taps, p + LENGTH);
      ahead.add(behind).mul(3).sub(lessOne).intoArray(taps, p + 2 * LENGTH);
      square.add(d).mul(0.5).sub(behind).sub(ahead.mul(3)).intoArray(taps, p + 3 * LENGTH);
      ahead.intoArray(taps, p + 4 * LENGTH);
    }
  }
}
