package org.assimilab.analog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.assimilab.experiment.Twin;
import org.assimilab.filter.Enoi;
import org.assimilab.filter.EnsembleSource;
import org.assimilab.filter.Localisation;
import org.assimilab.math.Seeds;
import org.assimilab.model.Covariance;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.nn.Autoencoder;
import org.assimilab.nn.Network;
import org.assimilab.observe.Observations;
import org.assimilab.space.Space;
import org.assimilab.space.Tiles;
import org.junit.jupiter.api.Test;

class TiledAnalogsTest {
  private static final Space CHANNEL = Space.rectangle(10, 12).periodicX();

  private final SplittableRandom random = new SplittableRandom(1);

  /** Replaces a window of 16 values by its mean. */
  private static Autoencoder averaging() {
    double[] in = new double[17];
    Arrays.fill(in, 0, 16, 1.0 / 16);
    double[] out = new double[32];
    Arrays.fill(out, 0, 16, 1);
    return Autoencoder.plain(
            Network.input(1, 16).dense(1).weights(in),
            Network.input(1).dense(16).reshape(1, 16).weights(out))
        .noiseFactor(new double[][] {{1}});
  }

  @Test
  void eachCellIsTheSineSquaredBlendOfItsFourTiles() {
    double[] state = Seeds.gaussian(random, CHANNEL.size());
    var source = ConstructedAnalogs.overlapping(averaging(), Tiles.of(CHANNEL, 4, 4)).noise(0);
    double[][] members = source.draw(state, 4, 1).states();
    int[] rowShifts = {0, 2, 0, 3};
    for (int n = 0; n < members.length; n++) {
      double[] expected = new double[state.length];
      for (int south = rowShifts[n] - 6; south < 10; south += 2) {
        for (int west = n; west < n + 12; west += 2) {
          addTile(state, south, west, expected);
        }
      }
      assertThat(members[n]).containsExactly(expected, within(1e-5));
    }
  }

  private static void addTile(double[] state, int south, int west, double[] sum) {
    double mean = 0;
    for (int k = 0; k < 16; k++) {
      int row = south + k / 4;
      int mirrored = row < 0 ? -1 - row : Math.min(row, 19 - row);
      mean += state[mirrored * 12 + (west + k % 4) % 12] / 16;
    }
    for (int k = 0; k < 16; k++) {
      int row = south + k / 4;
      double weight = Math.sin(Math.PI * (k / 4 + 0.5) / 4) * Math.sin(Math.PI * (k % 4 + 0.5) / 4);
      if (row >= 0 && row < 10) {
        sum[row * 12 + (west + k % 4) % 12] += mean * weight * weight;
      }
    }
  }

  @Test
  void whatLiesAtOneWallNeverReachesTheOther() {
    double[] state = new double[CHANNEL.size()];
    Arrays.fill(state, 0, 12, 1);
    var source = ConstructedAnalogs.overlapping(averaging(), Tiles.of(CHANNEL, 4, 4)).noise(0);
    for (double[] member : source.draw(state, 12, 1).states()) {
      assertThat(member[0]).isPositive();
      assertThat(Arrays.copyOfRange(member, 4 * 12, member.length)).containsOnly(0);
    }
  }

  @Test
  void theSampledWindowsAreThoseOfEveryShift() {
    double[] state = Seeds.gaussian(random, CHANNEL.size());
    for (int rows : new int[] {4, 10}) {
      Tiles tiles = Tiles.of(CHANNEL, rows, 4).halo(1);
      Set<String> used = new HashSet<>();
      // A tile from wall to wall is not shifted north.
      for (int shift = 0; shift < (rows == 4 ? 16 : 4); shift++) {
        Arrays.stream(tiles.shift(shift / 4, shift % 4).cut(state))
            .forEach(window -> used.add(Arrays.toString(window)));
      }
      var sampled = Arrays.stream(tiles.sample(new double[][] {state}, 2000, 1));
      assertThat(sampled.map(Arrays::toString).collect(Collectors.toSet())).isEqualTo(used);
    }
  }

  @Test
  void aRectangleOfOneRowIsTheRing() {
    double[][] states = Ensemble.around(new double[12], 1, 30, random).states();
    Tiles row = Tiles.of(Space.rectangle(1, 12).periodicX(), 4, 4);
    Autoencoder linear = PrincipalComponents.fit(states, row, 3);

    assertThat(linear).isEqualTo(PrincipalComponents.fit(states, 4, 3));
    assertThat(ConstructedAnalogs.overlapping(linear, row).draw(states[0], 5, 1).states())
        .isDeepEqualTo(ConstructedAnalogs.overlapping(linear).draw(states[0], 5, 1).states());
  }

  @Test
  void analogsOfASmoothFieldBeatNoiseWithoutCorrelations() {
    Covariance weather =
        Covariance.of(
            CHANNEL.size(),
            (i, j) -> {
              double rows = (i / 12 - j / 12) / 3.0;
              double chord = 1.3 * Math.sin(Math.PI * (i - j) / 12);
              return Math.exp(-(rows * rows + chord * chord) / 2) + (i == j ? 1e-3 : 0);
            });
    Model drifting = Model.discrete(CHANNEL, 1, x -> Arrays.setAll(x, i -> 0.8 * x[i]));
    Twin twin =
        Twin.of(drifting.withNoise(weather))
            .observe(Observations.everyNth(7).every(1).noise(0.3))
            .cycles(40);
    Tiles tiles = Tiles.of(CHANNEL, 4, 4).halo(1);
    Autoencoder linear =
        PrincipalComponents.fit(twin.cycles(200).seed(1).truth().states(), tiles, 6);
    EnsembleSource white =
        stream -> (x, members) -> Arrays.setAll(members, n -> Seeds.gaussian(stream, x.length));

    assertThat(rmse(twin, ConstructedAnalogs.patched(linear, tiles)))
        .isLessThan(0.5 * rmse(twin, white));
  }

  private static double rmse(Twin twin, EnsembleSource source) {
    Enoi method = Enoi.of(source).samples(40).localisation(Localisation.gaspariCohn(4));
    return twin.seed(2).assimilate(method).rmse();
  }

  @Test
  void tilesThatDoNotSuitAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ConstructedAnalogs.patched(averaging(), Tiles.of(CHANNEL, 3, 3)))
        .withMessageContaining("windows of 9");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ConstructedAnalogs.patched(averaging(), Tiles.of(CHANNEL, 2, 8)))
        .withMessageContaining("periodic");
  }
}
