package org.assimilab.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.assimilab.experiment.Cycle;
import org.assimilab.experiment.Run;
import org.assimilab.internal.Vectors;
import org.assimilab.math.Seeds;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.observe.ObservationSeries;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A spread far above the observations' errors, against the Kalman update in 80 digits. */
class VastSpreadTest {
  private static final MathContext DIGITS = new MathContext(80);
  private static final Localisation EVERYWHERE = Localisation.step(100);

  private static List<Method> kalmanMethods(int members) {
    return List.of(
        Etkf.members(members),
        Letkf.members(members).localisation(EVERYWHERE),
        Enkf.members(members),
        Denkf.members(members),
        Enks.members(members),
        Ienks.members(members));
  }

  private static Run run(Method method, Ensemble first, Observation observation) {
    return Cycle.of(
            Model.discrete(first.size(), 1, x -> {}),
            ObservationSeries.of(new double[] {1}, List.of(observation)))
        .assimilate(method, first);
  }

  private static Ensemble withOutlier(double outlier) {
    return Ensemble.of(new double[][] {{1, 2, 1}, {2, 3, 12}, {4, outlier, 70}});
  }

  private static final Observation TWO =
      Observation.of(ObservationOperator.select(1, 2), new double[] {2.5, 6}, 1);

  /** The rows of the covariance, followed by the mean. */
  private static double[][] exact(Ensemble prior, Observation observation) {
    int size = prior.size();
    BigDecimal[][] moments = new BigDecimal[size + 1][size];
    BigDecimal[] mean = moments[size];
    Arrays.setAll(mean, i -> average(prior, prior.members(), x -> new BigDecimal(x[i])));
    for (int r = 0; r < size; r++) {
      int i = r;
      Arrays.setAll(
          moments[i],
          k ->
              average(
                  prior,
                  prior.members() - 1,
                  x ->
                      new BigDecimal(x[i])
                          .subtract(mean[i])
                          .multiply(new BigDecimal(x[k]).subtract(mean[k]))));
    }
    for (int j = 0; j < observation.size(); j++) {
      int at = observation.index(j);
      BigDecimal[] cross = moments[at].clone();
      BigDecimal variance = cross[at].add(new BigDecimal(observation.variance(j)));
      BigDecimal misfit = mean[at].subtract(new BigDecimal(observation.value(j)));
      for (int i = 0; i <= size; i++) {
        BigDecimal[] row = moments[i];
        BigDecimal factor = (i == size ? misfit : cross[i]).divide(variance, DIGITS);
        Arrays.setAll(row, k -> row[k].subtract(factor.multiply(cross[k]), DIGITS));
      }
    }
    return Arrays.stream(moments)
        .map(row -> Arrays.stream(row).mapToDouble(BigDecimal::doubleValue).toArray())
        .toArray(double[][]::new);
  }

  private static BigDecimal average(
      Ensemble members, int divisor, Function<double[], BigDecimal> term) {
    return Arrays.stream(members.states())
        .map(term)
        .reduce(BigDecimal.ZERO, BigDecimal::add)
        .divide(new BigDecimal(divisor), DIGITS);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e3, 1e5, 1e8, 1e10, 1e12})
  void anOutlierLeavesTheOtherDirectionsTheirDigits(double outlier) {
    double[][] expected = exact(withOutlier(outlier), TWO);
    // The members themselves are rounded to this.
    double tolerance = 1e-9 + 50 * Math.ulp(outlier);
    List<Method> methods = new ArrayList<>(kalmanMethods(3));
    methods.addAll(List.of(Esrf.members(3), Denkf.members(3).localisation(EVERYWHERE)));
    for (Method method : methods) {
      assertThat(run(method, withOutlier(outlier), TWO).analyses().last())
          .as(method.name())
          .containsExactly(expected[3], within(tolerance));
    }
    assertThat(Etkf.members(3).analyse(withOutlier(outlier), TWO, 1).covariance()[2])
        .containsExactly(expected[2], within(tolerance));
  }

  @Test
  void soDoWideMembersAndWideVariables() {
    for (int seed = 0; seed < 40; seed++) {
      RandomGenerator random = Seeds.stream(seed, "vast");
      int members = random.nextInt(3, 9);
      int size = random.nextInt(2, 12);
      Ensemble prior = Ensemble.around(new double[size], 1, members, random);
      for (int n = 0; n < members; n++) {
        for (int i = 0; i < size; i++) {
          prior.member(n)[i] *= (seed % 3 == 0 ? n == 0 : seed % 3 == 1 || i % 2 == 0) ? 1e9 : 1;
        }
      }
      int[] indices = IntStream.range(0, size + 2).map(j -> j % size).toArray();
      Observation seen =
          Observation.of(
              ObservationOperator.select(indices), Seeds.gaussian(random, indices.length), 1);
      double[] expected = exact(prior, seen)[size];
      for (Method method : kalmanMethods(members)) {
        // Iterates take their slopes from members that are rounded to 1e-7 of the analysis's
        // spread.
        double misfit = method instanceof Ienks ? Vectors.norm(seen.innovation(expected)) : 0;
        assertThat(run(method, prior, seen).analyses().last())
            .as("%s, seed %d", method.name(), seed)
            .containsExactly(expected, within(1e-4 + Math.ulp(1e9) * misfit));
      }
    }
  }

  @Test
  void theFiniteSizeFilterFitsWhatItKnowsNothingOf() {
    Ensemble prior = Ensemble.around(new double[3], 1e10, 8, Seeds.stream(1, "prior"));
    for (int count : new int[] {3, 12}) {
      int[] indices = IntStream.range(0, count).map(j -> j % 3).toArray();
      Observation seen =
          Observation.of(
              ObservationOperator.select(indices),
              Arrays.stream(indices).asDoubleStream().toArray(),
              1);
      Ensemble analysis = EnkfN.members(8).analyse(prior, seen, 1);
      assertThat(analysis.mean()).containsExactly(new double[] {0, 1, 2}, within(1e-4));
      assertThat(analysis.variance()[0]).isCloseTo(3.0 / count, within(1e-4));
    }
  }

  @Test
  void pastThatTheErrorNamesTheSpread() {
    List<Method> methods = new ArrayList<>(kalmanMethods(3));
    methods.addAll(List.of(EnkfN.members(3), Enkf.members(3).localisation(EVERYWHERE)));
    for (Method method : methods) {
      assertThatThrownBy(run(method, withOutlier(1e18), TWO)::analyses)
          .as(method.name())
          .hasMessageContaining("spread is 5.774e+17 times");
    }
    Ensemble wideMember = Ensemble.of(new double[][] {{1, 2, 1}, {2, 3, 12}, {4, 1e9, 2e9}});
    assertThatThrownBy(() -> Denkf.members(3).localisation(EVERYWHERE).analyse(wideMember, TWO, 1))
        .hasMessageContaining("spread is 1.155e+09 times");
  }

  @Test
  void anOutlierDoesNotChangeTheOtherParticlesWeights() {
    Observation seen = Observation.of(ObservationOperator.select(1), new double[] {2}, 1);
    Ensemble weighted = ParticleFilter.members(3).analyse(withOutlier(1e18), seen);
    assertThat(weighted.weight(1) / weighted.weight(0)).isCloseTo(Math.exp(-0.5), within(1e-12));
  }
}
