package org.assimilab.filter.internal.wrappers;

import java.util.random.RandomGenerator;
import org.assimilab.filter.Analysis;
import org.assimilab.filter.Filter;
import org.assimilab.filter.internal.Anomalies;
import org.assimilab.filter.internal.WrappedAnalysis;
import org.assimilab.model.Model;

/** See {@link Filter#rotated}. */
public record RotatedFilter(Filter filter) implements WrappingFilter {
  /** Checks the settings. */
  public RotatedFilter {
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
