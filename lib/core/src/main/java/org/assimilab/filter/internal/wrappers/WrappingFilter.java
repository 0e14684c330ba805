package org.assimilab.filter.internal.wrappers;

import org.assimilab.filter.Filter;
import org.assimilab.model.Model;

/** A filter that does something to the spread round another's analysis. */
public interface WrappingFilter extends Filter {
  /** The one inside. */
  Filter filter();

  @Override
  default String name() {
    return filter().name();
  }

  @Override
  default int members() {
    return filter().members();
  }

  @Override
  default boolean assumesGaussianErrors() {
    return filter().assumesGaussianErrors();
  }

  @Override
  default void checkModel(Model model) {
    filter().checkModel(model);
  }
}
