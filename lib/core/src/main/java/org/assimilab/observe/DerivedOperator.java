package org.assimilab.observe;

import java.util.Optional;
import org.assimilab.space.Place;
import org.assimilab.space.Space;

/** An operator whose values lie where those of another do. */
interface DerivedOperator extends ObservationOperator {
  ObservationOperator source();

  /** The value of the source for which value j stands. */
  default int row(int j) {
    return j;
  }

  @Override
  default double location(int j) {
    return source().location(row(j));
  }

  @Override
  default Place place(int j, Space space) {
    return source().place(row(j), space);
  }

  @Override
  default String variable(int j, Space space) {
    return source().variable(row(j), space);
  }

  @Override
  default Optional<Space> space(Optional<Space> ofModel) {
    return source().space(ofModel);
  }
}
