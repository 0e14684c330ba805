package org.assimilab.observe;

import java.util.List;
import java.util.Optional;
import org.assimilab.internal.Checks;
import org.assimilab.observe.internal.IndexPlaces;
import org.assimilab.space.Place;
import org.assimilab.space.Space;

/** See {@link ObservationOperator#locatedAt}. It has either indices or places. */
final class LocatedOperator implements ObservationOperator {
  private final ObservationOperator operator;
  private final double[] indices;
  private final List<Place> places;
  private final Space space;

  LocatedOperator(ObservationOperator operator, double[] indices) {
    this.operator = operator;
    this.indices =
        Checks.finite("places", Checks.length("The array of places", indices, operator.size()));
    places = null;
    space = null;
  }

  LocatedOperator(ObservationOperator operator, Space space, List<Place> places) {
    Checks.require(
        places.size() == operator.size(),
        "There are %d places: give %d, one for each observed value.",
        places.size(),
        operator.size());
    this.operator = operator;
    this.places = List.copyOf(places);
    this.space = space;
    indices = null;
  }

  @Override
  public double location(int j) {
    return places == null ? indices[j] : IndexPlaces.index(space, places.get(j));
  }

  @Override
  public Place place(int j, Space where) {
    return places == null ? IndexPlaces.of(where, indices[j]) : places.get(j);
  }

  @Override
  public Optional<Space> space(Optional<Space> ofModel) {
    return places == null ? ofModel : Optional.of(space);
  }

  @Override
  public int size() {
    return operator.size();
  }

  @Override
  public void checkStateSize(int stateSize) {
    operator.checkStateSize(stateSize);
  }

  @Override
  public void apply(double[] state, double[] observed) {
    operator.apply(state, observed);
  }

  @Override
  public void applyAll(double[][] states, double[][] observed) {
    operator.applyAll(states, observed);
  }

  @Override
  public void tangent(double[] state, double[] dx, double[] dy) {
    operator.tangent(state, dx, dy);
  }

  @Override
  public void addAdjoint(double[] state, double[] dy, double[] dx) {
    operator.addAdjoint(state, dy, dx);
  }
}
