package org.assimilab.notebook.internal.chart;

import java.awt.geom.Path2D;
import java.util.Arrays;

/** Points in pixels, joined in order; a NaN height lifts the pen. */
final class Polyline {
  private double[] xs = new double[16];
  private double[] ys = new double[16];
  private int size;

  void add(double x, double y) {
    boolean gap = Double.isNaN(x + y);
    if (gap && (size == 0 || Double.isNaN(ys[size - 1]))) {
      return;
    }
    if (size == xs.length) {
      xs = Arrays.copyOf(xs, 2 * size);
      ys = Arrays.copyOf(ys, 2 * size);
    }
    xs[size] = gap ? 0 : x;
    ys[size++] = gap ? Double.NaN : y;
  }

  void lift() {
    add(0, Double.NaN);
  }

  double[] xs() {
    return Arrays.copyOf(xs, size);
  }

  double[] ys() {
    return Arrays.copyOf(ys, size);
  }

  /** Adds it to a path whose y runs down from this height, without steps shorter than detail. */
  void appendTo(Path2D path, double height, double detail) {
    int last = -1;
    for (int i = 0; i < size; i++) {
      if (Double.isNaN(ys[i])) {
        last = -1;
      } else if (last < 0) {
        path.moveTo(xs[i], height - ys[i]);
        last = i;
      } else if (Math.abs(xs[i] - xs[last]) + Math.abs(ys[i] - ys[last]) >= detail
          || i + 1 == size
          || Double.isNaN(ys[i + 1])) {
        path.lineTo(xs[i], height - ys[i]);
        last = i;
      }
    }
  }

  /** Of each run of points within a third of a pixel's width, keeps the ends and the extremes. */
  Polyline thinned() {
    Polyline thin = new Polyline();
    int end;
    for (int start = 0; start < size; start = end + 1) {
      int lowest = start;
      int highest = start;
      end = start;
      while (end + 1 < size
          && !Double.isNaN(ys[end] + ys[end + 1])
          && Math.abs(xs[end + 1] - xs[start]) < 0.33) {
        end++;
        lowest = ys[end] < ys[lowest] ? end : lowest;
        highest = ys[end] > ys[highest] ? end : highest;
      }
      int previous = -1;
      for (int i : new int[] {start, Math.min(lowest, highest), Math.max(lowest, highest), end}) {
        if (i != previous) {
          thin.add(xs[i], ys[i]);
        }
        previous = i;
      }
    }
    return thin;
  }

  /** The parts within a box from the origin (Liang and Barsky 1984). */
  Polyline clipped(double width, double height) {
    Polyline inside = new Polyline();
    for (int i = 1; i < size; i++) {
      double dx = xs[i] - xs[i - 1];
      double dy = ys[i] - ys[i - 1];
      double[] part = {0, 1};
      narrow(part, xs[i - 1], dx, width);
      narrow(part, ys[i - 1], dy, height);
      if (!(part[0] <= part[1])) {
        inside.lift();
        continue;
      }
      if (inside.size == 0 || Double.isNaN(inside.ys[inside.size - 1])) {
        inside.add(xs[i - 1] + part[0] * dx, ys[i - 1] + part[0] * dy);
      }
      inside.add(xs[i - 1] + part[1] * dx, ys[i - 1] + part[1] * dy);
      if (part[1] < 1) {
        inside.lift();
      }
    }
    return inside;
  }

  private static void narrow(double[] part, double start, double step, double length) {
    double enters = (-2 - start) / step;
    double leaves = (length + 2 - start) / step;
    part[0] = Math.max(part[0], Math.min(enters, leaves));
    part[1] = Math.min(part[1], Math.max(enters, leaves));
  }

  /**
   * Cuts the line into dashes. XChart restarts a dash pattern at each point, so dense ones vanish.
   */
  Polyline dashed(double[] pattern) {
    Polyline dashes = new Polyline();
    boolean down = true;
    double left = pattern[0];
    for (int i = 0; i < size; i++) {
      double length = i == 0 ? Double.NaN : Math.hypot(xs[i] - xs[i - 1], ys[i] - ys[i - 1]);
      if (Double.isNaN(length)) {
        down = true;
        left = pattern[0];
      } else {
        for (; left < length; left += pattern[down ? 0 : 1]) {
          double share = left / length;
          dashes.add(
              xs[i - 1] + share * (xs[i] - xs[i - 1]), ys[i - 1] + share * (ys[i] - ys[i - 1]));
          if (down) {
            dashes.lift();
          }
          down = !down;
        }
        left -= length;
      }
      if (down) {
        dashes.add(xs[i], ys[i]);
      }
    }
    return dashes;
  }
}
