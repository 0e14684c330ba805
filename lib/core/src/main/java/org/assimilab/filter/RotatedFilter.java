package org.assimilab.filter;

import java.util.random.RandomGenerator;
import org.assimilab.model.Model;

/** See {@link Filter#rotated}. */
record RotatedFilter(Filter filter) implements WrappingFilter {
  RotatedFilter {
    Anomalies.checkMembers(filter.members());
  }

  @Override
  public void checkModel(Model model) {
    filter.checkModel(model);
    Rotation.checkModel(model);
  }

  @Override
  public Analysis analysis(RandomGenerator random) {
    Analysis update = filter.analysis(random);
    Rotation rotation = new Rotation(members(), random);
    return new WrappedAnalysis(
        update,
        (ensemble, observation) -> {
          update.apply(ensemble, observation);
          rotation.draw().apply(ensemble);
        });
  }

  @Override
  public String toString() {
    return filter + ", rotated";
  }
}
