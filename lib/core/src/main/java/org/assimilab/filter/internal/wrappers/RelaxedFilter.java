package org.assimilab.filter.internal.wrappers;

import java.util.random.RandomGenerator;
import org.assimilab.filter.Analysis;
import org.assimilab.filter.Filter;
import org.assimilab.filter.Method;
import org.assimilab.filter.internal.Anomalies;
import org.assimilab.filter.internal.Blocks;
import org.assimilab.filter.internal.WrappedAnalysis;
import org.assimilab.filter.internal.estimators.WindowedFilter;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.model.Ensemble;
import org.assimilab.observe.Observation;

/** See {@link Filter#relaxedToPriorSpread}. */
public record RelaxedFilter(Filter filter, double share) implements WrappingFilter {
  /** Checks the settings. */
  public RelaxedFilter {
    Anomalies.checkMembers(filter.members());
    Checks.between("The share of relaxation", share, 0, 1);
  }

  @Override
  public Method window(double duration) {
    return WindowedFilter.round(this, duration);
  }

  @Override
  public Analysis analysis(RandomGenerator random) {
    Analysis update = filter.analysis(random);
    return new WrappedAnalysis(
        update,
        new Analysis() {
          private double[][] moments = {{}};

          @Override
          public void apply(Ensemble ensemble, Observation observation) {
            moments =
                moments[0].length == ensemble.size() ? moments : Blocks.scratch(3, ensemble.size());
            double[] mean = moments[0];
            double[] prior = moments[1];
            double[] factors = moments[2];
            ensemble.moments(mean, prior);
            update.apply(ensemble, observation);
            ensemble.moments(mean, factors);
            for (int i = 0; i < factors.length; i++) {
              factors[i] = factors[i] > 0 ? 1 + share * (Math.sqrt(prior[i] / factors[i]) - 1) : 1;
            }
            FieldInflation.stretch(ensemble, mean, factors);
          }
        });
  }

  @Override
  public String toString() {
    return filter + ", relaxed to the prior spread by " + Text.number(share);
  }
}
