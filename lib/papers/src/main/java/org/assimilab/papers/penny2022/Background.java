package org.assimilab.papers.penny2022;

import org.assimilab.experiment.Twin;
import org.assimilab.experiment.Watcher;
import org.assimilab.filter.Etkf;
import org.assimilab.internal.Checks;
import org.assimilab.model.Covariance;
import org.assimilab.model.Ensemble;
import org.assimilab.observe.Observations;
import org.assimilab.reservoir.ReservoirModel;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.simple.SimpleMatrix;

/** The static background covariance of 4D-Var on the six variables (section 2.5). */
public final class Background {
  private Background() {}

  /**
   * The lower Cholesky factor of B_x: the time mean of the true-model ETKF's forecast covariance
   * along the training data, scaled to a mean variance of 0.25.
   */
  public static SimpleMatrix root() {
    SimpleMatrix[] sum = {new SimpleMatrix(6, 6)};
    Watcher summing =
        new Watcher() {
          @Override
          public void forecast(int cycle, Ensemble ensemble) {
            sum[0] = sum[0].plus(new SimpleMatrix(ensemble.covariance()));
          }

          @Override
          public void analysis(int cycle, Ensemble ensemble) {}
        };
    Twin.of(Ring.SIX.model())
        .truthFrom(Ring.SIX.training(0).last())
        .observe(Observations.at(Ring.SIX.observed()).every(0.2).noise(Scheme.ASSUMED_NOISE))
        .cycles(500)
        .initialSpread(CycleTrial.FIRST_SPREAD)
        .assimilate(Etkf.members(10).priorInflation(1.05), summing);
    var cholesky = DecompositionFactory_DDRM.chol(true);
    cholesky.decompose(sum[0].scale(0.25 * 6 / sum[0].trace()).getDDRM());
    return SimpleMatrix.wrap(cholesky.getT(null));
  }

  /** B_x, or for a reservoir B_s = U B_x Uᵀ, where U = σ W_in (eq. 24, which omits σ). */
  static Covariance of(Forecaster forecaster) {
    Checks.require(
        forecaster.ring() == Ring.SIX,
        "The paper has no background covariance for %s: use a model of the six variables.",
        forecaster.name());
    SimpleMatrix root =
        forecaster.model() instanceof ReservoirModel learned
            ? new SimpleMatrix(learned.reservoir().inputMatrix()).mult(root())
            : root();
    return Covariance.ofRoot(root.toArray2());
  }
}
