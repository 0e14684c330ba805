package org.assimilab.model.internal.sqg;

import static org.assimilab.diff.internal.WrittenLoop.WIDTH;
import static org.assimilab.model.internal.sqg.Layout.COLUMNS;

import org.assimilab.diff.internal.WrittenLoop;
import org.assimilab.diff.internal.WrittenLoop.Kernel;

/**
 * Between {@link Layout waves} and a square grid, in two stages. Between them a field is
 * <i>mixed</i>: strips of k_x with a row for each y. Waves that the model lacks are never
 * transformed in y. The grid comes in <i>bands</i>, strips of neighbouring y with a row for each x,
 * so that it need never be whole.
 *
 * <p>Towards the waves, nothing is divided by the number of points, and real and imaginary parts go
 * in and come out swapped.
 */
final class PlaneTransform {
  /** The transform along either side. */
  final StripTransform strips;

  /** The values in a strip. */
  final int strip;

  private final Layout layout;
  private final int side;
  private final int blocks;
  private final int waves;
  private final int whole;
  private final int lanes;
  private final Kernel gather;
  private final Kernel scatter;

  PlaneTransform(Layout layout, int side) {
    this.layout = layout;
    this.side = side;
    strips = new StripTransform(layout, side);
    strip = side * COLUMNS;
    blocks = layout.points / 2 / COLUMNS;
    waves = layout.takeStrip();
    whole = layout.takeStrip();
    lanes = layout.take(WIDTH);
    gather = WrittenLoop.of(loop -> transpose(loop, true));
    scatter = WrittenLoop.of(loop -> transpose(loop, false));
  }

  /** Writes the tables into a new room. */
  void prepare(Room room) {
    strips.prepare(room);
    for (int lane = 0; lane < WIDTH; lane++) {
      room.set(lanes + lane, lane);
    }
  }

  /**
   * A turn writes one row of a square block in each half. Swapped, the second half holds the waves
   * of -k_x, of which k_x = 0 has a spare row.
   */
  private void transpose(WrittenLoop loop, boolean toBand) {
    int mixed = loop.place(0, COLUMNS, toBand ? 1 : COLUMNS, strip);
    int numbers = loop.load(loop.place(3, 0), 0);
    for (int h = 0; h < 2; h++) {
      int down = h == 0 ? COLUMNS : -COLUMNS;
      int band = loop.place(1 + h, COLUMNS, toBand ? down : 1, COLUMNS * down);
      for (int part = 0; part < 2; part++) {
        int there = h * blocks * strip + part * layout.imaginary;
        int here = (part ^ h) * layout.imaginary;
        for (int c = 0; c < COLUMNS; c += WIDTH) {
          if (toBand) {
            loop.store(column(loop, numbers, mixed, there + c * COLUMNS, COLUMNS), band, here + c);
          } else {
            loop.store(column(loop, numbers, band, here + c * down, down), mixed, there + c);
          }
        }
      }
    }
  }

  /** Values that lie a stride apart. Each lane comes from a load that is shifted to suit it. */
  private static int column(WrittenLoop loop, int numbers, int place, int offset, int stride) {
    int values = loop.load(place, offset);
    for (int lane = 1; lane < WIDTH; lane++) {
      int shifted = loop.load(place, offset + lane * (stride - 1));
      values = loop.ifGreater(numbers, loop.constant(lane - 0.5), shifted, values);
    }
    return values;
  }

  /** The number of bands in the grid. */
  int bands() {
    return side / COLUMNS;
  }

  /** Turns a band's rows of a mixed field into a strip of waves in x, and returns its place. */
  int wavesOfBand(Room room, int mixed, int number) {
    move(gather, room, mixed, number, waves, layout.points);
    return waves;
  }

  /** Writes the rows of a mixed field that a band gives. */
  void fromBand(Room room, int band, int number, int mixed) {
    strips.toWaves(room, band, whole);
    room.copy(whole, whole + strip, COLUMNS);
    move(scatter, room, mixed, number, whole, side);
  }

  private void move(Kernel kernel, Room room, int mixed, int number, int at, int rows) {
    int block = mixed + number * COLUMNS * COLUMNS;
    room.run(kernel, layout.points / 2, block, at, at + rows * COLUMNS, lanes);
  }
}
