package org.assimilab.reservoir;

import java.util.ArrayList;
import java.util.List;
import org.assimilab.math.internal.Tile;
import org.assimilab.progress.Parallel;
import org.assimilab.progress.Progress;

/**
 * The upper half of FᵀF, with FᵀY to its right, in tiles. The features are cut into panels of
 * columns and the targets are one more panel. The cut depends on the sizes alone, and one thread
 * updates each tile, so the result is the same on any number of cores.
 */
final class NormalEquations implements AutoCloseable {
  private static final int PANEL = 512;

  /** Wider panels multiply faster, and past this many features they still leave enough tiles. */
  private static final int MANY_FEATURES = 4096;

  /** A pivot this small a part of its diagonal element is only rounding error. */
  private static final double LOST_PIVOT = 32 * Math.ulp(1.0);

  private final Tile.Maker maker;
  private final int features;
  private final int targets;
  private final int panels;
  private final List<int[]> places = new ArrayList<>();
  private final Tile[][] tiles;

  NormalEquations(Tile.Maker maker, int features, int targets) {
    this.maker = maker;
    this.features = features;
    this.targets = targets;
    panels = (features - 1) / (features > MANY_FEATURES ? 2 * PANEL : PANEL) + 1;
    tiles = new Tile[panels][panels + 1];
    for (int i = 0; i < panels; i++) {
      for (int j = i; j <= panels; j++) {
        tiles[i][j] = maker.zeros(width(i), width(j));
        places.add(new int[] {i, j});
      }
    }
  }

  /** Room for some samples: a tile for each panel. */
  Tile[] newBlock(int samples) {
    Tile[] block = new Tile[panels + 1];
    for (int j = 0; j <= panels; j++) {
      block[j] = maker.zeros(samples, width(j));
    }
    return block;
  }

  void setSample(Tile[] block, int row, double[] sample, double[] target) {
    for (int j = 0; j < panels; j++) {
      block[j].setRow(row, sample, start(j));
    }
    block[panels].setRow(row, target, 0);
  }

  /** Adds the first samples of a block. If cores share that, one first does the other work. */
  void add(Tile[] block, int samples, Runnable meanwhile) {
    addToRowsFrom(0, 1, block, samples, meanwhile);
  }

  /** Multiplies every sum. */
  void scale(double factor) {
    double[] row = new double[Math.max(2 * PANEL, targets)];
    for (int[] place : places) {
      Tile tile = tiles[place[0]][place[1]];
      for (int r = 0; r < width(place[0]); r++) {
        tile.getRow(r, row, 0);
        for (int c = 0; c < width(place[1]); c++) {
          row[c] *= factor;
        }
        tile.setRow(r, row, 0);
      }
    }
  }

  /** W of (FᵀF + ridge I) Wᵀ = FᵀY, a row a target, by Cholesky on a copy; null if singular. */
  double[][] solve(double ridge) {
    try (NormalEquations work = new NormalEquations(maker, features, targets);
        Progress progress = Progress.start("Solving for the readout", panels)) {
      double[] diagonal = copyTo(work, ridge);
      for (int k = 0; k < panels; k++) {
        if (!work.eliminate(k, diagonal)) {
          return null;
        }
        progress.advance();
      }
      return work.substituteBack();
    }
  }

  private double[] copyTo(NormalEquations work, double ridge) {
    double[] diagonal = new double[features];
    double[] row = new double[Math.max(2 * PANEL, targets)];
    for (int[] place : places) {
      int i = place[0];
      int j = place[1];
      for (int r = 0; r < width(i); r++) {
        tiles[i][j].getRow(r, row, 0);
        if (i == j) {
          row[r] += ridge;
          diagonal[start(i) + r] = row[r];
        }
        work.tiles[i][j].setRow(r, row, 0);
      }
    }
    return diagonal;
  }

  private boolean eliminate(int k, double[] diagonal) {
    Tile pivots = tiles[k][k];
    if (!pivots.factor()) {
      return false;
    }
    double[] row = new double[width(k)];
    for (int r = 0; r < row.length; r++) {
      pivots.getRow(r, row, 0);
      if (!(row[r] * row[r] > LOST_PIVOT * diagonal[start(k) + r])) {
        return false;
      }
    }
    Parallel.forEach(panels - k, n -> tiles[k][k + 1 + n].divideBy(pivots, true));
    addToRowsFrom(k + 1, -1, tiles[k], width(k), () -> {});
    return true;
  }

  private void addToRowsFrom(int first, double sign, Tile[] block, int depth, Runnable meanwhile) {
    List<int[]> rest = places.stream().filter(place -> place[0] >= first).toList();
    int threads = panels == 1 ? 1 : Parallel.threads();
    Parallel.forEach(
        rest.size() + 1,
        threads,
        n -> {
          if (n > 0) {
            int i = rest.get(n - 1)[0];
            int j = rest.get(n - 1)[1];
            tiles[i][j].addInnerProducts(sign, block[i], block[j], depth);
          } else if (threads > 1) {
            meanwhile.run();
          }
        });
  }

  private double[][] substituteBack() {
    double[][] weights = new double[targets][features];
    double[] row = new double[targets];
    for (int i = panels - 1; i >= 0; i--) {
      Tile solution = tiles[i][panels];
      for (int j = i + 1; j < panels; j++) {
        solution.subtractProduct(tiles[i][j], tiles[j][panels]);
      }
      solution.divideBy(tiles[i][i], false);
      for (int r = 0; r < width(i); r++) {
        solution.getRow(r, row, 0);
        for (int t = 0; t < targets; t++) {
          weights[t][start(i) + r] = row[t];
        }
      }
      Progress.checkStop();
    }
    return weights;
  }

  private int start(int panel) {
    return (int) ((long) features * panel / panels);
  }

  private int width(int panel) {
    return panel == panels ? targets : start(panel + 1) - start(panel);
  }

  @Override
  public void close() {
    places.forEach(place -> tiles[place[0]][place[1]].close());
  }
}
