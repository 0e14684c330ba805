package org.assimilab.space.internal;

import java.util.Arrays;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Vectors;

/** A curvilinear grid on the globe: rows and columns, in which every cell has its own place. */
public final class CurvedMesh implements Mesh {
  /** The quadrilateral round a place has a corner among so many nearest cells. */
  private static final int CANDIDATES = 6;

  private static final int NEWTON_STEPS = 12;
  private static final double SLACK = 1e-4;

  private final int rows;
  private final int columns;
  private final double[] latitudes;
  private final double[] longitudes;
  private final boolean wraps;
  private transient volatile Bins bins;

  /** From the degrees of each cell, [row][column]. */
  public CurvedMesh(double[][] latitude, double[][] longitude) {
    rows = Checks.atLeast("The number of rows", latitude.length, 2);
    columns = Checks.atLeast("The number of columns", latitude[0].length, 2);
    Checks.require(
        longitude.length == rows,
        "There are %d rows of longitudes: give %d, like the latitudes.",
        longitude.length,
        rows);
    latitudes = flat("latitude", latitude, 90);
    longitudes = flat("longitude", longitude, 720);
    int first = rows / 2 * columns;
    double seam = apart(first, first + columns - 1);
    wraps = columns > 3 && seam > 0 && seam < 1.5 * apart(first, first + 1);
  }

  private double[] flat(String name, double[][] degrees, double limit) {
    double[] flat = new double[Math.multiplyExact(rows, columns)];
    for (int row = 0; row < rows; row++) {
      for (double value : Checks.length("Each row of " + name + "s", degrees[row], columns)) {
        Checks.between("A " + name, value, -limit, limit);
      }
      System.arraycopy(degrees[row], 0, flat, row * columns, columns);
    }
    return flat;
  }

  private double apart(int cell, int other) {
    return Metric.GLOBE.distance(probe(cell), 0, probe(other), 0);
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int columns() {
    return columns;
  }

  @Override
  public Metric metric() {
    return Metric.GLOBE;
  }

  @Override
  public boolean wrapsInX() {
    return wraps;
  }

  @Override
  public void coordinates(int cell, double[] into, int at) {
    into[at] = longitudes[cell];
    into[at + 1] = latitudes[cell];
  }

  /** The parallelogram of the centred differences along the row and the column. */
  @Override
  public double area(int cell) {
    double[] along = difference(cell, cell % columns, columns, 1);
    double[] across = difference(cell, cell / columns, rows, columns);
    double both = Vectors.dot(along, across);
    double squared = Vectors.dot(along, along) * Vectors.dot(across, across) - both * both;
    return Metric.RADIUS * Metric.RADIUS * Math.sqrt(Math.max(0, squared));
  }

  private double[] difference(int cell, int index, int count, int stride) {
    int back = index > 0 ? 1 : 0;
    int ahead = index + 1 < count ? 1 : 0;
    double[] from = probe(cell - back * stride);
    double[] to = probe(cell + ahead * stride);
    double[] difference = new double[3];
    Arrays.setAll(difference, d -> (to[d + 2] - from[d + 2]) / (back + ahead));
    return difference;
  }

  @Override
  public double gridLength() {
    int stride = Math.max(1, cells() / 1000) | 1;
    double sum = 0;
    int count = 0;
    for (int cell = 0; cell < cells(); cell += stride, count++) {
      sum += area(cell);
    }
    return Math.sqrt(sum / count);
  }

  @Override
  public Stencil around(double[] coordinates) {
    if (bins == null) {
      bins = bins(null);
    }
    double[] probe = Metric.GLOBE.probe(coordinates);
    Bins.Found found = new Bins.Found();
    bins.nearest(probe, CANDIDATES, found);
    for (int k = 0; k < found.count(); k++) {
      for (int quarter = 0; quarter < 4; quarter++) {
        int row = found.site(k) / columns - quarter / 2;
        int column = found.site(k) % columns - quarter % 2;
        Stencil stencil = within(row, wraps ? Math.floorMod(column, columns) : column, probe);
        if (stencil != null) {
          return stencil;
        }
      }
    }
    return null;
  }

  /** Inverts the bilinear map of one quadrilateral, on the plane that touches the globe here. */
  private Stencil within(int row, int column, double[] probe) {
    if (row < 0 || row + 1 >= rows || column < 0 || !wraps && column + 1 >= columns) {
      return null;
    }
    int west = row * columns + column;
    int east = row * columns + (column + 1) % columns;
    int[] corners = {west, east, west + columns, east + columns};
    double[] x = new double[4];
    double[] y = new double[4];
    double sine = StrictMath.sin(Math.toRadians(probe[0]));
    double cosine = StrictMath.cos(Math.toRadians(probe[0]));
    for (int c = 0; c < 4; c++) {
      double[] corner = probe(corners[c]);
      double height = corner[2] * probe[2] + corner[3] * probe[3] + corner[4] * probe[4];
      if (height <= 0) {
        return null;
      }
      double outward = corner[2] * cosine + corner[3] * sine;
      x[c] = (corner[3] * cosine - corner[2] * sine) / height;
      y[c] = (corner[4] * (probe[2] * cosine + probe[3] * sine) - outward * probe[4]) / height;
    }
    double a = 0.5;
    double b = 0.5;
    double change = 1;
    for (int step = 0; step < NEWTON_STEPS; step++) {
      double xa = (1 - b) * (x[1] - x[0]) + b * (x[3] - x[2]);
      double ya = (1 - b) * (y[1] - y[0]) + b * (y[3] - y[2]);
      double xb = (1 - a) * (x[2] - x[0]) + a * (x[3] - x[1]);
      double yb = (1 - a) * (y[2] - y[0]) + a * (y[3] - y[1]);
      double missX = x[0] + b * (x[2] - x[0]) + a * xa;
      double missY = y[0] + b * (y[2] - y[0]) + a * ya;
      double da = (missX * yb - missY * xb) / (xa * yb - ya * xb);
      double db = (missY * xa - missX * ya) / (xa * yb - ya * xb);
      a -= da;
      b -= db;
      change = Math.abs(da) + Math.abs(db);
    }
    boolean inside = Math.max(Math.abs(a - 0.5), Math.abs(b - 0.5)) <= 0.5 + SLACK;
    return inside && change < SLACK
        ? Stencil.bilinear(corners, Math.max(0, Math.min(1, a)), Math.max(0, Math.min(1, b)))
        : null;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof CurvedMesh that
        && columns == that.columns
        && Arrays.equals(latitudes, that.latitudes)
        && Arrays.equals(longitudes, that.longitudes);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(latitudes) + Arrays.hashCode(longitudes);
  }
}
