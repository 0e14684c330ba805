package org.assimilab.filter;

import org.assimilab.model.Model;

/** A filter that does something to the spread round another's analysis. */
interface WrappingFilter extends Filter {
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
