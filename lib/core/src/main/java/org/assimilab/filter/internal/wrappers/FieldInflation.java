package org.assimilab.filter.internal.wrappers;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.assimilab.filter.Analysis;
import org.assimilab.filter.Filter;
import org.assimilab.filter.Method;
import org.assimilab.filter.internal.Anomalies;
import org.assimilab.filter.internal.WrappedAnalysis;
import org.assimilab.filter.internal.estimators.WindowedFilter;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Columns;
import org.assimilab.internal.Text;
import org.assimilab.model.Ensemble;

/** See {@link Filter#inflatedBy}. */
public record FieldInflation(Filter filter, double[] factors) implements WrappingFilter {
  /** Checks the settings. */
  public FieldInflation {
    Anomalies.checkMembers(filter.members());
    Checks.atLeast("The number of factors", factors.length, 1);
    for (double factor : factors) {
      Checks.positive("The inflation", factor);
    }
  }

  /** Multiplies each variable's distances from its mean by its factor. */
  public static void stretch(Ensemble ensemble, double[] mean, double[] factors) {
    Columns.BEST.stretchEach(ensemble.states(), mean, 1, factors, 0);
  }

  @Override
  public Method window(double duration) {
    return WindowedFilter.round(this, duration);
  }

  @Override
  public Analysis analysis(RandomGenerator random) {
    Analysis update = filter.analysis(random);
    double[] mean = new double[factors.length];
    return new WrappedAnalysis(
        update,
        (ensemble, observation) -> {
          Checks.length("The array of inflation factors", factors, ensemble.size());
          update.apply(ensemble, observation);
          ensemble.mean(mean);
          stretch(ensemble, mean, factors);
        });
  }

  @Override
  public String toString() {
    var range = Arrays.stream(factors).summaryStatistics();
    return Text.format(
        "%s, inflated by %s to %s (#%x)",
        filter, Text.number(range.getMin()), Text.number(range.getMax()), Arrays.hashCode(factors));
  }
}
