package org.assimilab.model.internal.sqg;

import static org.assimilab.diff.internal.WrittenLoop.WIDTH;
import static org.assimilab.model.internal.sqg.Layout.COLUMNS;

import org.assimilab.diff.internal.WrittenLoop;
import org.assimilab.diff.internal.WrittenLoop.Kernel;
import org.assimilab.model.internal.sqg.Butterflies.Complex;

/**
 * The waves of ∂x(ψ_y q) - ∂y(ψ_x q) = -(ψ_x q_y - ψ_y q_x) on both surfaces, on a square of side
 * 2π. Products are taken on the fine grid, where no wave that is kept has an alias. The result is
 * too large by the number of that grid's points.
 */
final class Advection {
  private final Layout layout;
  private final PlaneTransform plane;

  /** k_x + i k_y of each wave in a half. */
  private final int indices;

  /** ψ_x, ψ_y and q. The two fluxes then take the places of the first two. */
  private final int[] mixed = new int[3];

  private final int[] bands = new int[2];
  private final Kernel divergence;

  Advection(Layout layout) {
    this.layout = layout;
    plane = new PlaneTransform(layout, layout.fine);
    indices = layout.take(layout.half);
    for (int f = 0; f < mixed.length; f++) {
      mixed[f] = layout.take(layout.fine * layout.points);
    }
    for (int f = 0; f < bands.length; f++) {
      bands[f] = layout.takeStrip();
    }
    divergence = WrittenLoop.of(this::writeDivergence);
  }

  private void writeDivergence(WrittenLoop loop) {
    Butterflies z = new Butterflies(loop, layout.imaginary);
    Complex northward = z.load(loop.place(0, WIDTH), 0).swapped();
    Complex westward = z.load(loop.place(1, WIDTH), 0).swapped();
    Complex k = z.load(loop.place(2, WIDTH), 0);
    Complex sum = z.minus(z.times(westward.timesI(), k.re()), z.times(northward.timesI(), k.im()));
    z.store(sum, loop.place(3, WIDTH), 0);
  }

  /** Writes the tables into a new room. */
  void prepare(Room room) {
    plane.prepare(room);
    for (int at = 0; at < layout.half; at++) {
      boolean kept = layout.waveY(at) != -layout.points / 2;
      room.set(indices + at, kept ? layout.waveX(at) : 0);
      room.set(indices + at + layout.imaginary, kept ? layout.waveY(at) : 0);
    }
  }

  /**
   * Writes the advection of the waves q by the waves ψ. The result may take the place of either.
   */
  void apply(Room room, int psi, int q, int result) {
    // A strip of waves is two runs, of rising and of falling k_y, which the fine grid sets apart.
    int run = layout.points / 2 * COLUMNS;
    int turns = Layout.turns(run);
    int strips = layout.points / COLUMNS;
    for (int s = 0; s < strips; s++) {
      int at = 2 * run * s;
      for (int f = 0; f < 2; f++) {
        int k = indices + at % layout.half + f * layout.imaginary;
        plane.strips.ofSlopes(room, psi + at, k, mixed[f] + s * plane.strip);
      }
      plane.strips.ofWaves(room, q + at, mixed[2] + s * plane.strip);
    }
    for (int band = 0; band < plane.bands(); band++) {
      plane.strips.ofWaves(room, plane.wavesOfBand(room, mixed[2], band), bands[0]);
      for (int f = 0; f < 2; f++) {
        int wind = plane.wavesOfBand(room, mixed[f], band);
        plane.strips.ofWavesTimes(room, wind, bands[0], bands[1]);
        plane.fromBand(room, bands[1], band, mixed[f]);
      }
    }
    for (int s = 0; s < strips; s++) {
      for (int f = 0; f < 2; f++) {
        plane.strips.toWaves(room, mixed[f] + s * plane.strip, bands[f]);
      }
      for (int part = 0; part < 2; part++) {
        int at = (2 * s + part) * run;
        int row = 2 * part * run;
        int k = indices + at % layout.half;
        room.run(divergence, turns, bands[0] + row, bands[1] + row, k, result + at);
      }
    }
  }

  /** One transform, from and to scratch space. */
  void rehearse(Room room) {
    plane.strips.toWaves(room, bands[0], bands[1]);
  }

  /** Room for a mixed field, which is free between calls. */
  int spareField() {
    return mixed[0];
  }
}
