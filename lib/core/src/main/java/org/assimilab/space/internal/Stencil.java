package org.assimilab.space.internal;

/** The cells round a place, each with its weight in an interpolation. */
public record Stencil(int[] cells, double[] weights) {
  /** For the corners south-west, south-east, north-west and north-east, and shares of each way. */
  static Stencil bilinear(int[] corners, double east, double north) {
    return new Stencil(
        corners,
        new double[] {
          (1 - east) * (1 - north), east * (1 - north), (1 - east) * north, east * north
        });
  }
}
