package org.assimilab.papers.penny2022;

import java.io.Serializable;
import org.assimilab.filter.DirectInsertion;
import org.assimilab.filter.Etkf;
import org.assimilab.filter.Letkf;
import org.assimilab.filter.Localisation;
import org.assimilab.filter.Method;
import org.assimilab.model.Model;
import org.assimilab.reservoir.LocalReservoirs;
import org.assimilab.variational.FourDVar;

/** An assimilation method as a trial's setting (section 2.5). */
public sealed interface Scheme extends Serializable {
  /** The paper tells every method this standard deviation, whatever the noise is. */
  double ASSUMED_NOISE = 0.5;

  /** The method for this forecaster. */
  Method method(Forecaster forecaster);

  /** The standard deviation of the observations' error that the method is told. */
  default double assumedNoise() {
    return ASSUMED_NOISE;
  }

  /** Direct insertion. */
  record Insertion() implements Scheme {
    @Override
    public Method method(Forecaster forecaster) {
      return new DirectInsertion();
    }
  }

  /**
   * The ETKF of 10 members on the six variables; the LETKF of 30, patch by patch, on the forty.
   *
   * @param inflation the factor γ on the covariance before each analysis
   */
  record Kalman(double inflation, double assumedNoise) implements Scheme {
    /** The paper's inflation: 1.2 or 1.3 for reservoirs; for the true model the most it names. */
    public static Kalman published(Forecaster forecaster) {
      double learned = forecaster.ring() == Ring.SIX ? 1.2 : 1.3;
      return new Kalman(forecaster instanceof Surrogate ? learned : 1.05, ASSUMED_NOISE);
    }

    @Override
    public Method method(Forecaster forecaster) {
      if (forecaster.ring() == Ring.SIX) {
        return Etkf.members(10).priorInflation(inflation);
      }
      Model model = forecaster.model();
      Letkf letkf =
          model instanceof LocalReservoirs local
              ? local.letkf(30)
              : Letkf.members(30)
                  .domains(Surrogate.PATCHES.width())
                  .localisation(Localisation.step(Surrogate.PATCHES.halo()));
      return letkf.priorInflation(inflation);
    }
  }

  /** Strong-constraint 4D-Var on the six variables, with windows of 0.2 and two outer loops. */
  record Variational() implements Scheme {
    @Override
    public Method method(Forecaster forecaster) {
      return FourDVar.strong(Background.of(forecaster)).window(0.2).outerLoops(2);
    }
  }
}
