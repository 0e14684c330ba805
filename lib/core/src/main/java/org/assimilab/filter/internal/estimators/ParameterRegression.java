package org.assimilab.filter.internal.estimators;

import java.util.random.RandomGenerator;
import org.assimilab.filter.Analysis;
import org.assimilab.filter.Filter;
import org.assimilab.filter.internal.Anomalies;
import org.assimilab.filter.internal.WrappedAnalysis;
import org.assimilab.internal.Memory;
import org.assimilab.model.DivergedException;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.observe.Observation;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Lets a localised filter estimate parameters, which have no place on its grid. The filter analyses
 * the model's own state. Each member's parameters then follow its increment, by their regression on
 * the state in the forecast ensemble. Where the filter recombines the members in one way
 * everywhere, that is the analysis of the augmented state; else it is the one recombination that
 * best fits all the local ones.
 */
final class ParameterRegression implements Analysis {
  /** Relative to the Gram matrix's trace. It makes the regression the one of least norm. */
  private static final double RIDGE = 1e-10;

  private final Analysis ofState;
  private final int members;
  private final int size;
  private final Ensemble states;
  private final double[] mean;
  private final double[] variance;

  /** The state's anomalies, and later its increments, in units of each variable's deviation. */
  private final DMatrixRMaj scaled;

  private final DMatrixRMaj parameters;
  private final DMatrixRMaj gram;
  private final DMatrixRMaj weights = new DMatrixRMaj(1, 1);
  private final DMatrixRMaj slopes = new DMatrixRMaj(1, 1);

  private ParameterRegression(Analysis ofState, int members, Model model) {
    this.ofState = ofState;
    this.members = Anomalies.checkMembers(members);
    size = model.withoutParameters().orElseThrow().size();
    Memory.requireFree(
        "The parameters' regression",
        Memory.bytes(2L * members, size + members),
        "use fewer members");
    states = Ensemble.wrap(new double[members][size]);
    mean = new double[model.size()];
    variance = new double[model.size()];
    scaled = new DMatrixRMaj(members, size);
    parameters = new DMatrixRMaj(members, model.size() - size);
    gram = new DMatrixRMaj(members, members);
  }

  /** The filter's own analysis if it accepts the whole augmented state, and else this one. */
  static Analysis of(Filter filter, Model model, RandomGenerator random) {
    try {
      filter.checkModel(model);
    } catch (IllegalArgumentException needsAGrid) {
      if (filter.members() == 1) {
        throw needsAGrid;
      }
      Model plain = model.withoutParameters().orElseThrow();
      filter.checkModel(plain);
      Analysis ofState = filter.analysis(random);
      Analysis local = new ParameterRegression(ofState, filter.members(), model);
      return new WrappedAnalysis(
          ofState, (ensemble, observation) -> local.apply(ensemble, observation.ofOutput(plain)));
    }
    Analysis whole = filter.analysis(random);
    return new WrappedAnalysis(
        whole, (ensemble, observation) -> whole.apply(ensemble, observation.ofOutput(model)));
  }

  @Override
  public void apply(Ensemble ensemble, Observation observation) {
    ensemble.moments(mean, variance);
    for (int n = 0; n < members; n++) {
      double[] member = ensemble.member(n);
      System.arraycopy(member, 0, states.member(n), 0, size);
      scale(n, member, mean);
      for (int p = size; p < member.length; p++) {
        parameters.set(n, p - size, member[p] - mean[p]);
      }
    }
    regress();
    ofState.apply(states, observation);
    for (int n = 0; n < members; n++) {
      scale(n, states.member(n), ensemble.member(n));
    }
    CommonOps_DDRM.mult(scaled, slopes, parameters);
    for (int n = 0; n < members; n++) {
      double[] member = ensemble.member(n);
      System.arraycopy(states.member(n), 0, member, 0, size);
      for (int p = size; p < member.length; p++) {
        member[p] += parameters.get(n, p - size);
      }
    }
  }

  private void scale(int row, double[] state, double[] origin) {
    for (int i = 0; i < size; i++) {
      scaled.set(row, i, variance[i] == 0 ? 0 : (state[i] - origin[i]) / Math.sqrt(variance[i]));
    }
  }

  private void regress() {
    CommonOps_DDRM.multTransB(scaled, scaled, gram);
    double ridge = RIDGE * Math.max(1, CommonOps_DDRM.trace(gram));
    for (int n = 0; n < members; n++) {
      gram.add(n, n, ridge);
    }
    if (!CommonOps_DDRM.solveSPD(gram, parameters, weights)) {
      throw new DivergedException("The parameters' regression on the state is not finite.");
    }
    CommonOps_DDRM.multTransA(scaled, weights, slopes);
  }
}
