package org.assimilab.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TileWindowsTest {
  private static final Space CHANNEL = Space.rectangle(4, 6).periodicX();

  @Test
  void aHaloWrapsRoundAPeriodicEdgeAndIsMirroredAtAClosedOne() {
    assertThat(Tiles.of(CHANNEL, 2, 2).halo(1).window(0))
        .containsExactly(5, 0, 1, 2, 5, 0, 1, 2, 11, 6, 7, 8, 17, 12, 13, 14);
    assertThat(Tiles.of(Space.line(5).variables("u", "v"), 1, 2).halo(2).window(2))
        .containsExactly(2, 3, 4, 4, 3, 2, 7, 8, 9, 9, 8, 7);
  }

  @Test
  void aShiftWrapsOrLeavesASmallerTileAtTheWall() {
    Tiles shifted = Tiles.of(CHANNEL, 2, 3).shift(1, 2);

    assertThat(shifted.count()).isEqualTo(6);
    assertThat(shifted.values(1)).containsExactly(5, 0, 1);
    assertThat(shifted.values(2)).containsExactly(8, 9, 10, 14, 15, 16);
    assertThat(shifted.window(4)).containsExactly(20, 21, 22, 20, 21, 22);
  }

  @Test
  void anyTilesHoldEachValueOnceAndJoinWhatTheyCut() {
    Space deep = CHANNEL.variables("u", "v").levels("height", "m", 1, 2).surface("p");
    for (Space space : List.of(deep, Space.rectangle(5, 3).periodicY(), Space.line(7))) {
      double[] state = IntStream.range(0, space.size()).asDoubleStream().toArray();
      for (int k = 0; k < 60; k++) {
        Tiles tiles =
            Tiles.of(space, 1 + k % 5, 1 + k / 5 % 4).shift(k % 7 - 3, k % 11 - 5).halo(k % 3);
        double[][] windows = tiles.cut(state);
        for (int tile = 0; tile < tiles.count(); tile++) {
          assertThat(windows[tile])
              .containsExactly(Arrays.stream(tiles.window(tile)).asDoubleStream().toArray());
        }
        IntStream owned =
            IntStream.range(0, tiles.count()).flatMap(t -> Arrays.stream(tiles.values(t)));
        assertThat(owned.sorted().asDoubleStream().toArray()).containsExactly(state);
        assertThat(tiles.join(windows)).containsExactly(state);
      }
    }
  }

  @Test
  void whatHasNoWindowsIsRefused() {
    Tiles masked = Tiles.of(CHANNEL.without(place -> place.x() == 0), 2, 2);
    assertThat(masked.values(0)).containsExactly(0, 5);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> masked.window(0))
        .withMessageContaining("unmasked()");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Tiles.of(Space.points(new double[] {3, 1, 2}), 1, 1).halo(1))
        .withMessageContaining("Scattered");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Tiles.of(CHANNEL, 3, 3).requireWhole())
        .withMessageContaining("4 × 6");
  }
}
