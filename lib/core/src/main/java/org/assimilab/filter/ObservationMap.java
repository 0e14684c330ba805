package org.assimilab.filter;

import java.util.Arrays;
import org.assimilab.observe.Observation;

/**
 * Observations sorted by grid cell, so that finding those near a place costs no more on a larger
 * grid. Once filled, it may be searched from several threads.
 */
final class ObservationMap {
  /** The observations that one search found, and the roots of their weights. */
  static final class Found {
    int count;
    int[] indices = new int[16];
    double[] weightRoots = new double[16];

    private void add(int index, double weight) {
      if (count == indices.length) {
        indices = Arrays.copyOf(indices, 2 * count);
        weightRoots = Arrays.copyOf(weightRoots, 2 * count);
      }
      indices[count] = index;
      weightRoots[count++] = Math.sqrt(weight);
    }
  }

  private final Localisation localisation;
  private int gridSize;
  private double[] locations = {};

  /** Cell c holds the observations {@code sorted[starts[c]]} up to {@code starts[c + 1]}. */
  private int[] sorted = {};

  private int[] starts = {};

  ObservationMap(Localisation localisation) {
    this.localisation = localisation;
  }

  /** A counting sort. */
  void fill(Observation observation, int points) {
    int count = observation.size();
    gridSize = points;
    starts = starts.length == points + 1 ? starts : new int[points + 1];
    if (sorted.length < count) {
      sorted = new int[count];
      locations = new double[count];
    }
    Arrays.fill(starts, 0);
    for (int j = 0; j < count; j++) {
      locations[j] = localisation.place(observation.operator(), j, points);
      starts[cell(locations[j])]++;
    }
    for (int c = 1; c <= points; c++) {
      starts[c] += starts[c - 1];
    }
    for (int j = count - 1; j >= 0; j--) {
      sorted[--starts[cell(locations[j])]] = j;
    }
  }

  /** Finds the observations with a weight above 0 for the grid points first to last. */
  void find(int first, int last, Found found) {
    found.count = 0;
    if (localisation.hasPoints()) {
      collectAll(first, last, found);
      return;
    }
    double reach = localisation.reach();
    int from = cell(first - reach);
    int to = cell(last + reach);
    if (localisation.isPeriodic() && last - first + 2 * reach + 2 >= gridSize) {
      collect(0, gridSize - 1, first, last, found);
    } else if (from <= to) {
      collect(from, to, first, last, found);
    } else {
      collect(from, gridSize - 1, first, last, found);
      collect(0, to, first, last, found);
    }
  }

  private void collectAll(int first, int last, Found found) {
    for (int j = 0; j < starts[gridSize]; j++) {
      double nearest = Double.POSITIVE_INFINITY;
      for (int point = first; point <= last; point++) {
        nearest = Math.min(nearest, localisation.distance(locations[j], point, gridSize));
      }
      double weight = localisation.weight(nearest);
      if (weight > 0) {
        found.add(j, weight);
      }
    }
  }

  private void collect(int fromCell, int toCell, int first, int last, Found found) {
    double halfLength = (last - first) / 2.0;
    for (int k = starts[fromCell]; k < starts[toCell + 1]; k++) {
      int j = sorted[k];
      double fromCentre = localisation.distance(locations[j], first + halfLength, gridSize);
      double weight = localisation.weight(Math.max(0, fromCentre - halfLength));
      if (weight > 0) {
        found.add(j, weight);
      }
    }
  }

  private int cell(double location) {
    long whole = (long) Math.floor(location);
    return localisation.isPeriodic()
        ? Math.floorMod(whole, gridSize)
        : (int) Math.max(0, Math.min(gridSize - 1, whole));
  }
}
