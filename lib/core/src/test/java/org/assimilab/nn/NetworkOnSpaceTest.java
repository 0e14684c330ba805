package org.assimilab.nn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.assimilab.space.Space;
import org.junit.jupiter.api.Test;

class NetworkOnSpaceTest {
  @Test
  void aConvolutionReadsTheNeighboursThatTheSpaceGives() {
    for (Space points :
        List.of(
            Space.ring(6),
            Space.line(6),
            Space.rectangle(4, 5).periodicX(),
            Space.rectangle(4, 5).periodicY())) {
      Space space = points.variables("u", "v");
      int[] near = space.neighbours(space.place(0), 1.5);
      int[] expected =
          IntStream.concat(
                  Arrays.stream(near), Arrays.stream(near).map(point -> point + space.points()))
              .toArray();
      assertThat(Network.input(space).convolution(1, 3, space).receptiveField(0))
          .containsExactly(expected);
    }
    assertThatThrownBy(() -> Network.input(Space.ring(6).without(place -> place.x() == 1)))
        .hasMessageContaining("unmasked()");
  }
}
