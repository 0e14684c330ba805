package org.assimilab.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assimilab.Reference.assertClose;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.assimilab.experiment.Twin;
import org.assimilab.math.Seeds;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Lorenz96;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.observe.Observations;
import org.assimilab.progress.Parallel;
import org.junit.jupiter.api.Test;

class LetkfTest {
  private final SplittableRandom random = new SplittableRandom(1);

  /** Reads variable j, and claims to lie anywhere. */
  private record Placed(double[] places, int variables) implements ObservationOperator {
    @Override
    public int size() {
      return places.length;
    }

    @Override
    public void apply(double[] state, double[] observed) {
      for (int j = 0; j < places.length; j++) {
        observed[j] = state[j % variables];
      }
    }

    @Override
    public double location(int j) {
      return places[j];
    }
  }

  private Observation everyNth(int stride, int size) {
    int[] indices = IntStream.range(0, size).filter(i -> i % stride == 0).toArray();
    return Observation.of(
        ObservationOperator.select(indices), Seeds.gaussian(random, indices.length), 0.5);
  }

  @Property(tries = 200, seed = "1", edgeCases = EdgeCasesMode.NONE)
  void eachDomainIsAnEtkfWithTaperedObservations(
      @ForAll @IntRange(min = 1, max = 30) int size,
      @ForAll @IntRange(min = 1, max = 5) int points,
      @ForAll boolean ring,
      @ForAll boolean smooth,
      @ForAll long seed) {
    SplittableRandom draws = new SplittableRandom(seed);
    double radius = draws.nextBoolean() ? draws.nextInt(1, 6) : draws.nextDouble(0.2, 12);
    Localisation taper = smooth ? Localisation.gaspariCohn(radius) : Localisation.step(radius);
    Localisation weights = ring ? taper : taper.onLine();
    double[] places =
        draws.doubles(draws.nextInt(1, 25), -4, size + 4).map(x -> Math.rint(4 * x) / 4).toArray();
    Placed operator = new Placed(places, size);
    double[] values = Seeds.gaussian(draws, places.length);
    Ensemble prior = Ensemble.around(new double[size], 1, 5, draws);

    Ensemble local =
        Letkf.members(5)
            .localisation(weights)
            .domains(points)
            .analyse(prior, Observation.of(operator, values, 2), 0);

    for (int i = 0; i < size; i++) {
      int first = i / points * points;
      int last = Math.min(size, first + points) - 1;
      double[] kept = values.clone();
      double[] variances = new double[kept.length];
      for (int j = 0; j < kept.length; j++) {
        double weight = 0;
        for (int quarter = 4 * first; quarter <= 4 * last; quarter++) {
          weight = Math.max(weight, weights.weight(places[j], quarter / 4.0, size));
        }
        kept[j] = weight > 0 ? kept[j] : Double.NaN;
        variances[j] = 2 / weight;
      }
      Ensemble global =
          Etkf.members(5).analyse(prior, Observation.of(operator, kept, variances), 0);
      for (int n = 0; n < 5; n++) {
        assertThat(local.member(n)[i]).isCloseTo(global.member(n)[i], within(1e-10));
      }
    }
  }

  @Test
  void reachingEverywhereItIsTheEtkf() {
    Ensemble prior = Ensemble.around(new double[600], 1, 6, random);
    Observation observation = everyNth(50, 600);
    double[][] expected =
        Etkf.members(6).inflation(1.1).priorInflation(1.3).analyse(prior, observation, 0).states();
    Letkf letkf = Letkf.members(6).inflation(1.1).priorInflation(1.3);
    Letkf wide = letkf.localisation(Localisation.step(1e300));

    assertClose(letkf.analyse(prior, observation, 0).states(), expected, 0);
    assertClose(wide.analyse(prior, observation, 0).states(), expected, 1e-12);
    assertClose(wide.domains(590).analyse(prior, observation, 0).states(), expected, 1e-12);
  }

  @Test
  void whatItKeepsOfOneCycleNeverReachesOtherObservations() {
    Letkf filter = Letkf.members(5).radius(2);
    Analysis running = filter.analysis(random);
    Observation dense = everyNth(2, 30);
    int[] odd = IntStream.range(0, 15).map(j -> 2 * j + 1).toArray();
    Observation shifted = dense.through(ObservationOperator.select(odd));
    for (Observation y :
        List.of(
            dense, dense, everyNth(2, 30), shifted, shifted, shifted, everyNth(29, 30), dense)) {
      Ensemble members = Ensemble.around(new double[30], 1, 5, random);
      Ensemble expected = filter.analyse(members, y, 0);
      running.apply(members, y);
      assertThat(members.states()).isDeepEqualTo(expected.states());
    }
  }

  @Test
  void threadsDoNotChangeTheResult() {
    Ensemble prior = Ensemble.around(new double[3001], 1, 7, random);
    Observation observation = everyNth(3, 3001);
    Letkf letkf = Letkf.members(7).radius(2);
    Ensemble[] onOneThread = new Ensemble[2];
    Parallel.forEach(2, 2, i -> onOneThread[i] = letkf.analyse(prior, observation, 0));

    assertClose(letkf.analyse(prior, observation, 0).states(), onOneThread[0].states(), 0);
  }

  @Test
  void sevenMembersTrackLorenz96WhereTheEtkfCannot() {
    Twin twin =
        Twin.of(Lorenz96.standard()).observe(Observations.all().noise(1)).cycles(600).seed(1);
    // DAPPER's record for these settings is 0.22; a run of this length scatters by 0.01.
    assertThat(twin.assimilate(Letkf.members(7).radius(4).inflation(1.04)).rmse())
        .isCloseTo(0.22, within(0.03));
    assertThat(twin.assimilate(Etkf.members(7).inflation(1.04)).rmse()).isGreaterThan(2);
  }

  @Test
  void badSettingsAreNamed() {
    Ensemble prior = Ensemble.around(new double[10], 1, 4, random);
    Letkf letkf = Letkf.members(4).radius(1);
    Observation nowhere =
        Observation.of(ObservationOperator.of(1, (x, y) -> y[0] = x[0]), new double[] {1}, 1);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> letkf.radius(-2))
        .withMessageContaining("radius is -2.0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> letkf.domains(1, 3).analyse(prior, everyNth(2, 10), 0))
        .withMessageContaining("10 values does not divide into domains of 3");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> letkf.analyse(prior, nowhere, 0))
        .withMessageContaining("has no location");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> letkf.domains(1, 2).checkModel(Lorenz96.standard()))
        .withMessageContaining("a grid of 20, but the model has 40");
  }
}
