package org.assimilab.filter;

import java.util.random.RandomGenerator;
import org.assimilab.model.Model;

/** See {@link Filter#rotated}. */
record RotatedFilter(Filter filter) implements Filter {
  RotatedFilter {
    Anomalies.checkMembers(filter.members());
  }

  @Override
  public String name() {
    return filter.name();
  }

  @Override
  public int members() {
    return filter.members();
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
    return (ensemble, observation) -> {
      update.apply(ensemble, observation);
      rotation.draw().apply(ensemble);
    };
  }

  @Override
  public String toString() {
    return filter + ", rotated";
  }
}
