package org.assimilab.model.internal.sqg;

import static org.assimilab.diff.internal.WrittenLoop.WIDTH;
import static org.assimilab.model.internal.sqg.Layout.COLUMNS;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.assimilab.diff.internal.WrittenLoop;
import org.assimilab.diff.internal.WrittenLoop.Kernel;
import org.assimilab.model.internal.sqg.Butterflies.Complex;

/**
 * The operations on {@link Layout waves} for one size of grid, and the places of a step's fields.
 * It holds no values, so all models and threads share it, and Java compiles its loops once.
 */
final class Scheme {
  private static final Map<Integer, Scheme> MADE = new ConcurrentHashMap<>();

  final Layout layout;
  final Advection advection;

  /** Waves: the state, a Runge-Kutta stage, the weighted sum, and two for a tendency's terms. */
  final int state;

  final int stage;
  final int sum;
  final int rate;
  final int other;

  /** For each wave in a half, α + iβ of {@link #invert}. */
  final int inversion;

  /** For each wave in a half, what a step leaves of it. */
  final int damping;

  private final int keeping;
  private final int numbers;
  private final int band;
  private final PlaneTransform plane;
  private final Kernel stream;
  private final Kernel streamTransposed;
  private final Kernel scale;
  private final Kernel swapAndScale;
  private final Kernel add;
  private final Kernel finish;

  private Scheme(int points) {
    layout = new Layout(points);
    advection = new Advection(layout);
    plane = new PlaneTransform(layout, points);
    state = layout.take(2 * layout.half);
    stage = layout.take(2 * layout.half);
    sum = layout.take(2 * layout.half);
    rate = layout.take(2 * layout.half);
    other = layout.take(2 * layout.half);
    inversion = layout.take(layout.half);
    damping = layout.take(layout.half);
    keeping = damping + layout.imaginary;
    numbers = layout.take(8);
    band = layout.takeStrip();
    stream = WrittenLoop.of(loop -> writeInversion(loop, 1));
    streamTransposed = WrittenLoop.of(loop -> writeInversion(loop, -1));
    scale = WrittenLoop.of(loop -> writeScale(loop, false));
    swapAndScale = WrittenLoop.of(loop -> writeScale(loop, true));
    add = WrittenLoop.of(this::writeAdd);
    finish = WrittenLoop.of(this::writeStage);
  }

  static Scheme of(int points) {
    return MADE.computeIfAbsent(points, Scheme::new);
  }

  /** A new room, with all tables but {@link #inversion} and {@link #damping}. */
  Room newRoom() {
    Room room = new Room(layout);
    advection.prepare(room);
    plane.prepare(room);
    for (int at = 0; at < layout.half; at++) {
      room.set(keeping + at, layout.waveY(at) == -layout.points / 2 ? 0 : 0.5 / layout.half);
    }
    return room;
  }

  private void writeInversion(WrittenLoop loop, int sign) {
    Butterflies z = new Butterflies(loop, layout.imaginary);
    int from = loop.place(0, WIDTH);
    int to = loop.place(1, WIDTH);
    Complex factors = z.load(loop.place(2, WIDTH), 0);
    Complex first = z.load(from, 0).timesI();
    Complex second = z.load(from, layout.half).timesI();
    int own = factors.re();
    int across = sign * factors.im();
    z.store(z.minus(z.times(second, own), z.times(first, across)), to, 0);
    z.store(z.minus(z.times(second, across), z.times(first, own)), to, layout.half);
  }

  private void writeScale(WrittenLoop loop, boolean swap) {
    Butterflies z = new Butterflies(loop, layout.imaginary);
    int at = loop.place(0, WIDTH);
    int factor = loop.load(loop.place(1, WIDTH), 0);
    for (int offset : new int[] {0, layout.half}) {
      Complex wave = z.load(at, offset);
      z.store(z.times(swap ? wave.swapped() : wave, factor), at, offset);
    }
  }

  private void writeAdd(WrittenLoop loop) {
    Butterflies z = new Butterflies(loop, layout.imaginary);
    int at = loop.place(0, WIDTH);
    z.store(z.plus(z.load(at, 0), z.load(loop.place(1, WIDTH), 0)), at, 0);
  }

  private void writeStage(WrittenLoop loop) {
    Butterflies z = new Butterflies(loop, layout.imaginary);
    int at = loop.place(0, WIDTH);
    int factors = loop.place(3, 0);
    Complex decay = z.times(z.load(loop.place(1, WIDTH), 0), loop.loadOne(factors, 0));
    Complex change = z.minus(z.load(at, rate), decay);
    Complex total = z.load(loop.place(2, WIDTH), 0);
    Complex start = z.load(at, state);
    z.store(z.plus(total, z.times(change, loop.loadOne(factors, 1))), at, sum);
    z.store(z.plus(start, z.times(change, loop.loadOne(factors, 2))), at, stage);
  }

  /** Writes ψ₀ = β q₁ - α q₀ and ψ₁ = α q₁ - β q₀, or the transpose of that. */
  void invert(Room room, int q, int psi, boolean transposed) {
    room.run(
        transposed ? streamTransposed : stream, Layout.turns(layout.half), q, psi, inversion, 0);
  }

  /** Applies a step's hyperdiffusion, in place. */
  void damp(Room room, int waves) {
    room.run(scale, Layout.turns(layout.half), waves, damping, 0, 0);
  }

  /** Adds the other term to the rate. */
  void addOther(Room room) {
    room.run(add, Layout.turns(2 * layout.half), rate, other, 0, 0);
  }

  /**
   * With the change c = rate - decay × waves, adds weight × c to the sum, and writes state + next ×
   * c as the stage. At the first stage, the waves and the sum so far are the state.
   */
  void finishStage(Room room, boolean first, double decay, double weight, double next) {
    room.set(numbers, decay);
    room.set(numbers + 1, weight);
    room.set(numbers + 2, next);
    int turns = Layout.turns(2 * layout.half);
    room.run(finish, turns, 0, first ? state : stage, first ? state : sum, numbers);
  }

  /** Writes the waves of two surfaces on the model's grid. */
  void toWaves(Room room, double[] grid, int waves) {
    int points = layout.points;
    int mixed = advection.spareField();
    for (int b = 0; b < plane.bands(); b++) {
      for (int y = 0; y < COLUMNS; y++) {
        int row = (b * COLUMNS + y) * points;
        for (int x = 0; x < points; x++) {
          room.set(band + y + x * COLUMNS, grid[row + x + 2 * layout.half]);
          room.set(band + y + x * COLUMNS + layout.imaginary, grid[row + x]);
        }
      }
      plane.fromBand(room, band, b, mixed);
    }
    for (int at = 0; at < 2 * layout.half; at += plane.strip) {
      plane.strips.toWaves(room, mixed + at, waves + at);
    }
    room.run(swapAndScale, Layout.turns(layout.half), waves, keeping, 0, 0);
  }

  /** The inverse of {@link #toWaves}. */
  void toGrid(Room room, int waves, double[] grid) {
    int points = layout.points;
    int mixed = advection.spareField();
    for (int at = 0; at < 2 * layout.half; at += plane.strip) {
      plane.strips.ofWaves(room, waves + at, mixed + at);
    }
    for (int b = 0; b < plane.bands(); b++) {
      plane.strips.ofWaves(room, plane.wavesOfBand(room, mixed, b), band);
      for (int y = 0; y < COLUMNS; y++) {
        int row = (b * COLUMNS + y) * points;
        for (int x = 0; x < points; x++) {
          grid[row + x] = room.get(band + y + x * COLUMNS);
          grid[row + x + 2 * layout.half] = room.get(band + y + x * COLUMNS + layout.imaginary);
        }
      }
    }
  }
}
