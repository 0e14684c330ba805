package org.assimilab.analog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.assimilab.experiment.Twin;
import org.assimilab.filter.Enoi;
import org.assimilab.filter.EnsembleSource;
import org.assimilab.filter.Localisation;
import org.assimilab.math.Seeds;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Lorenz96;
import org.assimilab.nn.Autoencoder;
import org.assimilab.nn.Network;
import org.assimilab.progress.Parallel;
import org.junit.jupiter.api.Test;

class AnalogTest {
  private static final Twin TWIN = Twin.of(Lorenz96.standard()).cycles(150).seed(1);
  private static final double[][] CLIMATE = TWIN.cycles(2000).seed(2).truth().states();
  private static final double[][] LINE = {{0}, {1}, {2}, {3}, {4}, {5}};

  @Property(tries = 40, seed = "1")
  void patchesFollowEquation14AndJoinBack(
      @ForAll @IntRange(min = 1, max = 9) int size,
      @ForAll @IntRange(min = 1, max = 5) int count,
      @ForAll @IntRange(max = 100) int offset) {
    int ring = size * count;
    Patches patches = Patches.of(ring, size).shift(offset % ring);
    double[] nodes = IntStream.range(0, ring).asDoubleStream().toArray();
    double[][] cut = patches.cut(nodes);
    for (int i = 0; i < ring; i++) {
      assertThat(cut[i / size][i % size]).isEqualTo((offset + i) % ring);
    }
    assertThat(patches.join(cut)).isEqualTo(nodes);
  }

  @Test
  void aCatalogueGivesTheSameDistinctStatesAtEveryAnalysis() {
    EnsembleSource.Sampler sampler = Catalogue.of(LINE).sampler(Seeds.stream(1, "test"));
    double[][] first = new double[5][1];
    double[][] second = new double[5][1];
    sampler.draw(new double[] {0}, first);
    sampler.draw(new double[] {9}, second);
    assertThat(second).isDeepEqualTo(first);
    assertThat(Arrays.stream(first).map(state -> state[0])).doesNotHaveDuplicates();
  }

  @Test
  void nearestStatesComeNearestFirst() {
    assertThat(Catalogue.of(LINE).nearest().draw(new double[] {3.2}, 3, 0).states())
        .isDeepEqualTo(new double[][] {{3}, {4}, {2}});
  }

  @Test
  void patchingMultipliesTheCovarianceByATent() {
    // Each patch is one constant of variance 1, so the covariance is the tent itself (equation 19).
    Autoencoder constant =
        Autoencoder.plain(
                Network.input(1, 4).dense(1).weights(new double[5]),
                Network.input(1)
                    .dense(4)
                    .reshape(1, 4)
                    .weights(new double[] {1, 1, 1, 1, 0, 0, 0, 0}))
            .noiseFactor(new double[][] {{1}});
    double[][] covariance =
        ConstructedAnalogs.patched(constant).noise(1).draw(new double[12], 20_000, 1).covariance();
    for (int i = 0; i < 12; i++) {
      for (int d = 0; d <= 6; d++) {
        assertThat(covariance[i][(i + d) % 12]).isCloseTo(Math.max(0, 1 - d / 4.0), within(0.04));
      }
    }
  }

  @Test
  void aLosslessAutoencoderWithoutNoiseGivesBackTheForecastAtEveryShift() {
    ConstructedAnalogs source = ConstructedAnalogs.patched(PrincipalComponents.fit(CLIMATE, 8, 8));
    for (double[] member : source.noise(0).draw(TWIN.start(), 11, 1).states()) {
      assertThat(member).containsExactly(TWIN.start(), within(1e-4));
    }
  }

  @Test
  void principalComponentsKeepTheAxesOfLargestVariance() {
    double[][] states = {{8, 5, 5}, {2, 5, 5}, {5, 6, 5}, {5, 4, 5}, {5, 5, 7}, {5, 5, 3}};
    Autoencoder two = PrincipalComponents.fit(states, 3, 2);
    assertThat(two.reconstruct(new double[] {1, 2, 3}))
        .containsExactly(new double[] {1, 5, 3}, within(1e-5));
    Ensemble drawn = ConstructedAnalogs.whole(two).noise(0.5).draw(states[0], 20_000, 1);
    assertThat(drawn.variance()).containsExactly(new double[] {0.9, 0, 0.4}, within(0.03));
  }

  @Test
  void membersDoNotDependOnTheNumberOfThreads() {
    ConstructedAnalogs source = ConstructedAnalogs.patched(PrincipalComponents.fit(CLIMATE, 8, 5));
    List<Ensemble> onOneThread = Parallel.map("", 2, i -> source.draw(TWIN.start(), 21, 3));
    assertThat(source.draw(TWIN.start(), 21, 3).states())
        .isDeepEqualTo(onOneThread.get(0).states());
  }

  @Test
  void everySourceBeatsTheObservationsOfLorenz96() {
    for (EnsembleSource source :
        List.of(
            Catalogue.of(CLIMATE),
            Catalogue.of(CLIMATE).nearest(),
            ConstructedAnalogs.whole(PrincipalComponents.fit(CLIMATE, 40, 38)),
            ConstructedAnalogs.patched(PrincipalComponents.fit(CLIMATE, 10, 8)))) {
      Enoi enoi = Enoi.of(source).samples(40).spread(0.55).localisation(Localisation.gaussian(2));
      assertThat(TWIN.assimilate(enoi).rmse()).as(enoi.name()).isLessThan(0.55);
    }
  }

  @Test
  void refusesSizesThatDoNotFit() {
    Autoencoder ofEight = PrincipalComponents.fit(CLIMATE, 8, 2);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ConstructedAnalogs.patched(ofEight).draw(new double[12], 3, 0))
        .withMessageContaining("Patches of 8 nodes do not fill a ring of 12");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ConstructedAnalogs.whole(ofEight).draw(new double[16], 3, 0))
        .withMessageContaining("or use patched");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Catalogue.of(LINE).draw(new double[1], 7, 0))
        .withMessageContaining("6 states, too few for 7");
  }
}
