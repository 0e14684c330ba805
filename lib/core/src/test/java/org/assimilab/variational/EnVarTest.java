package org.assimilab.variational;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.assimilab.experiment.Run;
import org.assimilab.experiment.Twin;
import org.assimilab.filter.Etkf;
import org.assimilab.filter.Letkf;
import org.assimilab.filter.Method;
import org.assimilab.model.Covariance;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Lorenz96;
import org.assimilab.model.Model;
import org.assimilab.observe.ErrorModel;
import org.assimilab.observe.Observations;
import org.assimilab.space.Space;
import org.junit.jupiter.api.Test;

class EnVarTest {
  private static final Covariance B = Covariance.gaussian(Space.ring(40), 0.5, 1);
  private final Twin twin =
      Twin.of(Lorenz96.standard())
          .observe(Observations.everyNth(2).missing(0.2))
          .cycles(12)
          .seed(1);
  private final Etkf etkf = Etkf.members(10).inflation(1.05);

  private double[] last(Method method) {
    return twin.assimilate(method).analyses().last();
  }

  @Test
  void withAllWeightOnAnUnlocalisedEnsembleItIsTheEtkf() {
    EnVar pure = EnVar.of(etkf, B).weight(1).tolerance(1e-12);
    assertThat(last(pure)).containsExactly(last(etkf), within(1e-8));
    assertThat(last(pure.window(0.15))).containsExactly(last(etkf.window(0.15)), within(1e-8));
  }

  @Test
  void withNoWeightOnTheEnsembleItIsThreeDVar() {
    Twin linear = Twin.of(Model.discrete(40, 1, x -> x[3] += 0.5 * x[4])).spinUp(0).cycles(5);
    Ensemble first = Ensemble.around(new double[40], 1, 10, new SplittableRandom(2));
    assertThat(
            linear
                .startFrom(first)
                .assimilate(EnVar.of(etkf, B).weight(0).tolerance(1e-12))
                .analyses()
                .last())
        .containsExactly(
            linear
                .startFrom(Ensemble.of(first.mean()))
                .assimilate(ThreeDVar.of(B).tolerance(1e-12))
                .analyses()
                .last(),
            within(1e-8));
  }

  @Test
  void aHybridWindowOfAStillModelIsFourDVarWithTheHybridMatrix() {
    Space plane = Space.rectangle(3, 4).variables("u", "v");
    Twin still =
        Twin.of(Model.discrete(plane, 1, x -> {}))
            .observe(Observations.random(5).noise(ErrorModel.huber(0.5, 1)))
            .spinUp(0)
            .cycles(3);
    Ensemble first = Ensemble.around(new double[24], 1, 10, new SplittableRandom(3));
    double[][] sample = first.covariance();
    Covariance hybrid =
        Covariance.of(
            24,
            (i, j) ->
                (i.equals(j) ? 0.3 * 4 : 0)
                    + 0.7
                        * sample[i][j]
                        * Math.exp(
                            -Math.pow(plane.distance(plane.placeOf(i), plane.placeOf(j)), 2) / 8));
    EnVar envar =
        EnVar.of(etkf, Covariance.diagonal(24, 2)).weight(0.7).radius(2).window(3).tolerance(1e-12);
    FourDVar known = FourDVar.strong(hybrid).window(3).tolerance(1e-12);
    assertThat(still.startFrom(first).assimilate(envar).analyses().last())
        .containsExactly(
            still.startFrom(Ensemble.of(first.mean())).assimilate(known).analyses().last(),
            within(1e-4));
  }

  @Test
  void aFewMembersImproveOnThreeDVar() {
    Twin full = Twin.of(Lorenz96.standard()).cycles(200).seed(4);
    Covariance b = Covariance.diagonal(40, 0.5);
    Run hybrid =
        full.assimilate(
            EnVar.of(Letkf.members(5).radius(2).inflation(1.06), b).weight(0.9).radius(3));
    assertThat(hybrid.status()).isEqualTo("ok");
    assertThat(hybrid.rmse()).isLessThan(0.8 * full.assimilate(ThreeDVar.of(b)).rmse());
  }
}
