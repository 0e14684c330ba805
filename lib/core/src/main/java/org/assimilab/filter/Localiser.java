package org.assimilab.filter;

import java.util.Arrays;
import java.util.Objects;
import org.assimilab.filter.internal.local.Domains;
import org.assimilab.filter.internal.local.Found;
import org.assimilab.filter.internal.local.LocalWeights;
import org.assimilab.filter.internal.local.ObservationMap;
import org.assimilab.observe.Observation;
import org.assimilab.progress.Progress;

/**
 * Finds what lies near what under a {@link Localisation}, on any space, for a filter of your own.
 * Call {@link #place} at each analysis, and then ask. It serves one thread.
 */
public final class Localiser {
  /** Is told of one value or observation whose weight is above 0. */
  @FunctionalInterface
  public interface Weighted {
    /** Takes its index, and its weight of at most 1. */
    void accept(int index, double weight);
  }

  /** Is told of values of the state that share their observations. The arrays are used again. */
  @FunctionalInterface
  public interface SharedPlace {
    /** Takes the first {@code count} observations and weights, and {@code size} values' indices. */
    void accept(int[] observations, double[] weights, int count, int[] values, int size);
  }

  /** Null without localisation. */
  private final ObservationMap map;

  private final Found found = new Found();
  private Domains domains;
  private int[] values = {};
  private int observations;

  /** Makes one for these weights. */
  public Localiser(Localisation weights) {
    Objects.requireNonNull(weights, "The localisation is null: give Localisation.none().");
    map = weights.isNone() ? null : new ObservationMap(weights.taper);
  }

  /** Takes in the places of these observations, of a state of this many values. */
  public void place(Observation observation, int stateSize) {
    observations = observation.size();
    values = values.length == stateSize ? values : new int[stateSize];
    if (map != null) {
      map.fill(observation, stateSize);
      LocalWeights weights = map.weights(observation, stateSize);
      if (domains == null || domains.weights != weights) {
        domains = new Domains(weights, 1, 0, stateSize);
      }
    }
  }

  /** Goes through the values of the state that observation {@code j} reaches. */
  public void valuesNear(int j, Weighted each) {
    tell(map == null ? all(values.length) : map.valuesNear(j, found), each);
  }

  /** Goes through the observations that observation {@code j} reaches, itself among them. */
  public void observationsNear(int j, Weighted each) {
    tell(map == null ? all(observations) : map.observationsNear(j, found), each);
  }

  /**
   * Goes through the points that some observation reaches, or under a vertical localisation through
   * their levels. Without localisation the whole state is one place.
   */
  public void forEachPlace(SharedPlace each) {
    if (map == null) {
      Arrays.setAll(values, i -> i);
      all(observations);
      each.accept(found.indices, found.weights, found.count, values, values.length);
      return;
    }
    Domains.Visitor visitor =
        (near, starts, lengths, runs) -> {
          int size = 0;
          for (int r = 0; r < runs; r++) {
            for (int i = 0; i < lengths[r]; i++) {
              values[size++] = starts[r] + i;
            }
          }
          each.accept(near.indices, near.weights, near.count, values, size);
        };
    for (int tile = 0; tile < domains.tiles(); tile++) {
      domains.visit(tile, map, visitor);
      Progress.checkStop();
    }
  }

  private Found all(int count) {
    found.count = 0;
    for (int k = 0; k < count; k++) {
      found.add(k, 1);
    }
    return found;
  }

  private static void tell(Found near, Weighted each) {
    for (int k = 0; k < near.count; k++) {
      each.accept(near.indices[k], near.weights[k]);
    }
  }
}
