package org.assimilab.observe;

import java.util.Optional;
import org.assimilab.internal.Text;
import org.assimilab.observe.internal.IndexPlaces;
import org.assimilab.space.Interpolation;
import org.assimilab.space.Place;
import org.assimilab.space.Space;

/** See {@link ObservationOperator#at}. */
record InterpolatingOperator(Interpolation interpolation) implements ObservationOperator {
  @Override
  public int size() {
    return interpolation.places().size();
  }

  @Override
  public void checkStateSize(int stateSize) {
    Space space = interpolation.space();
    if (stateSize != space.size()) {
      throw new IllegalArgumentException(
          Text.format(
              "The observations are of a space of %d values (%s), but the state has %d: give the model's own space.",
              space.size(), space, stateSize));
    }
  }

  @Override
  public void apply(double[] state, double[] observed) {
    checkStateSize(state.length);
    interpolation.apply(state, observed);
  }

  @Override
  public void tangent(double[] state, double[] dx, double[] dy) {
    interpolation.apply(dx, dy);
  }

  @Override
  public void addAdjoint(double[] state, double[] dy, double[] dx) {
    interpolation.addTransposed(dy, dx);
  }

  @Override
  public double location(int j) {
    return IndexPlaces.index(interpolation.space(), interpolation.places().get(j));
  }

  @Override
  public Place place(int j, Space space) {
    return interpolation.places().get(j);
  }

  @Override
  public String variable(int j, Space space) {
    return interpolation.variables().get(j);
  }

  @Override
  public Optional<Space> space(Optional<Space> ofModel) {
    return Optional.of(interpolation.space());
  }

  @Override
  public String toString() {
    return interpolation.toString();
  }
}
