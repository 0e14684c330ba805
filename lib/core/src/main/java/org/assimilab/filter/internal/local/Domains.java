package org.assimilab.filter.internal.local;

import java.util.Arrays;
import org.assimilab.internal.Checks;
import org.assimilab.space.Neighbours;
import org.assimilab.space.Tiles;

/**
 * Walks through the parts of a state that share one local analysis: the values of a tile, or under
 * a vertical localisation those of one of its levels. It serves one thread.
 */
public final class Domains {
  /** What is done in each domain that has observations. */
  public interface Visitor {
    /** The domain's values lie in runs: from {@code starts[r]} on, {@code lengths[r]} of them. */
    void visit(Found observations, int[] starts, int[] lengths, int runs);
  }

  public final LocalWeights weights;

  private final Tiles tiles;
  private final int hiddenValues;
  private final double[] distinctLevels;
  private final int[] points;
  private final int[] starts;
  private final int[] lengths;
  private final Found near = new Found();
  private final Found atLevel = new Found();
  private Neighbours searched;
  private Neighbours.Search search;

  /** While a tile is searched, the largest weight so far of each observation; else all 0. */
  private double[] largest = {};

  /** With hidden values above 0, each tile stands for the next so many values of the state. */
  public Domains(LocalWeights weights, int side, int hiddenValues, int stateSize) {
    this.weights = weights;
    this.hiddenValues = hiddenValues;
    tiles = Tiles.of(weights.space, side, side);
    Checks.require(
        hiddenValues == 0
            || (long) hiddenValues * tiles.count() == stateSize && !weights.isVertical(),
        "%s of %d hidden values each do not make a state of %d: correct domains(points, values), and drop any vertical localisation.",
        tiles,
        hiddenValues,
        stateSize);
    distinctLevels = Arrays.stream(weights.levels).distinct().toArray();
    points = new int[tiles.rows() * tiles.columns()];
    starts = new int[points.length * weights.levels.length];
    lengths = new int[starts.length];
  }

  /** The number of tiles. */
  public int tiles() {
    return tiles.count();
  }

  /** The local analyses of a tile. */
  public int parts() {
    return weights.isVertical() ? distinctLevels.length : 1;
  }

  /** Shows the visitor each domain of this tile that has observations. */
  public void visit(int tile, ObservationMap map, Visitor visitor) {
    int count = tiles.points(tile, points);
    if (count == 0) {
      return;
    }
    if (searched != map.observations()) {
      searched = map.observations();
      search = searched.search();
    }
    find(count);
    for (int part = 0; part < parts(); part++) {
      Found found = weights.isVertical() ? atLevel(distinctLevels[part], map) : near;
      if (found.count > 0) {
        visitor.visit(found, starts, lengths, runs(tile, count, distinctLevels[part]));
      }
    }
  }

  /** An observation has the weight of its distance from the tile's nearest point. */
  private void find(int count) {
    near.count = 0;
    if (weights.alongIndex || count == 1) {
      double half = (count - 1) / 2.0;
      Neighbours.Search from =
          count == 1 ? search.from(points[0]) : search.between(points[0], points[count - 1]);
      for (int k = 0, found = from.within(weights.reach + half); k < found; k++) {
        near.add(search.site(k), weights.weight(Math.max(0, search.distance(k) - half)));
      }
      return;
    }
    for (int p = 0; p < count; p++) {
      for (int k = 0, found = search.from(points[p]).within(weights.reach); k < found; k++) {
        int j = search.site(k);
        double weight = weights.weight(search.distance(k));
        largest = j < largest.length ? largest : Arrays.copyOf(largest, 2 * j + 1);
        near.add(j, largest[j] == 0 ? weight : 0);
        largest[j] = Math.max(largest[j], weight);
      }
    }
    Arrays.sort(near.indices, 0, near.count);
    for (int k = 0; k < near.count; k++) {
      near.weights[k] = largest[near.indices[k]];
      largest[near.indices[k]] = 0;
    }
  }

  private Found atLevel(double level, ObservationMap map) {
    atLevel.count = 0;
    for (int k = 0; k < near.count; k++) {
      int j = near.indices[k];
      atLevel.add(j, near.weights[k] * weights.verticalWeight(level, map.level(j)));
    }
    return atLevel;
  }

  private int runs(int tile, int count, double level) {
    if (hiddenValues > 0) {
      starts[0] = tile * hiddenValues;
      lengths[0] = hiddenValues;
      return 1;
    }
    int runs = 0;
    for (int layer = 0; layer < weights.levels.length; layer++) {
      if (weights.isVertical() && Double.compare(weights.levels[layer], level) != 0) {
        continue;
      }
      for (int p = 0; p < count; p++) {
        int index = layer * weights.space.points() + points[p];
        if (runs > 0 && starts[runs - 1] + lengths[runs - 1] == index) {
          lengths[runs - 1]++;
        } else {
          starts[runs] = index;
          lengths[runs++] = 1;
        }
      }
    }
    return runs;
  }
}
