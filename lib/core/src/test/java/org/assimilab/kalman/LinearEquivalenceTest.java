package org.assimilab.kalman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assimilab.Reference.assertClose;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.assimilab.experiment.Cycle;
import org.assimilab.experiment.Run;
import org.assimilab.filter.Enkf;
import org.assimilab.filter.Esrf;
import org.assimilab.filter.Etkf;
import org.assimilab.filter.Method;
import org.assimilab.math.Seeds;
import org.assimilab.model.Covariance;
import org.assimilab.model.Ensemble;
import org.assimilab.model.LinearModel;
import org.assimilab.model.Model;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.variational.FourDVar;
import org.assimilab.variational.ThreeDVar;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

/** On a linear problem with correlated errors and gaps, all methods meet one closed form. */
class LinearEquivalenceTest {
  private static final int SIZE = 4;
  private static final int CYCLES = 6;

  /** Every state and observation as one Gaussian, conditioned by plain matrix algebra. */
  private static final class Problem {
    final Ensemble members;
    final Model model;
    final Covariance prior;
    final ObservationSeries series;
    private final SimpleMatrix means = new SimpleMatrix(SIZE * CYCLES, 1);
    private final SimpleMatrix joint;
    private final SimpleMatrix operator = new SimpleMatrix(3 * CYCLES, SIZE * CYCLES);
    private final SimpleMatrix errors = new SimpleMatrix(3 * CYCLES, 3 * CYCLES);
    private final double[][] values = new double[CYCLES][];

    Problem(long seed, double noise) {
      RandomGenerator random = Seeds.stream(seed, "problem");
      SimpleMatrix a = draw(random, SIZE, SIZE).scale(0.45);
      SimpleMatrix h = draw(random, 3, SIZE);
      SimpleMatrix noiseRoot = draw(random, SIZE, 2).scale(noise);
      SimpleMatrix errorRoot = draw(random, 3, 5);
      members = Ensemble.around(Seeds.gaussian(random, SIZE), 1, SIZE + 1, random);
      prior = Covariance.of(members.covariance());
      Model plain = LinearModel.of(a.toArray2()).timeStep(0.5);
      model = noise == 0 ? plain : plain.withNoise(Covariance.ofRoot(noiseRoot.toArray2()));
      double[] times = new double[CYCLES];
      SimpleMatrix mean = new SimpleMatrix(members.mean());
      SimpleMatrix root = new SimpleMatrix(SIZE, SIZE + 2 * 2 * CYCLES);
      root.insertIntoThis(
          0,
          0,
          new SimpleMatrix(members.states())
              .transpose()
              .minus(mean.mult(SimpleMatrix.ones(1, SIZE + 1)))
              .scale(0.5));
      SimpleMatrix roots = new SimpleMatrix(SIZE * CYCLES, root.getNumCols());
      for (int k = 0, steps = 0; k < CYCLES; k++) {
        for (int s = 0; s <= k % 2; s++) {
          mean = a.mult(mean);
          root = a.mult(root);
          root.insertIntoThis(0, SIZE + 1 + 2 * steps++, noiseRoot.scale(Math.sqrt(0.5)));
        }
        times[k] = 0.5 * steps;
        means.insertIntoThis(SIZE * k, 0, mean);
        roots.insertIntoThis(SIZE * k, 0, root);
        operator.insertIntoThis(3 * k, SIZE * k, h);
        errors.insertIntoThis(3 * k, 3 * k, errorRoot.mult(errorRoot.transpose()));
        values[k] = Seeds.gaussian(random, 3);
      }
      values[1][0] = Double.NaN;
      values[4][1] = Double.NaN;
      Arrays.fill(values[3], Double.NaN);
      joint = roots.mult(roots.transpose());
      series =
          ObservationSeries.of(
              times,
              ObservationOperator.matrix(h.toArray2()),
              values,
              Covariance.ofRoot(errorRoot.toArray2()));
    }

    Run run(Method method) {
      return Cycle.of(model, series)
          .assimilate(method, method.members() == 1 ? Ensemble.of(members.mean()) : members);
    }

    Posterior given(int cycles) {
      int[] seen =
          IntStream.range(0, 3 * cycles).filter(j -> !Double.isNaN(values[j / 3][j % 3])).toArray();
      SimpleMatrix pick = new SimpleMatrix(seen.length, 3 * CYCLES);
      IntStream.range(0, seen.length).forEach(j -> pick.set(j, seen[j], 1));
      SimpleMatrix h = pick.mult(operator);
      SimpleMatrix d =
          new SimpleMatrix(Arrays.stream(seen).mapToDouble(j -> values[j / 3][j % 3]).toArray())
              .minus(h.mult(means));
      SimpleMatrix s =
          h.mult(joint).mult(h.transpose()).plus(pick.mult(errors).mult(pick.transpose()));
      SimpleMatrix gain = joint.mult(h.transpose()).mult(s.invert());
      return new Posterior(
          means.plus(gain.mult(d)),
          joint.minus(gain.mult(h).mult(joint)),
          -(seen.length * Math.log(2 * Math.PI) + Math.log(s.determinant()) + d.dot(s.solve(d)))
              / 2);
    }
  }

  private record Posterior(SimpleMatrix means, SimpleMatrix joint, double logDensity) {
    double[] mean(int k) {
      return means.rows(SIZE * k, SIZE * k + SIZE).getDDRM().data;
    }

    double[][] covariance(int k) {
      return joint.extractMatrix(SIZE * k, SIZE * k + SIZE, SIZE * k, SIZE * k + SIZE).toArray2();
    }
  }

  private static SimpleMatrix draw(RandomGenerator random, int rows, int columns) {
    return new SimpleMatrix(rows, columns, true, Seeds.gaussian(random, rows * columns));
  }

  @Test
  void theFilterAndTheSmootherAreTheConditionalGaussians() {
    for (int seed = 0; seed < 8; seed++) {
      Problem problem = new Problem(seed, seed % 2 * 0.7);
      Run run = problem.run(KalmanFilter.of(problem.prior).smoother());
      Posterior all = problem.given(CYCLES);
      assertThat(run.logLikelihood()).isCloseTo(all.logDensity, within(1e-9));
      for (int k = 0; k < CYCLES; k++) {
        Posterior soFar = problem.given(k + 1);
        assertThat(run.analyses().state(k)).containsExactly(soFar.mean(k), within(1e-9));
        assertClose(run.covariance(k), soFar.covariance(k), 1e-9);
        assertThat(run.smoothed().analyses().state(k)).containsExactly(all.mean(k), within(1e-9));
        assertClose(run.smoothed().covariance(k), all.covariance(k), 1e-9);
      }
    }
  }

  @Test
  void theExtendedAndTheFullRankEnsembleFiltersAreTheKalmanFilter() {
    for (int seed = 0; seed < 4; seed++) {
      Problem problem = new Problem(seed, 0);
      Run kalman = problem.run(KalmanFilter.of(problem.prior));
      for (Method method :
          List.of(
              KalmanFilter.extended(problem.prior),
              Etkf.members(SIZE + 1),
              Esrf.members(SIZE + 1))) {
        Run run = problem.run(method);
        assertClose(run.analyses().states(), kalman.analyses().states(), 1e-9);
        assertClose(run.deviations().states(), kalman.deviations().states(), 1e-9);
        assertThat(run.innovations().standardised())
            .containsExactly(kalman.innovations().standardised(), within(1e-9));
      }
    }
  }

  @Test
  void theExtendedFilterNeedsNoTangent() {
    Problem problem = new Problem(1, 0.7);
    Model bare =
        Model.discrete(SIZE, 0.5, x -> problem.model.stepper().step(x))
            .withNoise(problem.model.modelNoise().orElseThrow());
    Run run =
        Cycle.of(bare, problem.series)
            .assimilate(KalmanFilter.extended(problem.prior), Ensemble.of(problem.members.mean()));
    assertThat(run.logLikelihood()).isCloseTo(problem.given(CYCLES).logDensity, within(1e-7));
  }

  @Test
  void aLargeEnsembleWithModelNoiseApproachesTheKalmanFilter() {
    Problem problem = new Problem(1, 0.7);
    Run kalman = problem.run(KalmanFilter.of(problem.prior));
    Ensemble many =
        Ensemble.around(problem.members.mean(), problem.prior, 20_000, Seeds.stream(1, "many"));
    Run run = Cycle.of(problem.model, problem.series).assimilate(Enkf.members(20_000), many);
    assertClose(run.analyses().states(), kalman.analyses().states(), 0.06);
    assertClose(run.deviations().states(), kalman.deviations().states(), 0.04);
  }

  @Test
  void fourDVarIsTheSmoother() {
    for (int seed = 0; seed < 4; seed++) {
      Problem problem = new Problem(seed, 0);
      Method window =
          FourDVar.strong(problem.prior).window(problem.series.time(CYCLES - 1)).tolerance(1e-13);
      assertClose(
          problem.run(window).analyses().states(),
          problem.run(KalmanFilter.of(problem.prior).smoother()).smoothed().analyses().states(),
          1e-8);
    }
  }

  @Test
  void optimalInterpolationAndThreeDVarAreOneKalmanAnalysis() {
    for (int seed = 0; seed < 4; seed++) {
      Problem problem = new Problem(seed, 0);
      Posterior first = problem.given(1);
      Covariance b =
          Covariance.of(problem.run(KalmanFilter.of(problem.prior)).forecastCovariance(0));
      Run interpolated = problem.run(OptimalInterpolation.cycled(b));
      assertThat(interpolated.analyses().state(0)).containsExactly(first.mean(0), within(1e-9));
      assertClose(interpolated.covariance(0), first.covariance(0), 1e-9);
      assertClose(
          problem.run(ThreeDVar.of(b).tolerance(1e-13)).analyses().states(),
          interpolated.analyses().states(),
          1e-9);
    }
  }
}
