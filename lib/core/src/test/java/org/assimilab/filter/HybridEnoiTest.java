package org.assimilab.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.random.RandomGenerator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.assimilab.math.Seeds;
import org.assimilab.model.Ensemble;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class HybridEnoiTest {
  private static final double[][] H = {{1, 0, 2, 0, 0}, {0, -1, 0, 1, 0.5}};
  private static final double[] Y = {1, -2};

  private static Ensemble random(int members, long seed) {
    RandomGenerator random = Seeds.stream(seed, "states " + members);
    return Ensemble.around(Seeds.gaussian(random, 5), 1, members, random);
  }

  private static Enoi enoi(Ensemble samples) {
    EnsembleSource source =
        random ->
            (forecast, members) -> {
              for (int n = 0; n < members.length; n++) {
                System.arraycopy(samples.member(n), 0, members[n], 0, forecast.length);
              }
            };
    return Enoi.of(source).samples(samples.members()).spread(2 * samples.spread());
  }

  @Property(tries = 30, seed = "1")
  void theMeanIsTheKalmanUpdateOfTheBlend(
      @ForAll long seed, @ForAll @DoubleRange(min = 0.01, max = 1) double weight) {
    Ensemble members = random(3, seed);
    Ensemble samples = random(8, seed);
    Observation y = Observation.of(ObservationOperator.matrix(H), Y, 0.5);
    SimpleMatrix h = new SimpleMatrix(H);
    SimpleMatrix p =
        new SimpleMatrix(members.covariance())
            .scale(weight)
            .plus(4 * (1 - weight), new SimpleMatrix(samples.covariance()));
    SimpleMatrix s = h.mult(p).mult(h.transpose()).plus(0.5, SimpleMatrix.identity(2));
    SimpleMatrix x = new SimpleMatrix(members.mean());
    SimpleMatrix expected =
        x.plus(p.mult(h.transpose()).mult(s.solve(new SimpleMatrix(Y).minus(h.mult(x)))));
    Ensemble analysis = enoi(samples).hybrid(3).weight(weight).analyse(members, y, 1);
    assertThat(analysis.mean()).containsExactly(expected.getDDRM().data, within(1e-10));
  }

  @Test
  void withAllTheWeightItIsTheEsrf() {
    Localisation taper = Localisation.gaussian(1);
    Observation y = Observation.of(ObservationOperator.select(0, 3), Y, 0.5);
    Filter hybrid = enoi(random(8, 1)).localisation(taper).hybrid(3).weight(1).inflation(1.1);
    Ensemble ours = hybrid.analyse(random(3, 1), y, 1);
    Ensemble esrf = Esrf.members(3).localisation(taper).inflation(1.1).analyse(random(3, 1), y, 1);
    for (int n = 0; n < 3; n++) {
      assertThat(ours.member(n)).containsExactly(esrf.member(n), within(1e-12));
    }
  }

  @Test
  void aWeightOfNothingIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> enoi(random(8, 1)).hybrid(3).weight(0))
        .withMessageContaining("weight");
  }
}
