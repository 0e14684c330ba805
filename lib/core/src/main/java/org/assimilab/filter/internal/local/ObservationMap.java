package org.assimilab.filter.internal.local;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.assimilab.filter.internal.WindowOperator;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.space.Neighbours;
import org.assimilab.space.Place;
import org.assimilab.space.Space;

/** The places of one cycle's observations, and what lies near each under a localisation. */
public final class ObservationMap {
  private final Taper localisation;
  private Optional<Space> offered;
  private LocalWeights weights;
  private ObservationOperator filled;
  private List<Place> places;
  private double[] levels;
  private Neighbours observations;
  private Neighbours.Search amongObservations;
  private Neighbours.Search amongPoints;

  /** An empty one, for these weights. */
  public ObservationMap(Taper localisation) {
    this.localisation = localisation;
  }

  /** The weights on this observation's space, for a physical state of this size. */
  public LocalWeights weights(Observation observation, int size) {
    Optional<Space> space = observation.space();
    if (weights == null || weights.space.size() != size || !space.equals(offered)) {
      weights = new LocalWeights(localisation, space, size);
      offered = space;
      filled = null;
      amongPoints = null;
    }
    return weights;
  }

  /** Takes in the places, and returns whether they differ from the last. */
  public boolean fill(Observation observation, int size) {
    weights(observation, size);
    ObservationOperator operator = observation.operator();
    if (operator == filled && !(operator instanceof WindowOperator)) {
      return false;
    }
    Place[] found = new Place[observation.size()];
    Arrays.setAll(found, j -> weights.place(operator, j));
    boolean same = filled != null && Arrays.asList(found).equals(places);
    filled = operator;
    if (same) {
      return false;
    }
    places = Arrays.asList(found);
    levels = new double[found.length];
    Arrays.setAll(levels, j -> LocalWeights.level(found[j]));
    observations = Neighbours.among(places, weights.space);
    amongObservations = observations.search();
    return true;
  }

  /** Another object once the places have changed. Several threads may search it. */
  Neighbours observations() {
    return observations;
  }

  /** NaN if observation j has none. */
  double level(int j) {
    return levels[j];
  }

  /** The observations with a weight above 0 for observation j. */
  public Found observationsNear(int j, Found found) {
    found.count = 0;
    int count = amongObservations.from(places.get(j)).within(weights.reach);
    for (int k = 0; k < count; k++) {
      int other = amongObservations.site(k);
      double weight = weights.weight(amongObservations.distance(k));
      found.add(other, weight * weights.verticalWeight(levels[j], levels[other]));
    }
    return found;
  }

  /** The values of the state with a weight above 0 for observation j. */
  public Found valuesNear(int j, Found found) {
    amongPoints = amongPoints == null ? Neighbours.of(weights.space).search() : amongPoints;
    found.count = 0;
    int points = weights.space.points();
    int count = amongPoints.from(places.get(j)).within(weights.reach);
    for (int k = 0; k < count; k++) {
      double weight = weights.weight(amongPoints.distance(k));
      for (int layer = 0; layer < weights.levels.length; layer++) {
        found.add(
            layer * points + amongPoints.site(k),
            weight * weights.verticalWeight(levels[j], weights.levels[layer]));
      }
    }
    return found;
  }
}
